/* Every public call that returns a status refuses NULL for each thing that it needs. */
#include <gmp.h> /* first, for fh_rational_from_mpq() */

#include "tests/support/api_tour.h"
#include "tests/support/support.h"

/* Makes the call once for each of its `needed` arguments, with NULL for that one. */
#define REFUSED(needed, call)                                                                      \
    for (int gap = 0; gap < (needed); gap++)                                                       \
    check_refused(call, #call, gap)
#define OR_NULL(place, argument) (gap == (place) ? NULL : (argument))

static const double xy[] = {0, 0, 1, 2, 3, 1}, wall[] = {-3, 1.5, 3, 1.5};
static const char *const texts[] = {"0", "0", "1", "2", "3", "1"};

static fh_context *context;
static api_tour tour;

/* Places for answers. */
static fh_freespace *space;
static fh_plan *plan;
static double x, y, *polyline;
static char x_text[64], y_text[64];
static size_t count;

static void check_refused(fh_status status, const char *call, int gap)
{
    ck_assert_msg(status == FH_ERROR_INPUT, "NULL at %d gives %d in %s", gap, (int)status, call);
}

static void set_up(void)
{
    context = fh_context_new();
    api_tour_start(&tour, 0);
}

static void tear_down(void)
{
    api_tour_end(&tour);
    fh_context_free(context);
}

START_TEST(numbers_and_curves_refuse_null)
{
    fh_rational *rational = NULL;
    fh_curve *curve = NULL, *made_curve = NULL;
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    ck_assert_int_eq(fh_curve_conchoid(context, xy, wall, 1, &curve), FH_OK);
    REFUSED(1, fh_rational_from_double(context, 1, OR_NULL(0, &rational)));
    REFUSED(2, fh_rational_from_text(context, OR_NULL(0, "1"), OR_NULL(1, &rational)));
    REFUSED(2, fh_rational_from_mpq(context, OR_NULL(0, one), OR_NULL(1, &rational)));
    REFUSED(3, fh_curve_conchoid(context, OR_NULL(0, xy), OR_NULL(1, wall), 1,
                                 OR_NULL(2, &made_curve)));
    REFUSED(4, fh_curve_conchoid_text(context, OR_NULL(0, texts), OR_NULL(1, texts),
                                      OR_NULL(2, "1"), OR_NULL(3, &made_curve)));
    REFUSED(
        3, fh_curve_ellipse(context, OR_NULL(0, wall), OR_NULL(1, xy), 1, OR_NULL(2, &made_curve)));
    REFUSED(4, fh_curve_ellipse_text(context, OR_NULL(0, texts), OR_NULL(1, texts), OR_NULL(2, "1"),
                                     OR_NULL(3, &made_curve)));
    REFUSED(3, fh_curve_point(context, OR_NULL(0, curve), 0, 0, OR_NULL(1, &x), OR_NULL(2, &y)));
    REFUSED(4, fh_curve_point_text(context, OR_NULL(0, curve), 0, OR_NULL(1, "0"), 5,
                                   OR_NULL(2, x_text), OR_NULL(3, y_text)));
    REFUSED(3, fh_curve_flatten(context, OR_NULL(0, curve), 0, 1, OR_NULL(1, &polyline),
                                OR_NULL(2, &count)));
    fh_curve_free(curve);
    mpq_clear(one);
}
END_TEST

START_TEST(neighbours_and_envelopes_refuse_null)
{
    fh_delaunay *delaunay = NULL, *made_delaunay = NULL;
    fh_neighbours *neighbours = NULL, *made_neighbours = NULL;
    const size_t *found = NULL;
    ck_assert_int_eq(fh_delaunay_build(context, xy, 3, &delaunay), FH_OK);
    ck_assert_int_eq(fh_neighbours_new(context, delaunay, 1, &neighbours), FH_OK);
    REFUSED(2, fh_delaunay_build(context, OR_NULL(0, xy), 2, OR_NULL(1, &made_delaunay)));
    REFUSED(2, fh_delaunay_build_text(context, OR_NULL(0, texts), 2, OR_NULL(1, &made_delaunay)));
    REFUSED(2, fh_neighbours_new(context, OR_NULL(0, delaunay), 1, OR_NULL(1, &made_neighbours)));
    REFUSED(3, fh_neighbours_new_text(context, OR_NULL(0, delaunay), OR_NULL(1, "1"),
                                      OR_NULL(2, &made_neighbours)));
    REFUSED(3, fh_neighbours_of(context, OR_NULL(0, neighbours), 0, OR_NULL(1, &found),
                                OR_NULL(2, &count)));
    REFUSED(3, fh_neighbours_at(context, OR_NULL(0, neighbours), 0, 0, OR_NULL(1, &found),
                                OR_NULL(2, &count)));
    REFUSED(5, fh_neighbours_at_text(context, OR_NULL(0, neighbours), OR_NULL(1, "0"),
                                     OR_NULL(2, "0"), OR_NULL(3, &found), OR_NULL(4, &count)));
    REFUSED(1, fh_envelope_add_point(context, NULL, 0, 0));
    REFUSED(1, fh_envelope_add_arc(context, NULL, 0, 0, 1, FH_ENDS_BOTH));
    REFUSED(1, fh_envelope_compute(context, NULL, FH_ENVELOPE_LOWER));
    fh_neighbours_free(neighbours);
    fh_delaunay_free(delaunay);
}
END_TEST

START_TEST(terrains_and_free_spaces_refuse_null)
{
    fh_faces *faces = NULL;
    count = 3;
    REFUSED(2, fh_terrain_add_points(context, OR_NULL(0, tour.terrain), OR_NULL(1, xy), 1));
    REFUSED(2, fh_terrain_add_points_text(context, OR_NULL(0, tour.terrain), OR_NULL(1, texts), 1));
    REFUSED(2, fh_terrain_add_polyline(context, OR_NULL(0, tour.terrain), OR_NULL(1, xy), 2));
    REFUSED(2,
            fh_terrain_add_polyline_text(context, OR_NULL(0, tour.terrain), OR_NULL(1, texts), 2));
    REFUSED(3, fh_terrain_add_polygon(context, OR_NULL(0, tour.terrain), OR_NULL(1, xy),
                                      OR_NULL(2, &count), 1));
    REFUSED(3, fh_terrain_add_polygon_text(context, OR_NULL(0, tour.terrain), OR_NULL(1, texts),
                                           OR_NULL(2, &count), 1));
    REFUSED(1, fh_options_set_reach(context, NULL, 1));
    REFUSED(2, fh_options_set_reach_text(context, OR_NULL(0, tour.options), OR_NULL(1, "1")));
    REFUSED(1, fh_options_set_digits(context, NULL, 5));
    REFUSED(1, fh_options_set_arithmetic(context, NULL, FH_ARITHMETIC_EXACT));
    REFUSED(3, fh_freespace_compute(context, OR_NULL(0, tour.terrain), OR_NULL(1, tour.options),
                                    OR_NULL(2, &space)));
    REFUSED(3, fh_freespace_vertex_text(context, OR_NULL(0, tour.space), 0, 5, OR_NULL(1, x_text),
                                        OR_NULL(2, y_text)));
    REFUSED(3, fh_freespace_edge_flatten(context, OR_NULL(0, tour.space), 0, 1,
                                         OR_NULL(1, &polyline), OR_NULL(2, &count)));
    REFUSED(2, fh_faces_build(context, OR_NULL(0, tour.space), OR_NULL(1, &faces)));
    REFUSED(1, fh_freespace_measure_again(context, NULL, 5));
    REFUSED(2, fh_terrain_add_from_freespace(context, OR_NULL(0, tour.terrain),
                                             OR_NULL(1, tour.space)));
    REFUSED(2, fh_terrain_add_from_plan(context, OR_NULL(0, tour.terrain), OR_NULL(1, tour.plan)));
    REFUSED(1, fh_freespace_verify(context, NULL));
    REFUSED(1, fh_plan_verify(context, NULL));
}
END_TEST

START_TEST(readers_refuse_null)
{
    fh_source *source = NULL, *made_source = NULL;
    fh_content content = FH_CONTENT_TERRAIN;
    fh_read_options *reading = fh_read_options_new();
    ck_assert_int_eq(fh_source_from_memory(context, "1,2", 3, "name", &source), FH_OK);
    REFUSED(1, fh_source_verify(context, NULL));
    REFUSED(2,
            fh_source_from_memory(context, OR_NULL(0, "1"), 1, "name", OR_NULL(1, &made_source)));
    REFUSED(2, fh_source_from_file(context, OR_NULL(0, stdin), "name", OR_NULL(1, &made_source)));
    REFUSED(2, fh_source_from_path(context, OR_NULL(0, "name"), OR_NULL(1, &made_source)));
    REFUSED(2, fh_source_identify(context, OR_NULL(0, source), OR_NULL(1, &content)));
    REFUSED(2, fh_terrain_read(context, OR_NULL(0, tour.terrain), OR_NULL(1, source), NULL));
    REFUSED(2, fh_freespace_read(context, OR_NULL(0, source), OR_NULL(1, &space)));
    REFUSED(2, fh_plan_read(context, OR_NULL(0, source), OR_NULL(1, &plan)));
    REFUSED(2, fh_read_options_set_columns(context, OR_NULL(0, reading), OR_NULL(1, "1,2")));
    REFUSED(2, fh_read_options_set_delimiter(context, OR_NULL(0, reading), OR_NULL(1, "tab")));
    REFUSED(2, fh_read_options_set_decimal(context, OR_NULL(0, reading), OR_NULL(1, "point")));
    fh_read_options_free(reading);
    fh_source_free(source);
}
END_TEST

START_TEST(writers_refuse_null)
{
    fh_write_options *writing = fh_write_options_new();
    REFUSED(1, fh_write_options_set_tolerance(context, NULL, 1));
    REFUSED(2, fh_write_options_set_tolerance_text(context, OR_NULL(0, writing), OR_NULL(1, "1")));
    REFUSED(2, fh_freespace_write(context, OR_NULL(0, tour.space), FH_FORMAT_TEXT, NULL,
                                  OR_NULL(1, stdout)));
    REFUSED(2, fh_freespace_write_to(context, OR_NULL(0, tour.space), FH_FORMAT_TEXT, NULL,
                                     OR_NULL(1, digest_bytes), NULL));
    REFUSED(3, fh_plan_write(context, OR_NULL(0, tour.plan), OR_NULL(1, tour.space), FH_FORMAT_SVG,
                             NULL, OR_NULL(2, stdout)));
    REFUSED(3, fh_plan_write_to(context, OR_NULL(0, tour.plan), OR_NULL(1, tour.space),
                                FH_FORMAT_SVG, NULL, OR_NULL(2, digest_bytes), NULL));
    fh_write_options_free(writing);
}
END_TEST

START_TEST(robots_refuse_null)
{
    static const char *const legs[] = {"1", "2", "1", "2"}, *const gaps[8] = {"1"};
    fh_robot *robot = NULL, *made_robot = NULL;
    fh_stability *stability = NULL;
    ck_assert_int_eq(fh_robot_build_text(context, legs, NULL, NULL, &robot), FH_OK);
    REFUSED(2, fh_robot_build(context, OR_NULL(0, xy + 2), NULL, 0, OR_NULL(1, &made_robot)));
    REFUSED(2, fh_robot_build_text(context, OR_NULL(0, legs), NULL, NULL, OR_NULL(1, &made_robot)));
    REFUSED(1, fh_robot_build_text(context, gaps, NULL, NULL, &made_robot));
    REFUSED(1, fh_robot_build_text(context, legs, gaps, NULL, &made_robot));
    REFUSED(3, fh_stability_build_for_robot(context, OR_NULL(0, tour.terrain), OR_NULL(1, robot),
                                            OR_NULL(2, &stability)));
    REFUSED(5, fh_plan_for_robot(context, OR_NULL(0, tour.terrain), OR_NULL(1, robot),
                                 OR_NULL(2, xy), OR_NULL(3, xy), 0, OR_NULL(4, &plan)));
    REFUSED(5, fh_plan_for_robot_text(context, OR_NULL(0, tour.terrain), OR_NULL(1, robot),
                                      OR_NULL(2, texts), OR_NULL(3, texts), 0, OR_NULL(4, &plan)));
    ck_assert_int_eq(fh_plan_for_robot(context, tour.terrain, robot, xy, xy, 2, &plan),
                     FH_ERROR_INPUT);
    fh_robot_free(robot);
}
END_TEST

START_TEST(queries_refuse_null)
{
    fh_locator *locator = NULL;
    fh_stability *stability = NULL;
    fh_witness *witness = NULL;
    fh_where where = FH_OUTSIDE;
    REFUSED(4, fh_plan_compute(context, OR_NULL(0, tour.space), OR_NULL(1, xy), OR_NULL(2, xy),
                               OR_NULL(3, &plan)));
    REFUSED(4, fh_plan_compute_text(context, OR_NULL(0, tour.space), OR_NULL(1, texts),
                                    OR_NULL(2, texts), OR_NULL(3, &plan)));
    fh_least_reach *least = NULL;
    REFUSED(3, fh_least_reach_compute(context, OR_NULL(0, tour.terrain), OR_NULL(1, xy), xy, 9,
                                      OR_NULL(2, &least)));
    REFUSED(3, fh_least_reach_compute_text(context, OR_NULL(0, tour.terrain), OR_NULL(1, texts),
                                           texts, 9, OR_NULL(2, &least)));
    REFUSED(2, fh_locator_build(context, OR_NULL(0, tour.space), OR_NULL(1, &locator)));
    REFUSED(2, fh_locate(context, OR_NULL(0, tour.locator), 0, 0, OR_NULL(1, &where), NULL));
    REFUSED(4, fh_locate_text(context, OR_NULL(0, tour.locator), OR_NULL(1, "0"), OR_NULL(2, "0"),
                              OR_NULL(3, &where), NULL));
    REFUSED(3, fh_stability_build(context, OR_NULL(0, tour.terrain), OR_NULL(1, tour.options),
                                  OR_NULL(2, &stability)));
    REFUSED(2, fh_stability_test(context, OR_NULL(0, tour.stability), 0, 0, OR_NULL(1, &witness)));
    REFUSED(4, fh_stability_test_text(context, OR_NULL(0, tour.stability), OR_NULL(1, "0"),
                                      OR_NULL(2, "0"), OR_NULL(3, &witness)));
}
END_TEST

START_TEST(arrays_and_rasters_refuse_null)
{
    static const unsigned char cell = 1;
    REFUSED(1, fh_freespace_vertices(context, NULL, NULL, NULL));
    REFUSED(1, fh_freespace_components(context, NULL, NULL, NULL));
    REFUSED(1, fh_delaunay_triangles(context, NULL, NULL, NULL));
    REFUSED(2, fh_freespace_vertex_write_to(context, OR_NULL(0, tour.space), 0,
                                            OR_NULL(1, digest_bytes), NULL));
    REFUSED(2, fh_locate_many(context, OR_NULL(0, tour.locator), OR_NULL(1, xy), 1, NULL, NULL));
    REFUSED(2, fh_locate_many_text(context, OR_NULL(0, tour.locator), OR_NULL(1, texts), 1, NULL,
                                   NULL));
    REFUSED(2,
            fh_stability_test_many(context, OR_NULL(0, tour.stability), OR_NULL(1, xy), 1, NULL));
    REFUSED(2, fh_stability_test_many_text(context, OR_NULL(0, tour.stability), OR_NULL(1, texts),
                                           1, NULL));
    REFUSED(3, fh_terrain_add_raster(context, OR_NULL(0, tour.terrain), OR_NULL(1, &cell), 1, 1,
                                     OR_NULL(2, xy), 1));
    REFUSED(4, fh_terrain_add_raster_text(context, OR_NULL(0, tour.terrain), OR_NULL(1, &cell), 1,
                                          1, OR_NULL(2, texts), OR_NULL(3, "1")));
}
END_TEST

static int takes_all(void *user, const fh_terrain *terrain)
{
    (void)user;
    (void)terrain;
    return 1;
}

START_TEST(explanations_refuse_null)
{
    fh_explanation *made = NULL, *unmade = NULL;
    ck_assert_int_eq(fh_explain_vertex(context, tour.space, 0, &made), FH_OK);
    fh_status (*const at_points[])(fh_context *, const fh_freespace *, const char *, const char *,
                                   fh_explanation **) = {
        fh_explain_at_text, fh_explain_heading_text, fh_explain_circle_text};
    for (int i = 0; i < 3; i++)
        REFUSED(4, at_points[i](context, OR_NULL(0, tour.space), OR_NULL(1, "1"), OR_NULL(2, "1"),
                                OR_NULL(3, &unmade)));
    REFUSED(2, fh_explain_at(context, OR_NULL(0, tour.space), 1, 1, OR_NULL(1, &unmade)));
    REFUSED(2, fh_explain_heading(context, OR_NULL(0, tour.space), 1, 1, OR_NULL(1, &unmade)));
    REFUSED(2, fh_explain_circle(context, OR_NULL(0, tour.space), 1, 1, OR_NULL(1, &unmade)));
    REFUSED(2, fh_explain_ladder(context, OR_NULL(0, tour.space), OR_NULL(1, &unmade)));
    REFUSED(2, fh_explain_vertex(context, OR_NULL(0, tour.space), 0, OR_NULL(1, &unmade)));
    REFUSED(2, fh_explain_edge(context, OR_NULL(0, tour.space), 0, OR_NULL(1, &unmade)));
    REFUSED(2, fh_explanation_write(context, OR_NULL(0, made), FH_FORMAT_TEXT, OR_NULL(1, stdout)));
    fh_explanation_free(made);
}
END_TEST

START_TEST(comparisons_refuse_null)
{
    fh_comparison *found = NULL, *unmade = NULL;
    fh_terrain *small = NULL;
    ck_assert_int_eq(fh_compare(context, tour.terrain, tour.options, NULL, 0, &found), FH_OK);
    REFUSED(3, fh_compare(context, OR_NULL(0, tour.terrain), OR_NULL(1, tour.options), NULL, 0,
                          OR_NULL(2, &unmade)));
    REFUSED(2, fh_comparison_write(context, OR_NULL(0, found), FH_FORMAT_TEXT, OR_NULL(1, stdout)));
    REFUSED(2, fh_comparison_write_to(context, OR_NULL(0, found), FH_FORMAT_TEXT,
                                      OR_NULL(1, digest_bytes), NULL));
    REFUSED(3, fh_terrain_shrink(context, OR_NULL(0, tour.terrain), OR_NULL(1, takes_all), NULL,
                                 OR_NULL(2, &small)));
    REFUSED(3, fh_terrain_shrink_float_failure(context, OR_NULL(0, tour.terrain),
                                               OR_NULL(1, tour.options), 0, OR_NULL(2, &small)));
    REFUSED(2, fh_terrain_write_wkt(context, OR_NULL(0, tour.terrain), OR_NULL(1, stdout)));
    REFUSED(2, fh_terrain_write_wkt_to(context, OR_NULL(0, tour.terrain), OR_NULL(1, digest_bytes),
                                       NULL));
    fh_comparison_free(found);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("NULL arguments");
    TCase *tests = tcase_create("every call");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, numbers_and_curves_refuse_null);
    tcase_add_test(tests, neighbours_and_envelopes_refuse_null);
    tcase_add_test(tests, terrains_and_free_spaces_refuse_null);
    tcase_add_test(tests, readers_refuse_null);
    tcase_add_test(tests, writers_refuse_null);
    tcase_add_test(tests, queries_refuse_null);
    tcase_add_test(tests, robots_refuse_null);
    tcase_add_test(tests, arrays_and_rasters_refuse_null);
    tcase_add_test(tests, comparisons_refuse_null);
    tcase_add_test(tests, explanations_refuse_null);
    suite_add_tcase(suite, tests);
    return suite;
}
