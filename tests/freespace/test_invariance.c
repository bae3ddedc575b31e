/* The free space depends on the footholds as a set, and moves with the plane. */
#include "tests/support/terrains.h"

#include "freespace/result/result.h"

#include <mpfr.h>
#include <string.h>

/* Fails unless the counts agree, and the measures too once `second` is scaled by 10^-exponent. */
static void check_alike(const fh_freespace *first, const fh_freespace *second, int exponent,
                        const test_sample *sample)
{
    for (int count = FH_COUNT_COMPONENTS; count <= FH_COUNT_CIRCLE_EDGES; count++)
        ck_assert_msg(fh_freespace_count(first, (fh_count)count) ==
                          fh_freespace_count(second, (fh_count)count),
                      "count %d differs: %s", count, test_sample_text(sample));
    mpfr_t ends[2][2], scale;
    mpfr_inits2(256, ends[0][0], ends[0][1], ends[1][0], ends[1][1], scale, (mpfr_ptr)NULL);
    for (int measure = FH_MEASURE_AREA; measure <= FH_MEASURE_ANTENNA_LENGTH; measure++) {
        for (int side = 0; side < 2; side++) {
            const char *texts[2];
            fh_freespace_measure_text(side ? second : first, (fh_measure)measure, texts, texts + 1);
            for (int high = 0; high < 2; high++) {
                const mpfr_rnd_t outward = high ? MPFR_RNDU : MPFR_RNDD;
                mpfr_set_si(scale, (long)-side * exponent * (measure == FH_MEASURE_AREA ? 2 : 1),
                            outward);
                mpfr_exp10(scale, scale, outward);
                ck_assert_int_eq(mpfr_set_str(ends[side][high], texts[high], 10, outward), 0);
                mpfr_mul(ends[side][high], ends[side][high], scale, outward);
            }
        }
        ck_assert_msg(mpfr_lessequal_p(ends[0][0], ends[1][1]) &&
                          mpfr_lessequal_p(ends[1][0], ends[0][1]),
                      "measure %d differs: %s", measure, test_sample_text(sample));
    }
    mpfr_clears(ends[0][0], ends[0][1], ends[1][0], ends[1][1], scale, (mpfr_ptr)NULL);
}

static bool same_vertex(const fh_vertex *a, const fh_vertex *b)
{
    return a->x == b->x && a->y == b->y && a->form == b->form && a->side == b->side &&
           a->component == b->component && memcmp(a->site, b->site, sizeof a->site) == 0;
}

static bool same_edge(const fh_edge *a, const fh_edge *b)
{
    return a->from == b->from && a->to == b->to && a->antenna == b->antenna &&
           a->carrier.kind == b->carrier.kind &&
           memcmp(a->carrier.site, b->carrier.site, sizeof a->carrier.site) == 0;
}

static void check_identical(const fh_freespace *first, const fh_freespace *second,
                            const test_sample *sample)
{
    check_alike(first, second, 0, sample);
    bool same = true;
    for (size_t i = 0; i < first->vertices.count; i++)
        same = same && same_vertex(&first->vertices.items[i], &second->vertices.items[i]);
    for (size_t i = 0; i < first->edges.count; i++)
        same = same && same_edge(&first->edges.items[i], &second->edges.items[i]);
    for (int measure = FH_MEASURE_AREA; measure <= FH_MEASURE_ANTENNA_LENGTH; measure++) {
        const char *texts[4];
        fh_freespace_measure_text(first, (fh_measure)measure, texts, texts + 1);
        fh_freespace_measure_text(second, (fh_measure)measure, texts + 2, texts + 3);
        same = same && strcmp(texts[0], texts[2]) == 0 && strcmp(texts[1], texts[3]) == 0;
    }
    ck_assert_msg(same, "the results differ: %s", test_sample_text(sample));
}

/* Appends the point that divides the way from point a of `source` to point b as 1 to `rest`. */
static void add_between(test_sample *sample, const test_sample *source, size_t a, size_t b,
                        unsigned rest)
{
    mpq_t factor;
    mpq_init(factor);
    mpq_set_ui(factor, 1, 1 + rest);
    test_sample_add(sample, 0, 0, 1);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_ptr value = sample->xy[2 * sample->point_count - 2 + axis];
        mpq_sub(value, source->xy[2 * b + axis], source->xy[2 * a + axis]);
        mpq_mul(value, value, factor);
        mpq_add(value, value, source->xy[2 * a + axis]);
    }
    mpq_clear(factor);
}

