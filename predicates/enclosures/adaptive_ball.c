/* The pool of MPFR balls, their arithmetic, and the operations on adaptive balls that are not
 * inline. */
#include "predicates/enclosures/adaptive_ball.h"

#include <float.h>

/* Radii are rounded up, and so is every size that goes into one. */
#define RADIUS(name) MPFR_DECL_INIT(name, DBL_MANT_DIG)

void fh_adaptive_pool_restart(fh_adaptive_pool *pool, mpfr_prec_t precision)
{
    pool->precision = precision;
    pool->latest = NULL;
}

void fh_adaptive_pool_clear(fh_adaptive_pool *pool)
{
    while (pool->first) {
        fh_mpfr_ball *a = pool->first;
        pool->first = a->next;
        mpfr_clear(a->middle);
        mpfr_clear(a->radius);
        flint_free(a);
    }
    fh_adaptive_pool_restart(pool, 0);
}

fh_mpfr_ball *fh_mpfr_ball_new(fh_adaptive_pool *pool)
{
    fh_mpfr_ball **link = pool->latest ? &pool->latest->next : &pool->first;
    if (!*link) {
        *link = flint_calloc(1, sizeof **link);
        mpfr_init2((*link)->middle, pool->precision);
        mpfr_init2((*link)->radius, DBL_MANT_DIG);
    }
    fh_mpfr_ball *a = pool->latest = *link;
    if (mpfr_get_prec(a->middle) != pool->precision)
        mpfr_set_prec(a->middle, pool->precision);
    mpfr_set_zero(a->radius, 1);
    return a;
}

fh_adaptive_ball fh_mpfr_ball_rounded(fh_mpfr_ball *a, int inexact)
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
    return (fh_adaptive_ball){.mpfr = a};
}

static fh_adaptive_ball copy(fh_mpfr_ball *target, const fh_mpfr_ball *a)
{
    mpfr_set(target->radius, a->radius, MPFR_RNDU);
    return fh_mpfr_ball_rounded(target, mpfr_set(target->middle, a->middle, MPFR_RNDN));
}

void fh_adaptive_assign(const fh_adaptive_pool *pool, fh_adaptive_ball *target,
                        fh_adaptive_ball value)
{
    *target = pool->precision ? copy(target->mpfr, value.mpfr) : value;
}

fh_adaptive_ball fh_mpfr_ball_from_ball(fh_adaptive_pool *pool, fh_ball ball)
{
    fh_mpfr_ball *a = fh_mpfr_ball_new(pool);
    if (ball.radius != 0)
        mpfr_set_d(a->radius, ball.radius, MPFR_RNDU);
    return fh_mpfr_ball_rounded(a, mpfr_set_d(a->middle, ball.middle, MPFR_RNDN));
}

fh_adaptive_ball fh_adaptive_from_mpq(fh_adaptive_pool *pool, mpq_srcptr value)
{
    fh_mpfr_ball *a = fh_mpfr_ball_new(pool);
    return fh_mpfr_ball_rounded(a, mpfr_set_q(a->middle, value, MPFR_RNDN));
}

fh_adaptive_ball fh_adaptive_from_interval(fh_adaptive_pool *pool, const fh_interval *value)
{
    fh_mpfr_ball *a = fh_mpfr_ball_new(pool);
    mpfr_sub(a->radius, value->high, value->low, MPFR_RNDU);
    return fh_mpfr_ball_rounded(a, mpfr_set(a->middle, value->low, MPFR_RNDN));
}

void fh_adaptive_get_interval(fh_interval *result, fh_adaptive_ball a)
{
    mpfr_sub(result->low, a.mpfr->middle, a.mpfr->radius, MPFR_RNDD);
    mpfr_add(result->high, a.mpfr->middle, a.mpfr->radius, MPFR_RNDU);
}

