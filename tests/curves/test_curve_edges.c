/* The public curves find their ranges by code of their own. Here they are compared with the edges
 * of a free space that has just their two contacts; and the small calls on such a space are
 * tried. */
#include "tests/support/support.h"
#include "tests/support/written.h"

#include <foothold/boundary.h>
#include <foothold/curves.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TOLERANCE 1e-4

enum { MOST_POLYLINES = 16 };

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

typedef struct {
    size_t count;
    double *xy[MOST_POLYLINES];
    size_t points[MOST_POLYLINES];
} polylines;

static double distance_to(const polylines *lines, const double p[2])
{
    double least = INFINITY;
    for (size_t line = 0; line < lines->count; line++) {
        for (size_t i = 0; i + 1 < lines->points[line]; i++) {
            const double *a = lines->xy[line] + 2 * i;
            const double dx = a[2] - a[0], dy = a[3] - a[1], x = p[0] - a[0], y = p[1] - a[1];
            const double u = fmin(1, fmax(0, (x * dx + y * dy) / (dx * dx + dy * dy)));
            least = fmin(least, hypot(x - u * dx, y - u * dy));
        }
    }
    return least;
}

static double farthest(const polylines *from, const polylines *to)
{
    double most = 0;
    for (size_t line = 0; line < from->count; line++)
        for (size_t i = 0; i < from->points[line]; i++)
            most = fmax(most, distance_to(to, from->xy[line] + 2 * i));
    return most;
}

/* The curve's parts of one kind must be the terrain's edges of that kind. Frees the curve, and
 * returns whether there are any. */
static bool compare(fh_curve *curve, const char *terrain, fh_edge_kind kind)
{
    fh_freespace *space = test_space_of(context, terrain, "64");
    polylines parts = {0}, edges = {0};
    for (size_t i = 0; i < fh_curve_part_count(curve); i++) {
        if ((int)fh_curve_part_kind(curve, i) != (int)kind)
            continue;
        const size_t at = parts.count++;
        ck_assert(
            !fh_curve_flatten(context, curve, i, TOLERANCE, &parts.xy[at], &parts.points[at]));
    }
    for (size_t i = 0; i < fh_freespace_count(space, FH_COUNT_EDGES); i++) {
        if (fh_freespace_edge_kind(space, i) != kind)
            continue;
        const size_t at = edges.count++;
        ck_assert_uint_lt(at, MOST_POLYLINES);
        ck_assert(!fh_freespace_edge_flatten(context, space, i, TOLERANCE, &edges.xy[at],
                                             &edges.points[at]));
    }
    ck_assert_msg(farthest(&parts, &edges) <= 2 * TOLERANCE, "a part is no edge: %s", terrain);
    ck_assert_msg(farthest(&edges, &parts) <= 2 * TOLERANCE, "an edge is no part: %s", terrain);
    for (size_t i = 0; i < MOST_POLYLINES; i++) {
        fh_polyline_free(parts.xy[i]);
        fh_polyline_free(edges.xy[i]);
    }
    fh_freespace_free(space);
    fh_curve_free(curve);
    return parts.count > 0;
}

/* The half-disk at the obtuse angle between ladder and wall is empty, so the whole curve is on the
 * boundary. Steps of a quarter of the reach make ties common. */
START_TEST(a_conchoid_is_the_edges_of_a_corner_and_a_wall)
{
    test_random random = test_random_new(1);
    const int rounds = test_rounds(100) + 20;
    int curved = 0;
    for (int round = 0; round < rounds; round++) {
        const double corner[2] = {0, 16 * test_random_int(&random, 1, 9)};
        double wall[4] = {16 * test_random_int(&random, -9, 2), 0, 0, 0};
        wall[2] = wall[0] + 16 * test_random_int(&random, 1, 18);
        wall[3] = round % 2 ? 0 : -16 * test_random_int(&random, 1, 3) * (wall[0] < 0);
        char terrain[128];
        (void)snprintf(terrain, sizeof terrain, "POINT(%g %g)\nLINESTRING(%g %g, %g %g)\n",
                       corner[0], corner[1], wall[0], wall[1], wall[2], wall[3]);
        fh_curve *curve = NULL;
        ck_assert(!fh_curve_conchoid(context, corner, wall, 64, &curve));
        curved += compare(curve, terrain, FH_EDGE_CONCHOID);
    }
    ck_assert_int_gt(curved, rounds / 4);
}
END_TEST