/* Adds a segment as two, or a convex polygon cut from its first corner to a point of the next wall
 * but one. A foothold is added twice. */
static void add_in_halves(test_sample *sample, const test_sample *source, size_t first, size_t size)
{
    const size_t from = size > 2 ? first + 1 : first;
    const size_t to = size > 1 ? from + 1 : from;
    test_sample_begin(sample);
    for (size_t i = first; i <= from; i++)
        add_between(sample, source, i, i, 0);
    if (size > 1)
        add_between(sample, source, from, to, 2);
    test_sample_begin(sample);
    if (size > 2)
        add_between(sample, source, first, first, 0);
    if (size > 1)
        add_between(sample, source, from, to, 2);
    for (size_t i = to; i < first + size; i++)
        add_between(sample, source, i, i, 0);
}

/* The same footholds: the shapes start from a random one, run backward, and come in halves. */
static test_sample *restated(const test_sample *source, test_random *random)
{
    size_t starts[TEST_MOST_POINTS] = {0};
    for (size_t i = 1; i < source->shape_count; i++)
        starts[i] = starts[i - 1] + source->sizes[i - 1];
    test_sample *sample = test_sample_empty();
    mpq_set(sample->reach_squared, source->reach_squared);
    const size_t shift = (size_t)test_random_int(random, 0, 99);
    for (size_t i = source->shape_count; i--;) {
        const size_t shape = (i + shift) % source->shape_count;
        add_in_halves(sample, source, starts[shape], source->sizes[shape]);
    }
    return sample;
}

static int rounds_for(int family)
{
    return test_rounds(family < TEST_FIRST_WALL_FAMILY ? 150 : 40);
}

START_TEST(order_repeats_and_cuts_change_nothing)
{
    test_random random = test_random_new(0x5a3e + (uint64_t)_i);
    fh_context *context = fh_context_new();
    for (int round = rounds_for(_i); round--;) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        test_sample *other = restated(sample, &random);
        fh_freespace *first = test_sample_compute(context, sample);
        fh_freespace *second = test_sample_compute(context, other);
        check_identical(first, second, sample);
        fh_freespace_free(first);
        fh_freespace_free(second);
        test_sample_free(sample);
        test_sample_free(other);
    }
    fh_context_free(context);
}
END_TEST

START_TEST(rotation_and_scale_change_no_count)
{
    static const int exponents[] = {0, 0, 0, -200, 200, 7};
    test_random random = test_random_new(0x707a + (uint64_t)_i);
    fh_context *context = fh_context_new();
    for (int round = rounds_for(_i); round--;) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        fh_freespace *first = test_sample_compute(context, sample);
        const int exponent = exponents[test_random_int(&random, 0, 5)];
        const int rise = test_random_int(&random, -4, 4);
        test_sample_transform(sample, rise, test_random_int(&random, 1, 4), exponent);
        fh_freespace *second = test_sample_compute(context, sample);
        check_alike(first, second, exponent, sample);
        fh_freespace_free(first);
        fh_freespace_free(second);
        test_sample_free(sample);
    }
    fh_context_free(context);
}
END_TEST

/* Many lone footholds near (x, 0) take the origin there, and so the sample's doubles away. */
static void add_distant_crowd(test_sample *sample, size_t count, unsigned long exponent)
{
    for (size_t i = 0; i < count; i++) {
        test_sample_begin(sample);
        test_sample_add(sample, 1, 20 * (long)i, 1);
        mpz_ui_pow_ui(mpq_numref(sample->xy[2 * sample->point_count - 2]), 10, exponent);
    }
}

