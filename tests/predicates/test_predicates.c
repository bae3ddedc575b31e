/* The public predicates, for doubles and for rationals, against GMP and on ties. */
#include "tests/support/point_sets.h"

#include <foothold/predicates.h>

#include <fenv.h>
#include <float.h>
#include <mpfr.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum { MODES = 8 };

/* Each rounding mode, and then each again with subnormals flushed, where we know how. */
static void enter_mode(int mode)
{
    static const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    (void)fesetenv(FE_DFL_ENV);
    (void)fesetround(roundings[mode % 4]);
#ifdef __SSE2__
    if (mode >= 4)
        _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
}

typedef struct {
    int orientation, incircle, distance;
} signs;

static signs plain_signs(const oracle_point p[4])
{
    mpq_t length;
    mpq_init(length);
    oracle_distance_squared(length, &p[2], &p[3]);
    const signs found = {oracle_cross(&p[0], &p[1], &p[0], &p[2]),
                         oracle_incircle(&p[0], &p[1], &p[2], &p[3]),
                         oracle_beyond(&p[0], &p[1], length)};
    mpq_clear(length);
    return found;
}

static bool same_signs(signs a, signs b)
{
    return a.orientation == b.orientation && a.incircle == b.incircle && a.distance == b.distance;
}

static fh_rational *rational_of(mpq_srcptr value)
{
    fh_context *context = fh_context_new();
    fh_rational *rational = NULL;
    ck_assert_int_eq(fh_rational_from_mpq(context, value, &rational), FH_OK);
    fh_context_free(context);
    return rational;
}

static void check_rationals(const oracle_point p[4], fh_decisions *decisions)
{
    const signs expected = plain_signs(p);
    fh_rational *r[8];
    for (int i = 0; i < 8; i++)
        r[i] = rational_of(i % 2 ? p[i / 2].y : p[i / 2].x);
    bool right = true;
    for (int mode = MODES - 1; mode >= 0; mode--) {
        enter_mode(mode);
        const signs found = {fh_rational_orientation(r, r + 2, r + 4, decisions),
                             fh_rational_incircle(r, r + 2, r + 4, r + 6, decisions),
                             fh_rational_distance_compare(r, r + 2, r + 4, r + 6, decisions)};
        right = right && same_signs(found, expected);
    }
    ck_assert(right);
    for (int i = 0; i < 8; i++)
        fh_rational_free(r[i]);
}

static signs check_doubles(const double xy[8], fh_decisions *decisions)
{
    oracle_point p[4];
    for (size_t i = 0; i < 4; i++) {
        mpq_inits(p[i].x, p[i].y, NULL);
        mpq_set_d(p[i].x, xy[2 * i]);
        mpq_set_d(p[i].y, xy[2 * i + 1]);
    }
    const signs expected = plain_signs(p);
    bool right = true;
    for (int mode = MODES - 1; mode >= 0; mode--) {
        enter_mode(mode);
        const signs found = {fh_orientation(xy, xy + 2, xy + 4, decisions),
                             fh_incircle(xy, xy + 2, xy + 4, xy + 6, decisions),
                             fh_distance_compare(xy, xy + 2, xy + 4, xy + 6, decisions)};
        right = right && same_signs(found, expected);
    }
    ck_assert_msg(right, "%a %a %a %a %a %a %a %a", xy[0], xy[1], xy[2], xy[3], xy[4], xy[5], xy[6],
                  xy[7]);
    for (int i = 0; i < 4; i++)
        mpq_clears(p[i].x, p[i].y, NULL);
    return expected;
}

/* Up to 53 bits, below 2^top, and down to `spread` binades less. */
static double draw_double(test_random *random, int bits, int top, int spread)
{
    const double whole = (double)((int64_t)test_random_bits(random) >> (63 - bits));
    return ldexp(whole, top - bits - test_random_int(random, 0, spread));
}

