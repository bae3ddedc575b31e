/* Lengths and areas of single arcs, against methods that share nothing with ours; and the forms of
 * an arc, against each other. */
#include "tests/support/support.h"

#include "curves/curve.h"
#include "curves/ladder_arc.h"
#include "predicates/enclosures/elementary.h"
#include "predicates/numbers/decimal_digits.h"

static bool holds(const fh_adaptive_pool *pool, fh_adaptive_ball enclosure, mpfr_srcptr value,
                  long slack)
{
    fh_interval range;
    fh_interval_init(&range, 4000);
    if (pool->precision)
        fh_adaptive_get_interval(&range, enclosure);
    else
        fh_interval_set_double(&range, enclosure.ball.middle, enclosure.ball.radius);
    mpfr_sub(range.low, range.low, value, MPFR_RNDD);
    mpfr_sub(range.high, value, range.high, MPFR_RNDD);
    const bool inside =
        mpfr_cmp_ui_2exp(range.low, 1, slack) <= 0 && mpfr_cmp_ui_2exp(range.high, 1, slack) <= 0;
    fh_interval_clear(&range);
    return inside;
}

START_TEST(angles_and_logarithms_keep_their_bounds)
{
    test_random random = test_random_new(1);
    fh_adaptive_pool doubles = {0};
    mpfr_t x;
    mpfr_t y;
    mpfr_inits2(100, x, y, (mpfr_ptr)NULL);
    int misses = 0;
    for (int round = 0; round < test_rounds(20000); round++) {
        const double angle =
            round < 15 ? (round + 1) * FH_PI / 8 : 6.28 * test_random_unit(&random);
        mpfr_set_d(x, cos(angle), MPFR_RNDN);
        mpfr_set_d(y, sin(angle), MPFR_RNDN);
        mpfr_atan2(x, y, x, MPFR_RNDN);
        mpfr_const_pi(y, MPFR_RNDN);
        mpfr_mul_ui(y, y, mpfr_signbit(x) ? 2 : 0, MPFR_RNDN);
        mpfr_add(x, x, y, MPFR_RNDN);
        misses += !holds(&doubles,
                         (fh_adaptive_ball){{fh_angle(cos(angle), sin(angle)), FH_ANGLE_ERROR / 2}},
                         x, -90);

        const double value = ldexp(1 + test_random_unit(&random), round % 5 - 2);
        mpfr_set_d(x, value, MPFR_RNDN);
        mpfr_log(x, x, MPFR_RNDN);
        const fh_adaptive_ball logarithm =
            fh_adaptive_log(&doubles, (fh_adaptive_ball){{value, 0}});
        misses += !holds(&doubles, logarithm, x, -90) || logarithm.ball.radius > 1e-14;
    }
    ck_assert_int_eq(misses, 0);
    mpfr_clears(x, y, (mpfr_ptr)NULL);
}
END_TEST

START_TEST(digits_are_laid_out_as_json)
{
    static const char *const cases[][3] = {{"0", "0", "0"},
                                           {"1234", "1234", "1234"},
                                           {"12000", "1.200e4", "1.2e4"},
                                           {"100", "100.0", "100"},
                                           {"-0.5", "-0.5000", "-0.5"},
                                           {"1e-6", "0.000001000", "0.000001"},
                                           {"1e-7", "1.000e-7", "1e-7"},
                                           {"9.99999e400", "1.000e401", "1e401"}};
    char text[4 + FH_DIGITS_SPARE];
    mpfr_t value;
    mpfr_init2(value, 64);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (int trim = 0; trim < 2; trim++) {
            mpfr_set_str(value, cases[i][0], 10, MPFR_RNDN);
            fh_digits_format(text, value, 4, MPFR_RNDN, trim);
            ck_assert_str_eq(text, cases[i][1 + trim]);
        }
    mpfr_clear(value);
}
END_TEST

/* An arc's length and bulge in MPFR, and the arc itself in doubles. */
typedef struct {
    fh_adaptive_pool pool;
    fh_quadrature quadrature;
    fh_adaptive_ball length, bulge;
    fh_adaptive_arc_data in_doubles;
} measured;

