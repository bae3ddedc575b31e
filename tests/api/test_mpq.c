/* GMP's rationals go in and come out exactly. */
#include "tests/support/api_tour.h"
#include "tests/support/support.h"

#include <foothold/mpq.h>
#include <math.h>

#define MUST(call) ck_assert_msg((call) == FH_OK, "%s", fh_context_message(context))
#define LIST(...) ((const mpq_srcptr[]){__VA_ARGS__})

enum { THIRDS = 16, MOST_COEFFICIENTS = 65 };

static fh_context *context;
static api_tour tour;
static mpq_t thirds[THIRDS], x, y;

/* i/3 */
static mpq_srcptr t(int i)
{
    return thirds[i];
}

static void set_up(void)
{
    context = fh_context_new();
    tour = (api_tour){0};
    mpq_inits(x, y, NULL);
    for (int i = 0; i < THIRDS; i++) {
        mpq_init(thirds[i]);
        mpq_set_si(thirds[i], i, 3);
        mpq_canonicalize(thirds[i]);
    }
}

static void tear_down(void)
{
    for (int i = 0; i < THIRDS; i++)
        mpq_clear(thirds[i]);
    mpq_clears(x, y, NULL);
    api_tour_end(&tour);
    fh_context_free(context);
}

static void assert_pair(const char *expected)
{
    char text[200];
    (void)gmp_snprintf(text, sizeof text, "%Qd %Qd", x, y);
    ck_assert_str_eq(text, expected);
}

/* The triangle (0, 0), (4/3, 0), (0, 1), given as each kind of shape. The reach fills it. */
static void compute_triangle(int shape)
{
    const mpq_srcptr *xy = LIST(t(0), t(0), t(4), t(0), t(0), t(3));
    tour.terrain = fh_terrain_new();
    tour.options = fh_options_new();
    MUST(shape == 0   ? fh_terrain_add_points_mpq(context, tour.terrain, xy, 3)
         : shape == 1 ? fh_terrain_add_polyline_mpq(context, tour.terrain, xy, 3)
                      : fh_terrain_add_polygon_mpq(context, tour.terrain, xy, (size_t[]){3}, 1));
    MUST(shape == 0 ? fh_options_set_reach_squared_mpq(context, tour.options, t(10))
                    : fh_options_set_reach_mpq(context, tour.options, t(5)));
    MUST(fh_freespace_compute(context, tour.terrain, tour.options, &tour.space));
    MUST(fh_locator_build(context, tour.space, &tour.locator));
    MUST(fh_stability_build(context, tour.terrain, tour.options, &tour.stability));
}

START_TEST(a_free_space_in_thirds)
{
    compute_triangle(_i);
    ck_assert_uint_eq(fh_freespace_wall_count(tour.space), ((size_t[]){0, 2, 3})[_i]);
    fh_freespace_reach_squared_mpq(tour.space, x);
    assert_pair(_i == 0 ? "10/3 0" : "25/9 0");
    fh_freespace_measure_mpq(tour.space, FH_MEASURE_AREA, x, y);
    ck_assert(mpq_cmp(x, t(2)) <= 0 && mpq_cmp(y, t(2)) >= 0 && mpq_get_d(x) > 0.66666666);
    for (size_t site = 0; site < 3; site++) {
        fh_freespace_site_mpq(tour.space, site, x, y);
        fh_where where = FH_OUTSIDE;
        MUST(fh_locate_mpq(context, tour.locator, x, y, &where, NULL));
        ck_assert_int_eq(where, FH_BOUNDARY);
    }
    const mpq_srcptr *places = LIST(t(1), t(1), t(4), t(0), t(2), t(2));
    fh_where where[3];
    unsigned char stable[3];
    MUST(fh_locate_many_mpq(context, tour.locator, places, 3, where, NULL));
    MUST(fh_stability_test_many_mpq(context, tour.stability, places, 3, stable));
    ck_assert(where[0] == FH_INSIDE && where[1] == FH_BOUNDARY && where[2] == FH_OUTSIDE);
    ck_assert(stable[0] && stable[1] && !stable[2]);
}
END_TEST

