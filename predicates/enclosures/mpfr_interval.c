/* Interval arithmetic in MPFR: each low end is rounded down, and each high end up. */
#include "predicates/enclosures/mpfr_interval.h"

#include <flint/fmpz.h>
#include <float.h>
#include <math.h>

void fh_interval_init(fh_interval *interval, mpfr_prec_t precision)
{
    mpfr_init2(interval->low, precision);
    mpfr_init2(interval->high, precision);
    fh_interval_set_si(interval, 0);
}

void fh_interval_clear(fh_interval *interval)
{
    mpfr_clear(interval->low);
    mpfr_clear(interval->high);
}

void fh_interval_set_precision(fh_interval *interval, mpfr_prec_t precision)
{
    mpfr_set_prec(interval->low, precision);
    mpfr_set_prec(interval->high, precision);
    fh_interval_set_si(interval, 0);
}

void fh_interval_set(fh_interval *result, const fh_interval *a)
{
    mpfr_set(result->low, a->low, MPFR_RNDD);
    mpfr_set(result->high, a->high, MPFR_RNDU);
}

void fh_interval_set_whole(fh_interval *result)
{
    mpfr_set_inf(result->low, -1);
    mpfr_set_inf(result->high, 1);
}

static void forbid_nan(fh_interval *result)
{
    if (mpfr_unordered_p(result->low, result->high))
        fh_interval_set_whole(result);
}

void fh_interval_set_si(fh_interval *result, long value)
{
    mpfr_set_si(result->low, value, MPFR_RNDD);
    mpfr_set_si(result->high, value, MPFR_RNDU);
}

void fh_interval_set_double(fh_interval *result, double middle, double radius)
{
    if (!isfinite(middle) || !isfinite(radius)) {
        fh_interval_set_whole(result);
        return;
    }
    mpfr_set_d(result->low, middle, MPFR_RNDD);
    mpfr_set_d(result->high, middle, MPFR_RNDU);
    mpfr_sub_d(result->low, result->low, radius, MPFR_RNDD);
    mpfr_add_d(result->high, result->high, radius, MPFR_RNDU);
}

/* Given a value rounded down and MPFR's word on whether that was exact, rounds it up as well. */
static void complete(fh_interval *result, int inexact)
{
    mpfr_set(result->high, result->low, MPFR_RNDU);
    if (inexact)
        mpfr_nextabove(result->high);
}

void fh_interval_set_mpq(fh_interval *result, mpq_srcptr value)
{
    complete(result, mpfr_set_q(result->low, value, MPFR_RNDD));
}

void fh_interval_set_fmpz(fh_interval *result, const fmpz_t value)
{
    fmpz_get_mpfr(result->low, value, MPFR_RNDD);
    fmpz_get_mpfr(result->high, value, MPFR_RNDU);
}

void fh_interval_set_fmpq(fh_interval *result, const fmpq_t value)
{
    complete(result, fmpq_get_mpfr(result->low, value, MPFR_RNDD));
}

void fh_interval_neg(fh_interval *result, const fh_interval *a)
{
    fh_interval_set(result, a);
    mpfr_swap(result->low, result->high);
    mpfr_neg(result->low, result->low, MPFR_RNDD);
    mpfr_neg(result->high, result->high, MPFR_RNDU);
}

void fh_interval_abs(fh_interval *result, const fh_interval *a)
{
    if (mpfr_cmpabs(a->low, a->high) > 0 || fh_interval_sign(a) < 0)
        fh_interval_neg(result, a);
    else
        fh_interval_set(result, a);
    if (fh_interval_sign(result) == 0)
        mpfr_set_zero(result->low, 1);
}

void fh_interval_add(fh_interval *result, const fh_interval *a, const fh_interval *b)
{
    mpfr_add(result->low, a->low, b->low, MPFR_RNDD);
    mpfr_add(result->high, a->high, b->high, MPFR_RNDU);
    forbid_nan(result);
}

