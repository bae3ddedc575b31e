/* The measures and shapes of whole free spaces. */
#include "tests/support/terrains.h"

#include "curves/exact_arc.h"
#include "freespace/measure/measure.h"
#include "freespace/result/shape.h"

#include <foothold/boundary.h>
#include <stdlib.h>
#include <string.h>

static fh_context *context;

static void set_up(void)
{
    context = fh_context_new();
}

static void tear_down(void)
{
    fh_context_free(context);
}

/* Reads a measure, which must be as narrow as was asked. */
static void read_measure(fh_interval *range, const fh_freespace *space, int what, unsigned digits)
{
    const char *low = NULL;
    const char *high = NULL;
    fh_freespace_measure_text(space, (fh_measure)what, &low, &high);
    fh_interval_init(range, 4 * (long)digits + 100);
    ck_assert_int_eq(mpfr_set_str(range->low, low, 10, MPFR_RNDD), 0);
    ck_assert_int_eq(mpfr_set_str(range->high, high, 10, MPFR_RNDU), 0);
    mpfr_t width;
    mpfr_t scale;
    mpfr_inits2(64, width, scale, (mpfr_ptr)NULL);
    mpfr_sub(width, range->high, range->low, MPFR_RNDU);
    mpfr_ui_pow_ui(scale, 10, digits, MPFR_RNDU);
    mpfr_mul(width, width, scale, MPFR_RNDU);
    ck_assert_msg(!mpfr_signbit(width) && mpfr_lessequal_p(width, range->high), "%s to %s", low,
                  high);
    mpfr_clears(width, scale, (mpfr_ptr)NULL);
}

static void measure_again(fh_freespace *space, unsigned digits)
{
    ck_assert_msg(fh_measures_build(context, space, digits) == FH_OK, "%s",
                  fh_context_message(context));
}

/* Points, each a shape of its own. */
static fh_freespace *compute_points(const long *xy, size_t count, unsigned long denominator,
                                    int exponent)
{
    test_sample *sample = test_sample_empty();
    for (size_t i = 0; i < count; i++) {
        test_sample_begin(sample);
        test_sample_add(sample, xy[2 * i], xy[2 * i + 1], denominator);
    }
    test_sample_transform(sample, 0, 1, exponent);
    fh_freespace *space = test_sample_compute(context, sample);
    test_sample_free(sample);
    return space;
}

static void check_text(const fh_freespace *space, fh_measure what, const char *expected)
{
    const char *low = NULL;
    const char *high = NULL;
    fh_freespace_measure_text(space, what, &low, &high);
    ck_assert_str_eq(low, expected);
    ck_assert_str_eq(high, expected);
}

static const long triangle[] = {0, 0, 3, 0, 0, 4};
static const long square[] = {0, 0, 1, 0, 0, 1, 1, 1};

START_TEST(fractions_and_zeros_are_exact)
{
    fh_freespace *space = compute_points(triangle, 3, 10, 0);
    check_text(space, FH_MEASURE_AREA, "0.06");
    check_text(space, FH_MEASURE_PERIMETER, "1.2");
    check_text(space, FH_MEASURE_ANTENNA_LENGTH, "0");
    fh_freespace_free(space);

    space = compute_points(triangle, 3, 10, 200);
    check_text(space, FH_MEASURE_AREA, "6e398");
    double low = 0;
    double high = 0;
    fh_freespace_measure(space, FH_MEASURE_AREA, &low, &high);
    ck_assert(isfinite(low) && low > 1e308 && isinf(high));
    fh_area_text area;
    ck_assert_int_eq(fh_component_areas(context, space, &area), FH_OK);
    ck_assert_str_eq(area.text, "6e398");
    char xy[2][FH_DIGITS_SIZE(30)];
    for (size_t vertex = 0; vertex < 3; vertex++) {
        ck_assert_int_eq(fh_freespace_vertex_text(context, space, vertex, 30, xy[0], xy[1]), FH_OK);
        ck_assert(strcmp(xy[0], "0") == 0 || strcmp(xy[0], "3e199") == 0);
    }
    ck_assert_int_eq(fh_freespace_vertex_text(context, space, 3, 30, xy[0], xy[1]), FH_ERROR_INPUT);
    fh_freespace_free(space);
}
END_TEST