START_TEST(witnesses_and_plans)
{
    compute_triangle(0);
    fh_witness *witness = NULL;
    MUST(fh_stability_test_mpq(context, tour.stability, t(15), t(0), &witness));
    fh_witness_direction_mpq(witness, x, y);
    assert_pair("1 0");
    fh_witness_free(witness);
    MUST(fh_stability_test_mpq(context, tour.stability, t(1), t(1), &witness));
    fh_witness_foot_mpq(witness, 0, x, y);
    ck_assert(mpq_equal(x, t(4)) || mpq_sgn(x) == 0);
    fh_witness_free(witness);

    fh_robot *robot = NULL;
    MUST(fh_robot_build_mpq(context, LIST(t(7), t(7), t(7), t(8)), NULL, NULL, &robot));
    const mpq_srcptr from[] = {t(1), t(1)}, to[] = {t(2), t(1)};
    MUST(_i ? fh_plan_for_robot_mpq(context, tour.terrain, robot, from, to, 0, &tour.plan)
            : fh_plan_compute_mpq(context, tour.space, from, to, &tour.plan));
    fh_robot_free(robot);
    fh_plan_body_mpq(tour.plan, fh_plan_step_count(tour.plan) - 1, x, y);
    assert_pair("2/3 1/3");
    mpq_t sum;
    mpq_init(sum);
    for (size_t leg = 0; leg < FH_LEGS; leg++) {
        fh_plan_foot_mpq(tour.plan, 0, leg, x, y);
        mpq_add(sum, sum, x);
        mpq_add(sum, sum, y);
    }
    ck_assert(mpq_equal(sum, t(7)));
    mpq_clear(sum);
}
END_TEST

START_TEST(a_robot_gives_back_its_numbers)
{
    fh_robot *robot = NULL;
    MUST(fh_robot_build_mpq(context, LIST(t(7), t(7), t(7), t(8)),
                            LIST(t(0), t(0), t(1), t(2), t(0), t(0), t(0), t(0)), t(1), &robot));
    fh_robot_hip_mpq(robot, 1, x, y);
    assert_pair("1/3 2/3");
    fh_robot_reach_squared_mpq(robot, 3, x);
    fh_robot_margin_mpq(robot, y);
    assert_pair("64/9 1/3");
    fh_robot_free(robot);
}
END_TEST

/* An irrational one, a rational one, and none. */
START_TEST(the_least_reach)
{
    static const struct {
        int x, y;
        const char *neck, *squared;
    } cases[] = {{1, 1, "1/3 1/3", "10/9 0"}, {2, 0, "2/3 0", "4/9 0"}, {9, 9, "0 0", "0 0"}};
    compute_triangle(0);
    fh_least_reach *least = NULL;
    MUST(fh_least_reach_compute_mpq(context, tour.terrain, LIST(t(cases[_i].x), t(cases[_i].y)),
                                    NULL, 9, &least));
    ck_assert_int_eq(fh_least_reach_squared_mpq(least, x), _i < 2);
    assert_pair(cases[_i].squared);
    const double reach = sqrt(mpq_get_d(x));
    ck_assert_int_eq(fh_least_reach_neck_mpq(least, x, y), _i < 2);
    assert_pair(cases[_i].neck);
    ck_assert_int_eq(fh_least_reach_bounds_mpq(least, x, y), _i < 2);
    ck_assert(mpq_get_d(x) <= reach && reach <= mpq_get_d(y) && mpq_get_d(y) < reach + 1e-8);
    fh_least_reach_free(least);
}
END_TEST

static uint64_t digest_and_free(fh_explanation *explanation)
{
    uint64_t digest = 0;
    MUST(fh_explanation_write_to(context, explanation, FH_FORMAT_JSON, digest_bytes, &digest));
    fh_explanation_free(explanation);
    return digest;
}