/* Points in line, on a circle or at equal distances, as far as rounding lets them be. */
static void draw_tie(double xy[8], test_random *random)
{
    static const int tops[] = {0, 10, 30, 60, 255, 511, 1022, -250, -500, -1020, -1060};
    static const int spreads[] = {0, 0, 8, 70, 2000};
    const int bits = test_random_int(random, 1, 53);
    const int top = test_random_int(random, 0, 4) ? tops[test_random_int(random, 0, 10)] : bits;
    const int spread = spreads[test_random_int(random, 0, 4)];
    double v[4];
    for (int i = 0; i < 4; i++)
        v[i] = draw_double(random, bits, top, spread);
    const double a = v[0];
    const double b = v[1];
    const double c = v[2];
    const double d = v[3];
    const double shapes[][8] = {{a, b, c, b, c, d, a, d},
                                {a, -2 * a, b, -2 * b, c, -2 * c, d, -2 * d},
                                {a, b, a + c, b + d, a - 2 * c, b - 2 * d, a - c, b - d},
                                {a + c, b + d, a - d, b + c, a - c, b - d, a + d, b - c},
                                {a, b, c, d, 3 * d, a, -b, -3 * c}};
    memcpy(xy, shapes[test_random_int(random, 0, 4)], sizeof *shapes);
    for (int nudges = test_random_int(random, -1, 2); nudges > 0; nudges--) {
        double *value = &xy[test_random_int(random, 0, 7)];
        *value = nextafter(*value, test_random_int(random, 0, 1) ? DBL_MAX : -DBL_MAX);
    }
}

START_TEST(doubles_agree_with_gmp)
{
    test_random random = test_random_new(1);
    fh_decisions *decisions = fh_decisions_new();
    const int rounds = 1000 + test_rounds(12000);
    for (int round = 0; round < rounds; round++) {
        double xy[8];
        draw_tie(xy, &random);
        (void)check_doubles(xy, decisions);
    }
    for (fh_predicate predicate = 0; predicate <= FH_PREDICATE_DISTANCE; predicate++) {
        uint64_t total = 0;
        for (fh_stage stage = 0; stage <= FH_STAGE_GMP; stage++) {
            ck_assert_uint_gt(fh_decisions_count(decisions, predicate, stage), 0);
            total += fh_decisions_count(decisions, predicate, stage);
        }
        ck_assert_uint_eq(total, (uint64_t)rounds * MODES);
    }
    fh_decisions_free(decisions);
}
END_TEST

START_TEST(extremes_agree_with_gmp)
{
    static const double values[] = {0,   DBL_TRUE_MIN, 0x1.8p-1023, DBL_MIN, 1, 0x1p52 - 0.5,
                                    0.1, 0x1p511,      0x1p1023,    DBL_MAX};
    test_random random = test_random_new(2);
    for (int round = 0; round < test_rounds(2000); round++) {
        double xy[8];
        for (int i = 0; i < 8; i++) {
            const double size = values[test_random_int(&random, 0, 9)];
            xy[i] = test_random_int(&random, 0, 1) ? size : -size;
        }
        (void)check_doubles(xy, NULL);
    }
}
END_TEST

START_TEST(rationals_agree_with_gmp)
{
    test_random random = test_random_new(3);
    fh_decisions *decisions = fh_decisions_new();
    for (int round = 0; round < 100 + test_rounds(300); round++) {
        point_set set = point_set_random(&random, 12);
        for (size_t i = 0; i + 4 <= set.count; i++)
            check_rationals(set.points + i, decisions);
        point_set_clear(&set);
    }
    ck_assert_uint_gt(fh_decisions_count(decisions, FH_PREDICATE_INCIRCLE, FH_STAGE_DOUBLES), 0);
    ck_assert_uint_gt(fh_decisions_count(decisions, FH_PREDICATE_INCIRCLE, FH_STAGE_GMP), 0);
    fh_decisions_free(decisions);
}
END_TEST

