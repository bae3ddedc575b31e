/* Named walks and refusals, and what makes a plan one that a person would accept. */
#include "plan/plan.h"
#include "tests/support/support.h"
#include "tests/support/written.h"

#include <foothold/verify.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The 40 decimals of 1e-40, and of 1 - 1e-40. */
#define HAIR "0000000000000000000000000000000000000001"
#define NINES "9999999999999999999999999999999999999999"

#define ROW "0 0\n1 0\n2 0\n3 0"
#define SQUARES_2R "POLYGON ((0 0, 1 0, 1 1, 0 1)) POLYGON ((3 0, 4 0, 4 1, 3 1))"
#define WEDGE "LINESTRING (5 0, 0 0, -3 4)"
#define JETTY "LINESTRING (-2 -4, 6 -10) LINESTRING (3 -6, 2 -6)"
#define GATE "MULTILINESTRING ((1 4, 3 6), (1 6, 3 4), (2 3, 3 3), (1 3, 1 2))"
#define NOTCH "LINESTRING (0 0, 1 1, 2 0) POINT (1 0)"
#define FIELD "POLYGON ((0 0, 100 0, 100 100, 0 100))"

/* Walls 2 apart. The areas below the points touch their midline, and neither wall. */
#define CORRIDOR "LINESTRING (0 1, 6 1) LINESTRING (0 -1, 6 -1) MULTIPOINT (1 0.2, 5 0.2)"

