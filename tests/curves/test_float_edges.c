/* The polylines of edges of a free space that was computed in float arithmetic. */
#include "tests/support/support.h"

#include <foothold/foothold.h>
#include <math.h>

/* This triangle has no ties at this reach. Its free space is the part that is
 * in reach of all three corners, and is bounded by three arcs. */
START_TEST(float_arcs_are_flattened_within_the_tolerance)
{
    static const double corners[] = {0, 0, 6, 0, 3, 5.2};
    const double reach = 4, tolerance = 1e-4;
    fh_context *context = fh_context_new();
    fh_terrain *terrain = fh_terrain_new();
    fh_options *options = fh_options_new();
    fh_freespace *space = NULL;
    ck_assert_int_eq(fh_terrain_add_points(context, terrain, corners, 3), FH_OK);
    ck_assert_int_eq(fh_options_set_reach_text(context, options, "4"), FH_OK);
    ck_assert_int_eq(fh_options_set_arithmetic(context, options, FH_ARITHMETIC_FLOAT), FH_OK);
    ck_assert_int_eq(fh_freespace_compute(context, terrain, options, &space), FH_OK);
    size_t arcs = 0;
    for (size_t edge = 0; edge < fh_freespace_count(space, FH_COUNT_EDGES); edge++) {
        if (fh_freespace_edge_kind(space, edge) != FH_EDGE_CIRCLE)
            continue;
        arcs++;
        double *xy = NULL;
        size_t count = 0;
        ck_assert_int_eq(fh_freespace_edge_flatten(context, space, edge, tolerance, &xy, &count),
                         FH_OK);
        ck_assert_uint_gt(count, 2);
        for (size_t i = 0; i + 1 < count; i++) {
            const double x = (xy[2 * i] + xy[2 * i + 2]) / 2,
                         y = (xy[2 * i + 1] + xy[2 * i + 3]) / 2;
            double farthest = 0;
            for (size_t j = 0; j < 3; j++)
                farthest = fmax(farthest, hypot(x - corners[2 * j], y - corners[2 * j + 1]));
            ck_assert_double_eq_tol(farthest, reach, tolerance);
        }
        fh_polyline_free(xy);
        ck_assert_int_ne(fh_freespace_edge_flatten(context, space, edge, 1e-300, &xy, &count),
                         FH_OK);
        ck_assert(!xy && count == 0);
    }
    ck_assert_uint_eq(arcs, 3);
    fh_freespace_free(space);
    fh_options_free(options);
    fh_terrain_free(terrain);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("float edges");
    TCase *edges = tcase_create("edges");
    tcase_add_test(edges, float_arcs_are_flattened_within_the_tolerance);
    suite_add_tcase(suite, edges);
    return suite;
}
