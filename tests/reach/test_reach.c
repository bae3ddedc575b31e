/* The least reach: known values, and on seeded terrains a walk at that reach and none at less. */
#include "freespace/options.h"
#include "reach/estimate.h"
#include "tests/support/terrains.h"
#include "tests/support/written.h"

#include <foothold/foothold.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 2048 };

#define MUST(call) ck_assert_msg((call) == FH_OK, "%s", fh_context_message(context))

#define BOXES "POLYGON ((0 0, 1 0, 1 1, 0 1)) POLYGON ((3 0, 4 0, 4 1, 3 1))"
#define RINGS                                                                                      \
    "POLYGON ((0 0, 9 0, 9 9, 0 9), (1 1, 4 1, 4 8, 1 8), (5 1, 8 1, 8 8, 5 8))"                   \
    "LINESTRING (4 4, 2 4) POINT (6 4)"

static const struct {
    const char *terrain, *from[2], *to[2];
    const char *reach, *low, *high, *neck[2]; /* no `low`: no reach will do */
} cases[] = {
    {"", {"0", "0"}, {NULL}, NULL, NULL, NULL, {NULL}},
    {"0 0\n2 0", {"0", "0"}, {"1", "1e-40"}, NULL, NULL, NULL, {NULL}},
    {"0 0", {"0", "0"}, {NULL}, "0", "0", "0", {NULL}},
    {"0 0\n3 0\n0 2", {"1", "1"}, {NULL}, "sqrt(5)", "2.236067977", "2.236067978", {"1", "1"}},
    {"0 0\n1/3 0", {"0.1", "0"}, {NULL}, "7/30", "0.2333333333", "0.2333333334", {"0.1", "0"}},
    /* From the middle of a gap the body gets to neither end until it can span all of it. */
    {"0 0\n1 0\n3 0", {"2", "0"}, {"1.5", "0"}, "1.5", "1.5", "1.5", {"1.5", "0"}},
    {"0 0\n1e-200 0\n3e-200 0",
     {"0", "0"},
     {"2e-200", "0"},
     "2e-200",
     "2e-200",
     "2e-200",
     {"1e-200", "0"}},
    {BOXES, {"0.5", "0.5"}, {"1", "0"}, "0", "0", "0", {NULL}},
    {BOXES, {"2", "0.5"}, {NULL}, NULL, "0.9999999999", "1", {"2", "0.5"}},
    {BOXES, {"0.5", "0.5"}, {"3.5", "0.5"}, NULL, "1.999999999", "2", {NULL}},
    /* A hole's outline is on the piece that holds it, and what lies within it is not. */
    {RINGS, {"2", "4"}, {"8.5", "8.5"}, "0", "0", "0", {NULL}},
    {RINGS, {"2", "4"}, {"6", "4"}, NULL, "0.9999999999", "1", {NULL}},
    {"LINESTRING (0 0, 1 0) LINESTRING (1.000000000000000000003 0, 2 0)",
     {"0", "0"},
     {"2", "0"},
     NULL,
     "2.999999999e-21",
     "3e-21",
     {NULL}},
};

static void assert_text(const char *text, const char *expected)
{
    ck_assert_str_eq(text ? text : "none", expected ? expected : "none");
}

START_TEST(known_values)
{
    fh_context *context = fh_context_new();
    fh_terrain *terrain = fh_terrain_new();
    fh_source *source = NULL;
    MUST(
        fh_source_from_memory(context, cases[_i].terrain, strlen(cases[_i].terrain), "t", &source));
    MUST(fh_terrain_read(context, terrain, source, NULL));
    fh_least_reach *least = NULL;
    MUST(fh_least_reach_compute_text(context, terrain, cases[_i].from,
                                     cases[_i].to[0] ? cases[_i].to : NULL, 9, &least));
    const char *pair[2];
    ck_assert_int_eq(fh_least_reach_exists(least), cases[_i].low != NULL);
    assert_text(fh_least_reach_text(least), cases[_i].reach);
    fh_least_reach_bounds_text(least, &pair[0], &pair[1]);
    assert_text(pair[0], cases[_i].low);
    assert_text(pair[1], cases[_i].high);
    fh_least_reach_neck_text(least, &pair[0], &pair[1]);
    ck_assert((pair[0] != NULL) == (cases[_i].high && strcmp(cases[_i].high, "0") != 0));
    for (int axis = 0; axis < 2 && cases[_i].neck[0]; axis++)
        assert_text(pair[axis], cases[_i].neck[axis]);
    double low = 0, high = 0, neck[2];
    fh_least_reach_bounds(least, &low, &high);
    if (cases[_i].low) {
        const double ends[2] = {strtod(cases[_i].low, NULL), strtod(cases[_i].high, NULL)};
        ck_assert(low <= ends[0] && ends[0] <= nextafter(low, INFINITY));
        ck_assert(high >= ends[1] && ends[1] >= nextafter(high, -INFINITY));
    } else {
        ck_assert(isinf(low) && isinf(high));
    }
    ck_assert_int_eq(fh_least_reach_neck(least, &neck[0], &neck[1]), pair[0] != NULL);
    for (int axis = 0; axis < 2 && cases[_i].neck[0]; axis++)
        ck_assert(neck[axis] == strtod(cases[_i].neck[axis], NULL));
    fh_least_reach_free(least);
    fh_source_free(source);
    fh_terrain_free(terrain);
    fh_context_free(context);
}
END_TEST

