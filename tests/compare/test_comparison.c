/* Comparisons and the shrinker on the degenerate families. */
#include "base/recording.h"
#include "compare/audit.h"
#include "compare/comparison.h"
#include "tests/support/api_tour.h"
#include "tests/support/reading.h"
#include "tests/support/terrains.h"

#define SUCCEEDS(call) ck_assert_msg((call) == FH_OK, "%s", fh_context_message(context))

static fh_context *context;

static void set_up(void)
{
    context = fh_context_new();
    fh_context_set_threads(context, 1);
}

static void tear_down(void)
{
    fh_context_free(context);
}

/* Runs a check on samples of a family, turned so that their ties are not those of doubles. */
static void for_samples(int family, int rounds,
                        void (*check)(const test_sample *, const fh_terrain *, fh_options *))
{
    test_random random = test_random_new(900 + (uint64_t)family);
    for (int round = 0; round < test_rounds(rounds); round++) {
        test_sample *sample = test_sample_new(&random, (test_family)family);
        test_sample_transform(sample, round % 3, 2 + round % 2, round % 5 - 2);
        fh_terrain *terrain = test_sample_terrain(context, sample);
        fh_options *options = test_sample_options(context, sample);
        check(sample, terrain, options);
        fh_options_free(options);
        fh_terrain_free(terrain);
        test_sample_free(sample);
    }
}

static void check_counts(const test_sample *sample, const fh_terrain *terrain, fh_options *options)
{
    fh_comparison *found = NULL;
    SUCCEEDS(fh_compare(context, terrain, options, NULL, 0, &found));
    long kinds[FH_DIFFERENCE_KINDS] = {0};
    for (size_t i = 0; i < fh_comparison_count(found); i++) {
        kinds[fh_comparison_kind(found, i)]++;
        const fh_wrong_decision *decision = fh_comparison_decision(found, i);
        ck_assert(!decision || decision->float_sign != decision->true_sign);
    }
    const size_t *exact = found->summary[0].counts, *other = found->summary[1].counts;
    ck_assert_int_eq(kinds[FH_DIFFERENCE_NOT_CLOSED] > 0, !found->is_closed);
    ck_assert_msg(fh_comparison_count(found) > 0 ||
                      !memcmp(exact, other, sizeof found->summary[0].counts),
                  "the counts differ unseen: %s", test_sample_text(sample));
    ck_assert_msg(!found->is_closed ||
                      (long)exact[FH_COUNT_HOLES] - (long)other[FH_COUNT_HOLES] ==
                          kinds[FH_DIFFERENCE_HOLE_LOST] - kinds[FH_DIFFERENCE_HOLE_INVENTED],
                  "the holes do not add up: %s", test_sample_text(sample));
    fh_comparison_free(found);
}

START_TEST(differences_account_for_the_counts)
{
    for_samples(_i, 10, check_counts);
}
END_TEST

static void check_own_output(const test_sample *sample, const fh_terrain *terrain,
                             fh_options *options)
{
    fh_freespace *space = test_sample_compute(context, sample);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    SUCCEEDS(fh_freespace_write(context, space, FH_FORMAT_GEOJSON, NULL, stream));
    ck_assert_int_eq(fclose(stream), 0);
    test_reading *theirs = test_reading_new();
    ck_assert_int_eq(test_read_text(theirs, text), FH_OK);
    fh_comparison *found = NULL;
    SUCCEEDS(fh_compare(context, terrain, options, theirs->terrain, 0, &found));
    if (fh_comparison_count(found) > 0)
        ck_abort_msg("%s: %s", fh_difference_names[fh_comparison_kind(found, 0)],
                     test_sample_text(sample));
    fh_comparison_free(found);
    test_reading_free(theirs);
    free(text);
    fh_freespace_free(space);
}

START_TEST(our_own_geojson_agrees)
{
    for_samples(_i, 8, check_own_output);
}
END_TEST

