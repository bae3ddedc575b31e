/* Intervals, algebraic numbers and exact points. Hard cases are built backwards from the answer. */
#include "tests/support/support.h"

#include "predicates/algebraic/point_coordinate.h"
#include "predicates/algebraic/polynomial.h"

#include <flint/fmpq_vec.h>

static void random_integer(fmpz_t value, test_random *random, int bits)
{
    fmpz_zero(value);
    for (int filled = 0; filled < bits; filled += 4) {
        fmpz_mul_2exp(value, value, 4);
        fmpz_add_ui(value, value, test_random_bits(random) % 16);
    }
    if (test_random_int(random, 0, 1))
        fmpz_neg(value, value);
}

static void random_fraction(fmpq_t value, test_random *random, int bits)
{
    random_integer(fmpq_numref(value), random, bits);
    random_integer(fmpq_denref(value), random, bits);
    if (fmpz_is_zero(fmpq_denref(value)))
        fmpz_one(fmpq_denref(value));
    fmpq_canonicalise(value);
}

static void random_polynomial(fmpz_poly_t p, test_random *random, int degree, int bits)
{
    fmpz_t coefficient;
    fmpz_init(coefficient);
    fmpz_poly_zero(p);
    for (int i = 0; i <= degree; i++) {
        random_integer(coefficient, random, bits);
        if (i == degree && fmpz_is_zero(coefficient))
            fmpz_one(coefficient);
        fmpz_poly_set_coeff_fmpz(p, i, coefficient);
    }
    fmpz_clear(coefficient);
}

static int random_bits(test_random *random)
{
    static const int sizes[] = {4, 4, 8, 32, 64, 200};
    return sizes[test_random_int(random, 0, 5)];
}

static size_t all_roots(fh_algebraic **roots, const fmpz_poly_t p)
{
    fmpq *range = _fmpq_vec_init(2);
    fmpz_poly_bound_roots(fmpq_numref(range + 1), p);
    fmpq_neg(range, range + 1);
    const size_t count = fh_algebraic_roots(roots, p, range, range + 1);
    _fmpq_vec_clear(range, 2);
    return count;
}

static void random_number(fh_algebraic *number, test_random *random, int degree, int bits)
{
    fmpz_poly_t p;
    fmpz_poly_init(p);
    for (size_t count = 0; count == 0;) {
        random_polynomial(p, random, degree, bits);
        fh_algebraic *roots = NULL;
        count = all_roots(&roots, p);
        if (count > 0)
            fh_algebraic_set(number, &roots[test_random_bits(random) % count]);
        fh_algebraic_roots_free(roots, count);
    }
    fmpz_poly_clear(p);
}

static bool holds(const fh_interval *interval, const fmpq_t value)
{
    mpq_t exact;
    mpq_init(exact);
    fmpq_get_mpq(exact, value);
    const bool inside = !mpfr_unordered_p(interval->low, interval->high) &&
                        mpfr_cmp_q(interval->low, exact) <= 0 &&
                        mpfr_cmp_q(interval->high, exact) >= 0;
    mpq_clear(exact);
    return inside;
}

typedef struct {
    void (*enclosed)(fh_interval *, const fh_interval *, const fh_interval *);
    void (*exact)(fmpq_t, const fmpq_t, const fmpq_t);
    fh_ball (*ball)(fh_ball, fh_ball);
} operation;

/* `ends` holds both ends of two operands; the result goes to interval `target`, maybe an operand.
 */