/* Of the unit square, each side loses what lies outside both far circles: the area is
 * 2 pi / 3 + sqrt 3 - 3, within eight arcs of pi / 6. */
START_TEST(the_square_has_its_closed_form)
{
    static const unsigned digits[] = {1, 9, 13, 20, 1000};
    fh_freespace *space = compute_points(square, 4, 1, 0);
    measure_again(space, digits[_i]);
    mpfr_t expected[2];
    mpfr_inits2(4000, expected[0], expected[1], (mpfr_ptr)NULL);
    mpfr_const_pi(expected[1], MPFR_RNDN);
    mpfr_div_d(expected[1], expected[1], 1.5, MPFR_RNDN);
    mpfr_sqrt_ui(expected[0], 3, MPFR_RNDN);
    mpfr_add(expected[0], expected[0], expected[1], MPFR_RNDN);
    mpfr_sub_ui(expected[0], expected[0], 3, MPFR_RNDN);
    mpfr_mul_ui(expected[1], expected[1], 2, MPFR_RNDN);
    for (int what = 0; what < 2; what++) {
        fh_interval range;
        read_measure(&range, space, what, digits[_i]);
        ck_assert(mpfr_less_p(range.low, expected[what]) &&
                  mpfr_less_p(expected[what], range.high));
        fh_interval_clear(&range);
        mpfr_clear(expected[what]);
    }
    check_text(space, FH_MEASURE_ANTENNA_LENGTH, "4");
    fh_freespace_free(space);
}
END_TEST

static fh_freespace *compute_random(test_random *random, int family)
{
    test_sample *sample = test_sample_new(random, (test_family)family);
    fh_freespace *space = test_sample_compute(context, sample);
    test_sample_free(sample);
    return space;
}

/* Moves the doubles of some vertices, and owns up to it. */
static void blur_vertices(fh_freespace *space, test_random *random)
{
    static const float blurs[] = {0, 0, 1e-12F, 1e-9F, 1e-3F, 1e20F};
    for (size_t i = 0; i < space->vertices.count; i++) {
        fh_vertex *vertex = &space->vertices.items[i];
        const float blur = blurs[test_random_int(random, 0, 5)];
        vertex->x += (double)blur * test_random_int(random, -1, 1);
        vertex->y += (double)blur * test_random_int(random, -1, 1);
        vertex->error = blur > 1 ? INFINITY : (vertex->error + blur) * 1.01F;
    }
}

static void check_agree(const fh_interval *precise, const fh_freespace *space)
{
    for (int what = 0; what < 3; what++) {
        fh_interval range;
        read_measure(&range, space, what, 9);
        ck_assert_int_eq(fh_interval_compare(&range, precise + what), 0);
        fh_interval_clear(&range);
    }
}

static void check_threads_change_nothing(fh_freespace *space, unsigned digits)
{
    char text[3][64];
    for (size_t threads = 1; threads <= 3; threads += 2) {
        fh_context_set_threads(context, threads);
        measure_again(space, digits);
        for (int what = 0; what < 3; what++) {
            const char *low = NULL;
            const char *high = NULL;
            fh_freespace_measure_text(space, (fh_measure)what, &low, &high);
            ck_assert(threads == 1 || strcmp(text[what], high) == 0);
            memcpy(text[what], high, strlen(high) + 1);
        }
    }
}

static fh_area_text *component_areas(const fh_freespace *space, double total)
{
    fh_area_text *areas = fh_allocate_zeroed(space->component_count, sizeof *areas);
    ck_assert_int_eq(fh_component_areas(context, space, areas), FH_OK);
    double sum = 0;
    for (size_t i = 0; i < space->component_count; i++)
        sum += strtod(areas[i].text, NULL);
    ck_assert_double_le(fabs(sum - total), 1e-7 * total);
    return areas;
}