typedef struct {
    fh_context *context;
    fh_terrain *terrain;
    const char *ends[2][2];
} question;

/* The free space at a reach, whose square is first made less by 2^-2000 of itself if asked. */
static fh_freespace *space_at(const question *asked, const char *reach, bool less)
{
    fh_context *context = asked->context;
    fh_options *options = fh_options_new();
    MUST(fh_options_set_reach_text(context, options, reach));
    MUST(fh_options_set_digits(context, options, 1));
    mpq_t hair;
    mpq_init(hair);
    mpq_div_2exp(hair, options->reach_squared, 2000);
    if (less)
        mpq_sub(options->reach_squared, options->reach_squared, hair);
    mpq_clear(hair);
    fh_freespace *space = NULL;
    MUST(fh_freespace_compute(context, asked->terrain, options, &space));
    fh_options_free(options);
    return space;
}

static bool has_walk(const question *asked, const char *reach, bool less)
{
    fh_context *context = asked->context;
    fh_freespace *space = space_at(asked, reach, less);
    fh_plan *plan = NULL;
    MUST(fh_plan_compute_text(context, space, asked->ends[0], asked->ends[1], &plan));
    const bool found = fh_plan_outcome(plan) == FH_PLAN_FOUND;
    if (found)
        MUST(fh_plan_verify(context, plan));
    fh_plan_free(plan);
    fh_freespace_free(space);
    return found;
}

/* Whether the start shares a component with `other`. */
static bool joins(const question *asked, const char *reach, const char *const other[2])
{
    fh_context *context = asked->context;
    fh_freespace *space = space_at(asked, reach, false);
    fh_locator *locator = NULL;
    MUST(fh_locator_build(context, space, &locator));
    fh_where where[2];
    size_t components[2];
    for (int i = 0; i < 2; i++) {
        const char *const *xy = i ? other : asked->ends[0];
        MUST(fh_locate_text(context, locator, xy[0], xy[1], &where[i], &components[i]));
    }
    fh_locator_free(locator);
    fh_freespace_free(space);
    return where[0] != FH_OUTSIDE && where[1] != FH_OUTSIDE && components[0] == components[1];
}

/* NULL, or what is wrong. Counts the answers that are not 0. */
static const char *fault_of(const question *asked, int *positive)
{
    fh_context *context = asked->context;
    fh_least_reach *least = NULL;
    MUST(fh_least_reach_compute_text(context, asked->terrain, asked->ends[0], asked->ends[1], 9,
                                     &least));
    const char *reach = fh_least_reach_text(least), *bounds[2], *neck[2], *fault = NULL;
    fh_least_reach_bounds_text(least, &bounds[0], &bounds[1]);
    fh_least_reach_neck_text(least, &neck[0], &neck[1]);
    *positive += neck[0] != NULL;
    if (!fh_least_reach_exists(least))
        fault = "no reach will do, within the hull";
    else if (!neck[0])
        fault = joins(asked, "1e-50", asked->ends[1]) ? NULL : "not every reach will do";
    else if (strtod(bounds[1], NULL) > strtod(bounds[0], NULL) * (1 + 1.001e-9))
        fault = "the bounds are wide";
    else if (!reach &&
             (joins(asked, bounds[0], asked->ends[1]) || !joins(asked, bounds[1], asked->ends[1])))
        fault = "the bounds miss it";
    else if (reach && (!has_walk(asked, reach, false) || has_walk(asked, reach, true)))
        fault = "it is not the least";
    else if (reach && !joins(asked, reach, neck))
        fault = "the neck is not on the way";
    fh_least_reach_free(least);
    return fault;
}

/* A point of the sample, or one between two of them. */
static void choose_end(test_random *random, const test_sample *sample, char text[2][TEXT_SIZE])
{
    size_t points[2];
    for (int i = 0; i < 2; i++)
        points[i] = (size_t)test_random_int(random, 0, (int)sample->point_count - 1);
    const bool between = test_random_int(random, 0, 2) == 0;
    mpq_t value;
    mpq_init(value);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_add(value, sample->xy[2 * points[0] + axis], sample->xy[2 * points[between] + axis]);
        mpq_div_2exp(value, value, 1);
        ck_assert_int_lt(gmp_snprintf(text[axis], TEXT_SIZE, "%Qd", value), TEXT_SIZE);
    }
    mpq_clear(value);
}

