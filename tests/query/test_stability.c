/* A witness proves its answer, so these tests check witnesses against the shapes as they were
 * given, in plain GMP. */
#include "query/coordinates.h"
#include "tests/support/reading.h"
#include "tests/support/terrains.h"

#include <foothold/stability.h>
#include <math.h>
#include <string.h>

enum { SCRATCH = 4, TEXT_SIZE = 4096 };

typedef struct {
    const test_sample *sample;
    fh_vector body, corners[TEST_MOST_POINTS], feet[3], direction, scratch[SCRATCH];
} scene;

static void visit_vectors(scene *all, void (*visit)(fh_vector *))
{
    visit(&all->body);
    visit(&all->direction);
    for (int i = 0; i < TEST_MOST_POINTS; i++)
        visit(&all->corners[i]);
    for (int i = 0; i < 3; i++)
        visit(&all->feet[i]);
    for (int i = 0; i < SCRATCH; i++)
        visit(&all->scratch[i]);
}

static int orientation(scene *all, const fh_vector *a, const fh_vector *b, const fh_vector *c)
{
    fh_vector_subtract(&all->scratch[0], b, a);
    fh_vector_subtract(&all->scratch[1], c, a);
    fh_vector_cross(all->scratch[2].xy[0], &all->scratch[0], &all->scratch[1]);
    return mpq_sgn(all->scratch[2].xy[0]);
}

/* The closed polygon may be a segment or a point. */
static bool holds(scene *all, const fh_vector *corners, size_t count, const fh_vector *point)
{
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        const fh_vector *a = &corners[i];
        const fh_vector *b = &corners[(i + 1) % count];
        fh_vector_nearest(&all->scratch[0], a, b, point);
        if (fh_vector_equal(&all->scratch[0], point))
            return true;
        const int rise =
            (mpq_cmp(b->xy[1], point->xy[1]) > 0) - (mpq_cmp(a->xy[1], point->xy[1]) > 0);
        inside ^= rise != 0 && orientation(all, a, b, point) == rise;
    }
    return inside;
}

static bool is_foothold(scene *all, const fh_vector *point)
{
    const fh_vector *corners = all->corners;
    for (size_t shape = 0; shape < all->sample->shape_count; corners += all->sample->sizes[shape++])
        if (holds(all, corners, all->sample->sizes[shape], point))
            return true;
    return false;
}

static bool within_reach(scene *all, const fh_vector *point)
{
    fh_vector_distance_squared(all->scratch[2].xy[0], point, &all->body);
    return mpq_cmp(all->scratch[2].xy[0], all->sample->reach_squared) <= 0;
}

static bool meets_half_disk(scene *all, const fh_vector *a, const fh_vector *b)
{
    const fh_vector *ends[2] = {a, b};
    mpq_t *heights = all->scratch[3].xy;
    for (int i = 0; i < 2; i++) {
        fh_vector_subtract(&all->scratch[0], ends[i], &all->body);
        fh_vector_dot(heights[i], &all->scratch[0], &all->direction);
    }
    const int below = mpq_sgn(heights[0]) < 0 ? 0 : 1;
    if (mpq_sgn(heights[1 - below]) < 0)
        return false;
    if (mpq_sgn(heights[below]) < 0) {
        mpq_sub(heights[1], heights[0], heights[1]);
        mpq_div(heights[0], heights[0], heights[1]);
        fh_vector_mix(&all->scratch[1], a, b, heights[0]);
        ends[below] = &all->scratch[1];
    }
    fh_vector_nearest(&all->scratch[0], ends[0], ends[1], &all->body);
    return within_reach(all, &all->scratch[0]);
}

static bool proves_unstable(scene *all)
{
    const fh_vector *corners = all->corners;
    for (size_t shape = 0; shape < all->sample->shape_count; corners += all->sample->sizes[shape++])
        for (size_t i = 0, count = all->sample->sizes[shape]; i < count; i++)
            if (meets_half_disk(all, &corners[i], &corners[(i + 1) % count]))
                return false;
    return !is_foothold(all, &all->body) &&
           (mpq_sgn(all->direction.xy[0]) != 0 || mpq_sgn(all->direction.xy[1]) != 0);
}