START_TEST(explanations_are_those_of_the_texts)
{
    compute_triangle(0);
    fh_explanation *exact = NULL, *typed = NULL;
    MUST((_i == 0   ? fh_explain_at_mpq
          : _i == 1 ? fh_explain_heading_mpq
                    : fh_explain_circle_mpq)(context, tour.space, t(4), t(0), &exact));
    MUST((_i == 0   ? fh_explain_at_text
          : _i == 1 ? fh_explain_heading_text
                    : fh_explain_circle_text)(context, tour.space, "4/3", "0", &typed));
    ck_assert(digest_and_free(exact) == digest_and_free(typed));
}
END_TEST

START_TEST(decimals_of_any_size_come_out)
{
    static const char *const given[][2] = {{"-12.5e-30", "4e25"}, {"-0.0625", "100"}};
    static const char *const expected[] = {
        "-1/80000000000000000000000000000 40000000000000000000000000", "-1/16 100"};
    compute_triangle(0);
    MUST(fh_terrain_add_points_text(context, tour.terrain, given[_i], 1));
    fh_freespace_free(tour.space);
    MUST(fh_freespace_compute(context, tour.terrain, tour.options, &tour.space));
    MUST(fh_plan_compute_text(context, tour.space, given[_i], given[_i], &tour.plan));
    fh_plan_body_mpq(tour.plan, 0, x, y);
    assert_pair(expected[_i]);
}
END_TEST

START_TEST(neighbours_and_curves)
{
    fh_delaunay *delaunay = NULL;
    fh_neighbours *search = NULL;
    const size_t *found = NULL;
    size_t count = 0;
    MUST(fh_delaunay_build_mpq(context, LIST(t(3), t(4), t(4), t(4)), 2, &delaunay));
    MUST(fh_neighbours_new_mpq(context, delaunay, t(5), &search));
    MUST(fh_neighbours_at_mpq(context, search, t(0), t(0), &found, &count));
    ck_assert(count == 1 && found[0] == 0);
    fh_neighbours_free(search);
    fh_delaunay_free(delaunay);

    fh_curve *curve = NULL;
    char digits[2][FH_DIGITS_SIZE(5)];
    const mpq_srcptr *wall = LIST(t(0), t(3), t(14), t(3));
    MUST(fh_curve_conchoid_mpq(context, LIST(t(7), t(0)), wall, t(2), &curve));
    mpq_set_ui(x, 1, 2);
    MUST(fh_curve_point_mpq(context, curve, 0, x, 5, digits[0], digits[1]));
    ck_assert_str_eq(digits[0], "2.3333");
    ck_assert_str_eq(digits[1], "0.33333");
    fh_curve_free(curve);
    MUST(fh_curve_ellipse_mpq(context, wall, LIST(t(7), t(0), t(7), t(9)), t(1), &curve));
    ck_assert_int_eq(fh_curve_part_kind(curve, 0), FH_PART_CIRCLE);
    fh_curve_free(curve);
}
END_TEST

static int sign_at(const mpz_ptr *coefficients, size_t count, mpq_srcptr place)
{
    mpq_t value;
    mpq_init(value);
    while (count-- > 0) {
        mpq_mul(value, value, place);
        mpz_addmul(mpq_numref(value), mpq_denref(value), coefficients[count]);
    }
    const int sign = mpq_sgn(value);
    mpq_clear(value);
    return sign;
}