static void check_operation(const operation *op, const fmpq *ends, int target)
{
    fh_interval v[3];
    fh_ball balls[2];
    for (int i = 0; i < 3; i++)
        fh_interval_init(v + i, 20 + 7 * i);
    for (slong i = 0; i < 2; i++) {
        fmpq_get_mpfr(v[i].low, ends + 2 * i, MPFR_RNDD);
        fmpq_get_mpfr(v[i].high, ends + 2 * i + 1, MPFR_RNDU);
        balls[i].middle = fh_interval_get_double(v + i, &balls[i].radius);
    }
    op->enclosed(v + target, v, v + 1);
    const fh_ball ball = op->ball(balls[0], balls[1]);
    fh_interval from_ball;
    fh_interval_init(&from_ball, 200);
    fh_interval_set_double(&from_ball, ball.middle, ball.radius);
    fmpq_t value;
    fmpq_init(value);
    for (int i = 0; i < 4; i++)
        if (!fmpq_is_zero(ends + 2 + i / 2)) {
            op->exact(value, ends + i % 2, ends + 2 + i / 2);
            ck_assert(holds(v + target, value) && holds(&from_ball, value));
        }
    fmpq_clear(value);
    fh_interval_clear(&from_ball);
    for (int i = 0; i < 3; i++)
        fh_interval_clear(v + i);
}

START_TEST(intervals_and_balls_hold_exact_results)
{
    static const operation operations[] = {{fh_interval_add, fmpq_add, fh_ball_add},
                                           {fh_interval_sub, fmpq_sub, fh_ball_sub},
                                           {fh_interval_mul, fmpq_mul, fh_ball_mul},
                                           {fh_interval_div, fmpq_div, fh_ball_div}};
    test_random random = test_random_new(1);
    fmpq *ends = _fmpq_vec_init(4);
    for (int round = 0; round < test_rounds(6000); round++) {
        for (int i = 0; i < 4; i += 2) {
            random_fraction(ends + i, &random, 8);
            random_fraction(ends + i + 1, &random, 8);
            if (test_random_int(&random, 0, 2) == 0)
                fmpq_set(ends + i, ends + i + 1);
            if (fmpq_cmp(ends + i, ends + i + 1) > 0)
                fmpq_swap(ends + i, ends + i + 1);
        }
        check_operation(&operations[round % 4], ends, round % 3);
    }
    _fmpq_vec_clear(ends, 4);
}
END_TEST

START_TEST(intervals_across_zero_and_without_ends)
{
    fh_interval a;
    fh_interval b;
    fh_interval_init(&a, 64);
    fh_interval_init(&b, 64);
    double error = 0;
    fh_interval_set_double(&a, -1, 2);
    fh_interval_square(&b, &a);
    ck_assert(mpfr_cmp_si(b.low, 0) == 0 && mpfr_cmp_si(b.high, 9) == 0);
    fh_interval_sqrt(&b, &a);
    ck_assert(mpfr_cmp_si(b.low, 0) == 0 && mpfr_cmp_si(b.high, 1) == 0);
    fh_interval_div(&b, &b, &a);
    ck_assert(fh_interval_get_double(&b, &error) == 0 && isinf(error));
    fh_interval_set_si(&a, 0);
    ck_assert(fh_interval_is_tight(&a, 100) && !fh_interval_is_tight(&b, 0));
    fh_interval_mul(&b, &b, &a);
    ck_assert(!mpfr_unordered_p(b.low, b.high) && fh_interval_compare(&a, &b) == 0);
    fh_interval_clear(&a);
    fh_interval_clear(&b);
}
END_TEST

static void check_isolated(const fh_algebraic *number)
{
    const int low = fh_polynomial_sign(number->polynomial, number->low);
    const int high = fh_polynomial_sign(number->polynomial, number->high);
    ck_assert(low * high == (fh_algebraic_is_fmpq(number) ? 0 : -1));
    ck_assert(fmpq_cmp(number->low, number->high) <= 0);
}