static bool proves_stable(scene *all)
{
    for (int i = 0; i < 3; i++)
        if (!is_foothold(all, &all->feet[i]) || !within_reach(all, &all->feet[i]))
            return false;
    return holds(all, all->feet, 3, &all->body);
}

static void parse(fh_context *context, fh_vector *vector, const char *const texts[2])
{
    fh_number numbers[2];
    ck_assert_int_eq(fh_coordinates_from_text(context, numbers, "a witness", texts), FH_OK);
    fh_coordinates_get_vector(vector, numbers);
    fh_coordinates_clear(numbers);
}

/* Returns the answer. */
static bool check_witness(fh_context *context, const fh_stability *stability, scene *all)
{
    char body[2][TEXT_SIZE];
    for (int axis = 0; axis < 2; axis++)
        gmp_snprintf(body[axis], TEXT_SIZE, "%Qd", all->body.xy[axis]);
    fh_witness *witness = NULL;
    ck_assert_int_eq(fh_stability_test_text(context, stability, body[0], body[1], &witness), FH_OK);
    const char *texts[2];
    for (size_t foot = 0; foot < 3; foot++) {
        fh_witness_foot_text(witness, foot, &texts[0], &texts[1]);
        parse(context, &all->feet[foot], texts);
    }
    fh_witness_direction_text(witness, &texts[0], &texts[1]);
    parse(context, &all->direction, texts);
    const bool stable = fh_witness_is_stable(witness);
    fh_witness_free(witness);
    if (!(stable ? proves_stable(all) : proves_unstable(all)))
        ck_abort_msg("no proof at %s, %s: %s", body[0], body[1], test_sample_text(all->sample));
    return stable;
}

/* Between corners, where ties are; sometimes a hair off. */
static void choose_body(scene *all, test_random *random)
{
    const int last = (int)all->sample->point_count - 1;
    mpq_ptr fraction = all->scratch[0].xy[0];
    fh_vector_set(&all->body, &all->corners[test_random_int(random, 0, last)]);
    for (int mixes = test_random_int(random, 0, 3); mixes >= 0; mixes--) {
        mpq_set_si(fraction, test_random_int(random, 0, 4), 4);
        if (mixes == 3) {
            mpq_set_si(fraction, test_random_int(random, 0, 1) ? 1 : -1, 1);
            mpq_div_2exp(fraction, fraction, 133);
        }
        mpq_canonicalize(fraction);
        const fh_vector *corner = &all->corners[test_random_int(random, 0, last)];
        fh_vector_mix(&all->body, &all->body, corner, fraction);
    }
}

START_TEST(witnesses_prove_their_answers)
{
    test_random random = test_random_new(700 + (uint64_t)_i);
    fh_context *context = fh_context_new();
    static scene all;
    visit_vectors(&all, fh_vector_init);
    int answers[2] = {0};
    for (int round = 0; round < test_rounds(12) || !answers[0] || !answers[1]; round++) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        if (round % 4 == 3)
            test_sample_transform(sample, 1, 2, round % 8 == 3 ? 200 : -200);
        all.sample = sample;
        for (size_t i = 0; i < 2 * sample->point_count; i++)
            mpq_set(all.corners[i / 2].xy[i % 2], sample->xy[i]);
        fh_terrain *terrain = test_sample_terrain(context, sample);
        fh_options *options = test_sample_options(context, sample);
        fh_stability *stability = NULL;
        ck_assert_int_eq(fh_stability_build(context, terrain, options, &stability), FH_OK);
        for (int query = 0; query < 30 && sample->point_count > 0; query++) {
            choose_body(&all, &random);
            answers[check_witness(context, stability, &all)]++;
        }
        fh_stability_free(stability);
        fh_options_free(options);
        fh_terrain_free(terrain);
        test_sample_free(sample);
    }
    visit_vectors(&all, fh_vector_clear);
    fh_context_free(context);
}
END_TEST