/* A line holds an index, three or four points, and the sign. */
START_TEST(published_signs_agree)
{
    const char *shared = getenv("FOOTHOLD_SHARED");
    char line[4096];
    ck_assert_int_gt(snprintf(line, sizeof line, "%s/data/predicates/%s.txt", shared,
                              _i ? "incircle" : "orient2d"),
                     0);
    FILE *file = fopen(line, "r");
    ck_assert_ptr_nonnull(file);
    int rows = 0;
    for (; fgets(line, sizeof line, file); rows++) {
        char *at = strchr(line, ' ');
        double xy[8] = {0};
        for (int i = 0; i < 6 + 2 * _i; i++)
            xy[i] = strtod(at, &at);
        const signs found = check_doubles(xy, NULL);
        ck_assert_int_eq(_i ? found.incircle : found.orientation, strtol(at, NULL, 10));
    }
    ck_assert_int_gt(rows, 0);
    ck_assert_int_eq(fclose(file), 0);
}
END_TEST

/* Checks both kinds of predicate on the sign of p - q, and of p if q is 0. */
static void check_quadratic(const double terms[6], int expected)
{
    fh_context *context = fh_context_new();
    fh_rational *r[6];
    for (int i = 0; i < 6; i++)
        ck_assert_int_eq(fh_rational_from_double(context, terms[i], &r[i]), FH_OK);
    const bool alone = terms[3] == 0 && terms[4] == 0;
    bool right = true;
    for (int mode = MODES - 1; mode >= 0; mode--) {
        enter_mode(mode);
        right = right && fh_quadratic_compare(terms, terms + 3, NULL) == expected &&
                fh_rational_quadratic_compare(r + 3, r, NULL) == -expected &&
                (!alone || (fh_quadratic_sign(terms, NULL) == expected &&
                            fh_rational_quadratic_sign(r, NULL) == expected));
    }
    ck_assert_msg(right, "%a %a %a, %a %a %a", terms[0], terms[1], terms[2], terms[3], terms[4],
                  terms[5]);
    for (int i = 0; i < 6; i++)
        fh_rational_free(r[i]);
    fh_context_free(context);
}

/* One number written in two ways, then with its rational part moved by a unit in the last place. */
START_TEST(quadratic_ties_and_their_neighbours)
{
    test_random random = test_random_new(4);
    for (int round = 0; round < test_rounds(1000); round++) {
        const double scale = ldexp(1, test_random_int(&random, round % 2 ? -1074 : 0, 980));
        const double a = scale * test_random_int(&random, -999, 999);
        const double b = scale * test_random_int(&random, -99, 99);
        const double k = test_random_int(&random, 0, 999);
        const double d = ldexp(test_random_int(&random, 0, 99), test_random_int(&random, -1074, 9));
        double ties[][6] = {
            {a, b * k, d, a, b, d * k * k}, {-b * k, b, k * k}, {a, b, k * k, a + b * k - b, b, 1}};
        double *terms = ties[round % 3];
        check_quadratic(terms, 0);
        const double middle = terms[0];
        terms[0] = nextafter(middle, DBL_MAX);
        check_quadratic(terms, 1);
        terms[0] = nextafter(middle, -DBL_MAX);
        check_quadratic(terms, -1);
    }
}
END_TEST

/* The rational part is the double nearest to what would make a tie, which is irrational. */
START_TEST(quadratic_near_ties)
{
    test_random random = test_random_new(5);
    mpfr_t roots[2];
    mpfr_inits2(600, roots[0], roots[1], (mpfr_ptr)NULL);
    for (int round = 0; round < test_rounds(1000); round++) {
        double terms[6] = {0};
        for (int side = 0; side <= round % 2; side++) {
            terms[3 * side + 1] = (test_random_int(&random, -9, 9) + 0.5) * (1 + 0x1p-30 * round);
            terms[3 * side + 2] = 4 * test_random_int(&random, 0, 999) + 2 + side;
        }
        for (int side = 0; side < 2; side++) {
            mpfr_sqrt_ui(roots[side], (unsigned long)terms[3 * side + 2], MPFR_RNDN);
            mpfr_mul_d(roots[side], roots[side], terms[3 * side + 1], MPFR_RNDN);
        }
        mpfr_sub(roots[1], roots[1], roots[0], MPFR_RNDN);
        terms[0] = mpfr_get_d(roots[1], MPFR_RNDN);
        check_quadratic(terms, mpfr_cmp_d(roots[1], terms[0]) < 0 ? 1 : -1);
    }
    mpfr_clears(roots[0], roots[1], (mpfr_ptr)NULL);
}
END_TEST