static void check_roots(const fmpz_poly_t p, slong expected)
{
    fh_algebraic *roots = NULL;
    const size_t count = all_roots(&roots, p);
    ck_assert_int_eq((slong)count, expected);
    fmpq_t q;
    fmpq_init(q);
    for (size_t i = 0; i < count; i++) {
        check_isolated(roots + i);
        if (i > 0) {
            ck_assert_int_eq(fh_algebraic_compare(roots + i, roots + i - 1), 1);
            fh_algebraic_between(q, roots + i - 1, roots + i);
            ck_assert_int_eq(fh_algebraic_compare_fmpq(roots + i - 1, q), -1);
            ck_assert_int_eq(fh_algebraic_compare_fmpq(roots + i, q), 1);
        }
        ck_assert_int_eq(fh_algebraic_sign_at(roots + i, p), 0);
        fh_algebraic_refine(roots + i, 300);
        check_isolated(roots + i);
        fmpq_sub(q, roots[i].high, roots[i].low);
        fmpq_mul_2exp(q, q, 300);
        ck_assert(fmpz_cmp(fmpq_numref(q), fmpq_denref(q)) <= 0);
    }
    fmpq_clear(q);
    fh_algebraic_roots_free(roots, count);
}

START_TEST(roots_of_products_agree_with_sturm)
{
    test_random random = test_random_new(2);
    fmpz_poly_t p;
    fmpz_poly_t factor;
    fmpz_poly_init(p);
    fmpz_poly_init(factor);
    for (int round = 0; round < test_rounds(1000); round++) {
        const int bits = random_bits(&random);
        fmpz_poly_set_str(p, round % 3 ? "1  -3" : "3  1 0 1");
        for (int factors = test_random_int(&random, 1, 3); factors > 0; factors--) {
            random_polynomial(factor, &random, test_random_int(&random, 1, 3), bits);
            fmpz_poly_pow(factor, factor, (ulong)test_random_int(&random, 2, 4) / 2);
            fmpz_poly_mul(p, p, factor);
        }
        fmpz_poly_derivative(factor, p);
        fmpz_poly_gcd(factor, factor, p);
        fmpz_poly_div(factor, p, factor);
        check_roots(p, fmpz_poly_num_real_roots_sturm(factor));
    }
    fmpz_poly_clear(p);
    fmpz_poly_clear(factor);
}
END_TEST

START_TEST(close_roots_and_roots_at_the_ends)
{
    /* t^8 - 2 (10^30 t - 1)^2 has two roots 1e-150 apart. */
    fmpz_poly_t p;
    fmpz_poly_init(p);
    fmpz_poly_set_str(p, "2  -1 1000000000000000000000000000000");
    fmpz_poly_sqr(p, p);
    fmpz_poly_scalar_mul_si(p, p, -2);
    fmpz_poly_set_coeff_si(p, 8, 1);
    check_roots(p, 4);

    fmpq *range = _fmpq_vec_init(2);
    fmpq_set_si(range, -1, 1);
    fmpq_set_si(range + 1, 1, 1);
    fmpz_poly_set_str(p, "6  0 1 0 -3 0 2"); /* t (t^2 - 1) (2 t^2 - 1) */
    fh_algebraic *roots = NULL;
    ck_assert_uint_eq(fh_algebraic_roots(&roots, p, range, range + 1), 5);
    ck_assert(fmpq_equal(roots[0].high, range) && fmpq_equal(roots[4].low, range + 1));
    ck_assert(!fh_algebraic_set_root(roots, p, range, range + 1));
    ck_assert(!fh_algebraic_set_root(roots, p, range + 1, range));
    ck_assert(fh_algebraic_set_root(roots, p, range + 1, range + 1));
    ck_assert_int_eq(fh_algebraic_compare(roots, roots + 4), 0);
    fh_algebraic_roots_free(roots, 5);
    _fmpq_vec_clear(range, 2);
    fmpz_poly_clear(p);
}
END_TEST

