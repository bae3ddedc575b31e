/* Definitions mean what they say, and whole arrays hold what single calls give. */
#include "tests/support/api_tour.h"
#include "tests/support/support.h"

#include <math.h>
#include <string.h>

#define MUST(call) ck_assert_msg((call) == FH_OK, "%s", fh_context_message(context))

enum { ROOM = 2000 };

static fh_context *context;
static api_tour tour;

static void set_up(void)
{
    context = fh_context_new();
    tour = (api_tour){0};
}

static void tear_down(void)
{
    api_tour_end(&tour);
    fh_context_free(context);
}

static double distance_to_site(size_t site, const double point[2])
{
    double x = 0, y = 0;
    fh_freespace_site(tour.space, site, &x, &y);
    return hypot(point[0] - x, point[1] - y);
}

static double distance_left_of(const size_t line[2], const double point[2])
{
    double a[2], b[2];
    fh_freespace_site(tour.space, line[0], &a[0], &a[1]);
    fh_freespace_site(tour.space, line[1], &b[0], &b[1]);
    return ((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])) /
           distance_to_site(line[0], b);
}

/* Is 0 where the point is on the curve of the edge. */
static double miss_of_edge(size_t edge, const double point[2])
{
    const double reach = fh_freespace_reach(tour.space);
    size_t sites[4];
    double centre[2];
    const fh_edge_form form = fh_freespace_edge_definition(tour.space, edge, sites);
    const int centred = fh_freespace_edge_centre(tour.space, edge, &centre[0], &centre[1]);
    ck_assert_int_eq(centred, form > FH_EDGE_ON_OFFSET);
    ck_assert(form == FH_EDGE_ON_CONCHOID || fh_freespace_edge_branch(tour.space, edge) == 0);
    if (!centred)
        return distance_left_of(sites, point) + (form == FH_EDGE_ON_OFFSET ? reach : 0);
    const double radius = hypot(point[0] - centre[0], point[1] - centre[1]);
    if (form == FH_EDGE_ABOUT_SITE)
        return fabs(radius - reach) + distance_to_site(sites[0], centre);
    if (form == FH_EDGE_ON_CONCHOID)
        return distance_left_of(sites, point) * (radius + reach) -
               distance_left_of(sites, centre) * reach;
    return fabs(distance_left_of(sites, centre)) + fabs(distance_left_of(sites + 2, centre));
}

START_TEST(edges_lie_on_the_curves_that_define_them)
{
    api_tour_start(&tour, _i);
    static size_t ends[ROOM][2];
    static fh_edge_kind kinds[ROOM];
    static unsigned char antennas[ROOM];
    const size_t count = fh_freespace_count(tour.space, FH_COUNT_EDGES);
    ck_assert(count > 0 && count <= ROOM);
    fh_freespace_edges(tour.space, (size_t *)ends, kinds, antennas);
    for (size_t edge = 0; edge < count; edge++) {
        ck_assert(ends[edge][0] == fh_freespace_edge_from(tour.space, edge) &&
                  ends[edge][1] == fh_freespace_edge_to(tour.space, edge) &&
                  kinds[edge] == fh_freespace_edge_kind(tour.space, edge) &&
                  antennas[edge] == fh_freespace_edge_is_antenna(tour.space, edge));
        double *xy = NULL;
        size_t points = 0;
        MUST(fh_freespace_edge_flatten(context, tour.space, edge, 1e-4, &xy, &points));
        for (size_t i = 0; i < points; i++)
            ck_assert_double_eq_tol(miss_of_edge(edge, &xy[2 * i]), 0, 1e-4);
        fh_polyline_free(xy);
    }
}
END_TEST