static void measure(measured *m, fh_exact_arc *arc, long bits)
{
    fh_arc_refinement refinement = {&m->pool, .bits = bits};
    do {
        ck_assert(fh_arc_refinement_next(&refinement, arc));
        m->length = fh_adaptive_arc_length(&m->pool, &m->quadrature, &refinement.arc, -bits - 1);
        m->bulge = fh_adaptive_arc_bulge(&m->pool, &refinement.arc);
    } while (fh_adaptive_error(&m->pool, m->length) > -bits ||
             fh_adaptive_error(&m->pool, m->bulge) > -bits);
    m->in_doubles = refinement.data;
    fh_adaptive_arc_data *data = &m->in_doubles;
    fh_adaptive_vector *vectors[] = {data->anchor,   data->anchor + 1, data->step,
                                     data->step + 1, &data->start,     &data->end};
    for (int i = 0; i < 6; i++)
        if (vectors[i]->x.mpfr)
            *vectors[i] = fh_adaptive_vector_round(&m->pool, *vectors[i]);
}

static void forget(measured *m)
{
    fh_adaptive_pool_clear(&m->pool);
    fh_quadrature_clear(&m->quadrature);
}

/* Gauss's series: 2 pi / agm(a, b) * (a^2 - the sum of 2^(n - 1) c_n^2), for b = 1 / a. */
static void perimeter_by_means(mpfr_ptr result, unsigned long major)
{
    mpfr_t a;
    mpfr_t b;
    mpfr_t c;
    mpfr_inits2(mpfr_get_prec(result), a, b, c, (mpfr_ptr)NULL);
    mpfr_set_ui(a, major, MPFR_RNDN);
    mpfr_ui_div(b, 1, a, MPFR_RNDN);
    mpfr_fmma(result, a, a, b, b, MPFR_RNDN);
    for (long n = 1; n < 24; n++) {
        mpfr_sub(c, a, b, MPFR_RNDN);
        mpfr_sqr(c, c, MPFR_RNDN);
        mpfr_mul_2si(c, c, n - 2, MPFR_RNDN);
        mpfr_sub(result, result, c, MPFR_RNDN);
        mpfr_mul(c, a, b, MPFR_RNDN);
        mpfr_add(a, a, b, MPFR_RNDN);
        mpfr_div_2ui(a, a, 1, MPFR_RNDN);
        mpfr_sqrt(b, c, MPFR_RNDN);
    }
    mpfr_const_pi(c, MPFR_RNDN);
    mpfr_mul(result, result, c, MPFR_RNDN);
    mpfr_div(result, result, a, MPFR_RNDN);
    mpfr_clears(a, b, c, (mpfr_ptr)NULL);
}

START_TEST(a_whole_ellipse_has_gausss_perimeter_and_area_pi)
{
    static const long cases[][2] = {{1, 100}, {2, 1000}, {1000, 200}, {1000000000, 100}};
    const double major = (double)cases[_i][0];
    const long bits = cases[_i][1];
    fh_context *context = fh_context_new();
    fh_curve *curve = NULL;
    ck_assert_int_eq(fh_curve_ellipse(context, (double[]){-4 * major, -4, 4 * major, 4},
                                      (double[]){-4 * major, 4, 4 * major, -4}, 1, &curve),
                     FH_OK);
    measured m = {0};
    measure(&m, curve->part, bits);
    mpfr_t expected;
    mpfr_init2(expected, bits + 200);
    perimeter_by_means(expected, (unsigned long)major);
    ck_assert(holds(&m.pool, m.length, expected, -bits - 100));
    mpfr_const_pi(expected, MPFR_RNDN);
    ck_assert(holds(&m.pool, m.bulge, expected, -bits - 100));
    mpfr_clear(expected);
    forget(&m);
    fh_curve_free(curve);
    fh_context_free(context);
}
END_TEST

/* From the polar equation r = h sec(a) - 1, integrated over the angle at 70 digits by mpmath's
 * quad(). Each is the last part of the conchoid of the origin and the line y = h. */