START_TEST(a_number_is_found_again_in_a_multiple)
{
    test_random random = test_random_new(3);
    fh_algebraic number;
    fh_algebraic_init(&number);
    fmpz_poly_t p;
    fmpz_poly_init(p);
    for (int round = 0; round < test_rounds(600); round++) {
        const int bits = random_bits(&random);
        random_number(&number, &random, 1 + round % 6, bits);
        random_polynomial(p, &random, test_random_int(&random, 0, 3), bits);
        fmpz_poly_mul(p, p, number.polynomial);
        fh_algebraic *roots = NULL;
        const size_t count = all_roots(&roots, p);
        int equal = 0;
        for (size_t i = 0; i < count; i++) {
            const int order = fh_algebraic_compare(roots + i, &number);
            ck_assert(order == 0 || order == (equal ? 1 : -1));
            equal += order == 0;
        }
        ck_assert_int_eq(equal, 1);
        fh_algebraic_roots_free(roots, count);

        const int nudge = test_random_int(&random, -1, 1);
        fmpz_poly_scalar_mul_2exp(p, p, 150);
        fmpz_add_si(p->coeffs, p->coeffs, nudge);
        ck_assert_int_eq(fh_algebraic_sign_at(&number, p), nudge);
    }
    fmpz_poly_clear(p);
    fh_algebraic_clear(&number);
}
END_TEST

static void random_point(fh_point *point, test_random *random, int degree, int bits)
{
    random_number(&point->t, random, degree, bits);
    const int most = test_random_int(random, 0, 3);
    random_polynomial(point->x, random, test_random_int(random, 0, most), bits);
    random_polynomial(point->y, random, most, bits);
    do
        random_polynomial(point->w, random, test_random_int(random, 0, most), bits);
    while (fh_algebraic_sign_at(&point->t, point->w) == 0);
    fmpq_set_si(point->radicand, test_random_int(random, 0, 8), 2);
    random_fraction(point->shift_x, random, 4);
    random_fraction(point->shift_y, random, 4);
}

/* The same point with t + 1 for its parameter, and its shift written another way. */
static void disguise(fh_point *copy, const fh_point *point)
{
    const fmpz back = -1;
    fh_point_set(copy, point);
    fmpz_poly_struct *polynomials[] = {copy->t.polynomial, copy->x, copy->y, copy->w};
    for (int i = 0; i < 4; i++) {
        fmpz_poly_taylor_shift(polynomials[i], polynomials[i], &back);
        fmpz_poly_scalar_mul_si(polynomials[i], polynomials[i], -3);
    }
    fmpq_sub_fmpz(copy->t.low, copy->t.low, &back);
    fmpq_sub_fmpz(copy->t.high, copy->t.high, &back);
    fmpq_mul_2exp(copy->radicand, copy->radicand, 2);
    fmpq_div_2exp(copy->shift_x, copy->shift_x, 1);
    fmpq_div_2exp(copy->shift_y, copy->shift_y, 1);
}

/* Adds direction / 2^bits to y. */
static void nudge_point(fh_point *point, int direction, ulong bits)
{
    fmpz_poly_scalar_mul_2exp(point->x, point->x, bits);
    fmpz_poly_scalar_mul_2exp(point->y, point->y, bits);
    fmpz_poly_scalar_addmul_fmpz(point->y, point->w, &(fmpz){direction});
    fmpz_poly_scalar_mul_2exp(point->w, point->w, bits);
}

/* (x, x), with x itself as the parameter. */
static void set_to_own_x(fh_point *copy, fh_point *point)
{
    fmpq_t zero;
    fmpq_init(zero);
    fh_point_set_fmpq(copy, zero, zero);
    const fh_coordinate x = fh_coordinate_of(point, 0);
    fh_coordinate_get_algebraic(&copy->t, &x);
    fmpz_poly_set_coeff_si(copy->x, 1, 1);
    fmpz_poly_set_coeff_si(copy->y, 1, 1);
    fmpq_clear(zero);
}

