/* Seeded sets of exact points that strain filters: full of ties, then nudged, scaled and moved. */
#ifndef FH_TESTS_POINT_SETS_H
#define FH_TESTS_POINT_SETS_H

#include "predicates/sites/sites.h"
#include "tests/support/gmp_oracle.h"
#include "tests/support/support.h"

typedef enum {
    POINTS_ON_GRID,
    POINTS_ON_ROUNDED_GRID, /* at doubles near the multiples of 0.2 */
    POINTS_ON_LINE,
    POINTS_ON_TWO_LINES,
    POINTS_ON_CIRCLE,
    POINTS_ON_PARABOLA,
    POINTS_DECIMAL,
    POINTS_BINARY,
    POINTS_AT_ALL_SCALES,
    POINT_SHAPES
} point_shape;

typedef struct {
    oracle_point *points; /* repeats are likely */
    size_t count;
    mpq_t unit, unit_squared; /* a length at which distances tie */
} point_set;

/* With a unit of 1. */
point_set point_set_new(test_random *random, point_shape shape, size_t count);

/* Any shape of at most `most` points, perhaps with nudges and outliers, at any scale and place. */
point_set point_set_random(test_random *random, int most);

/* Multiplies the points and the unit by one number, then adds another to each coordinate. */
void point_set_move(point_set *set, const char *scale, const char *shift);

void point_set_clear(point_set *set);

/* As fh_sites_build() on that many threads, and checked. */
void point_set_build(fh_sites *sites, const point_set *set, size_t threads, uint32_t *rank);

/* The sites as a set with the same unit. */
point_set point_set_of_sites(const fh_sites *sites);

void test_parse_mpq(mpq_ptr value, const char *text);

/* Zeroed, and never NULL. Release it with free(). */
void *test_array(size_t count, size_t size);

#endif
