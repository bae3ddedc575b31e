#include "predicates/enclosures/adaptive_ball.h"

#include <float.h>

/* Radii are rounded up, and so is every size that goes into one. */
#define RADIUS(name) MPFR_DECL_INIT(name, DBL_MANT_DIG)

void fh_reals_restart(fh_reals *pool, mpfr_prec_t precision)
{
    pool->precision = precision;
    pool->latest = NULL;
}

void fh_reals_clear(fh_reals *pool)
{
    while (pool->first) {
        fh_precise *a = pool->first;
        pool->first = a->next;
        mpfr_clear(a->middle);
        mpfr_clear(a->radius);
        flint_free(a);
    }
    fh_reals_restart(pool, 0);
}

fh_precise *fh_precise_new(fh_reals *pool)
{
    fh_precise **link = pool->latest ? &pool->latest->next : &pool->first;
    if (!*link) {
        *link = flint_calloc(1, sizeof **link);
        mpfr_init2((*link)->middle, pool->precision);
        mpfr_init2((*link)->radius, DBL_MANT_DIG);
    }
    fh_precise *a = pool->latest = *link;
    if (mpfr_get_prec(a->middle) != pool->precision)
        mpfr_set_prec(a->middle, pool->precision);
    mpfr_set_zero(a->radius, 1);
    return a;
}

fh_real fh_precise_rounded(fh_precise *a, int inexact)
{
    if (!mpfr_number_p(a->middle) || mpfr_nan_p(a->radius)) {
        mpfr_set_zero(a->middle, 1);
        mpfr_set_inf(a->radius, 1);
    } else if (inexact) {
        const mpfr_exp_t top = mpfr_zero_p(a->middle) ? mpfr_get_emin() : mpfr_get_exp(a->middle);
        RADIUS(unit);
        mpfr_set_ui_2exp(unit, 1, top - mpfr_get_prec(a->middle), MPFR_RNDU);
        mpfr_add(a->radius, a->radius, unit, MPFR_RNDU);
    }
    return (fh_real){.precise = a};
}

static fh_real copy(fh_precise *target, const fh_precise *a)
{
    mpfr_set(target->radius, a->radius, MPFR_RNDU);
    return fh_precise_rounded(target, mpfr_set(target->middle, a->middle, MPFR_RNDN));
}

void fh_real_assign(const fh_reals *pool, fh_real *target, fh_real value)
{
    *target = pool->precision ? copy(target->precise, value.precise) : value;
}

fh_real fh_precise_from_disc(fh_reals *pool, fh_disc disc)
{
    fh_precise *a = fh_precise_new(pool);
    if (disc.radius != 0)
        mpfr_set_d(a->radius, disc.radius, MPFR_RNDU);
    return fh_precise_rounded(a, mpfr_set_d(a->middle, disc.middle, MPFR_RNDN));
}

fh_real fh_real_from_mpq(fh_reals *pool, mpq_srcptr value)
{
    fh_precise *a = fh_precise_new(pool);
    return fh_precise_rounded(a, mpfr_set_q(a->middle, value, MPFR_RNDN));
}

fh_real fh_real_from_interval(fh_reals *pool, const fh_interval *value)
{
    fh_precise *a = fh_precise_new(pool);
    mpfr_sub(a->radius, value->high, value->low, MPFR_RNDU);
    return fh_precise_rounded(a, mpfr_set(a->middle, value->low, MPFR_RNDN));
}

void fh_real_get_interval(fh_interval *result, fh_real a)
{
    mpfr_sub(result->low, a.precise->middle, a.precise->radius, MPFR_RNDD);
    mpfr_add(result->high, a.precise->middle, a.precise->radius, MPFR_RNDU);
}

fh_disc fh_real_get_disc(const fh_reals *pool, fh_real a)
{
    if (!pool->precision)
        return a.disc;
    const double middle = mpfr_get_d(a.precise->middle, MPFR_RNDN);
    const double radius = mpfr_get_d(a.precise->radius, MPFR_RNDU);
    return (fh_disc){middle, (radius + 0x1p-53 * fabs(middle) + DBL_MIN) * (1 + 0x1p-50)};
}

/* A function that moves by no more than its two arguments together. */
static fh_real combine(fh_reals *pool,
                       int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                       const fh_precise *a, const fh_precise *b)
{
    fh_precise *result = fh_precise_new(pool);
    mpfr_add(result->radius, a->radius, b->radius, MPFR_RNDU);
    return fh_precise_rounded(result, function(result->middle, a->middle, b->middle, MPFR_RNDN));
}

fh_real fh_precise_add(fh_reals *pool, fh_real a, fh_real b)
{
    return combine(pool, mpfr_add, a.precise, b.precise);
}

fh_real fh_precise_sub(fh_reals *pool, fh_real a, fh_real b)
{
    return combine(pool, mpfr_sub, a.precise, b.precise);
}

fh_real fh_precise_hypot(fh_reals *pool, fh_real a, fh_real b)
{
    return combine(pool, mpfr_hypot, a.precise, b.precise);
}

static void largest_size(mpfr_ptr size, const fh_precise *a)
{
    mpfr_abs(size, a->middle, MPFR_RNDU);
    mpfr_add(size, size, a->radius, MPFR_RNDU);
}

fh_real fh_precise_mul(fh_reals *pool, fh_real a, fh_real b)
{
    fh_precise *product = fh_precise_new(pool);
    RADIUS(term);
    largest_size(term, b.precise);
    mpfr_mul(product->radius, term, a.precise->radius, MPFR_RNDU);
    mpfr_abs(term, a.precise->middle, MPFR_RNDU);
    mpfr_mul(term, term, b.precise->radius, MPFR_RNDU);
    mpfr_add(product->radius, product->radius, term, MPFR_RNDU);
    return fh_precise_rounded(
        product, mpfr_mul(product->middle, a.precise->middle, b.precise->middle, MPFR_RNDN));
}

