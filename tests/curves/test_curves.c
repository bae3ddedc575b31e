/* The public curves, against the ladder's definition and against closed forms. */
#include "tests/support/support.h"

#include <fenv.h>
#include <foothold/curves.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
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

/* A wall, then a corner or another wall; the reach is 1. `parts` has a letter for each kind, and
 * then the ends of each part to 6 digits. */
typedef struct {
    const char *numbers[8];
    const char *parts;
} example;

static const example examples[] = {
    {{"-9", "3", "9", "3", "0", "0"}, ""},
    {{"-9", "2", "9", "2", "0", "0"}, "P 0,1 0,1 "},
    {{"9", "1.2", "-9", "1.2", "0", "0"}, "K -0.8,0.6 0.8,0.6 "},
    {{"-9", "1", "9", "1", "0", "0"}, "K -0.866025,0.5 0,0 K 0,0 0.866025,0.5 "},
    {{"0", "1", "9", "1", "0", "0"}, "K 0,0 0.866025,0.5 "},
    {{"-0.8", "0.6", "0.8", "0.6", "0", "0"}, "P 0,0 0,0 "},
    {{"0", "0.6", "0.8", "0.6", "0", "0"}, "P 0,0 0,0 "},
    {{"-0.7", "0.6", "0.7", "0.6", "0", "0"}, ""},
    {{"9", "0", "-1.5", "0", "0", "0"}, "S -0.5,0 1,0 "},
    {{"1.5", "0", "9", "0", "0", "0"}, "S 0.5,0 1,0 "},
    {{"-9", "1e-40", "9", "1e-40", "0", "0"}, "K -1,5e-41 0,0 K 0,0 1,5e-41 "},
    {{"0", "0", "5", "0", "1", "2", "9", "2"}, "S 1,1 5,1 "},
    {{"0", "0", "1", "0", "0", "2.1", "1", "2.1"}, ""},
    {{"0", "0", "1", "0", "1", "2", "3", "2"}, "P 1,1 1,1 "},
    {{"0", "0", "1", "0", "-9", "1.2", "9", "1.2"}, "S -0.8,0.6 0.2,0.6 S 0.8,0.6 1.8,0.6 "},
    {{"0", "0", "2", "0", "-9", "1.2", "9", "1.2"}, "S -0.8,0.6 2.8,0.6 "},
    {{"0", "0", "9", "0", "0", "0", "0", "9"}, "C 1,0 0,1 "},
    {{"0", "0", "1.2", "0", "0", "0", "0", "1.6"}, "P 0.6,0.8 0.6,0.8 "},
    {{"0", "0", "9", "0", "0", "0", "6", "8"}, "E 1,0 0.6,0.8 "},
};

static fh_curve *build(const char *const *numbers)
{
    fh_curve *curve = NULL;
    const fh_status status =
        numbers[6] ? fh_curve_ellipse_text(context, numbers, numbers + 4, "1", &curve)
                   : fh_curve_conchoid_text(context, numbers + 4, numbers, "1", &curve);
    ck_assert_msg(status == FH_OK, "%s", fh_context_message(context));
    return curve;
}

static void describe(char *text, size_t size, const fh_curve *curve)
{
    size_t length = 0;
    text[0] = '\0';
    for (size_t part = 0; part < fh_curve_part_count(curve); part++) {
        char xy[4][FH_DIGITS_SIZE(6)];
        ck_assert_int_eq(fh_curve_point_text(context, curve, part, "0", 6, xy[0], xy[1]), FH_OK);
        ck_assert_int_eq(fh_curve_point_text(context, curve, part, "1", 6, xy[2], xy[3]), FH_OK);
        length +=
            (size_t)snprintf(text + length, size - length, "%c %s,%s %s,%s ",
                             "SCEKP"[fh_curve_part_kind(curve, part)], xy[0], xy[1], xy[2], xy[3]);
    }
}

START_TEST(degenerate_forms_are_canonical)
{
    char text[512];
    fh_curve *curve = build(examples[_i].numbers);
    describe(text, sizeof text, curve);
    ck_assert_str_eq(text, examples[_i].parts);
    fh_curve_free(curve);
}
END_TEST