fh_ball fh_adaptive_get_ball(const fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    if (!pool->precision)
        return a.ball;
    const double middle = mpfr_get_d(a.mpfr->middle, MPFR_RNDN);
    const double radius = mpfr_get_d(a.mpfr->radius, MPFR_RNDU);
    return (fh_ball){middle, (radius + 0x1p-53 * fabs(middle) + DBL_MIN) * (1 + 0x1p-50)};
}

/* A function that moves by no more than its two arguments together. */
static fh_adaptive_ball combine(fh_adaptive_pool *pool,
                                int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                                const fh_mpfr_ball *a, const fh_mpfr_ball *b)
{
    fh_mpfr_ball *result = fh_mpfr_ball_new(pool);
    mpfr_add(result->radius, a->radius, b->radius, MPFR_RNDU);
    return fh_mpfr_ball_rounded(result, function(result->middle, a->middle, b->middle, MPFR_RNDN));
}

fh_adaptive_ball fh_mpfr_ball_add(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b)
{
    return combine(pool, mpfr_add, a.mpfr, b.mpfr);
}

fh_adaptive_ball fh_mpfr_ball_sub(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b)
{
    return combine(pool, mpfr_sub, a.mpfr, b.mpfr);
}

fh_adaptive_ball fh_mpfr_ball_hypot(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b)
{
    return combine(pool, mpfr_hypot, a.mpfr, b.mpfr);
}

static void largest_size(mpfr_ptr size, const fh_mpfr_ball *a)
{
    mpfr_abs(size, a->middle, MPFR_RNDU);
    mpfr_add(size, size, a->radius, MPFR_RNDU);
}

fh_adaptive_ball fh_mpfr_ball_mul(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b)
{
    fh_mpfr_ball *product = fh_mpfr_ball_new(pool);
    RADIUS(term);
    largest_size(term, b.mpfr);
    mpfr_mul(product->radius, term, a.mpfr->radius, MPFR_RNDU);
    mpfr_abs(term, a.mpfr->middle, MPFR_RNDU);
    mpfr_mul(term, term, b.mpfr->radius, MPFR_RNDU);
    mpfr_add(product->radius, product->radius, term, MPFR_RNDU);
    return fh_mpfr_ball_rounded(
        product, mpfr_mul(product->middle, a.mpfr->middle, b.mpfr->middle, MPFR_RNDN));
}

fh_adaptive_ball fh_mpfr_ball_div(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b)
{
    fh_mpfr_ball *quotient = fh_mpfr_ball_new(pool);
    RADIUS(least);
    mpfr_ptr radius = quotient->radius;
    mpfr_abs(least, b.mpfr->middle, MPFR_RNDD);
    mpfr_abs(radius, a.mpfr->middle, MPFR_RNDU);
    mpfr_div(radius, radius, least, MPFR_RNDU);
    mpfr_mul(radius, radius, b.mpfr->radius, MPFR_RNDU);
    mpfr_add(radius, radius, a.mpfr->radius, MPFR_RNDU);
    mpfr_sub(least, least, b.mpfr->radius, MPFR_RNDD);
    if (mpfr_sgn(least) > 0)
        mpfr_div(radius, radius, least, MPFR_RNDU);
    else
        mpfr_set_inf(radius, 1);
    return fh_mpfr_ball_rounded(
        quotient, mpfr_div(quotient->middle, a.mpfr->middle, b.mpfr->middle, MPFR_RNDN));
}

fh_adaptive_ball fh_adaptive_sqrt(fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    if (!pool->precision)
        return (fh_adaptive_ball){fh_ball_sqrt(a.ball)};
    fh_mpfr_ball *root = fh_mpfr_ball_new(pool);
    if (fh_adaptive_sign(pool, a) > 0) {
        RADIUS(least);
        mpfr_sqrt(least, a.mpfr->middle, MPFR_RNDD);
        mpfr_div(root->radius, a.mpfr->radius, least, MPFR_RNDU);
    } else {
        mpfr_sqrt(root->radius, a.mpfr->radius, MPFR_RNDU);
    }
    mpfr_set_zero(root->middle, 1);
    const bool positive = fh_adaptive_middle_sign(pool, a) > 0;
    return fh_mpfr_ball_rounded(root,
                                positive ? mpfr_sqrt(root->middle, a.mpfr->middle, MPFR_RNDN) : 0);
}