static void check_vertex(size_t vertex, const double point[2])
{
    const double reach = fh_freespace_reach(tour.space);
    size_t sites[3];
    int side = 0;
    const fh_vertex_kind kind = fh_freespace_vertex_definition(tour.space, vertex, sites, &side);
    if (kind == FH_VERTEX_ALGEBRAIC) {
        ck_assert(sites[0] == FH_NO_SITE && side == 0 && fh_freespace_wall_count(tour.space) > 0);
        return;
    }
    ck_assert_double_eq_tol(distance_to_site(sites[0], point), side ? reach : 0, 1e-12);
    if (kind == FH_VERTEX_TWO_CIRCLES) {
        ck_assert_double_eq_tol(distance_to_site(sites[1], point), reach, 1e-12);
        ck_assert_double_gt(side * distance_left_of(sites, point), -1e-12);
    } else if (kind == FH_VERTEX_CIRCLE_LINE) {
        ck_assert_double_eq_tol(distance_left_of(sites + 1, point), 0, 1e-12);
    }
}

START_TEST(vertices_lie_where_they_are_defined)
{
    api_tour_start(&tour, _i);
    static double xy[ROOM][2], areas[ROOM];
    static size_t components[ROOM], holes[ROOM];
    const size_t count = fh_freespace_count(tour.space, FH_COUNT_VERTICES);
    ck_assert(count > 0 && count <= ROOM);
    MUST(fh_freespace_vertices(context, tour.space, (double *)xy, components));
    for (size_t vertex = 0; vertex < count; vertex++) {
        double x = 0, y = 0;
        fh_freespace_vertex(tour.space, vertex, &x, &y);
        ck_assert(x == xy[vertex][0] && y == xy[vertex][1]);
        ck_assert_uint_eq(components[vertex], fh_freespace_vertex_component(tour.space, vertex));
        check_vertex(vertex, xy[vertex]);
    }
    MUST(fh_freespace_components(context, tour.space, areas, holes));
    for (size_t i = 1; i < fh_freespace_count(tour.space, FH_COUNT_COMPONENTS); i++) {
        areas[0] += areas[i];
        holes[0] += holes[i];
    }
    double low = 0, high = 0;
    fh_freespace_measure(tour.space, FH_MEASURE_AREA, &low, &high);
    ck_assert_double_eq_tol(areas[0], low, 1e-7 * high);
    ck_assert_uint_eq(holes[0], fh_freespace_count(tour.space, FH_COUNT_HOLES));
}
END_TEST

START_TEST(many_queries_are_answered_as_single_ones)
{
    api_tour_start(&tour, _i);
    static double xy[ROOM][2];
    static fh_where where[ROOM];
    static size_t components[ROOM];
    static unsigned char stable[ROOM];
    test_random random = test_random_new(1);
    for (size_t i = 0; i < ROOM; i++)
        for (int axis = 0; axis < 2; axis++)
            xy[i][axis] = test_random_int(&random, -8, 32) / 8.0;
    fh_context_set_threads(context, 3);
    MUST(fh_locate_many(context, tour.locator, (double *)xy, ROOM, where, components));
    MUST(fh_stability_test_many(context, tour.stability, (double *)xy, ROOM, stable));
    for (size_t i = 0; i < ROOM; i++) {
        fh_where alone = FH_OUTSIDE;
        size_t component = 0;
        MUST(fh_locate(context, tour.locator, xy[i][0], xy[i][1], &alone, &component));
        ck_assert(where[i] == alone && components[i] == component);
        ck_assert_int_eq(stable[i], alone != FH_OUTSIDE);
    }
    MUST(fh_locate_many(context, tour.locator, NULL, 0, NULL, NULL));
    xy[7][1] = NAN;
    ck_assert_int_eq(fh_locate_many(context, tour.locator, (double *)xy, ROOM, where, NULL),
                     FH_ERROR_INPUT);
    ck_assert_str_eq(fh_context_message(context), "y of point 7 is not finite");
}
END_TEST