static uint64_t float_digest(const fh_terrain *terrain, const fh_options *options)
{
    fh_freespace *space = NULL;
    uint64_t digest = fh_freespace_compute(context, terrain, options, &space);
    if (space)
        SUCCEEDS(
            fh_freespace_write_to(context, space, FH_FORMAT_JSON, NULL, digest_bytes, &digest));
    fh_freespace_free(space);
    return digest;
}

static void check_recording(const test_sample *sample, const fh_terrain *terrain,
                            fh_options *options)
{
    fh_freespace *exact = test_sample_compute(context, sample);
    SUCCEEDS(fh_options_set_arithmetic(context, options, FH_ARITHMETIC_FLOAT));
    fh_audit *audit = calloc(1, sizeof *audit);
    bool *is_near = calloc(exact->canonical->sites.count + 1, sizeof *is_near);
    ck_assert(audit && is_near);
    audit->canonical = exact->canonical;
    audit->is_near = is_near;
    const uint64_t plain = float_digest(terrain, options);
    const fh_recorder recorder = fh_audit_recorder(audit);
    fh_thread_recorder = &recorder;
    const uint64_t recorded = float_digest(terrain, options);
    fh_thread_recorder = NULL;
    ck_assert_msg(plain == recorded, "%s", test_sample_text(sample));
    free(is_near);
    free(audit);
    fh_freespace_free(exact);
}

START_TEST(the_recording_build_is_the_float_build)
{
    for_samples(_i, 8, check_recording);
}
END_TEST

typedef struct {
    const fh_sites *sites;
    size_t distances, orders;
} tally;

/* In general position every sign is right, so a wrong one was never the float build's. */
static void tally_distance(void *user, uint32_t a, uint32_t b, unsigned times, double value,
                           bool positive_only)
{
    (void)positive_only;
    tally *seen = user;
    fh_decisions counts = {0};
    if ((value > 0) != (fh_sites_distance(seen->sites, a, b, times, &counts) > 0))
        ck_abort_msg("sites %u and %u at %u times the reach squared", a, b, times);
    seen->distances += times == 4;
}

static void tally_order(void *user, const struct fh_circle_point *a,
                        const struct fh_circle_point *b, double value)
{
    ((tally *)user)->orders += a != b && value != 0;
}

static void skip_formula(void *user, int formula, const uint32_t *ends, double value,
                         bool positive_only)
{
    (void)user, (void)formula, (void)ends, (void)value, (void)positive_only;
}

static void skip_meeting(void *user, const struct fh_circle_point *point, double value)
{
    (void)user, (void)point, (void)value;
}

START_TEST(the_decisions_of_lanes_are_recorded)
{
    enum { COUNT = 300 };
    test_random random = test_random_new(5);
    double xy[2 * COUNT];
    for (int i = 0; i < 2 * COUNT; i++)
        xy[i] = 15 * test_random_unit(&random);
    fh_terrain *terrain = fh_terrain_new();
    fh_options *options = fh_options_new();
    fh_freespace *exact = NULL;
    SUCCEEDS(fh_terrain_add_points(context, terrain, xy, COUNT));
    SUCCEEDS(fh_options_set_reach(context, options, 1));
    SUCCEEDS(fh_freespace_compute(context, terrain, options, &exact));
    SUCCEEDS(fh_options_set_arithmetic(context, options, FH_ARITHMETIC_FLOAT));
    tally seen = {&exact->canonical->sites, 0, 0};
    const fh_recorder recorder = {.user = &seen,
                                  .formula = skip_formula,
                                  .distance = tally_distance,
                                  .circle_meeting = skip_meeting,
                                  .circle_order = tally_order};
    fh_thread_recorder = &recorder;
    (void)float_digest(terrain, options);
    fh_thread_recorder = NULL;
    ck_assert_uint_gt(seen.distances, 12 * (size_t)COUNT);
    ck_assert_uint_gt(seen.orders, exact->vertices.count);
    fh_freespace_free(exact);
    fh_options_free(options);
    fh_terrain_free(terrain);
}
END_TEST