START_TEST(vertices_are_roots_and_centres_are_exact)
{
    api_tour_start(&tour, _i);
    mpz_t storage[MOST_COEFFICIENTS];
    mpz_ptr coefficients[MOST_COEFFICIENTS];
    for (int i = 0; i < MOST_COEFFICIENTS; i++)
        mpz_init(coefficients[i] = storage[i]);
    double xy[2];
    for (size_t i = 0; i < 2 * fh_freespace_count(tour.space, FH_COUNT_VERTICES); i++) {
        fh_freespace_vertex(tour.space, i / 2, &xy[0], &xy[1]);
        const size_t count = fh_freespace_vertex_root_mpq(tour.space, i / 2, (int)(i % 2),
                                                          coefficients, MOST_COEFFICIENTS, x, y);
        ck_assert(count >= 2 && count <= MOST_COEFFICIENTS);
        ck_assert_int_eq(count == 2, mpq_equal(x, y) != 0);
        ck_assert(mpq_get_d(x) - 1e-12 < xy[i % 2] && xy[i % 2] < mpq_get_d(y) + 1e-12);
        mpq_set_d(x, xy[i % 2] - 1e-12);
        mpq_set_d(y, xy[i % 2] + 1e-12);
        ck_assert(sign_at(coefficients, count, x) * sign_at(coefficients, count, y) == -1);
    }
    for (int i = 0; i < MOST_COEFFICIENTS; i++)
        mpz_clear(storage[i]);
    for (size_t edge = 0; edge < fh_freespace_count(tour.space, FH_COUNT_EDGES); edge++) {
        const int centred = fh_freespace_edge_centre(tour.space, edge, &xy[0], &xy[1]);
        ck_assert_int_eq(fh_freespace_edge_centre_mpq(tour.space, edge, x, y), centred);
        ck_assert(!centred || hypot(mpq_get_d(x) - xy[0], mpq_get_d(y) - xy[1]) < 1e-12);
    }
}
END_TEST

START_TEST(what_is_missing_or_out_of_range_is_refused)
{
    compute_triangle(0);
    fh_write_options *writing = fh_write_options_new();
    fh_witness *witness = NULL;
    fh_where where = FH_OUTSIDE;
    MUST(fh_write_options_set_tolerance_mpq(context, writing, t(1)));
    const fh_status statuses[] = {
        fh_write_options_set_tolerance_mpq(context, writing, t(0)),
        fh_write_options_set_tolerance_mpq(context, writing, NULL),
        fh_terrain_add_points_mpq(context, tour.terrain, NULL, 1),
        fh_terrain_add_points_mpq(context, tour.terrain, LIST(t(0), NULL), 1),
        fh_terrain_add_polygon_mpq(context, tour.terrain, LIST(t(0), t(0)), NULL, 1),
        fh_options_set_reach_mpq(context, tour.options, NULL),
        fh_options_set_reach_squared_mpq(context, tour.options, NULL),
        fh_options_set_reach_squared_mpq(context, tour.options, t(0)),
        fh_locate_mpq(context, tour.locator, t(0), NULL, &where, NULL),
        fh_stability_test_mpq(context, tour.stability, NULL, t(0), &witness),
        fh_plan_compute_mpq(context, tour.space, LIST(t(0), NULL), LIST(t(0), t(0)), &tour.plan)};
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        ck_assert_msg(statuses[i] == FH_ERROR_INPUT, "call %zu gives %d", i, (int)statuses[i]);
    fh_write_options_free(writing);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("GMP's rationals");
    TCase *tests = tcase_create("in and out");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_free_space_in_thirds, 0, 3);
    tcase_add_loop_test(tests, witnesses_and_plans, 0, 2);
    tcase_add_loop_test(tests, decimals_of_any_size_come_out, 0, 2);
    tcase_add_test(tests, a_robot_gives_back_its_numbers);
    tcase_add_loop_test(tests, the_least_reach, 0, 3);
    tcase_add_loop_test(tests, explanations_are_those_of_the_texts, 0, 3);
    tcase_add_test(tests, neighbours_and_curves);
    tcase_add_loop_test(tests, vertices_are_roots_and_centres_are_exact, 0, API_TOURS);
    tcase_add_test(tests, what_is_missing_or_out_of_range_is_refused);
    suite_add_tcase(suite, tests);
    return suite;
}