START_TEST(texts_are_cut_as_by_snprintf)
{
    tour.terrain = fh_terrain_new();
    tour.options = fh_options_new();
    MUST(fh_terrain_add_points_text(context, tour.terrain, (const char *[]){"-1/3", "0.25"}, 1));
    MUST(fh_options_set_reach_text(context, tour.options, "sqrt(2/3)"));
    MUST(fh_freespace_compute(context, tour.terrain, tour.options, &tour.space));
    char text[16], expected[16];
    for (size_t size = 1; size < sizeof text; size++) {
        ck_assert_int_eq(snprintf(expected, size, "sqrt(%d/3)", 2),
                         (int)fh_freespace_reach_text(tour.space, text, size));
        ck_assert_str_eq(text, expected);
    }
    ck_assert_uint_eq(fh_freespace_site_text(tour.space, 0, 0, NULL, 0), strlen("-1/3"));
    fh_freespace_site_text(tour.space, 0, 1, text, sizeof text);
    ck_assert_str_eq(text, "0.25");
    ck_assert_double_eq(fh_freespace_reach(tour.space), 0.81649658092772603273);
}
END_TEST

START_TEST(a_raster_saved_as_wkb_loads_again)
{
    static const unsigned char cells[] = {1, 1, 1, 0, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 9};
    tour.options = fh_options_new();
    MUST(fh_options_set_reach_text(context, tour.options, "1e-6"));
    fh_terrain *terrain = fh_terrain_new();
    MUST(fh_terrain_add_raster(context, terrain, cells, 4, 4, (double[]){-1, 3}, 0.5));
    MUST(fh_freespace_compute(context, terrain, tour.options, &tour.space));
    fh_terrain_free(terrain);
    FILE *file = tmpfile();
    MUST(fh_freespace_write(context, tour.space, FH_FORMAT_WKB, NULL, file));
    fh_freespace_free(tour.space);
    rewind(file);
    fh_source *source = NULL;
    tour.terrain = fh_terrain_new();
    MUST(fh_source_from_file(context, file, "saved", &source));
    MUST(fh_terrain_read(context, tour.terrain, source, NULL));
    fh_source_free(source);
    ck_assert_int_eq(fclose(file), 0);
    MUST(fh_freespace_compute(context, tour.terrain, tour.options, &tour.space));
    double low = 0, high = 0;
    fh_freespace_measure(tour.space, FH_MEASURE_AREA, &low, &high);
    ck_assert_double_eq_tol(low, 9 * 0.25, 1e-8);
    ck_assert_uint_eq(fh_freespace_count(tour.space, FH_COUNT_COMPONENTS), 1);
    ck_assert_uint_eq(fh_freespace_count(tour.space, FH_COUNT_HOLES), 1);
}
END_TEST

START_TEST(triangles_know_what_lies_across)
{
    static const double xy[] = {0, 0, 4, 0, 0, 4, 1, 1, 4, 0};
    fh_delaunay *delaunay = NULL;
    size_t corners[9], across[9];
    MUST(fh_delaunay_build(context, xy, 5, &delaunay));
    ck_assert_uint_eq(fh_delaunay_triangle_count(delaunay), 3);
    MUST(fh_delaunay_triangles(context, delaunay, corners, across));
    for (size_t i = 0; i < 9; i++) {
        ck_assert_int_eq(across[i] == FH_NO_TRIANGLE, corners[i] == 3);
        for (size_t k = 0; across[i] != FH_NO_TRIANGLE && k < 3; k++)
            ck_assert_uint_ne(corners[3 * across[i] + k], corners[i]);
    }
    fh_delaunay_free(delaunay);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("definitions and arrays");
    TCase *tests = tcase_create("accessors");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, edges_lie_on_the_curves_that_define_them, 0, API_TOURS);
    tcase_add_loop_test(tests, vertices_lie_where_they_are_defined, 0, API_TOURS);
    tcase_add_loop_test(tests, many_queries_are_answered_as_single_ones, 0, API_TOURS);
    tcase_add_test(tests, texts_are_cut_as_by_snprintf);
    tcase_add_test(tests, a_raster_saved_as_wkb_loads_again);
    tcase_add_test(tests, triangles_know_what_lies_across);
    suite_add_tcase(suite, tests);
    return suite;
}
