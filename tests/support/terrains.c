/* Draws seeded small terrains from each family of degenerate cases. */
#include "tests/support/terrains.h"

#include <stdio.h>
#include <stdlib.h>

#define PICK(random, choices)                                                                      \
    (choices)[test_random_int(random, 0, (int)(sizeof(choices) / sizeof *(choices)) - 1)]

test_sample *test_sample_empty(void)
{
    test_sample *sample = calloc(1, sizeof *sample);
    ck_assert_ptr_nonnull(sample);
    mpq_init(sample->reach_squared);
    mpq_set_ui(sample->reach_squared, 1, 1);
    return sample;
}

void test_sample_free(test_sample *sample)
{
    for (size_t i = 0; i < 2 * sample->point_count; i++)
        mpq_clear(sample->xy[i]);
    mpq_clear(sample->reach_squared);
    free(sample);
}

void test_sample_begin(test_sample *sample)
{
    sample->sizes[sample->shape_count++] = 0;
}

void test_sample_add(test_sample *sample, long x, long y, unsigned long denominator)
{
    if (sample->point_count == TEST_MOST_POINTS)
        ck_abort_msg("the sample is full");
    mpq_t *point = &sample->xy[2 * sample->point_count++];
    for (int axis = 0; axis < 2; axis++) {
        mpq_init(point[axis]);
        mpq_set_si(point[axis], axis ? y : x, denominator);
        mpq_canonicalize(point[axis]);
    }
    sample->sizes[sample->shape_count - 1]++;
}

static void add_foothold(test_sample *sample, long x, long y, unsigned long denominator)
{
    test_sample_begin(sample);
    test_sample_add(sample, x, y, denominator);
}

static void grid(test_sample *sample, test_random *random)
{
    static const char *const reaches[] = {"1/4", "1/2", "9/16", "1", "1", "5/4",  "25/16",
                                          "2",   "9/4", "5/2",  "4", "5", "25/4", "25/18"};
    mpq_set_str(sample->reach_squared, PICK(random, reaches), 10);
    const int side = test_random_int(random, 2, 5);
    for (int count = test_random_int(random, 2, side * side < 14 ? side * side : 14); count--;) {
        const int x = test_random_int(random, 0, side);
        add_foothold(sample, x, test_random_int(random, 0, side), 1);
    }
}

static void circles(test_sample *sample, test_random *random)
{
    static const char *const reaches[] = {"25", "25", "25", "25/4", "25/2", "16", "9", "50"};
    static const int legs[][2] = {{0, 5}, {3, 4}, {4, 3}, {5, 0}, {3, 4}, {4, 3}, {0, 0}};
    mpq_set_str(sample->reach_squared, PICK(random, reaches), 10);
    for (int centres = test_random_int(random, 1, 2); centres--;) {
        const int x = test_random_int(random, -4, 4);
        const int y = test_random_int(random, -4, 4);
        for (int count = test_random_int(random, 2, 6); count--;) {
            const int *leg = PICK(random, legs);
            const int signs = test_random_int(random, 0, 3);
            add_foothold(sample, x + (signs & 1 ? leg[0] : -leg[0]),
                         y + (signs & 2 ? leg[1] : -leg[1]), 1);
        }
    }
}

static void scattered(test_sample *sample, test_random *random)
{
    const int side = test_random_int(random, 1000, 3500) * 1000;
    for (int count = test_random_int(random, 3, 14); count--;) {
        const int x = test_random_int(random, 0, side);
        add_foothold(sample, x, test_random_int(random, 0, side), 1000000);
    }
}

/* A foothold, segment, triangle or box with corners up to `size` from (x, y). */
static void shape(test_sample *sample, test_random *random, const int at[2], int size,
                  unsigned long denominator)
{
    const int corners = test_random_int(random, 1, 4);
    test_sample_begin(sample);
    if (corners == 4) {
        const int width = test_random_int(random, 1, size);
        const int height = test_random_int(random, 1, size);
        for (int i = 0; i < 4; i++)
            test_sample_add(sample, at[0] + (i == 1 || i == 2 ? width : 0),
                            at[1] + (i >= 2 ? height : 0), denominator);
        return;
    }
    for (int i = 0; i < corners; i++) {
        const int x = at[0] + test_random_int(random, -size, size);
        test_sample_add(sample, x, at[1] + test_random_int(random, -size, size), denominator);
    }
}