START_TEST(points_have_every_digit)
{
    /* The middle of a quarter circle, and a conchoid's point where the ladder is (0.9, 1.2). */
    char x[FH_DIGITS_SIZE(50)];
    char y[FH_DIGITS_SIZE(50)];
    fh_curve *curve = build((const char *[8]){"0", "0", "9", "0", "0", "0", "0", "9"});
    ck_assert_int_eq(fh_curve_point_text(context, curve, 0, "1/2", 50, x, y), FH_OK);
    ck_assert_str_eq(x, "0.70710678118654752440084436210484903928483593768847");
    ck_assert_str_eq(y, x);
    fh_curve_free(curve);
    curve = build((const char *[8]){"-9", "1.2", "9", "1.2", "0", "0"});
    ck_assert_int_eq(fh_curve_point_text(context, curve, 0, "25/32", 50, x, y), FH_OK);
    ck_assert_str_eq(x, "0.3");
    ck_assert_str_eq(y, "0.4");
    fh_curve_free(curve);
}
END_TEST

static double distance_to_polyline(const double *xy, size_t count, double x, double y)
{
    double least = INFINITY;
    for (const double *p = xy; p + 2 < xy + 2 * count; p += 2) {
        const double d[2] = {p[2] - p[0], p[3] - p[1]};
        const double along = ((x - p[0]) * d[0] + (y - p[1]) * d[1]) / (d[0] * d[0] + d[1] * d[1]);
        const double u = fmin(fmax(along, 0), 1);
        least = fmin(least, hypot(p[0] + u * d[0] - x, p[1] + u * d[1] - y));
    }
    return least;
}

typedef struct {
    size_t parts, count[4];
    double *xy[4];
} drawing;

static drawing draw(const fh_curve *curve, double tolerance)
{
    drawing d = {.parts = fh_curve_part_count(curve)};
    for (size_t part = 0; part < d.parts; part++)
        ck_assert_msg(
            fh_curve_flatten(context, curve, part, tolerance, d.xy + part, d.count + part) == FH_OK,
            "%s", fh_context_message(context));
    return d;
}

static double distance_to_drawing(const drawing *d, double x, double y)
{
    double least = INFINITY;
    for (size_t part = 0; part < d->parts; part++)
        least = fmin(least, distance_to_polyline(d->xy[part], d->count[part], x, y));
    return least;
}

static void erase(drawing *d)
{
    for (size_t part = 0; part < d->parts; part++)
        fh_polyline_free(d->xy[part]);
}

/* The middles of the ladders from the point u of the way along the first wall, through the corner
 * or to the second wall; `slack` lets the contacts give way a little. Returns how many there
 * are. */
static int ladders(double middles[2][2], const double *v, bool ellipse, double u, double slack)
{
    const double end[2] = {v[0] + u * (v[2] - v[0]), v[1] + u * (v[3] - v[1])};
    const double to[2] = {v[4] - end[0], v[5] - end[1]};
    const double span = hypot(to[0], to[1]);
    if (!ellipse) {
        for (int axis = 0; axis < 2; axis++)
            middles[0][axis] = end[axis] + to[axis] / span;
        return span >= 1 - slack && span <= 2 + slack;
    }
    const double d[2] = {v[6] - v[4], v[7] - v[5]};
    const double a = d[0] * d[0] + d[1] * d[1];
    const double b = d[0] * to[0] + d[1] * to[1];
    const double discriminant = b * b - a * (span * span - 4);
    int count = 0;
    for (int side = -1; side <= 1 && discriminant >= -slack * a; side += 2) {
        const double other = (-b + side * sqrt(fmax(discriminant, 0))) / a;
        for (int axis = 0; axis < 2; axis++)
            middles[count][axis] = end[axis] + (to[axis] + other * d[axis]) / 2;
        count += other >= -slack && other <= 1 + slack;
    }
    return count;
}

enum { SAMPLES = 2000 };

