/* Draws the seeded sets of exact points that strain filters. */
#include "tests/support/point_sets.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PICK(random, list) (list)[test_random_bits(random) % (sizeof(list) / sizeof *(list))]

void *test_array(size_t count, size_t size)
{
    void *array = calloc(count + 1, size);
    if (!array)
        abort();
    return array;
}

void test_parse_mpq(mpq_ptr value, const char *text)
{
    fh_number number;
    ck_assert_ptr_null(fh_number_parse(&number, text, strlen(text)));
    fh_number_get_mpq(value, &number);
    fh_number_clear(&number);
}

static void set_ratio(mpq_ptr value, long above, long below)
{
    mpq_set_si(value, above, (unsigned long)below);
    mpq_canonicalize(value);
}

static void set_pair(oracle_point *point, long x, long y, long below)
{
    set_ratio(point->x, x, below);
    set_ratio(point->y, y, below);
}

static void draw_coordinate(mpq_ptr value, test_random *random, point_shape shape, int side)
{
    const double real = side * test_random_unit(random);
    char text[32];
    ck_assert_int_gt(snprintf(text, sizeof text, "%.17g", real), 0);
    if (shape == POINTS_DECIMAL)
        test_parse_mpq(value, text);
    else if (shape == POINTS_ON_ROUNDED_GRID)
        mpq_set_d(value, 0.2 * floor(real));
    else if (shape == POINTS_BINARY)
        mpq_set_d(value, real);
    else
        mpq_set_d(value, ldexp(real - 1, test_random_int(random, -150, 150)));
}

static void draw_point(oracle_point *point, test_random *random, point_shape shape, int count)
{
    const int side = 1 + (int)sqrt(count);
    const long t = test_random_int(random, -count, count);
    if (shape == POINTS_ON_GRID) {
        const long x = test_random_int(random, 0, side);
        set_pair(point, x, test_random_int(random, 0, side), 1);
    } else if (shape == POINTS_ON_LINE) {
        set_pair(point, 3 * t, -4 * t, 5);
    } else if (shape == POINTS_ON_TWO_LINES) {
        set_pair(point, t, test_random_int(random, 0, 1), 1);
    } else if (shape == POINTS_ON_CIRCLE) {
        const long s = side;
        set_pair(point, s * s - t * t, 2 * s * t, s * s + t * t);
    } else if (shape == POINTS_ON_PARABOLA) {
        set_pair(point, t, t * t, 4);
    } else {
        draw_coordinate(point->x, random, shape, side);
        draw_coordinate(point->y, random, shape, side);
    }
}

static point_set at_origin(size_t count)
{
    point_set set = {.points = test_array(count, sizeof *set.points), .count = count};
    mpq_inits(set.unit, set.unit_squared, NULL);
    for (size_t i = 0; i < count; i++)
        mpq_inits(set.points[i].x, set.points[i].y, NULL);
    return set;
}

point_set point_set_new(test_random *random, point_shape shape, size_t count)
{
    point_set set = at_origin(count);
    mpq_set_ui(set.unit, 1, 1);
    mpq_set_ui(set.unit_squared, 1, 1);
    for (size_t i = 0; i < count; i++)
        draw_point(&set.points[i], random, shape, (int)count);
    return set;
}

/* Moves one coordinate in `rarity` up or down by `length`. */
static void displace(point_set *set, test_random *random, const char *length, int rarity)
{
    mpq_t step;
    mpq_init(step);
    test_parse_mpq(step, length);
    for (size_t i = 0; i < 2 * set->count; i++) {
        mpq_ptr value = i % 2 ? set->points[i / 2].y : set->points[i / 2].x;
        if (test_random_int(random, 0, 1))
            mpq_neg(step, step);
        if (test_random_int(random, 1, rarity) == 1)
            mpq_add(value, value, step);
    }
    mpq_clear(step);
}

void point_set_move(point_set *set, const char *scale, const char *shift)
{
    mpq_t factor;
    mpq_t offset;
    mpq_inits(factor, offset, NULL);
    test_parse_mpq(factor, scale);
    test_parse_mpq(offset, shift);
    for (size_t i = 0; i < 2 * set->count; i++) {
        mpq_ptr value = i % 2 ? set->points[i / 2].y : set->points[i / 2].x;
        mpq_mul(value, value, factor);
        mpq_add(value, value, offset);
    }
    mpq_mul(set->unit, set->unit, factor);
    mpq_mul(set->unit_squared, set->unit, set->unit);
    mpq_clears(factor, offset, NULL);
}

point_set point_set_random(test_random *random, int most)
{
    static const char *const nudges[] = {"0", "0", "0", "1e-13", "1e-15", "1e-17", "1e-40"};
    static const char *const flights[] = {"0", "0", "0", "0", "1e9", "1e17", "1e30", "1e320"};
    static const char *const shifts[] = {"0", "0", "5403000.1234567891", "-1e25", "1/7"};
    static const char *const scales[] = {"1", "1", "1", "0.1", "1/3", "1e-200", "1e200", "7e-400"};
    static const char *const units[] = {"1", "1", "1", "1", "1", "5", "1e-90", "1e90", "1e320"};
    const point_shape shape = (point_shape)test_random_int(random, 0, POINT_SHAPES - 1);
    point_set set = point_set_new(random, shape, (size_t)test_random_int(random, 0, most));
    displace(&set, random, PICK(random, nudges), 3);
    displace(&set, random, PICK(random, flights), 12);
    test_parse_mpq(set.unit, PICK(random, units));
    point_set_move(&set, "1", PICK(random, shifts));
    point_set_move(&set, PICK(random, scales), "0");
    return set;
}

void point_set_clear(point_set *set)
{
    for (size_t i = 0; i < set->count; i++)
        mpq_clears(set->points[i].x, set->points[i].y, NULL);
    mpq_clears(set->unit, set->unit_squared, NULL);
    free(set->points);
}

void point_set_build(fh_sites *sites, const point_set *set, size_t threads, uint32_t *rank)
{
    fh_number *exact = fh_allocate(2 * set->count, sizeof *exact);
    for (size_t i = 0; i < set->count; i++) {
        exact[2 * i] = fh_number_from_mpq(set->points[i].x);
        exact[2 * i + 1] = fh_number_from_mpq(set->points[i].y);
    }
    fh_context *context = fh_context_new();
    fh_context_set_threads(context, threads);
    ck_assert_int_eq(fh_sites_build(context, sites, exact, set->count, set->unit_squared, rank),
                     FH_OK);
    fh_context_free(context);
}

point_set point_set_of_sites(const fh_sites *sites)
{
    point_set set = at_origin(sites->count);
    for (size_t i = 0; i < set.count; i++)
        fh_site_get_mpq(set.points[i].x, set.points[i].y, sites, i);
    mpq_set(set.unit_squared, sites->unit_squared);
    mpz_sqrt(mpq_numref(set.unit), mpq_numref(set.unit_squared));
    mpz_sqrt(mpq_denref(set.unit), mpq_denref(set.unit_squared));
    return set;
}