static void shapes(test_sample *sample, test_random *random, int side, int size,
                   unsigned long denominator)
{
    for (int count = test_random_int(random, 2, 5); count--;) {
        int at[2];
        at[0] = test_random_int(random, 0, side);
        at[1] = test_random_int(random, 0, side);
        shape(sample, random, at, size, denominator);
    }
}

static void grid_walls(test_sample *sample, test_random *random)
{
    static const char *const reaches[] = {"1/4", "1", "1", "1", "9/4", "4", "25/4", "25/16"};
    mpq_set_str(sample->reach_squared, PICK(random, reaches), 10);
    shapes(sample, random, test_random_int(random, 2, 5), 2, 1);
}

static void tiles(test_sample *sample, test_random *random)
{
    static const char *const reaches[] = {"1/4", "1", "1", "9/4", "4", "25/4"};
    mpq_set_str(sample->reach_squared, PICK(random, reaches), 10);
    for (int count = test_random_int(random, 2, 6); count--;) {
        const int x = test_random_int(random, 0, 6);
        const int y = test_random_int(random, 0, 6);
        const int width = test_random_int(random, 0, 3);
        const int height = test_random_int(random, 0, 3);
        test_sample_begin(sample);
        test_sample_add(sample, x, y, 1);
        if (width && height)
            test_sample_add(sample, x + width, y, 1);
        if (width || height)
            test_sample_add(sample, x + width, y + height, 1);
        if (width && height)
            test_sample_add(sample, x, y + height, 1);
    }
}

static void set_power_of_ten(mpq_t power, int exponent)
{
    mpq_set_ui(power, 1, 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(power) : mpq_numref(power), 10,
                  (unsigned long)abs(exponent));
}

static void nudge(test_sample *sample, test_random *random)
{
    mpq_t step;
    mpq_init(step);
    for (size_t i = 0; i < 2 * sample->point_count; i++) {
        const int choice = test_random_int(random, 0, 11);
        set_power_of_ten(step, choice & 1 ? -17 : -40);
        if (choice < 4)
            (choice & 2 ? mpq_add : mpq_sub)(sample->xy[i], sample->xy[i], step);
    }
    mpq_clear(step);
}

test_sample *test_sample_new(test_random *random, test_family family)
{
    test_sample *sample = test_sample_empty();
    if (family == TEST_GRID || family == TEST_NUDGED_GRID)
        grid(sample, random);
    else if (family == TEST_CIRCLES || family == TEST_NUDGED_CIRCLES)
        circles(sample, random);
    else if (family == TEST_SCATTERED)
        scattered(sample, random);
    else if (family == TEST_STONES)
        shapes(sample, random, test_random_int(random, 1500, 4000) * 100, 90000, 100000);
    else if (family == TEST_TILES || (family == TEST_NUDGED_WALLS && test_random_int(random, 0, 1)))
        tiles(sample, random);
    else
        grid_walls(sample, random);
    if (family == TEST_NUDGED_GRID || family == TEST_NUDGED_CIRCLES || family == TEST_NUDGED_WALLS)
        nudge(sample, random);
    return sample;
}