START_TEST(it_is_enough_and_no_less_is)
{
    test_random random = test_random_new(1200 + (uint64_t)_i);
    char text[2][2][TEXT_SIZE];
    question asked = {fh_context_new(), NULL, {{text[0][0], text[0][1]}, {text[1][0], text[1][1]}}};
    const int rounds = test_rounds(_i < TEST_FIRST_WALL_FAMILY ? 6 : 2);
    for (int positive = 0; positive < rounds;) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        if (sample->point_count > 0) {
            for (int end = 0; end < 2; end++)
                choose_end(&random, sample, text[end]);
            asked.terrain = test_sample_terrain(asked.context, sample);
            const char *fault = fault_of(&asked, &positive);
            ck_assert_msg(!fault, "%s: --from %s,%s --to %s,%s; %s", fault, text[0][0], text[0][1],
                          text[1][0], text[1][1], test_sample_text(sample));
            fh_terrain_free(asked.terrain);
        }
        test_sample_free(sample);
    }
    fh_context_free(asked.context);
}
END_TEST

/* So many that windows and corridors are used. The ends are two of them. */
START_TEST(parts_of_a_large_terrain_give_the_answer_for_all)
{
    enum { COUNT = 3000, SIDE = 60000 };
    static double xy[2 * COUNT];
    test_random random = test_random_new(1300 + (uint64_t)_i);
    for (size_t i = 0; i < sizeof xy / sizeof *xy; i++)
        xy[i] = test_random_int(&random, 0, SIDE);
    xy[0] = xy[1] = xy[3] = 25000;
    xy[2] = _i ? 40000 : 28000;
    fh_context *context = fh_context_new();
    const question asked = {
        context, fh_terrain_new(), {{"25000", "25000"}, {_i ? "40000" : "28000", "25000"}}};
    MUST(fh_terrain_add_points(context, asked.terrain, xy, COUNT));
    int positive = 0;
    const char *fault = fault_of(&asked, &positive);
    ck_assert_msg(!fault && positive == 1, "%s", fault);
    fh_terrain_free(asked.terrain);
    fh_context_free(context);
}
END_TEST

/* Trials would put a wrong estimate right, and only the time would show it. */
START_TEST(the_estimate_is_the_answer)
{
    enum { COUNT = 2500 };
    static double xy[2 * COUNT];
    test_random random = test_random_new(1400 + (uint64_t)_i);
    const double length = _i % 2 ? 50 : 160;
    for (size_t i = 0; i < COUNT; i++) {
        xy[2 * i] = length * test_random_unit(&random);
        xy[2 * i + 1] = COUNT / length * test_random_unit(&random);
    }
    xy[0] = xy[1] = xy[3] = 7;
    xy[2] = length - 7;
    fh_context *context = fh_context_new();
    fh_terrain *terrain = fh_terrain_new();
    fh_least_reach *least = NULL;
    MUST(fh_terrain_add_points(context, terrain, xy, COUNT));
    MUST(fh_least_reach_compute(context, terrain, xy, xy + 2, 15, &least));
    double low = 0, high = 0;
    fh_least_reach_bounds(least, &low, &high);

    mpq_t unit;
    mpq_init(unit);
    mpq_set_ui(unit, 1, 1);
    fh_canonical_terrain *canonical = NULL;
    fh_nearby *nearby = NULL;
    MUST(fh_canonical_terrain_build(context, &canonical, terrain, unit));
    MUST(fh_nearby_build(context, &nearby, canonical));
    fh_reach_question asked;
    fh_planner_init(&asked.base, context, canonical, nearby);
    for (size_t end = 0; end < 2; end++) {
        fh_vector *place = fh_vector_pool_take(&asked.base.pool);
        mpq_set_d(place->xy[0], xy[2 * end]);
        mpq_set_d(place->xy[1], xy[2 * end + 1]);
        asked.ends[end] = place;
    }
    ck_assert_double_eq_tol(fh_reach_estimate(&asked, 0).reach, low, 1e-11);
    MUST(fh_planner_clear(&asked.base));
    fh_nearby_free(nearby);
    fh_canonical_terrain_free(canonical);
    mpq_clear(unit);
    fh_least_reach_free(least);
    fh_terrain_free(terrain);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("least reach");
    TCase *tests = tcase_create("reach");
    tcase_add_loop_test(tests, known_values, 0, sizeof cases / sizeof *cases);
    tcase_add_loop_test(tests, it_is_enough_and_no_less_is, 0, TEST_FAMILIES);
    tcase_add_loop_test(tests, parts_of_a_large_terrain_give_the_answer_for_all, 0, 2);
    tcase_add_loop_test(tests, the_estimate_is_the_answer, 0, 12);
    suite_add_tcase(suite, tests);
    return suite;
}
