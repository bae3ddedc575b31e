/* Arithmetic in doubles with an error bound: the exact value lies within the bound, also when the
 * operands are as far off as theirs allow and the result all but cancels. */
#include "base/memory.h"
#include "predicates/algebraic/point_double_double.h"
#include "predicates/carriers/poly_filter.h"
#include "predicates/enclosures/fast_angle.h"
#include "tests/support/near_ties.h"

#include <flint/fmpq_poly.h>

/* The bounds leave out their own rounding, which their users cover. */
#define OWN_ROUNDING (1 + 0x1p-40)

enum { BITS = 1200 };

static void add_double(mpq_ptr sum, double term)
{
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, term);
    mpq_add(sum, sum, exact);
    mpq_clear(exact);
}

/* |exact - high - low|, rounded towards 0. */
static double gap(mpq_srcptr exact, double high, double low)
{
    mpq_t rest;
    mpq_init(rest);
    mpq_set(rest, exact);
    add_double(rest, -high);
    add_double(rest, -low);
    const double size = fabs(mpq_get_d(rest));
    mpq_clear(rest);
    return size;
}

/* Within 2^-BITS of itself, which is far less than any bound can tell. */
static void take_root(mpq_ptr value)
{
    MPFR_DECL_INIT(root, BITS);
    mpfr_set_q(root, value, MPFR_RNDN);
    mpfr_sqrt(root, root, MPFR_RNDN);
    mpfr_get_q(value, root);
}

/* A value near `high`, and an exact one at an end of its bound. */
static fh_double_double draw_double_double(mpq_ptr exact, test_random *random, double high)
{
    fh_double_double value =
        fh_double_double_exact(high, high * 0x1p-53 * test_signed_unit(random));
    value.error = test_random_int(random, 0, 1) ? 0 : fabs(high * test_tiny(random, 1, 110));
    mpq_set_d(exact, value.high);
    add_double(exact, value.low);
    add_double(exact, copysign(value.error, test_signed_unit(random)));
    return value;
}

/* Returns whether the bound says anything. */
static bool check_double_double(fh_double_double value, mpq_srcptr exact, const char *what)
{
    if (!isfinite(value.high + value.low + value.error))
        return false;
    TEST_REQUIRE(gap(exact, value.high, value.low) <= value.error * OWN_ROUNDING, "%s: %a", what,
                 value.high);
    if (fh_double_double_is_settled(value)) {
        MPFR_DECL_INIT(rounded, BITS);
        mpfr_set_q(rounded, exact, MPFR_RNDN);
        TEST_REQUIRE(mpfr_get_d(rounded, MPFR_RNDN) == value.high, "%s is not settled", what);
    }
    return true;
}

START_TEST(double_double_operations_hold_their_bounds)
{
    test_random random = test_random_new(1);
    mpq_t x, y, exact;
    mpq_inits(x, y, exact, NULL);
    const int rounds = test_rounds(10000);
    int bounded = 0;
    for (int round = 0; round < rounds; round++) {
        const int range = round % 8 ? 8 : 600;
        const double high = test_tiny(&random, -range, range);
        const double other =
            round % 2 ? high * (1 + test_tiny(&random, 30, 60)) : test_tiny(&random, -range, range);
        const fh_double_double a = draw_double_double(x, &random, fabs(high));
        const fh_double_double b = draw_double_double(y, &random, other);
        mpq_add(exact, x, y);
        bounded += check_double_double(fh_double_double_sum(a, b), exact, "sum");
        mpq_sub(exact, x, y);
        bounded += check_double_double(fh_double_double_difference(a, b), exact, "difference");
        mpq_mul(exact, x, y);
        bounded += check_double_double(fh_double_double_product(a, b), exact, "product");
        mpq_div(exact, x, y);
        bounded += check_double_double(fh_double_double_quotient(a, b), exact, "quotient");
        take_root(x);
        bounded += check_double_double(fh_double_double_root(a), x, "root");
    }
    ck_assert_int_gt(bounded / 4, rounds);
    mpq_clears(x, y, exact, NULL);
}
END_TEST

START_TEST(double_double_conversions_hold_their_bounds)
{
    test_random random = test_random_new(2);
    int bounded = 0;
    for (int round = 0; round < test_rounds(500) + 20; round++) {
        point_set set = point_set_random(&random, 12);
        for (size_t i = 0; i < set.count; i++) {
            mpq_srcptr value = set.points[i].x;
            fh_number number = fh_number_from_mpq(value);
            bounded += check_double_double(fh_double_double_from_number(&number), value, "number");
            bounded += check_double_double(fh_double_double_from_mpq(value), value, "fraction");
            fh_number_clear(&number);
        }
        point_set_clear(&set);
    }
    ck_assert_int_gt(bounded, 0);
}
END_TEST