static const struct {
    const char *terrain, *reach, *from[2], *to[2];
    fh_outcome outcome;
    size_t most_steps;
    const char *reason;
} cases[] = {
    {"", "1", {"0", "0"}, {"1", "1"}, FH_PLAN_UNSTABLE_START, 0, "start is unstable"},
    {ROW, "1", {"0", "0"}, {"1", "1e-40"}, FH_PLAN_UNSTABLE_GOAL, 0, "towards (0, 1)"},
    {ROW, "1", {"3", "0"}, {"3", "0"}, FH_PLAN_FOUND, 1, ""},
    {ROW, "1", {"0", "0"}, {"1/3", "0"}, FH_PLAN_FOUND, 1, ""},
    {ROW, "1", {"0", "0"}, {"3", "0"}, FH_PLAN_FOUND, 5, ""},
    {ROW, "0." NINES, {"0", "0"}, {"3", "0"}, FH_PLAN_DISCONNECTED, 0, "component 0"},
    {"0 0\n1 1\n2 0\n3 1", "sqrt(2)", {"0", "0"}, {"3", "1"}, FH_PLAN_FOUND, 6, ""},
    /* Antennas that cross where there is no foothold. */
    {"-1 0\n1 0\n0 -1\n0 1", "1.2", {"-0.2", "0"}, {"0", "0.2"}, FH_PLAN_FOUND, 4, ""},
    {"0 0\n4 0\n0 4\n4 4\n1 2", "1e200", {"0", "0"}, {"4", "4"}, FH_PLAN_FOUND, 2, ""},

    {"LINESTRING (0 0, 3 4, 7 1)", "0.5", {"0", "0"}, {"7", "1"}, FH_PLAN_FOUND, 50, ""},
    {"LINESTRING (0 0, 1 0) POINT (2 0)", "1", {"0", "0"}, {"2", "0"}, FH_PLAN_FOUND, 4, ""},
    {"POLYGON ((-3 -3, 0 -3, 0 0, -3 0)) POLYGON ((0 0, 3 0, 3 3, 0 3))",
     "0.5",
     {"-2", "-1"},
     {"1", "3"},
     FH_PLAN_FOUND,
     40,
     ""},
    /* A pinch at the end of a wall, which can be left only straight up. */
    {"LINESTRING (2 3, 5 3) LINESTRING (3 0, 3 2)",
     "1",
     {"3", "0"},
     {"3.5", "2.5"},
     FH_PLAN_FOUND,
     25,
     ""},
    /* Out of an area and along a bare wall, past an irrational vertex where no step can end. */
    {JETTY, "2.5", {"1.5", "-6"}, {"6", "-10"}, FH_PLAN_FOUND, 10, ""},
    {JETTY, "2.5", {"6", "-10"}, {"2", "-6.25"}, FH_PLAN_FOUND, 10, ""},
    {"MULTILINESTRING ((0 0, 3 4), (0 0, -4 4), (0 0, 0 -3), (-0.5 1, -1 2), (-0.25 0, -1 0))",
     "1",
     {"0.2375", "0.2"},
     {"3", "4"},
     FH_PLAN_FOUND,
     16,
     ""},
    /* A pinch that is left only between two feet at full reach. */
    {"POINT (7 2) POLYGON ((5 2, 6 3, 4 3)) POLYGON ((7 1, 9 -1, 6 1))",
     "1",
     {"6", "2"},
     {"5.982", "1.976"},
     FH_PLAN_FOUND,
     6,
     ""},
    /* A pinch that is entered from below only, so that the way from above leads round a hole. */
    {GATE, "1", {"2", "5"}, {"2", "4"}, FH_PLAN_FOUND, 20, ""},
    {GATE, "1", {"2", "4"}, {"2", "4.01"}, FH_PLAN_FOUND, 20, ""},
    {GATE, "1", {"2", "3.99"}, {"2", "4.01"}, FH_PLAN_FOUND, 20, ""},
    /* The same without a way round. */
    {NOTCH, "0.5", {"1", "0.6"}, {"1", "0.45"}, FH_PLAN_NO_FINITE_GAIT, 0, "such as (1, 0.5)"},
    {NOTCH, "0.5", {"1", "0.5"}, {"1", "0.6"}, FH_PLAN_NO_FINITE_GAIT, 0, "such as (1, 0.5)"},
    {NOTCH, "0.5", {"1", "0.5"}, {"1", "0.45"}, FH_PLAN_FOUND, 2, ""},
    {"LINESTRING (0 0, 1e-200 1e-200, 2e-200 0) POINT (1e-200 0)",
     "5e-201",
     {"1e-200", "6e-201"},
     {"1e-200", "4.5e-201"},
     FH_PLAN_NO_FINITE_GAIT,
     0,
     "at a pinch"},
    /* There the two areas now overlap, in a lens 1e-12 thick. */
    {"LINESTRING (0 0, 2 2, 4 0) POINT (2 1e-12)",
     "1",
     {"2.3", "1.5"},
     {"1.8", "0.9"},
     FH_PLAN_FOUND,
     200,
     ""},
    /* Walls that cross at an angle of 1e-40 give an ellipse that is 1e40 reaches long. */
    {"POLYGON ((1 3, 1.99999999999999999 2.99999999999999999, 2 5, 1 5))"
     "LINESTRING (0 3, 4 1) LINESTRING (2 2, -2 4." HAIR ")",
     "1",
     {"1", "3.6"},
     {"3.8", "1.1"},
     FH_PLAN_FOUND,
     30,
     ""},
    /* The start is a pinch that can be left westward only. */
    {"MULTILINESTRING((2 2,0 2),(1 3,4 3),(4 2,5 2),(3 3,5 2)) POLYGON((3 0,4 0,4 1,3 1,3 0))",
     "1",
     {"3", "2"},
     {"3.5", "2"},
     FH_PLAN_NO_FINITE_GAIT,
     0,
     "such as (3, 2)"},
    {WEDGE, "1", {"-0.1", "0.6"}, {"5", "0"}, FH_PLAN_NO_FINITE_GAIT, 0, "at the start"},
    {WEDGE, "1", {"5", "0"}, {"-0.1", "0.6"}, FH_PLAN_NO_FINITE_GAIT, 0, "at the goal"},
    {WEDGE, "1", {"-0.1", "0.6"}, {"-0.1", "0.6"}, FH_PLAN_FOUND, 1, ""},
    {WEDGE, "1", {"-0.1", "0.5" NINES}, {"5", "0"}, FH_PLAN_FOUND, 60, ""},
    /* Each wall is at full reach from the other, so a step must end exactly on both. */
    {"POLYGON ((1/7 0, 47/35 1.6, -9/35 2.8, -51/35 1.2))"
     "POLYGON ((-79/35 1.8, -37/35 3.4, -93/35 4.6, -27/7 3))"
     "POLYGON ((68/35 2.4, 22/7 4, 54/35 5.2, 12/35 3.6))"
     "POLYGON ((-16/35 4.2, 26/35 5.8, -6/7 7, -72/35 5.4))",
     "1",
     {"-1583/7000", "2.705"},
     {"3/70", "2.8"},
     FH_PLAN_FOUND,
     2,
     ""},
    {SQUARES_2R, "1", {"2", "0.2"}, {"2", "0.8"}, FH_PLAN_NO_FINITE_GAIT, 0, "at the start"},
    {SQUARES_2R, "1.0001", {"2", "0"}, {"2", "1"}, FH_PLAN_FOUND, 400, ""},
    {CORRIDOR,
     "1",
     {"1", "-0.3"},
     {"5", "-0.3"},
     FH_PLAN_NO_FINITE_GAIT,
     0,
     "a point such as (3, 0)"},
    {CORRIDOR, "1.01", {"1", "-0.3"}, {"5", "-0.3"}, FH_PLAN_FOUND, 200, ""},
    /* The thin band between the walls is shorter, but the walls can be walked. */
    {"LINESTRING (0 1, 6 1) LINESTRING (0 -1, 6 -1) MULTIPOINT (0 0, 6 0)",
     "1." HAIR,
     {"0", "0"},
     {"6", "0"},
     FH_PLAN_FOUND,
     30,
     ""},
    {FIELD, "1e200", {"0", "0"}, {"100", "70"}, FH_PLAN_FOUND, 2, ""},
};