START_TEST(distant_footholds_add_only_themselves)
{
    static const unsigned long exponents[] = {6, 9, 13, 17, 40, 400};
    test_random random = test_random_new(0xfa4 + (uint64_t)_i);
    fh_context *context = fh_context_new();
    for (int round = rounds_for(_i) / 5 + 1; round--;) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        fh_freespace *alone = test_sample_compute(context, sample);
        const size_t crowd = 2 * sample->point_count;
        add_distant_crowd(sample, crowd, exponents[test_random_int(&random, 0, 5)]);
        fh_freespace *both = test_sample_compute(context, sample);
        for (int count = FH_COUNT_COMPONENTS; count <= FH_COUNT_CIRCLE_EDGES; count++) {
            const bool grows = count != FH_COUNT_HOLES && count < FH_COUNT_EDGES;
            ck_assert_msg(fh_freespace_count(both, (fh_count)count) ==
                              fh_freespace_count(alone, (fh_count)count) + (grows ? crowd : 0),
                          "count %d differs: %s", count, test_sample_text(sample));
        }
        fh_freespace_free(alone);
        fh_freespace_free(both);
        test_sample_free(sample);
    }
    fh_context_free(context);
}
END_TEST

/* A wall out of everything's reach sends point footholds down the walls' path, which shares with
 * their own only the joining of pieces. */
START_TEST(points_come_out_alike_on_the_path_of_walls)
{
    test_random random = test_random_new(0xa11 + (uint64_t)_i);
    fh_context *context = fh_context_new();
    for (int round = test_rounds(60); round--;) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        if (mpz_perfect_square_p(mpq_numref(sample->reach_squared)) &&
            mpz_perfect_square_p(mpq_denref(sample->reach_squared))) {
            for (long end = 0; end < 2; end++) {
                test_sample_begin(sample);
                test_sample_add(sample, 100 + end, 100, 2);
            }
            fh_freespace *points = test_sample_compute(context, sample);
            sample->sizes[--sample->shape_count - 1] = 2;
            fh_freespace *walls = test_sample_compute(context, sample);
            ck_assert_uint_eq(walls->canonical->wall_count, 1);
            check_alike(points, walls, 0, sample);
            fh_freespace_free(points);
            fh_freespace_free(walls);
        }
        test_sample_free(sample);
    }
    fh_context_free(context);
}
END_TEST

/* The float build ends on every family, and is right in general position. */
START_TEST(the_float_twin_ends_and_is_marked)
{
    test_random random = test_random_new(0xf10a7 + (uint64_t)_i);
    fh_context *context = fh_context_new();
    for (int round = rounds_for(_i); round--;) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        fh_terrain *terrain = test_sample_terrain(context, sample);
        fh_options *options = test_sample_options(context, sample);
        fh_freespace *twin = NULL;
        ck_assert_int_eq(fh_options_set_arithmetic(context, options, FH_ARITHMETIC_FLOAT), FH_OK);
        const fh_status status = fh_freespace_compute(context, terrain, options, &twin);
        ck_assert_msg(status == FH_NOT_CLOSED ||
                          (status == FH_OK && fh_freespace_arithmetic(twin) == FH_ARITHMETIC_FLOAT),
                      "%s: %s", fh_context_message(context), test_sample_text(sample));
        if (_i == TEST_SCATTERED) {
            fh_freespace *exact = test_sample_compute(context, sample);
            ck_assert_int_eq(status, FH_OK);
            ck_assert_uint_eq(twin->edges.count, exact->edges.count);
            ck_assert_uint_eq(twin->hole_count, exact->hole_count);
            fh_freespace_free(exact);
        }
        fh_freespace_free(twin);
        fh_options_free(options);
        fh_terrain_free(terrain);
        test_sample_free(sample);
    }
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("invariance");
    TCase *cases = tcase_create("invariance");
    tcase_add_loop_test(cases, order_repeats_and_cuts_change_nothing, 0, TEST_FAMILIES);
    tcase_add_loop_test(cases, rotation_and_scale_change_no_count, 0, TEST_FAMILIES);
    tcase_add_loop_test(cases, distant_footholds_add_only_themselves, 0, TEST_FAMILIES);
    tcase_add_loop_test(cases, points_come_out_alike_on_the_path_of_walls, 0,
                        TEST_FIRST_WALL_FAMILY);
    tcase_add_loop_test(cases, the_float_twin_ends_and_is_marked, 0, TEST_FAMILIES);
    suite_add_tcase(suite, cases);
    return suite;
}