START_TEST(measures_agree_at_any_precision)
{
    test_random random = test_random_new((uint64_t)_i);
    for (int round = 0; round < test_rounds(5); round++) {
        fh_freespace *space = compute_random(&random, _i);
        check_threads_change_nothing(space, 20);
        fh_interval precise[3];
        for (int what = 0; what < 3; what++)
            read_measure(precise + what, space, what, 20);
        measure_again(space, 9);
        check_agree(precise, space);
        const double total = mpfr_get_d(precise->low, MPFR_RNDN);
        fh_area_text *areas = component_areas(space, total);

        blur_vertices(space, &random);
        measure_again(space, 9);
        check_agree(precise, space);
        fh_area_text *blurred = component_areas(space, total);
        for (size_t i = 0; i < space->component_count; i++)
            ck_assert_str_eq(areas[i].text, blurred[i].text);
        fh_free(areas);
        fh_free(blurred);
        for (int what = 0; what < 3; what++)
            fh_interval_clear(precise + what);
        fh_freespace_free(space);
    }
}
END_TEST

static void check_polylines_have_the_measures(const fh_freespace *space)
{
    double sums[3] = {0, 0, 0};
    const double tolerance = 1e-6 * sqrt(mpq_get_d(space->canonical->sites.unit_squared));
    for (size_t edge = 0; edge < space->edges.count; edge++) {
        double *xy = NULL;
        size_t count = 0;
        ck_assert_int_eq(fh_freespace_edge_flatten(context, space, edge, tolerance, &xy, &count),
                         FH_OK);
        const bool antenna = fh_freespace_edge_is_antenna(space, edge);
        for (const double *p = xy; p + 2 < xy + 2 * count; p += 2) {
            sums[FH_MEASURE_AREA] += antenna ? 0 : (p[0] + p[2]) * (p[3] - p[1]) / 2;
            sums[1 + antenna] += hypot(p[2] - p[0], p[3] - p[1]);
        }
        fh_polyline_free(xy);
    }
    for (int what = 0; what < 3; what++) {
        double low = 0;
        double high = 0;
        fh_freespace_measure(space, (fh_measure)what, &low, &high);
        const double slack = what ? 1e-5 * high + tolerance : tolerance * (sums[1] + tolerance);
        ck_assert_double_le(fabs(sums[what] - low), slack);
    }
}

static void exact_frame_point(double xy[2], const fh_sites *sites, fh_exact_arc *arc, double u)
{
    fh_interval range[2];
    mpq_t exact[2];
    mpq_inits(exact[0], exact[1], NULL);
    fh_interval_init(range, 80);
    fh_interval_init(range + 1, 80);
    mpq_set_d(exact[0], u);
    ck_assert(fh_exact_arc_point(range, range + 1, arc, exact[0]));
    for (int axis = 0; axis < 2; axis++) {
        mpfr_get_q(exact[axis], range[axis].low);
        fh_interval_clear(range + axis);
    }
    fh_frame_point(xy, sites, exact[0], exact[1]);
    mpq_clears(exact[0], exact[1], NULL);
}

static void check_shape(const fh_freespace *space, const fh_edge *edge, test_random *random)
{
    const fh_sites *sites = &space->canonical->sites;
    fh_exact_arc arc;
    fh_exact_arc_init(&arc);
    fh_shape_exact(&arc, space, edge);
    fh_arc_approx approx;
    ck_assert_int_eq(fh_shape_approx(context, &approx, space, edge, 1e-8), FH_OK);
    ck_assert(approx.error <= 1e-8 && approx.kind == fh_shape_kind(edge));
    double box[4];
    double start[2];
    fh_shape_box(box, space, edge);
    exact_frame_point(start, sites, &arc, 0);
    for (int i = 0; i < 3; i++) {
        const double u = test_random_unit(random);
        double xy[2];
        double offset[2];
        exact_frame_point(xy, sites, &arc, u);
        fh_arc_approx_point(&approx, u, offset, NULL);
        const double rounding = 1e-15 * (1 + fabs(xy[0]) + fabs(xy[1]));
        for (int axis = 0; axis < 2; axis++)
            ck_assert(fabs(start[axis] + offset[axis] - xy[axis]) <= approx.error + 2 * rounding &&
                      box[axis] <= xy[axis] + rounding && xy[axis] - rounding <= box[2 + axis]);
    }
    fh_exact_arc_clear(&arc);
}

