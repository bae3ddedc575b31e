/* Converts a coordinate to a sum of square roots, to an interval, or by a resultant to an algebraic
 * number of its own. */
#include "predicates/algebraic/point_coordinate.h"

#include "predicates/algebraic/polynomial.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_vec.h>

void fh_coordinate_shift_squared(fmpq_t square, const fh_coordinate *c)
{
    fmpq_abs(square, c->shift);
    fmpq_mul(square, square, c->shift);
    fmpq_mul(square, square, c->radicand);
}

static slong degree_in_t(const fh_coordinate *c)
{
    return FLINT_MAX(fmpz_poly_degree(c->numerator), fmpz_poly_degree(c->w));
}

bool fh_coordinate_is_sqrt_sum(const fh_coordinate *c)
{
    return degree_in_t(c) == 0 || fh_algebraic_is_fmpq(c->t) ||
           fmpz_poly_degree(c->t->polynomial) <= 2;
}

/* The number (part[0] + part[1] * sqrt(radicand)) / denominator. */
enum { RADICAND = 2, DENOMINATOR, QUADRATIC_SIZE };

static void get_quadratic(fmpz *quadratic, fh_algebraic *t)
{
    if (!fh_algebraic_is_fmpq(t) && fmpz_poly_degree(t->polynomial) == 2) {
        /* The polynomial's slope at the root, +-sqrt(discriminant), has its sign at `high`. */
        fh_polynomial_discriminant(quadratic + RADICAND, t->polynomial);
        if (!fmpz_is_square(quadratic + RADICAND)) {
            fmpz_neg(quadratic, t->polynomial->coeffs + 1);
            fmpz_set_si(quadratic + 1, fh_polynomial_sign(t->polynomial, t->high));
            fmpz_mul_2exp(quadratic + DENOMINATOR, t->polynomial->coeffs + 2, 1);
            return;
        }
    }
    if (!fh_algebraic_is_fmpq(t))
        fh_algebraic_minimise(t);
    fmpz_set(quadratic, fmpq_numref(t->low));
    fmpz_set(quadratic + DENOMINATOR, fmpq_denref(t->low));
}

/* Multiplies a[0] + a[1] * sqrt(radicand) by the like of b. */
static void multiply(fmpz *a, const fmpz *b, const fmpz_t radicand, fmpz_t scratch)
{
    fmpz_mul(scratch, a + 1, b + 1);
    fmpz_mul(a + 1, a + 1, b);
    fmpz_addmul(a + 1, a, b + 1);
    fmpz_mul(a, a, b);
    fmpz_addmul(a, scratch, radicand);
}

static void add_fraction_of_t(fh_sqrt_sum *sum, const fh_coordinate *c)
{
    enum { ABOVE = QUADRATIC_SIZE, BELOW = ABOVE + 2, POWER = BELOW + 2, SCRATCH, SIZE };
    fmpz z[SIZE] = {[POWER] = 1};
    get_quadratic(z, c->t);
    for (slong i = degree_in_t(c); i >= 0; i--) {
        multiply(z + ABOVE, z, z + RADICAND, z + SCRATCH);
        multiply(z + BELOW, z, z + RADICAND, z + SCRATCH);
        if (i < c->numerator->length)
            fmpz_addmul(z + ABOVE, c->numerator->coeffs + i, z + POWER);
        if (i < c->w->length)
            fmpz_addmul(z + BELOW, c->w->coeffs + i, z + POWER);
        fmpz_mul(z + POWER, z + POWER, z + DENOMINATOR);
    }
    if (!fmpz_is_zero(z + BELOW + 1)) {
        /* The conjugate is not 0 either, since the root is irrational. */
        fmpz_set(z, z + BELOW);
        fmpz_neg(z + 1, z + BELOW + 1);
        multiply(z + ABOVE, z, z + RADICAND, z + SCRATCH);
        multiply(z + BELOW, z, z + RADICAND, z + SCRATCH);
    }
    fh_sqrt_sum_add(sum, z + ABOVE, z + BELOW, NULL);
    fh_sqrt_sum_add(sum, z + ABOVE + 1, z + BELOW, z + RADICAND);
    _fmpz_vec_zero(z, SIZE);
}

void fh_coordinate_add_to(fh_sqrt_sum *sum, const fh_coordinate *c)
{
    if (degree_in_t(c) > 0)
        add_fraction_of_t(sum, c);
    else if (!fmpz_poly_is_zero(c->numerator))
        fh_sqrt_sum_add(sum, c->numerator->coeffs, c->w->coeffs, NULL);

    /* sqrt(p / q) = sqrt(p q) / q. */
    fmpz_t radicand;
    fmpz_t denominator;
    fmpz_init(radicand);
    fmpz_init(denominator);
    fmpz_mul(radicand, fmpq_numref(c->radicand), fmpq_denref(c->radicand));
    fmpz_mul(denominator, fmpq_denref(c->shift), fmpq_denref(c->radicand));
    fh_sqrt_sum_add(sum, fmpq_numref(c->shift), denominator, radicand);
    fmpz_clear(radicand);
    fmpz_clear(denominator);
}