static fh_stability *stability_of(fh_context *context, const char *text, const char *reach)
{
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(test_read_text(reading, text), FH_OK);
    fh_options *options = fh_options_new();
    fh_stability *stability = NULL;
    ck_assert_int_eq(fh_options_set_reach_text(context, options, reach), FH_OK);
    ck_assert_int_eq(fh_stability_build(context, reading->terrain, options, &stability), FH_OK);
    fh_options_free(options);
    test_reading_free(reading);
    return stability;
}

#define CORNER "LINESTRING (5 0, 0 0, 0 5)"
#define WEDGE "LINESTRING (5 0, 0 0, -3 4)"
#define HAIR "0000000000000000000000000000000000000001"
#define HUGE_ROOM "POLYGON ((-1e9 -1e9, 1e9 -1e9, 1e9 1e9, -1e9 1e9), (-9 -9, 9 -9, 9 9, -9 9))"

static const struct {
    const char *terrain, *reach, *x, *y;
    bool stable;
} known[] = {
    {"", "1", "0", "0", false},
    {"0 0\n2 2", "sqrt(2)", "1", "1", true},
    {"0 0\n2 2", "sqrt(2)", "1." HAIR, "1." HAIR, false},
    {CORNER, "1", "0.6", "0.8", true},
    {CORNER, "1", "0.6", "0.8" HAIR, false},
    {CORNER, "1", "0.6", "0.7999999999999999999999999999999999999999", true},
    {WEDGE, "1", "-0.1", "0.6", true}, /* on the ellipse: the ladder from (0.7, 0) to (-0.9, 1.2) */
    {WEDGE, "1", "-0.1", "0.6" HAIR, false},
    {HUGE_ROOM, "1", "-5e8", "9", true},
    {HUGE_ROOM, "1", "0", "0", false},
    {HUGE_ROOM, "1", "-2e9", "1e9", false},
    {HUGE_ROOM, "1e-300", "10", "0", true},
    {HUGE_ROOM, "1e300", "0", "0", true},
    {HUGE_ROOM, "1", "1e400", "0", false},
};

START_TEST(known_answers)
{
    fh_context *context = fh_context_new();
    fh_stability *stability = stability_of(context, known[_i].terrain, known[_i].reach);
    fh_witness *witness = NULL;
    ck_assert_int_eq(fh_stability_test_text(context, stability, known[_i].x, known[_i].y, &witness),
                     FH_OK);
    ck_assert_int_eq(fh_witness_is_stable(witness), known[_i].stable);
    fh_witness_free(witness);
    fh_stability_free(stability);
    fh_context_free(context);
}
END_TEST

START_TEST(doubles_in_and_out)
{
    fh_context *context = fh_context_new();
    fh_stability *stability = stability_of(context, "0 0\n1 0", "1");
    fh_witness *witness = NULL;
    double x = 0;
    double y = 0;
    ck_assert_int_eq(fh_stability_test(context, stability, 0.5, 0.25, &witness), FH_OK);
    fh_witness_direction(witness, &x, &y);
    ck_assert(!fh_witness_is_stable(witness) && x == 0 && y == 1);
    fh_witness_free(witness);

    ck_assert_int_eq(fh_stability_test(context, stability, 1, 0, &witness), FH_OK);
    fh_witness_foot(witness, 2, &x, &y);
    ck_assert(fh_witness_is_stable(witness) && (x == 0 || x == 1) && y == 0);
    fh_witness_free(witness);

    ck_assert_int_eq(fh_stability_test(context, stability, NAN, 0, &witness), FH_ERROR_INPUT);
    ck_assert_ptr_null(witness);
    ck_assert_int_eq(fh_stability_test_text(context, stability, "1", "north", &witness),
                     FH_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(fh_context_message(context), "y = \"north\""));
    fh_stability_free(stability);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("stability");
    TCase *tests = tcase_create("witnesses");
    tcase_add_loop_test(tests, witnesses_prove_their_answers, 0, TEST_FAMILIES);
    tcase_add_loop_test(tests, known_answers, 0, sizeof known / sizeof *known);
    tcase_add_test(tests, doubles_in_and_out);
    suite_add_tcase(suite, tests);
    return suite;
}