START_TEST(shapes_follow_the_exact_edges)
{
    test_random random = test_random_new(100 + (uint64_t)_i);
    for (int round = 0; round < test_rounds(6); round++) {
        fh_freespace *space = compute_random(&random, _i);
        check_polylines_have_the_measures(space);
        if (round % 2)
            blur_vertices(space, &random);
        for (size_t edge = 0; edge < space->edges.count; edge++)
            check_shape(space, &space->edges.items[edge], &random);
        fh_freespace_free(space);
    }
}
END_TEST

/* A foothold 2 - e from a long wall. Halfway between them is a lens of its circle and a conchoid.
 * To first order it is 2 sqrt(e) wide and e high, so its area is 4/3 e^(3/2). */
START_TEST(a_tiny_measure_has_all_its_digits)
{
    fh_terrain *terrain = fh_terrain_new();
    fh_options *options = fh_options_new();
    fh_freespace *space = NULL;
    ck_assert_int_eq(
        fh_terrain_add_polyline_text(context, terrain, (const char *[]){"-3", "2", "3", "2"}, 2),
        FH_OK);
    ck_assert_int_eq(
        fh_terrain_add_points_text(context, terrain, (const char *[]){"0", "1e-40"}, 1), FH_OK);
    ck_assert_int_eq(fh_options_set_reach(context, options, 1), FH_OK);
    ck_assert_int_eq(fh_freespace_compute(context, terrain, options, &space), FH_OK);
    const double expected[2] = {4e-60 / 3, 4e-20};
    for (int what = 0; what < 2; what++) {
        double low = 0;
        double high = 0;
        fh_freespace_measure(space, (fh_measure)what, &low, &high);
        ck_assert(low <= expected[what] && expected[what] <= high && high - low <= 1e-9 * high);
    }
    ck_assert_int_eq(fh_measures_build(context, space, 5001), FH_ERROR_LIMIT);
    fh_freespace_free(space);
    fh_options_free(options);
    fh_terrain_free(terrain);
}
END_TEST

START_TEST(a_forged_boundary_is_refused)
{
    fh_freespace *space = compute_points(triangle, 3, 10, 0);
    fh_edge *edges = space->edges.items;
    for (int i = 0; i < 3; i++)
        edges[i] = (fh_edge){edges[i].carrier, .from = edges[i].to, .to = edges[i].from};
    ck_assert_int_eq(fh_measures_build(context, space, 9), FH_ERROR_INTERNAL);

    /* There and back again has no area; and a line makes no ellipse with itself. */
    edges[1] = (fh_edge){edges[0].carrier, .from = edges[0].to, .to = edges[0].from};
    edges[2].antenna = true;
    ck_assert_int_eq(fh_measures_build(context, space, 9), FH_ERROR_INTERNAL);
    edges[0].carrier = (fh_carrier){FH_CARRIER_ELLIPSE, .site = {0, 1, 0, 1}};
    ck_assert_int_eq(fh_measures_build(context, space, 9), FH_ERROR_INTERNAL);
    fh_arc_approx approx;
    ck_assert_int_eq(fh_shape_approx(context, &approx, space, edges, 1), FH_ERROR_INTERNAL);

    space->certified = false;
    measure_again(space, 9);
    fh_coordinates offsets = {0};
    ck_assert_int_eq(fh_shape_flatten(context, space, edges, 1e-3, &offsets), FH_OK);
    fh_free(offsets.items);
    fh_freespace_free(space);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("measures");
    TCase *cases = tcase_create("measures");
    tcase_add_checked_fixture(cases, set_up, tear_down);
    tcase_add_test(cases, fractions_and_zeros_are_exact);
    tcase_add_loop_test(cases, the_square_has_its_closed_form, 0, 5);
    tcase_add_loop_test(cases, measures_agree_at_any_precision, 0, TEST_FAMILIES);
    tcase_add_loop_test(cases, shapes_follow_the_exact_edges, 0, TEST_FAMILIES);
    tcase_add_test(cases, a_tiny_measure_has_all_its_digits);
    tcase_add_test(cases, a_forged_boundary_is_refused);
    suite_add_tcase(suite, cases);
    return suite;
}