/* Returns false if the precision does not keep w from 0. */
static bool enclose_at(fh_interval *const *results, const fh_coordinate *c, int count,
                       mpfr_prec_t precision)
{
    enum { T, W, ROOT, FRACTION, SHIFT, SIZE };
    fh_interval v[SIZE];
    for (int i = 0; i < SIZE; i++)
        fh_interval_init(v + i, precision);
    fh_algebraic_enclose(v + T, c->t);
    fh_interval_evaluate(v + W, c->w, v + T);
    fh_interval_set_fmpq(v + ROOT, c->radicand);
    fh_interval_sqrt(v + ROOT, v + ROOT);
    for (int i = 0; i < count; i++) {
        fh_interval_evaluate(v + SHIFT, c[i].numerator, v + T);
        fh_interval_div(v + FRACTION, v + SHIFT, v + W);
        fh_interval_set_fmpq(v + SHIFT, c[i].shift);
        fh_interval_mul(v + SHIFT, v + SHIFT, v + ROOT);
        fh_interval_add(results[i], v + FRACTION, v + SHIFT);
    }
    const bool finite = fh_interval_sign(v + W) != 0;
    for (int i = 0; i < SIZE; i++)
        fh_interval_clear(v + i);
    return finite;
}

void fh_coordinates_enclose(fh_interval *const *results, const fh_coordinate *c, int count)
{
    mpfr_prec_t precision = fh_interval_precision(results[0]);
    for (int i = 1; i < count; i++)
        precision = FLINT_MAX(precision, fh_interval_precision(results[i]));
    while (!enclose_at(results, c, count, precision))
        precision *= 2;
}

/* The resultant in t of t's minimal polynomial and X w(t) - numerator(t), interpolated from integer
 * values of X. It vanishes at the fraction, and not everywhere, as w is 0 at no conjugate of t. */
static void eliminate_t(fmpz_poly_t result, const fh_coordinate *c)
{
    fh_algebraic_minimise(c->t);
    const slong count = c->t->polynomial->length;
    fmpz *places = _fmpz_vec_init(count);
    fmpz *values = _fmpz_vec_init(count);
    fmpz_poly_t difference;
    fmpz_poly_init(difference);
    for (slong found = 0, place = -count / 2; found < count; place++) {
        fmpz_poly_scalar_mul_si(difference, c->w, place);
        fmpz_poly_sub(difference, difference, c->numerator);
        /* At one place at most the leading term cancels, and the resultant means something else. */
        if (fmpz_poly_degree(difference) == degree_in_t(c)) {
            fmpz_set_si(places + found, place);
            fmpz_poly_resultant(values + found++, c->t->polynomial, difference);
        }
    }
    fmpz_poly_interpolate_fmpz_vec(result, places, values, count);
    fmpz_poly_primitive_part(result, result);
    fmpz_poly_clear(difference);
    _fmpz_vec_clear(places, count);
    _fmpz_vec_clear(values, count);
}

/* p(X) becomes p(X + s) p(X - s) = even^2 - s^2 odd^2, where p(X + s) = even + s odd. */
static void spread_roots(fmpz_poly_t p, const fmpq_t s_squared)
{
    fmpq_poly_t even;
    fmpq_poly_t odd;
    fmpq_poly_t carry;
    fmpq_poly_init(even);
    fmpq_poly_init(odd);
    fmpq_poly_init(carry);
    for (slong i = fmpz_poly_degree(p); i >= 0; i--) {
        fmpq_poly_scalar_mul_fmpq(carry, odd, s_squared);
        fmpq_poly_shift_left(odd, odd, 1);
        fmpq_poly_add(odd, odd, even);
        fmpq_poly_shift_left(even, even, 1);
        fmpq_poly_set_coeff_fmpz(even, 0, p->coeffs + i);
        fmpq_poly_add(even, even, carry);
    }
    fmpq_poly_mul(even, even, even);
    fmpq_poly_mul(odd, odd, odd);
    fmpq_poly_scalar_mul_fmpq(odd, odd, s_squared);
    fmpq_poly_sub(even, even, odd);
    fmpq_poly_get_numerator(p, even);
    fmpq_poly_clear(even);
    fmpq_poly_clear(odd);
    fmpq_poly_clear(carry);
}

/* Whether the coordinate's enclosure at that precision holds no other root. */
static bool pick_root(fh_algebraic *number, const fmpz_poly_t polynomial, const fh_coordinate *c,
                      mpfr_prec_t precision)
{
    fh_interval range;
    fh_interval_init(&range, precision);
    fh_coordinates_enclose((fh_interval *[]){&range}, c, 1);
    fmpq ends[2];
    mpq_t end;
    mpq_init(end);
    for (int i = 0; i < 2; i++) {
        mpfr_get_q(end, i ? range.high : range.low);
        fmpq_init(ends + i);
        fmpq_set_mpq(ends + i, end);
    }
    const bool alone = fh_algebraic_set_root(number, polynomial, ends, ends + 1);
    fmpq_clear(ends);
    fmpq_clear(ends + 1);
    mpq_clear(end);
    fh_interval_clear(&range);
    return alone;
}

void fh_coordinate_get_algebraic(fh_algebraic *number, const fh_coordinate *c)
{
    fmpz_poly_t polynomial;
    fmpq_t square;
    fmpz_poly_init(polynomial);
    fmpq_init(square);
    eliminate_t(polynomial, c);
    fh_coordinate_shift_squared(square, c);
    fmpq_abs(square, square);
    if (!fmpq_is_zero(square))
        spread_roots(polynomial, square);
    for (mpfr_prec_t precision = 64; !pick_root(number, polynomial, c, precision);)
        precision *= 2;
    fmpz_poly_clear(polynomial);
    fmpq_clear(square);
}