/* The point (t - near, t) + sqrt(n) (-1/2, 0), for t = sqrt(n) given as a root of t^2 - n. The
 * integer `near` all but cancels the rest of x. */
START_TEST(double_double_points_hold_their_bounds)
{
    test_random random = test_random_new(7);
    const int rounds = test_rounds(1000) + 20;
    int bounded = 0;
    mpq_t exact;
    mpq_init(exact);
    for (int round = 0; round < rounds; round++) {
        const long near = test_random_int(&random, 2, 2 << round % 28);
        const long n = 4 * near * near + test_random_int(&random, 1, 3);
        fh_point point;
        fh_point_init(&point);
        fmpz_poly_zero(point.t.polynomial);
        fmpz_poly_set_coeff_si(point.t.polynomial, 2, 1);
        fmpz_poly_set_coeff_si(point.t.polynomial, 0, -n);
        fmpq_set_si(point.t.low, 2 * near, 1);
        fmpq_set_si(point.t.high, 2 * near + 1, 1);
        fmpz_poly_set_coeff_si(point.x, 1, 1);
        fmpz_poly_set_coeff_si(point.x, 0, -near);
        fmpz_poly_set_coeff_si(point.y, 1, 1);
        fmpq_set_si(point.radicand, n, 1);
        fmpq_set_si(point.shift_x, -1, 2);
        fh_double_double xy[2];
        fh_double_double_from_point(xy, &point);
        fh_point_clear(&point);
        mpq_set_si(exact, n, 1);
        take_root(exact);
        bounded += check_double_double(xy[1], exact, "y");
        mpq_div_2exp(exact, exact, 1);
        add_double(exact, (double)-near);
        bounded += check_double_double(xy[0], exact, "x");
    }
    ck_assert_int_gt(bounded, rounds);
    mpq_clear(exact);
}
END_TEST

/* The sum of the errors of the coefficients. */
static double distance_from(const fh_poly_filter *filter, const fmpq_poly_t exact)
{
    mpq_t coefficient;
    mpq_init(coefficient);
    fmpq_t fraction;
    fmpq_init(fraction);
    double sum = 0;
    for (int i = 0; i <= FH_MOST_DEGREE; i++) {
        fmpq_poly_get_coeff_fmpq(fraction, exact, i);
        fmpq_get_mpq(coefficient, fraction);
        sum += gap(coefficient, i <= filter->degree ? filter->coefficient[i] : 0, 0);
    }
    fmpq_clear(fraction);
    mpq_clear(coefficient);
    return sum;
}

static void set_constant(fmpq_poly_t polynomial, mpq_srcptr value)
{
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpq_set_mpq(fraction, value);
    fmpq_poly_set_fmpq(polynomial, fraction);
    fmpq_clear(fraction);
}

enum { LEAVES = 7, FORMULA = 30 };

/* Expression i of the arena stands for exact[i]: a step, its squares, its length and a
 * quadratic. */
static void start_formula(fh_expr_arena *arena, fmpq_poly_t exact[], const point_set *set,
                          test_random *random)
{
    const uint32_t from = (uint32_t)test_random_int(random, 0, (int)set->count - 1);
    const uint32_t to = (uint32_t)test_random_int(random, 0, (int)set->count - 1);
    const fh_expr_vector step = fh_expr_step(arena, from, to);
    const fh_poly_expr *x_squared = fh_expr_product(arena, step.x, step.x);
    fh_expr_root(arena, fh_expr_sum(arena, x_squared, 1, fh_expr_product(arena, step.y, step.y)));
    const int linear = test_random_int(random, -2, 2);
    fh_expr_quadratic(arena, 1, linear, -1);

    oracle_point vector;
    near_ties_step(&vector, set, from, to);
    set_constant(exact[0], vector.x);
    set_constant(exact[1], vector.y);
    fmpq_poly_mul(exact[2], exact[0], exact[0]);
    fmpq_poly_mul(exact[3], exact[1], exact[1]);
    fmpq_poly_add(exact[4], exact[2], exact[3]);
    oracle_distance_squared(vector.x, &set->points[from], &set->points[to]);
    mpq_div(vector.x, vector.x, set->unit_squared);
    take_root(vector.x);
    set_constant(exact[5], vector.x);
    fmpq_poly_one(exact[6]);
    fmpq_poly_set_coeff_si(exact[6], 1, linear);
    fmpq_poly_set_coeff_si(exact[6], 2, -1);
    mpq_clears(vector.x, vector.y, NULL);
}

