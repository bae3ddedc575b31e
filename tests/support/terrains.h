/* Seeded small terrains from the families in which degenerate cases abound. */
#ifndef FH_TESTS_TERRAINS_H
#define FH_TESTS_TERRAINS_H

#include "tests/support/support.h"

/* GMP declares its calls on files only after this header. */
#include <stdio.h>

#include <foothold/freespace.h>
#include <gmp.h>
#include <stdbool.h>

typedef enum {
    TEST_GRID,        /* a subset of a small grid */
    TEST_CIRCLES,     /* integer points on common circles */
    TEST_NUDGED_GRID, /* those two, with some coordinates moved by 1e-17 or 1e-40 */
    TEST_NUDGED_CIRCLES,
    TEST_SCATTERED,  /* points in general position */
    TEST_GRID_WALLS, /* points, segments, triangles and boxes on a small grid, overlapping */
    TEST_TILES,      /* aligned boxes and bare walls, with gaps such as R and 2R */
    TEST_STONES,     /* the same shapes in general position */
    TEST_NUDGED_WALLS,
    TEST_FAMILIES,
    TEST_FIRST_WALL_FAMILY = TEST_GRID_WALLS
} test_family;

enum { TEST_MOST_POINTS = 160 };

/* Shape i has sizes[i] points: one is a foothold, two a segment, more a polygon. */
typedef struct {
    size_t shape_count, point_count;
    size_t sizes[TEST_MOST_POINTS];
    mpq_t xy[2 * TEST_MOST_POINTS];
    mpq_t reach_squared;
} test_sample;

/* An empty sample with reach 1. Either way, test_sample_free() is due. */
test_sample *test_sample_empty(void);
test_sample *test_sample_new(test_random *random, test_family family);
void test_sample_free(test_sample *sample);

/* Starts a shape; then appends to it the point (x, y) / denominator. */
void test_sample_begin(test_sample *sample);
void test_sample_add(test_sample *sample, long x, long y, unsigned long denominator);

/* Rotates by the angle with half-tangent p / q, then scales by 10^exponent, the reach too. */
void test_sample_transform(test_sample *sample, long p, long q, int exponent);

/* The caller frees these. */
fh_terrain *test_sample_terrain(fh_context *context, const test_sample *sample);
fh_options *test_sample_options(fh_context *context, const test_sample *sample);

/* Fails the test, showing the sample, unless the computation succeeds. */
fh_freespace *test_sample_compute(fh_context *context, const test_sample *sample);

/* The reach and the terrain as WKT on one line, for failure messages; valid until the next call. */
const char *test_sample_text(const test_sample *sample);

#endif