/* The fault: a polygon with a hole, and a coordinate above 7.25. */
static int has_hole_and_height(void *calls, const fh_terrain *terrain)
{
    ++*(int *)calls;
    fh_canonical_terrain *canonical = NULL;
    fh_terrain copy = *terrain;
    test_reading view = {.context = context, .terrain = &copy};
    ck_assert_msg(test_build_canonical(&view, &canonical) == FH_OK, "a ring crosses itself");
    fh_canonical_terrain_free(canonical);
    bool hole = false, high = false;
    for (size_t i = 0; i < terrain->paths.count; i++)
        hole |= terrain->paths.items[i].kind == FH_PATH_HOLE;
    for (size_t i = 1; i < terrain->xy.count; i += 2)
        high |= fh_number_get_double(&terrain->xy.items[i]) > 7.25;
    return hole && high;
}

START_TEST(a_callback_shrinks_to_what_it_needs)
{
    static const char wkt[] =
        "POINT (1/3 -2)\nLINESTRING (0.5 1, 3.0123456789012345678901234 7.5000001, 4 4)\n"
        "POLYGON ((0 0, 5.1 0, 5 1, 1 1.2, 1 4, 5 4.4, 5 5, 0 5.5, 0 0), "
        "(0.2 0.2, 0.8 0.2, 0.8 0.9, 0.2 0.8, 0.2 0.2), (0.1 2, 0.5 2, 0.3 3, 0.1 2))";
    test_reading *large = test_reading_new();
    ck_assert_int_eq(test_read_text(large, wkt), FH_OK);
    int calls = 0;
    fh_terrain *small = NULL;
    SUCCEEDS(fh_terrain_shrink(context, large->terrain, has_hole_and_height, &calls, &small));
    test_reading_free(large);
    ck_assert_int_gt(calls, 10);
    ck_assert_uint_eq(fh_terrain_point_count(small), 7);
    char text[256] = "";
    FILE *stream = fmemopen(text, sizeof text, "w");
    SUCCEEDS(fh_terrain_write_wkt(context, small, stream));
    ck_assert_int_eq(fclose(stream), 0);
    test_assert_contains(text, "POINT (3 8)\nPOLYGON ((");
    ck_assert_ptr_null(strchr(text, '.'));
    fh_terrain_free(small);
}
END_TEST

static int answer_with(void *answer, const fh_terrain *terrain)
{
    (void)terrain;
    return *(int *)answer;
}

START_TEST(a_callback_may_refuse_cancel_or_take_anything)
{
    test_reading *large = test_reading_new();
    ck_assert_int_eq(test_read_text(large, "LINESTRING (0 0, 1 1, 2 0)"), FH_OK);
    static const fh_status expected[] = {FH_CANCELLED, FH_ERROR_INPUT, FH_OK};
    for (int answer = -1; answer <= 1; answer++) {
        fh_terrain *small = NULL;
        ck_assert_int_eq(fh_terrain_shrink(context, large->terrain, answer_with, &answer, &small),
                         expected[answer + 1]);
        ck_assert(answer > 0 ? fh_terrain_point_count(small) == 0 : !small);
        fh_terrain_free(small);
    }
    test_reading_free(large);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("comparison");
    TCase *tests = tcase_create("comparison");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, differences_account_for_the_counts, 0, TEST_FAMILIES);
    tcase_add_loop_test(tests, our_own_geojson_agrees, 0, TEST_FAMILIES);
    tcase_add_loop_test(tests, the_recording_build_is_the_float_build, 0, TEST_FAMILIES);
    tcase_add_test(tests, the_decisions_of_lanes_are_recorded);
    tcase_add_test(tests, a_callback_shrinks_to_what_it_needs);
    tcase_add_test(tests, a_callback_may_refuse_cancel_or_take_anything);
    suite_add_tcase(suite, tests);
    return suite;
}