static const char *const conchoids[][3] = {
    {"1e-6", "1.00000000000002083333333334139694940476539680954354",
     "-0.00000005685281944006510724943454833349009859231748096712619"},
    {"0.5", "1.005774547044737213323732938968069719529142964861142",
     "-0.02983624157255563970108486640492061266179373396005299"},
    {"0.9999999999", "1.036944136070388649128735857080661214667646796537255",
     "-0.07266628244527903361326487213631944440792615768023158"},
    {"1", "1.036944136086496317868690267865200593828388186439551",
     "-0.07266628245792081121578405399155155347728222200019147"},
    {"1.0000000001", "2.07388827200520797356242593571491506659074016253105",
     "0.2876801369799616591927083467248360311698406186311363"},
    {"1.5", "1.41963426393939078474567632829672918413980779862427",
     "0.1751270233844690732481365853800015514425084142347829"},
    {"1.99999999999999999999", "0.0000000002000000000000000000000833333333333333333307604166667",
     "6.666666666666666666634999999999999999999954910714088e-31"},
};

START_TEST(conchoids_have_the_measures_of_their_polar_form)
{
    const char *h = conchoids[_i][0];
    fh_context *context = fh_context_new();
    fh_curve *curve = NULL;
    ck_assert_int_eq(fh_curve_conchoid_text(context, (const char *[]){"0", "0"},
                                            (const char *[]){"-3", h, "3", h}, "1", &curve),
                     FH_OK);
    measured m = {0};
    measure(&m, curve->part + curve->count - 1, 150);
    mpfr_t expected;
    mpfr_init2(expected, 300);
    mpfr_set_str(expected, conchoids[_i][1], 10, MPFR_RNDN);
    ck_assert(holds(&m.pool, m.length, expected, -160));
    mpfr_set_str(expected, conchoids[_i][2], 10, MPFR_RNDN);
    ck_assert(holds(&m.pool, m.bulge, expected, -160));
    mpfr_clear(expected);
    forget(&m);
    fh_curve_free(curve);
    fh_context_free(context);
}
END_TEST

static void check_against_polyline(const measured *m, const double *xy, size_t count)
{
    double length = 0;
    double area = 0;
    for (const double *p = xy; p + 2 < xy + 2 * count; p += 2) {
        length += hypot(p[2] - p[0], p[3] - p[1]);
        area += ((p[0] - xy[0]) * (p[3] - xy[1]) - (p[1] - xy[1]) * (p[2] - xy[0])) / 2;
    }
    ck_assert_double_eq_tol(fh_adaptive_get_ball(&m->pool, m->length).middle, length, 1e-5);
    ck_assert_double_eq_tol(fh_adaptive_get_ball(&m->pool, m->bulge).middle, area,
                            2e-6 * (1 + length));
}

static double distance_to_polyline(fh_adaptive_vector point, const double *xy, size_t count)
{
    double least = INFINITY;
    for (const double *p = xy; p + 2 < xy + 2 * count; p += 2) {
        const double dx = p[2] - p[0], dy = p[3] - p[1];
        const double x = point.x.ball.middle - p[0], y = point.y.ball.middle - p[1];
        const double u = fmin(1, fmax(0, (x * dx + y * dy) / (dx * dx + dy * dy)));
        least = fmin(least, (x - u * dx) * (x - u * dx) + (y - u * dy) * (y - u * dy));
    }
    return sqrt(least);
}

static bool may_be_equal(fh_adaptive_vector a, fh_adaptive_vector b)
{
    fh_adaptive_pool doubles = {0};
    const fh_adaptive_vector gap = fh_adaptive_vector_sub(&doubles, a, b);
    return fh_adaptive_sign(&doubles, gap.x) == 0 && fh_adaptive_sign(&doubles, gap.y) == 0;
}