fh_adaptive_ball fh_adaptive_mul_2si(fh_adaptive_pool *pool, fh_adaptive_ball a, long exponent)
{
    if (!pool->precision) {
        const int shift = (int)FLINT_MAX(-4096, FLINT_MIN(exponent, 4096));
        return (fh_adaptive_ball){
            fh_ball_rounded(ldexp(a.ball.middle, shift), ldexp(a.ball.radius, shift))};
    }
    fh_mpfr_ball *scaled = fh_mpfr_ball_new(pool);
    mpfr_mul_2si(scaled->radius, a.mpfr->radius, exponent, MPFR_RNDU);
    return fh_mpfr_ball_rounded(scaled,
                                mpfr_mul_2si(scaled->middle, a.mpfr->middle, exponent, MPFR_RNDN));
}

fh_adaptive_ball fh_adaptive_middle(fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    if (!pool->precision)
        return (fh_adaptive_ball){{a.ball.middle, 0}};
    const fh_adaptive_ball middle = copy(fh_mpfr_ball_new(pool), a.mpfr);
    mpfr_set_zero(middle.mpfr->radius, 1);
    return middle;
}

fh_adaptive_ball fh_adaptive_widen(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball by)
{
    if (!pool->precision)
        return (fh_adaptive_ball){
            {a.ball.middle,
             (a.ball.radius + fabs(by.ball.middle) + by.ball.radius) * (1 + 0x1p-50)}};
    const fh_adaptive_ball wider = copy(fh_mpfr_ball_new(pool), a.mpfr);
    RADIUS(size);
    largest_size(size, by.mpfr);
    mpfr_add(wider.mpfr->radius, wider.mpfr->radius, size, MPFR_RNDU);
    return wider;
}

fh_adaptive_ball fh_adaptive_tighter(const fh_adaptive_pool *pool, fh_adaptive_ball a,
                                     fh_adaptive_ball b)
{
    if (!pool->precision)
        return a.ball.radius < b.ball.radius || isnan(b.ball.radius) ? a : b;
    return mpfr_less_p(a.mpfr->radius, b.mpfr->radius) ? a : b;
}

int fh_adaptive_middle_sign(const fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    if (!pool->precision)
        return (a.ball.middle > 0) - (a.ball.middle < 0);
    const int sign = mpfr_sgn(a.mpfr->middle);
    return (sign > 0) - (sign < 0);
}

int fh_adaptive_sign(const fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    if (!pool->precision)
        return fh_ball_sign(a.ball);
    return mpfr_cmpabs(a.mpfr->middle, a.mpfr->radius) > 0 ? fh_adaptive_middle_sign(pool, a) : 0;
}

static long exponent_of_double(double size)
{
    int exponent = 0;
    if (!isfinite(size))
        return FH_ADAPTIVE_UNKNOWN;
    return frexp(size, &exponent) == 0 ? -FH_ADAPTIVE_UNKNOWN : exponent;
}

static long exponent_of_mpfr(mpfr_srcptr size)
{
    if (!mpfr_number_p(size))
        return FH_ADAPTIVE_UNKNOWN;
    return mpfr_zero_p(size) ? -FH_ADAPTIVE_UNKNOWN : mpfr_get_exp(size);
}

long fh_adaptive_error(const fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    return pool->precision ? exponent_of_mpfr(a.mpfr->radius) : exponent_of_double(a.ball.radius);
}

long fh_adaptive_size(const fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    /* Rounding a sum never takes it below a power of two that it has reached. */
    if (!pool->precision)
        return exponent_of_double(fabs(a.ball.middle) + a.ball.radius);
    RADIUS(size);
    largest_size(size, a.mpfr);
    return exponent_of_mpfr(size);
}