fh_real fh_precise_div(fh_reals *pool, fh_real a, fh_real b)
{
    fh_precise *quotient = fh_precise_new(pool);
    RADIUS(least);
    mpfr_ptr radius = quotient->radius;
    mpfr_abs(least, b.precise->middle, MPFR_RNDD);
    mpfr_abs(radius, a.precise->middle, MPFR_RNDU);
    mpfr_div(radius, radius, least, MPFR_RNDU);
    mpfr_mul(radius, radius, b.precise->radius, MPFR_RNDU);
    mpfr_add(radius, radius, a.precise->radius, MPFR_RNDU);
    mpfr_sub(least, least, b.precise->radius, MPFR_RNDD);
    if (mpfr_sgn(least) > 0)
        mpfr_div(radius, radius, least, MPFR_RNDU);
    else
        mpfr_set_inf(radius, 1);
    return fh_precise_rounded(
        quotient, mpfr_div(quotient->middle, a.precise->middle, b.precise->middle, MPFR_RNDN));
}

fh_real fh_real_sqrt(fh_reals *pool, fh_real a)
{
    if (!pool->precision)
        return (fh_real){fh_disc_sqrt(a.disc)};
    fh_precise *root = fh_precise_new(pool);
    if (fh_real_sign(pool, a) > 0) {
        RADIUS(least);
        mpfr_sqrt(least, a.precise->middle, MPFR_RNDD);
        mpfr_div(root->radius, a.precise->radius, least, MPFR_RNDU);
    } else {
        mpfr_sqrt(root->radius, a.precise->radius, MPFR_RNDU);
    }
    mpfr_set_zero(root->middle, 1);
    const bool positive = fh_real_leaning(pool, a) > 0;
    return fh_precise_rounded(root,
                              positive ? mpfr_sqrt(root->middle, a.precise->middle, MPFR_RNDN) : 0);
}

fh_real fh_real_mul_2si(fh_reals *pool, fh_real a, long exponent)
{
    if (!pool->precision) {
        const int shift = (int)FLINT_MAX(-4096, FLINT_MIN(exponent, 4096));
        return (fh_real){fh_disc_rounded(ldexp(a.disc.middle, shift), ldexp(a.disc.radius, shift))};
    }
    fh_precise *scaled = fh_precise_new(pool);
    mpfr_mul_2si(scaled->radius, a.precise->radius, exponent, MPFR_RNDU);
    return fh_precise_rounded(scaled,
                              mpfr_mul_2si(scaled->middle, a.precise->middle, exponent, MPFR_RNDN));
}

fh_real fh_real_middle(fh_reals *pool, fh_real a)
{
    if (!pool->precision)
        return (fh_real){{a.disc.middle, 0}};
    const fh_real middle = copy(fh_precise_new(pool), a.precise);
    mpfr_set_zero(middle.precise->radius, 1);
    return middle;
}

fh_real fh_real_widen(fh_reals *pool, fh_real a, fh_real by)
{
    if (!pool->precision)
        return (fh_real){{a.disc.middle,
                          (a.disc.radius + fabs(by.disc.middle) + by.disc.radius) * (1 + 0x1p-50)}};
    const fh_real wider = copy(fh_precise_new(pool), a.precise);
    RADIUS(size);
    largest_size(size, by.precise);
    mpfr_add(wider.precise->radius, wider.precise->radius, size, MPFR_RNDU);
    return wider;
}

fh_real fh_real_tighter(const fh_reals *pool, fh_real a, fh_real b)
{
    if (!pool->precision)
        return a.disc.radius < b.disc.radius || isnan(b.disc.radius) ? a : b;
    return mpfr_less_p(a.precise->radius, b.precise->radius) ? a : b;
}

int fh_real_leaning(const fh_reals *pool, fh_real a)
{
    if (!pool->precision)
        return (a.disc.middle > 0) - (a.disc.middle < 0);
    const int sign = mpfr_sgn(a.precise->middle);
    return (sign > 0) - (sign < 0);
}

int fh_real_sign(const fh_reals *pool, fh_real a)
{
    if (!pool->precision)
        return fh_disc_sign(a.disc);
    return mpfr_cmpabs(a.precise->middle, a.precise->radius) > 0 ? fh_real_leaning(pool, a) : 0;
}

static long exponent_of_double(double size)
{
    int exponent = 0;
    if (!isfinite(size))
        return FH_REAL_UNKNOWN;
    return frexp(size, &exponent) == 0 ? -FH_REAL_UNKNOWN : exponent;
}

static long exponent_of_mpfr(mpfr_srcptr size)
{
    if (!mpfr_number_p(size))
        return FH_REAL_UNKNOWN;
    return mpfr_zero_p(size) ? -FH_REAL_UNKNOWN : mpfr_get_exp(size);
}

long fh_real_error(const fh_reals *pool, fh_real a)
{
    return pool->precision ? exponent_of_mpfr(a.precise->radius)
                           : exponent_of_double(a.disc.radius);
}

long fh_real_size(const fh_reals *pool, fh_real a)
{
    /* Rounding a sum never takes it below a power of two that it has reached. */
    if (!pool->precision)
        return exponent_of_double(fabs(a.disc.middle) + a.disc.radius);
    RADIUS(size);
    largest_size(size, a.precise);
    return exponent_of_mpfr(size);
}