/* The ladder's form has the same ends, runs along the polyline, and keeps within its boxes. */
static void check_ladder_arc(const fh_adaptive_arc_data *data, const double *xy, size_t count)
{
    if (data->kind != FH_EDGE_ELLIPSE && data->kind != FH_EDGE_CONCHOID)
        return;
    fh_adaptive_pool doubles = {0};
    const fh_ladder_arc arc = fh_ladder_arc_from(&doubles, data, true);
    for (int i = 0; i <= 12; i++) {
        const fh_adaptive_vector point =
            fh_ladder_arc_point(&doubles, &arc, fh_adaptive_exactly(&doubles, i / 12.));
        ck_assert(point.x.ball.radius + point.y.ball.radius < 1e-6);
        ck_assert(distance_to_polyline(point, xy, count) < 2e-6);
        ck_assert(i % 12 != 0 || may_be_equal(point, i ? data->end : data->start));
        const int quarter = i < 12 ? i / 3 : 3;
        ck_assert(may_be_equal(
            point, fh_ladder_arc_box(&doubles, &arc, fh_adaptive_exactly(&doubles, quarter / 4.),
                                     fh_adaptive_exactly(&doubles, (quarter + 1) / 4.))));
    }
}

/* Blurs the ends, as the doubles of a vertex are. Returns whether doubles were still tight. */
static bool check_in_doubles(measured *m, test_random *random)
{
    fh_ball *ends[] = {&m->in_doubles.start.x.ball, &m->in_doubles.start.y.ball,
                       &m->in_doubles.end.x.ball, &m->in_doubles.end.y.ball};
    for (int i = 0; i < 4; i++) {
        ends[i]->middle += 1e-13 * test_random_int(random, -1, 1);
        ends[i]->radius += 1.01e-13;
    }
    fh_adaptive_pool doubles = {0};
    fh_adaptive_arc arc;
    if (!fh_adaptive_arc_set(&doubles, &arc, &m->in_doubles))
        return false;
    const fh_adaptive_ball length = fh_adaptive_arc_length(&doubles, &m->quadrature, &arc, -40);
    const fh_adaptive_ball bulge = fh_adaptive_arc_bulge(&doubles, &arc);
    ck_assert(holds(&doubles, length, m->length.mpfr->middle, -64));
    ck_assert(holds(&doubles, bulge, m->bulge.mpfr->middle, -64));
    return length.ball.radius < 1e-10 && bulge.ball.radius < 1e-10;
}

START_TEST(doubles_enclose_what_mpfr_finds)
{
    test_random random = test_random_new(2);
    fh_context *context = fh_context_new();
    measured m = {0};
    int arcs = 0;
    int tight = 0;
    for (int round = 0; round < test_rounds(600); round++) {
        double v[8];
        for (int i = 0; i < 8; i++)
            v[i] = round % 3 ? test_random_int(&random, -2, 2) : 6 * test_random_unit(&random) - 3;
        fh_curve *curve = NULL;
        if ((round % 2 ? fh_curve_ellipse(context, v, v + 4, 1, &curve)
                       : fh_curve_conchoid(context, v + 4, v, 1, &curve)) != FH_OK)
            continue;
        for (size_t part = 0; part < curve->count; part++, arcs++) {
            double *xy = NULL;
            size_t count = 0;
            measure(&m, curve->part + part, 70);
            ck_assert_int_eq(fh_curve_flatten(context, curve, part, 1e-6, &xy, &count), FH_OK);
            check_against_polyline(&m, xy, count);
            check_ladder_arc(&m.in_doubles, xy, count);
            tight += check_in_doubles(&m, &random);
            fh_polyline_free(xy);
        }
        fh_curve_free(curve);
    }
    ck_assert_int_ge(tight, arcs * 9 / 10);
    forget(&m);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("arcs");
    TCase *cases = tcase_create("arcs");
    tcase_add_test(cases, angles_and_logarithms_keep_their_bounds);
    tcase_add_test(cases, digits_are_laid_out_as_json);
    tcase_add_loop_test(cases, a_whole_ellipse_has_gausss_perimeter_and_area_pi, 0, 4);
    tcase_add_loop_test(cases, conchoids_have_the_measures_of_their_polar_form, 0,
                        sizeof conchoids / sizeof *conchoids);
    tcase_add_test(cases, doubles_enclose_what_mpfr_finds);
    suite_add_tcase(suite, cases);
    return suite;
}