START_TEST(quadratic_points_are_ordered)
{
    const double p[] = {1, 2, 2, 0, 1, 3};
    ck_assert_int_eq(fh_quadratic_point_compare(p, (double[]){1, 1, 8, 0, 0.5, 12}, NULL), 0);
    ck_assert_int_eq(fh_quadratic_point_compare(p, (double[]){1, 1, 8, 2, 0, 0}, NULL), -1);
    ck_assert_int_eq(fh_quadratic_point_compare(p, (double[]){1, 1, 7, 9, 0, 0}, NULL), 1);

    static const char *const texts[] = {"1/3",  "2", "0.02", "0",  "1", "3", "1/3",    "1",
                                        "0.08", "0", "1/3",  "27", "0", "1", "-1e-400"};
    fh_context *context = fh_context_new();
    fh_rational *r[15];
    for (int i = 0; i < 15; i++)
        ck_assert_int_eq(fh_rational_from_text(context, texts[i], &r[i]), FH_OK);
    ck_assert_int_eq(fh_rational_quadratic_point_compare(r, r + 6, NULL), 0);
    ck_assert_int_eq(fh_rational_quadratic_point_compare(r, r + 3, NULL), -1);
    ck_assert_int_eq(fh_rational_quadratic_point_compare(r, r + 9, NULL), FH_NO_SIGN);
    ck_assert_int_eq(fh_rational_quadratic_sign(r + 12, NULL), FH_NO_SIGN);
    for (int i = 0; i < 15; i++)
        fh_rational_free(r[i]);
    fh_context_free(context);
}
END_TEST

START_TEST(what_is_no_number_has_no_sign)
{
    double xy[8] = {0, 0, 1, 0, 1, 1, 0, 2};
    xy[_i % 6] = _i < 6 ? NAN : _i < 12 ? INFINITY : -INFINITY;
    ck_assert_int_eq(fh_orientation(xy, xy + 2, xy + 4, NULL), FH_NO_SIGN);
    ck_assert_int_eq(fh_incircle(xy + 6, xy, xy + 2, xy + 4, NULL), FH_NO_SIGN);
    ck_assert_int_eq(fh_distance_compare(xy, xy + 2, xy + 4, xy + 6, NULL), FH_NO_SIGN);
    ck_assert_int_eq(fh_quadratic_compare(xy, xy + 3, NULL), FH_NO_SIGN);
    ck_assert_int_eq(fh_quadratic_sign((double[]){1, 0, -DBL_TRUE_MIN}, NULL), FH_NO_SIGN);
    ck_assert_int_eq(fh_quadratic_sign((double[]){1, 1, -0.0}, NULL), 1);

    fh_context *context = fh_context_new();
    fh_rational *rational = NULL;
    ck_assert_int_eq(fh_rational_from_double(context, xy[_i % 6], &rational), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_rational_from_text(context, "1/0", &rational), FH_ERROR_INPUT);
    ck_assert_str_eq(fh_context_message(context), "\"1/0\" divides by zero");
    ck_assert_ptr_null(rational);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("predicates");
    tcase_add_test(tests, doubles_agree_with_gmp);
    tcase_add_test(tests, extremes_agree_with_gmp);
    tcase_add_test(tests, rationals_agree_with_gmp);
    if (test_has_shared("published_signs_agree"))
        tcase_add_loop_test(tests, published_signs_agree, 0, 2);
    tcase_add_test(tests, quadratic_ties_and_their_neighbours);
    tcase_add_test(tests, quadratic_near_ties);
    tcase_add_test(tests, quadratic_points_are_ordered);
    tcase_add_loop_test(tests, what_is_no_number_has_no_sign, 0, 18);
    Suite *suite = suite_create("predicates");
    suite_add_tcase(suite, tests);
    return suite;
}