static void check_nothing_is_missing(const drawing *d, const double *v, bool ellipse,
                                     double tolerance)
{
    double middles[2][2];
    double worst = 0;
    for (int i = 0; i <= SAMPLES; i += 10)
        for (int k = ladders(middles, v, ellipse, (double)i / SAMPLES, -1e-6); k-- > 0;)
            worst = fmax(worst, distance_to_drawing(d, middles[k][0], middles[k][1]));
    ck_assert_double_le(worst, tolerance);
}

static void check_is_a_ladder(const double *v, bool ellipse, double x, double y)
{
    double middles[2][2];
    double least = INFINITY;
    for (int i = 0; i <= SAMPLES; i++)
        for (int k = ladders(middles, v, ellipse, (double)i / SAMPLES, 0.03); k-- > 0;)
            least = fmin(least, hypot(middles[k][0] - x, middles[k][1] - y));
    ck_assert_double_le(least, 0.1);
}

static fh_curve *build_from_doubles(const double *v, bool ellipse)
{
    fh_curve *curve = NULL;
    const fh_status status = ellipse ? fh_curve_ellipse(context, v, v + 4, 1, &curve)
                                     : fh_curve_conchoid(context, v + 4, v, 1, &curve);
    const bool short_wall =
        (v[0] == v[2] && v[1] == v[3]) || (ellipse && v[4] == v[6] && v[5] == v[7]);
    ck_assert_int_eq(status, short_wall ? FH_ERROR_INPUT : FH_OK);
    return curve;
}

static void check_order_is_immaterial(const fh_curve *curve, const double *v, bool ellipse)
{
    const double walls_swapped[8] = {v[6], v[7], v[4], v[5], v[0], v[1], v[2], v[3]};
    const double wall_reversed[8] = {v[2], v[3], v[0], v[1], v[4], v[5]};
    fh_curve *other = build_from_doubles(ellipse ? walls_swapped : wall_reversed, ellipse);
    char text[2][512];
    describe(text[0], sizeof text[0], curve);
    describe(text[1], sizeof text[1], other);
    ck_assert_str_eq(text[0], text[1]);
    fh_curve_free(other);
}

START_TEST(parts_are_the_ladders_of_the_definition)
{
    test_random random = test_random_new(1);
    const double tolerance = 1e-4;
    for (int round = 0; round < test_rounds(1000); round++) {
        double v[8];
        for (int i = 0; i < 8; i++)
            v[i] = round % 3 ? test_random_int(&random, -2, 2) : 6 * test_random_unit(&random) - 3;
        const bool ellipse = round % 2;
        fh_curve *curve = build_from_doubles(v, ellipse);
        if (!curve)
            continue;
        drawing d = draw(curve, tolerance);
        check_nothing_is_missing(&d, v, ellipse, tolerance);
        for (size_t part = 0; part < d.parts; part++) {
            double x = 0;
            double y = 0;
            ck_assert_int_eq(
                fh_curve_point(context, curve, part, test_random_unit(&random), &x, &y), FH_OK);
            ck_assert_double_le(distance_to_polyline(d.xy[part], d.count[part], x, y), tolerance);
            check_is_a_ladder(v, ellipse, x, y);
        }
        check_order_is_immaterial(curve, v, ellipse);
        erase(&d);
        fh_curve_free(curve);
    }
}
END_TEST

/* Nearly parallel, with the ellipse's tip on the walls and not; nearly a cusp; nearly a point. */
static const char *const hard[][8] = {
    {"-3", "0", "3", "0", "-3", "1", "3", "1.00000000000000001"},
    {"-3", "0", "3", "0", "-3", "1.9999999999999999999999999999999999999999", "3",
     "2.0000000000000000000000000000000000000001"},
    {"-3", "-1e-400", "3", "1e-400", "-3", "2", "3", "2"},
    {"-3", "-1e-400", "3", "1e-400", "-3", "1", "3", "1"},
    {"-900", "-3", "900", "3", "-900", "0", "900", "0"},
    {"-3", "1.0000000000000000000000000000000000000001", "3", "1", "0", "0"},
    {"-3", "1.9999999999999999999999999999999999999999", "3", "2", "0", "0"},
    {"-3", "1e-40", "3", "1e-40", "0", "0"},
};