static fh_plan *plan_in(fh_context *context, const fh_freespace *space, const char *const from[2],
                        const char *const to[2])
{
    fh_plan *plan = NULL;
    if (fh_plan_compute_text(context, space, from, to, &plan) != FH_OK ||
        fh_plan_verify(context, plan) != FH_OK)
        ck_abort_msg("%s", fh_context_message(context));
    return plan;
}

START_TEST(named_cases)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = test_space_of(context, cases[_i].terrain, cases[_i].reach);
    fh_plan *plan = plan_in(context, space, cases[_i].from, cases[_i].to);
    fh_freespace_free(space);
    ck_assert_int_eq(fh_plan_outcome(plan), cases[_i].outcome);
    ck_assert_uint_le(fh_plan_step_count(plan), cases[_i].most_steps);
    ck_assert_msg(strstr(fh_plan_reason(plan), cases[_i].reason), "%s", fh_plan_reason(plan));
    fh_plan_free(plan);
    fh_context_free(context);
}
END_TEST

static const struct {
    const char *terrain, *reach, *from[2], *to[2], *message;
} limits[] = {
    {SQUARES_2R, "1." HAIR, {"2", "0"}, {"2", "1"}, "too many steps: at least"},
    {FIELD, "1e-9", {"0", "0"}, {"1", "1"}, "million reaches"},
};

START_TEST(a_limit_is_no_answer)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = test_space_of(context, limits[_i].terrain, limits[_i].reach);
    fh_plan *plan = NULL;
    ck_assert_int_eq(fh_plan_compute_text(context, space, limits[_i].from, limits[_i].to, &plan),
                     FH_ERROR_LIMIT);
    ck_assert_ptr_null(plan);
    ck_assert_ptr_nonnull(strstr(fh_context_message(context), limits[_i].message));
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

/* Footholds with three decimals in a square of side 30, `density` in reach on average. */
static char *scattered(int density)
{
    enum { LINE_SIZE = 16, SIDE = 30000 };
    test_random random = test_random_new(900);
    const size_t count = (size_t)(density * 900 / 3.14159);
    char *text = malloc(count * LINE_SIZE + 1);
    ck_assert_ptr_nonnull(text);
    for (size_t i = 0, length = 0; i < count; i++) {
        const int x = test_random_int(&random, 0, SIDE);
        const int y = test_random_int(&random, 0, SIDE);
        length += (size_t)snprintf(text + length, LINE_SIZE + 1, "%d.%03d %d.%03d\n", x / 1000,
                                   x % 1000, y / 1000, y % 1000);
    }
    return text;
}

static const struct {
    int density; /* 0 for a region */
    double stretch, steps_per_reach, mean_characters;
} open_terrains[] = {{0, 1.05, 3.3, 6}, {100, 1.05, 3.3, 6}, {16, 1.15, 3.7, 7}};