void test_sample_transform(test_sample *sample, long p, long q, int exponent)
{
    mpq_t scale, cosine, sine, x_sine, y_sine;
    mpq_inits(scale, cosine, sine, x_sine, y_sine, NULL);
    set_power_of_ten(scale, exponent);
    mpq_set_si(cosine, q * q - p * p, (unsigned long)(p * p + q * q));
    mpq_set_si(sine, 2 * p * q, (unsigned long)(p * p + q * q));
    mpq_canonicalize(cosine);
    mpq_canonicalize(sine);
    mpq_mul(cosine, cosine, scale);
    mpq_mul(sine, sine, scale);
    for (size_t i = 0; i < sample->point_count; i++) {
        mpq_ptr x = sample->xy[2 * i];
        mpq_ptr y = sample->xy[2 * i + 1];
        mpq_mul(x_sine, x, sine);
        mpq_mul(y_sine, y, sine);
        mpq_mul(x, x, cosine);
        mpq_mul(y, y, cosine);
        mpq_sub(x, x, y_sine);
        mpq_add(y, y, x_sine);
    }
    mpq_mul(scale, scale, scale);
    mpq_mul(sample->reach_squared, sample->reach_squared, scale);
    mpq_clears(scale, cosine, sine, x_sine, y_sine, NULL);
}

fh_terrain *test_sample_terrain(fh_context *context, const test_sample *sample)
{
    char *texts[2 * TEST_MOST_POINTS] = {NULL};
    const char *view[2 * TEST_MOST_POINTS] = {NULL};
    for (size_t i = 0; i < 2 * sample->point_count; i++)
        view[i] = texts[i] = mpq_get_str(NULL, 10, sample->xy[i]);
    fh_terrain *terrain = fh_terrain_new();
    ck_assert_ptr_nonnull(terrain);
    fh_status status = FH_OK;
    const char *const *next = view;
    for (size_t i = 0; status == FH_OK && i < sample->shape_count; i++) {
        const size_t size = sample->sizes[i];
        if (size == 1)
            status = fh_terrain_add_points_text(context, terrain, next, 1);
        else if (size == 2)
            status = fh_terrain_add_polyline_text(context, terrain, next, 2);
        else
            status = fh_terrain_add_polygon_text(context, terrain, next, &size, 1);
        next += 2 * size;
    }
    for (size_t i = 0; i < 2 * sample->point_count; i++)
        free(texts[i]);
    ck_assert_msg(status == FH_OK, "%s: %s", fh_context_message(context), test_sample_text(sample));
    return terrain;
}

fh_options *test_sample_options(fh_context *context, const test_sample *sample)
{
    char *reach = NULL;
    gmp_asprintf(&reach, "sqrt(%Qd)", sample->reach_squared);
    fh_options *options = fh_options_new();
    ck_assert_ptr_nonnull(options);
    ck_assert_int_eq(fh_options_set_reach_text(context, options, reach), FH_OK);
    free(reach);
    return options;
}

fh_freespace *test_sample_compute(fh_context *context, const test_sample *sample)
{
    fh_terrain *terrain = test_sample_terrain(context, sample);
    fh_options *options = test_sample_options(context, sample);
    fh_freespace *space = NULL;
    const fh_status status = fh_freespace_compute(context, terrain, options, &space);
    ck_assert_msg(status == FH_OK, "%s: %s", fh_context_message(context), test_sample_text(sample));
    fh_options_free(options);
    fh_terrain_free(terrain);
    return space;
}

const char *test_sample_text(const test_sample *sample)
{
    static char text[3000]; /* Check refuses longer messages */
    FILE *out = fmemopen(text, sizeof text - 1, "w");
    if (!out)
        return "";
    gmp_fprintf(out, "reach sqrt(%Qd):", sample->reach_squared);
    const mpq_t *first = sample->xy;
    for (size_t i = 0; i < sample->shape_count; i++) {
        const size_t size = sample->sizes[i];
        (void)fputs(size == 1 ? " POINT (" : size == 2 ? " LINESTRING (" : " POLYGON ((", out);
        for (size_t k = 0; k < size + (size > 2); k++) {
            const mpq_t *point = first + 2 * (k < size ? k : 0);
            gmp_fprintf(out, "%s%Qd %Qd", k ? ", " : "", point[0], point[1]);
        }
        (void)fputs(size > 2 ? "))" : ")", out);
        first += 2 * size;
    }
    (void)fclose(out);
    return text;
}