START_TEST(points_are_equal_in_any_disguise)
{
    test_random random = test_random_new(4);
    fh_point point;
    fh_point copy;
    fh_point_init(&point);
    fh_point_init(&copy);
    for (int round = 0; round < test_rounds(300); round++) {
        random_point(&point, &random, 1 + round % 5, round % 7 ? 4 : 64);
        disguise(&copy, &point);
        ck_assert_int_eq(fh_point_compare(&point, &copy), 0);
        const int direction = round % 2 ? 1 : -1;
        nudge_point(&copy, direction, (ulong)test_random_int(&random, 1, 600));
        ck_assert_int_eq(fh_point_compare(&copy, &point), direction);
        ck_assert_int_eq(fh_point_compare(&point, &copy), -direction);
        set_to_own_x(&copy, &point);
        ck_assert_int_eq(fh_point_compare_axis(&copy, &point, 0), 0);
    }
    fh_point_clear(&point);
    fh_point_clear(&copy);
}
END_TEST

START_TEST(a_point_lies_between_its_neighbouring_fractions)
{
    test_random random = test_random_new(5);
    fh_point point;
    fh_point_init(&point);
    fmpq_t q;
    fmpq_init(q);
    mpfr_t value;
    mpfr_init2(value, 300);
    mpq_t near;
    mpq_init(near);
    for (int round = 0; round < test_rounds(300); round++) {
        random_point(&point, &random, 1 + round % 5, random_bits(&random));
        fh_point_approximate(value, &point, 1);
        if (mpfr_zero_p(value))
            continue;
        for (int side = -1; side <= 1; side += 2) {
            fh_point_approximate(value, &point, 1);
            (side < 0 ? mpfr_nextabove : mpfr_nextbelow)(value);
            mpfr_get_q(near, value);
            fmpq_set_mpq(q, near);
            ck_assert_int_eq(fh_point_compare_fmpq(&point, 1, q), side);
        }
    }
    mpq_clear(near);
    mpfr_clear(value);
    fmpq_clear(q);
    fh_point_clear(&point);
}
END_TEST

START_TEST(roots_cancel_between_parameter_and_shift)
{
    /* t = sqrt 2 + sqrt 3, and (t^3 - 9 t) / 2 = sqrt 2. Less sqrt(8) / 2, it is 0. */
    fh_point point;
    fh_point other;
    fh_point_init(&point);
    fh_point_init(&other);
    fmpq *q = _fmpq_vec_init(2);
    fmpq_set_si(q, 3, 1);
    fmpq_set_si(q + 1, 4, 1);
    fmpz_poly_set_str(point.x, "5  1 0 -10 0 1");
    ck_assert(fh_algebraic_set_root(&point.t, point.x, q, q + 1));
    fmpz_poly_set_str(point.y, "4  0 -9 0 1");
    fmpz_poly_set_si(point.w, 2);
    const fmpz z[] = {0, 1, 3, 18};
    fh_point_set_quadratic_fmpz(&other, z, z, z + 3, z, z + 1, z + 2);
    ck_assert_int_eq(fh_point_compare(&point, &other), 0);
    ck_assert(!fh_point_get_fmpq(q, q + 1, &other));

    fmpq_set_si(point.radicand, 8, 1);
    fmpq_set_si(point.shift_y, -1, 2);
    mpfr_t value;
    mpfr_init2(value, 53);
    fh_point_approximate(value, &point, 1);
    ck_assert(mpfr_zero_p(value));
    fmpq_set_si(other.radicand, 9, 4);
    ck_assert(fh_point_get_fmpq(q, q + 1, &other));
    ck_assert(fmpq_is_zero(q) && fmpq_get_d(q + 1) == 0.5);
    mpfr_clear(value);
    _fmpq_vec_clear(q, 2);
    fh_point_clear(&point);
    fh_point_clear(&other);
}
END_TEST

/* Factors (2^bits t - centre)^2 - k, with k from -3 to 3: real, double or complex roots that lie
 * close together, often at the end of a cell of the bisection. */