/* Takes the leaves to be exact, so that their errors do not hide the rounding of what follows. */
static void trust_leaves(fh_expr_arena *arena, fmpq_poly_t exact[])
{
    mpq_t value;
    mpq_init(value);
    for (int i = 0; i < LEAVES - 1; i++) {
        fh_poly_filter *leaf = &arena->expressions[i].filter;
        leaf->error = 0;
        mpq_set_d(value, leaf->coefficient[0]);
        set_constant(exact[i], value);
    }
    mpq_clear(value);
}

static void extend_formula(fh_expr_arena *arena, fmpq_poly_t exact[], test_random *random)
{
    const int next = (int)arena->used;
    const int i = test_random_int(random, 0, next - 1);
    const int j = test_random_int(random, 0, LEAVES - 1);
    const fh_poly_expr *a = &arena->expressions[i], *b = &arena->expressions[j];
    const int sign = test_random_int(random, -1, 1);
    if (sign == 0 && a->filter.degree + b->filter.degree <= FH_MOST_DEGREE) {
        fh_expr_product(arena, a, b);
        fmpq_poly_mul(exact[next], exact[i], exact[j]);
    } else {
        fh_expr_sum(arena, a, sign > 0 ? 1 : -1, b);
        (sign > 0 ? fmpq_poly_add : fmpq_poly_sub)(exact[next], exact[i], exact[j]);
    }
}

START_TEST(expressions_hold_their_bounds)
{
    test_random random = test_random_new(3);
    fh_expr_arena *arena = test_array(1, sizeof *arena);
    fmpq_poly_t exact[FORMULA];
    for (int i = 0; i < FORMULA; i++)
        fmpq_poly_init(exact[i]);
    const int rounds = test_rounds(400) + 20;
    int bounded = 0;
    for (int round = 0; round < rounds; round++) {
        fh_sites sites;
        point_set set = near_ties_new(&sites, &random);
        fh_precise_sites precise;
        ck_assert(fh_precise_sites_build(&precise, &sites, set.unit));
        fh_expr_arena_init_rounded(arena, &precise, FH_EXPR_DOUBLES);
        start_formula(arena, exact, &set, &random);
        if (round % 2)
            trust_leaves(arena, exact);
        while (arena->used < FORMULA)
            extend_formula(arena, exact, &random);
        for (int i = 0; i < FORMULA; i++) {
            const fh_poly_filter *filter = &arena->expressions[i].filter;
            if (!isfinite(filter->size + filter->error))
                continue;
            bounded++;
            TEST_REQUIRE(distance_from(filter, exact[i]) <= filter->error * OWN_ROUNDING,
                         "round %d, expression %d", round, i);
        }
        fh_free(precise.items);
        near_ties_clear(&sites, &set);
    }
    ck_assert_int_gt(bounded, rounds * FORMULA / 2);
    for (int i = 0; i < FORMULA; i++)
        fmpq_poly_clear(exact[i]);
    free(arena);
}
END_TEST

/* The product of t - root over its roots, and doubles near its coefficients. */
typedef struct {
    double roots[FH_MOST_DEGREE];
    fh_poly_filter filter;
} factored;

static void evaluate(mpq_ptr value, const factored *polynomial, double t)
{
    mpq_t factor;
    mpq_init(factor);
    mpq_set_ui(value, 1, 1);
    for (int i = 0; i < polynomial->filter.degree; i++) {
        mpq_set_d(factor, t);
        add_double(factor, -polynomial->roots[i]);
        mpq_mul(value, value, factor);
    }
    mpq_clear(factor);
}

/* Roots ascend from about `first`, and some all but meet. The error stated is the true one. */
static factored draw_factored(test_random *random, double first)
{
    factored result = {.filter.degree = test_random_int(random, 1, FH_MOST_DEGREE)};
    fh_poly_filter *filter = &result.filter;
    fmpq_poly_t exact, factor;
    fmpq_poly_init(exact);
    fmpq_poly_init(factor);
    fmpq_poly_one(exact);
    fmpq_t value;
    fmpq_init(value);
    double root = first + test_tiny(random, 0, 56);
    for (int i = 0; i < filter->degree; i++) {
        result.roots[i] = root;
        fh_fmpq_set_double(value, -root);
        fmpq_poly_set_fmpq(factor, value);
        fmpq_poly_set_coeff_si(factor, 1, 1);
        fmpq_poly_mul(exact, exact, factor);
        root += fabs(test_tiny(random, 0, test_random_int(random, 0, 3) ? 2 : 30));
    }
    const double noise = test_tiny(random, 20, 70);
    for (int i = 0; i <= filter->degree; i++) {
        fmpq_poly_get_coeff_fmpq(value, exact, i);
        filter->coefficient[i] = fmpq_get_d(value) + noise * test_random_int(random, -1, 1);
        filter->size += fabs(filter->coefficient[i]);
    }
    filter->error = distance_from(filter, exact) * OWN_ROUNDING;
    fmpq_clear(value);
    fmpq_poly_clear(exact);
    fmpq_poly_clear(factor);
    return result;
}