typedef int operation(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

/* Sets the ends to low_a op low_b and high_a op high_b, any of which may be the result's own. */
static void set_ends(fh_interval *result, operation *apply, mpfr_srcptr low_a, mpfr_srcptr low_b,
                     mpfr_srcptr high_a, mpfr_srcptr high_b)
{
    if (high_a != result->low && high_b != result->low) {
        apply(result->low, low_a, low_b, MPFR_RNDD);
        apply(result->high, high_a, high_b, MPFR_RNDU);
    } else {
        mpfr_t low;
        mpfr_init2(low, fh_interval_precision(result));
        apply(low, low_a, low_b, MPFR_RNDD);
        apply(result->high, high_a, high_b, MPFR_RNDU);
        mpfr_set(result->low, low, MPFR_RNDD);
        mpfr_clear(low);
    }
    forbid_nan(result);
}

void fh_interval_sub(fh_interval *result, const fh_interval *a, const fh_interval *b)
{
    set_ends(result, mpfr_sub, a->low, b->high, a->high, b->low);
}

static mpfr_srcptr end(const fh_interval *a, bool high)
{
    return high ? a->high : a->low;
}

static bool is_negative(mpfr_srcptr value)
{
    return mpfr_sgn(value) < 0;
}

static void mul_across_zero(fh_interval *result, const fh_interval *a, const fh_interval *b)
{
    fh_interval other;
    fh_interval_init(&other, fh_interval_precision(result));
    set_ends(&other, mpfr_mul, a->low, b->high, a->low, b->low);
    set_ends(result, mpfr_mul, a->high, b->low, a->high, b->high);
    mpfr_min(result->low, result->low, other.low, MPFR_RNDD);
    mpfr_max(result->high, result->high, other.high, MPFR_RNDU);
    fh_interval_clear(&other);
}

void fh_interval_mul(fh_interval *result, const fh_interval *a, const fh_interval *b)
{
    const int sign = fh_interval_sign(b);
    if (sign != 0) {
        /* The sign of b picks the end of a, and the sign of that end picks the end of b. */
        mpfr_srcptr for_low = end(a, sign < 0);
        mpfr_srcptr for_high = end(a, sign > 0);
        set_ends(result, mpfr_mul, for_low, end(b, is_negative(for_low)), for_high,
                 end(b, !is_negative(for_high)));
    } else if (fh_interval_sign(a) != 0) {
        fh_interval_mul(result, b, a);
    } else {
        mul_across_zero(result, a, b);
    }
}

void fh_interval_div(fh_interval *result, const fh_interval *a, const fh_interval *b)
{
    const int sign = fh_interval_sign(b);
    if (sign == 0) {
        fh_interval_set_whole(result);
        return;
    }
    mpfr_srcptr for_low = end(a, sign < 0);
    mpfr_srcptr for_high = end(a, sign > 0);
    set_ends(result, mpfr_div, for_low, end(b, !is_negative(for_low)), for_high,
             end(b, is_negative(for_high)));
}

void fh_interval_mul_2si(fh_interval *result, const fh_interval *a, long exponent)
{
    mpfr_mul_2si(result->low, a->low, exponent, MPFR_RNDD);
    mpfr_mul_2si(result->high, a->high, exponent, MPFR_RNDU);
}

void fh_interval_square(fh_interval *result, const fh_interval *a)
{
    fh_interval_abs(result, a);
    mpfr_sqr(result->low, result->low, MPFR_RNDD);
    mpfr_sqr(result->high, result->high, MPFR_RNDU);
}

static void root_of_end(mpfr_ptr root, mpfr_srcptr value, mpfr_rnd_t rounding)
{
    if (is_negative(value))
        mpfr_set_zero(root, 1);
    else
        mpfr_sqrt(root, value, rounding);
}

void fh_interval_sqrt(fh_interval *result, const fh_interval *a)
{
    root_of_end(result->low, a->low, MPFR_RNDD);
    root_of_end(result->high, a->high, MPFR_RNDU);
}

void fh_interval_evaluate(fh_interval *result, const fmpz_poly_t polynomial, const fh_interval *a)
{
    fh_interval sum;
    fh_interval term;
    fh_interval_init(&sum, fh_interval_precision(result));
    fh_interval_init(&term, fh_interval_precision(result));
    const slong degree = fmpz_poly_degree(polynomial);
    if (degree >= 0)
        fh_interval_set_fmpz(&sum, polynomial->coeffs + degree);
    for (slong i = degree - 1; i >= 0; i--) {
        fh_interval_mul(&term, &sum, a);
        fh_interval_set_fmpz(&sum, polynomial->coeffs + i);
        fh_interval_add(&sum, &sum, &term);
    }
    fh_interval_set(result, &sum);
    fh_interval_clear(&sum);
    fh_interval_clear(&term);
}

int fh_interval_sign(const fh_interval *a)
{
    return (mpfr_sgn(a->low) > 0) - is_negative(a->high);
}

int fh_interval_compare(const fh_interval *a, const fh_interval *b)
{
    return (mpfr_greater_p(a->low, b->high) != 0) - (mpfr_less_p(a->high, b->low) != 0);
}

bool fh_interval_is_tight(const fh_interval *a, long bits)
{
    const int sign = fh_interval_sign(a);
    if (sign == 0)
        return mpfr_equal_p(a->low, a->high);
    mpfr_t width;
    mpfr_init2(width, DBL_MANT_DIG);
    mpfr_sub(width, a->high, a->low, MPFR_RNDU);
    mpfr_mul_2si(width, width, bits, MPFR_RNDU);
    const bool tight = mpfr_cmpabs(width, end(a, sign < 0)) <= 0;
    mpfr_clear(width);
    return tight;
}

double fh_interval_get_double(const fh_interval *a, double *error)
{
    const double low = mpfr_get_d(a->low, MPFR_RNDD);
    const double high = mpfr_get_d(a->high, MPFR_RNDU);
    if (!isfinite(low) || !isfinite(high)) {
        *error = INFINITY;
        return fh_interval_sign(a) * DBL_MAX;
    }
    const double middle = low == high ? low : low / 2 + high / 2;
    /* The factor covers the rounding of the difference, which is exact among subnormals. */
    *error = fmax(high - middle, middle - low) * (1 + 0x1p-51);
    return middle;
}