START_TEST(clusters_of_roots_agree_with_sturm)
{
    test_random random = test_random_new(20);
    fmpz_poly_t p, factor, slope;
    fmpz_poly_init(p);
    fmpz_poly_init(factor);
    fmpz_poly_init(slope);
    fmpz_t centre, scale;
    fmpz_init(centre);
    fmpz_init(scale);
    for (int round = 0; round < test_rounds(200); round++) {
        const int bits = 4 * test_random_int(&random, 1, 30);
        random_integer(centre, &random, round % 3 ? bits : 4);
        fmpz_one(scale);
        fmpz_mul_2exp(scale, scale, (ulong)bits);
        random_polynomial(p, &random, test_random_int(&random, 0, 2), 8);
        for (int factors = test_random_int(&random, 1, 3); factors > 0; factors--) {
            fmpz_add_ui(centre, centre, test_random_bits(&random) % 8);
            fmpz_poly_set_fmpz(factor, centre);
            fmpz_poly_set_coeff_fmpz(factor, 1, scale);
            fmpz_poly_sqr(factor, factor);
            fmpz_add_si(factor->coeffs, factor->coeffs, test_random_int(&random, -3, 3));
            fmpz_poly_mul(p, p, factor);
        }
        fmpz_poly_derivative(slope, p);
        fmpz_poly_gcd(factor, p, slope);
        fmpz_poly_div(factor, p, factor);
        check_roots(p, fmpz_poly_num_real_roots_sturm(factor));
    }
    fmpz_clear(centre);
    fmpz_clear(scale);
    fmpz_poly_clear(p);
    fmpz_poly_clear(factor);
    fmpz_poly_clear(slope);
}
END_TEST

/* In some rounds the shared factor is a constant modulo the prime of the quick test. */
START_TEST(common_factors_have_the_degree_of_the_gcd)
{
    test_random random = test_random_new(21);
    fmpz_poly_struct p[3];
    for (int i = 0; i < 3; i++)
        fmpz_poly_init(&p[i]);
    for (int round = 0; round < test_rounds(2000); round++) {
        for (int i = 0; i < 3; i++)
            random_polynomial(&p[i], &random, test_random_int(&random, 0, i == 2 ? 2 : 6),
                              random_bits(&random));
        if (round % 4 == 0)
            fmpz_mul_ui(fmpz_poly_lead(&p[2]), fmpz_poly_lead(&p[2]), 2147483647);
        fmpz_poly_mul(&p[0], &p[0], &p[2]);
        fmpz_poly_mul(&p[1], &p[1], &p[2]);
        fmpz_poly_gcd(&p[2], &p[0], &p[1]);
        fh_polynomial_common_factor(&p[0], &p[0], &p[1]);
        ck_assert_int_eq(fmpz_poly_degree(&p[0]), fmpz_poly_degree(&p[2]));
    }
    for (int i = 0; i < 3; i++)
        fmpz_poly_clear(&p[i]);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("algebraic");
    TCase *cases = tcase_create("algebraic");
    tcase_add_test(cases, intervals_and_balls_hold_exact_results);
    tcase_add_test(cases, intervals_across_zero_and_without_ends);
    tcase_add_test(cases, roots_of_products_agree_with_sturm);
    tcase_add_test(cases, close_roots_and_roots_at_the_ends);
    tcase_add_test(cases, clusters_of_roots_agree_with_sturm);
    tcase_add_test(cases, common_factors_have_the_degree_of_the_gcd);
    tcase_add_test(cases, a_number_is_found_again_in_a_multiple);
    tcase_add_test(cases, points_are_equal_in_any_disguise);
    tcase_add_test(cases, a_point_lies_between_its_neighbouring_fractions);
    tcase_add_test(cases, roots_cancel_between_parameter_and_shift);
    suite_add_tcase(suite, cases);
    return suite;
}