static void check_roots(const fh_poly_filter_roots *found, const factored *polynomial, double low,
                        double high)
{
    int count = 0;
    int sign = 1;
    for (int i = 0; i < polynomial->filter.degree; i++) {
        const double root = polynomial->roots[i];
        sign = root >= low ? -sign : sign;
        if (root < low || root > high)
            continue;
        TEST_REQUIRE(count < found->count && found->low[count] <= root &&
                         root <= found->high[count],
                     "the root %a is missed", root);
        count++;
    }
    TEST_REQUIRE(count == found->count, "%d roots for %d", found->count, count);
    for (int i = 0; i <= count; i++, sign = -sign)
        TEST_REQUIRE(found->signs[i] == sign, "the sign before root %d", i);
}

START_TEST(isolated_roots_are_the_true_ones)
{
    test_random random = test_random_new(4);
    const int rounds = test_rounds(6000) + 100;
    int isolated = 0;
    for (int round = 0; round < rounds; round++) {
        const double low = round % 2 ? -FH_POLY_FILTER_LIMIT : -test_random_unit(&random);
        const factored polynomial = draw_factored(&random, round % 3 ? -0.5 : low);
        const double last = polynomial.roots[polynomial.filter.degree - 1];
        const double near_last = last + test_tiny(&random, 10, 56);
        const double high = round % 5 == 0 && near_last > low && near_last < 1 ? near_last : 1;
        fh_poly_filter_roots found;
        if (fh_poly_filter_isolate(&found, &polynomial.filter, low, high)) {
            check_roots(&found, &polynomial, low, high);
            isolated++;
        }
    }
    ck_assert_int_gt(isolated, rounds / 4);
    ck_assert_int_lt(isolated, rounds);
}
END_TEST

START_TEST(quotients_stay_within_their_spread)
{
    test_random random = test_random_new(5);
    mpq_t above, below;
    mpq_inits(above, below, NULL);
    const int rounds = test_rounds(4000) + 100;
    int bounded = 0;
    for (int round = 0; round < rounds; round++) {
        const double middle = test_random_int(&random, -768, 768) / 1024.0;
        const double radius = round % 2 ? 0 : ldexp(1, -test_random_int(&random, 2, 50));
        const factored a = draw_factored(&random, middle);
        const factored b = draw_factored(&random, round % 3 ? -3 : middle);
        double spread = 0;
        const double quotient =
            fh_poly_filter_quotient(&a.filter, &b.filter, middle, radius, &spread);
        bounded += isfinite(spread) != 0;
        for (int end = -1; end <= 1 && isfinite(spread); end++) {
            evaluate(above, &a, middle + end * radius);
            evaluate(below, &b, middle + end * radius);
            TEST_REQUIRE(mpq_sgn(below) > 0, "round %d: the divisor is not positive", round);
            mpq_div(above, above, below);
            TEST_REQUIRE(gap(above, quotient, 0) <= spread, "round %d", round);
        }
    }
    ck_assert_int_gt(bounded, rounds / 8);
    mpq_clears(above, below, NULL);
}
END_TEST

/* Every 1/4096 of a turn, so also the axes and diagonals, and just beside each. */
START_TEST(filter_directions_hold_their_bound)
{
    test_random random = test_random_new(6);
    for (int i = 0; i < 3 * 4096; i++) {
        const double angle = TEST_TURN * (i / 4096.0 + test_tiny(&random, 12, 60));
        const double length = ldexp(1, test_random_int(&random, -60, 60));
        const float x = (float)(length * cos(angle)), y = (float)(length * sin(angle));
        const float turn = fh_fast_angle(x, y);
        TEST_REQUIRE(turn >= 0 && turn <= 1 && test_turns_off(turn, x, y) <= 0.00061,
                     "the direction of (%a, %a)", (double)x, (double)y);
    }
    ck_assert_double_gt(FH_FAST_ANGLE_ERROR_TURNS, 0.00061 + 0.00004);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("filter arithmetic");
    TCase *bounds = tcase_create("bounds");
    tcase_add_test(bounds, double_double_operations_hold_their_bounds);
    tcase_add_test(bounds, double_double_conversions_hold_their_bounds);
    tcase_add_test(bounds, double_double_points_hold_their_bounds);
    tcase_add_test(bounds, expressions_hold_their_bounds);
    tcase_add_test(bounds, isolated_roots_are_the_true_ones);
    tcase_add_test(bounds, quotients_stay_within_their_spread);
    tcase_add_test(bounds, filter_directions_hold_their_bound);
    suite_add_tcase(suite, bounds);
    return suite;
}