START_TEST(open_terrain_gives_plain_plans)
{
    fh_context *context = fh_context_new();
    char *points = open_terrains[_i].density ? scattered(open_terrains[_i].density) : NULL;
    fh_freespace *space = test_space_of(context, points ? points : FIELD, "1");
    fh_plan *plan = NULL;
    for (int shift = 0; !plan || fh_plan_outcome(plan) != FH_PLAN_FOUND; shift++) {
        fh_plan_free(plan);
        ck_assert_int_lt(shift, 8);
        ck_assert_int_eq(fh_plan_compute(context, space, (double[]){2, 2 + shift},
                                         (double[]){26, 20 + shift}, &plan),
                         FH_OK);
    }
    ck_assert_int_eq(fh_plan_verify(context, plan), FH_OK);
    double low = 0;
    double high = 0;
    fh_plan_length(plan, &low, &high);
    const size_t steps = fh_plan_step_count(plan);
    ck_assert(30 <= high && low <= high && high <= 30 * open_terrains[_i].stretch);
    ck_assert_double_le((double)steps, 30 * open_terrains[_i].steps_per_reach);
    size_t characters = 0;
    for (size_t step = 0; step < steps; step++) {
        const char *xy[2];
        fh_plan_body_text(plan, step, &xy[0], &xy[1]);
        characters += strlen(xy[0]) + strlen(xy[1]);
        ck_assert(step == 0 ||
                  fh_plan_lifted_leg(plan, step) != fh_plan_lifted_leg(plan, step - 1));
    }
    ck_assert_double_le((double)characters, 2 * (double)steps * open_terrains[_i].mean_characters);
    fh_plan_free(plan);
    fh_freespace_free(space);
    free(points);
    fh_context_free(context);
}
END_TEST

START_TEST(a_walk_goes_round_a_pit_the_short_way)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = test_space_of(
        context, "POLYGON ((0 0, 40 0, 40 40, 0 40), (10 10, 30 10, 30 30, 10 30))", "1");
    fh_plan *plan =
        plan_in(context, space, (const char *[]){"5", "15"}, (const char *[]){"35", "15"});
    double low = 0;
    double high = 0;
    fh_plan_length(plan, &low, &high);
    /* By the pit's corners, and a little wider for the margin. */
    ck_assert(33 < low && high < 1.1 * (20 + 2 * hypot(5, 5)));
    fh_plan_free(plan);
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

START_TEST(steps_read_as_doubles_and_as_text)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = test_space_of(context, "0 0\n1/3 0\n0 0.25\n9 9", "1");
    fh_plan *plan = NULL;
    ck_assert_int_eq(fh_plan_compute(context, space, (double[]){0, 0}, (double[]){NAN, 0}, &plan),
                     FH_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(fh_context_message(context), "the goal"));

    plan = plan_in(context, space, (const char *[]){"0", "1/4"}, (const char *[]){"1/3", "0"});
    double x = 0;
    double y = 0;
    double sum = 0;
    fh_plan_body(plan, 0, &x, &y);
    ck_assert(x == 1.0 / 3 && y == 0);
    for (size_t leg = 0; leg < FH_LEGS; leg++) {
        const char *xy[2];
        fh_plan_foot(plan, 0, leg, &x, &y);
        fh_plan_foot_text(plan, 0, leg, &xy[0], &xy[1]);
        ck_assert_str_eq(xy[0], x == 0 ? "0" : "1/3");
        sum += y;
    }
    ck_assert(sum == 0.25);
    fh_plan_length(plan, &x, &y);
    ck_assert(x < 5.0 / 12 && 5.0 / 12 < y && y - x < 1e-9);
    size_t components[2];
    fh_plan_components(plan, &components[0], &components[1]);
    ck_assert(components[0] == components[1] && components[0] < 2);
    fh_plan_free(plan);
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("plan");
    TCase *tests = tcase_create("named");
    tcase_add_loop_test(tests, named_cases, 0, sizeof cases / sizeof *cases);
    tcase_add_loop_test(tests, a_limit_is_no_answer, 0, sizeof limits / sizeof *limits);
    tcase_add_loop_test(tests, open_terrain_gives_plain_plans, 0,
                        sizeof open_terrains / sizeof *open_terrains);
    tcase_add_test(tests, a_walk_goes_round_a_pit_the_short_way);
    tcase_add_test(tests, steps_read_as_doubles_and_as_text);
    suite_add_tcase(suite, tests);
    return suite;
}