START_TEST(hard_curves_flatten_within_the_tolerance)
{
    const double tolerance = 1e-7;
    fh_curve *curve = build(hard[_i]);
    drawing d = draw(curve, tolerance);
    ck_assert_uint_gt(d.parts, 0);
    for (size_t part = 0; part < d.parts; part++) {
        ck_assert_uint_lt(d.count[part], 20000);
        for (int i = 0; i <= 64; i++) {
            double x = 0;
            double y = 0;
            ck_assert_int_eq(fh_curve_point(context, curve, part, i / 64., &x, &y), FH_OK);
            ck_assert_double_le(distance_to_polyline(d.xy[part], d.count[part], x, y), tolerance);
        }
    }
    erase(&d);
    fh_curve_free(curve);
}
END_TEST

START_TEST(bad_arguments_are_named)
{
    fh_curve *curve = NULL;
    const double wall[4] = {-9, 1.5, 9, 1.5};
    ck_assert_int_eq(fh_curve_conchoid(context, (double[]){0, NAN}, wall, 1, &curve),
                     FH_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(fh_context_message(context), "corner"));
    ck_assert_int_eq(fh_curve_ellipse(context, wall, wall, 0, &curve), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_curve_ellipse_text(context, hard[0], hard[1], "one", &curve),
                     FH_ERROR_INPUT);
    ck_assert_ptr_null(curve);

    ck_assert_int_eq(fh_curve_conchoid(context, (double[]){0, 0}, wall, 1, &curve), FH_OK);
    double *xy = NULL;
    size_t count = 0;
    char text[FH_DIGITS_SIZE(1)];
    ck_assert_int_eq(fh_curve_flatten(context, curve, 1, 0.1, &xy, &count), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_curve_flatten(context, curve, 0, NAN, &xy, &count), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_curve_flatten(context, curve, 0, 1e-15, &xy, &count), FH_ERROR_LIMIT);
    ck_assert_ptr_null(xy);
    ck_assert_int_eq(fh_curve_point_text(context, curve, 0, "3/2", 1, text, text), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_curve_point_text(context, curve, 0, "1", 0, text, text), FH_ERROR_INPUT);
    fh_curve_free(curve);
}
END_TEST

START_TEST(the_callers_rounding_changes_nothing)
{
    fh_curve *curve = build((const char *[8]){"-9", "0", "9", "0", "-6", "-8", "6", "8"});
    ck_assert(fh_curve_part_count(curve) == 1 && fh_curve_part_is_closed(curve, 0));
    drawing nearest = draw(curve, 1e-3);
    ck_assert_int_eq(fesetround(FE_UPWARD), 0);
    drawing upward = draw(curve, 1e-3);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    ck_assert_int_eq(fesetround(FE_TONEAREST), 0);
    ck_assert_uint_eq(nearest.count[0], upward.count[0]);
    ck_assert_mem_eq(nearest.xy[0], upward.xy[0], 2 * sizeof(double) * nearest.count[0]);
    erase(&nearest);
    erase(&upward);
    fh_curve_free(curve);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("curves");
    TCase *cases = tcase_create("curves");
    tcase_add_checked_fixture(cases, set_up, tear_down);
    tcase_add_loop_test(cases, degenerate_forms_are_canonical, 0,
                        sizeof examples / sizeof *examples);
    tcase_add_test(cases, points_have_every_digit);
    tcase_add_test(cases, parts_are_the_ladders_of_the_definition);
    tcase_add_loop_test(cases, hard_curves_flatten_within_the_tolerance, 0,
                        sizeof hard / sizeof *hard);
    tcase_add_test(cases, bad_arguments_are_named);
    tcase_add_test(cases, the_callers_rounding_changes_nothing);
    suite_add_tcase(suite, cases);
    return suite;
}