/* The walls part upwards, and are too short to tilt the ladder as much as they lean. So the
 * half-disk above it is always empty, and the whole curve is on the boundary. The corners'
 * conchoids continue it. */
START_TEST(an_ellipse_is_the_edges_of_two_walls)
{
    test_random random = test_random_new(2);
    const int rounds = test_rounds(100) + 20;
    int curved = 0;
    for (int round = 0; round < rounds; round++) {
        double walls[2][4];
        for (int i = 0; i < 2; i++) {
            const double way = 2 * i - 1;
            walls[i][0] = way * 4 * test_random_int(&random, 10, 16);
            walls[i][1] = 4 * test_random_int(&random, 0, 1);
            walls[i][2] = walls[i][0] + way * 4 * test_random_int(&random, 3, 5);
            walls[i][3] = walls[i][1] + 4 * test_random_int(&random, 6, 7);
        }
        char terrain[128];
        (void)snprintf(terrain, sizeof terrain, "MULTILINESTRING((%g %g, %g %g), (%g %g, %g %g))",
                       walls[0][0], walls[0][1], walls[0][2], walls[0][3], walls[1][0], walls[1][1],
                       walls[1][2], walls[1][3]);
        fh_curve *curve = NULL;
        ck_assert(!fh_curve_ellipse(context, walls[0], walls[1], 64, &curve));
        curved += compare(curve, terrain, FH_EDGE_ELLIPSE);
    }
    ck_assert_int_gt(curved, rounds / 4);
}
END_TEST

/* A triangle, a segment and a lone foothold, ten reaches apart. */
static const char three_components[] = "MULTIPOINT(0 0, 1 0, 0 1, 10 0, 11 0, 20 0)";

START_TEST(vertices_know_their_components)
{
    fh_freespace *space = test_space_of(context, three_components, "1");
    size_t component[3] = {SIZE_MAX, SIZE_MAX, SIZE_MAX};
    for (size_t i = 0; i < fh_freespace_count(space, FH_COUNT_VERTICES); i++) {
        double x = 0, y = 0;
        fh_freespace_vertex(space, i, &x, &y);
        size_t *expected = &component[(x > 5) + (x > 15)];
        if (*expected == SIZE_MAX)
            *expected = fh_freespace_vertex_component(space, i);
        ck_assert_uint_eq(fh_freespace_vertex_component(space, i), *expected);
    }
    for (int i = 0; i < 3; i++) {
        ck_assert_uint_lt(component[i], 3);
        ck_assert_uint_ne(component[i], component[(i + 1) % 3]);
    }
    fh_freespace_free(space);
}
END_TEST

START_TEST(colours_by_kind_come_with_a_legend)
{
    fh_freespace *space = test_space_of(context, three_components, "1");
    fh_write_options *options = fh_write_options_new();
    char *plain = test_written(context, space, FH_FORMAT_SVG, options);
    fh_write_options_set_colour_by_kind(options, 2);
    char *coloured = test_written(context, space, FH_FORMAT_SVG, options);
    fh_write_options_set_colour_by_kind(options, 0);
    char *plain_again = test_written(context, space, FH_FORMAT_SVG, options);
    ck_assert_ptr_nonnull(strstr(coloured, ">segment</text>"));
    ck_assert_ptr_null(strstr(plain, ">segment</text>"));
    ck_assert(strcmp(plain, plain_again) == 0);
    free(plain);
    free(coloured);
    free(plain_again);
    fh_write_options_free(options);
    fh_freespace_free(space);
}
END_TEST

START_TEST(the_version_is_that_of_the_package)
{
    ck_assert_str_eq(fh_version(), PACKAGE_VERSION);
    const char *rest = fh_version();
    for (int part = 0; part < 3; part++) {
        const size_t digits = strspn(rest, "0123456789");
        ck_assert(digits > 0 && rest[digits] == (part < 2 ? '.' : '\0'));
        rest += digits + 1;
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("curves and edges");
    TCase *edges = tcase_create("edges");
    tcase_add_checked_fixture(edges, set_up, tear_down);
    tcase_add_test(edges, a_conchoid_is_the_edges_of_a_corner_and_a_wall);
    tcase_add_test(edges, an_ellipse_is_the_edges_of_two_walls);
    tcase_add_test(edges, vertices_know_their_components);
    tcase_add_test(edges, colours_by_kind_come_with_a_legend);
    tcase_add_test(edges, the_version_is_that_of_the_package);
    suite_add_tcase(suite, edges);
    return suite;
}
