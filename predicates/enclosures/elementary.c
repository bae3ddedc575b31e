#include "predicates/enclosures/elementary.h"

fh_real fh_real_pi(fh_reals *pool)
{
    if (!pool->precision)
        return (fh_real){{FH_PI, 0x1p-52}};
    fh_precise *pi = fh_precise_new(pool);
    return fh_precise_rounded(pi, mpfr_const_pi(pi->middle, MPFR_RNDN));
}

static fh_real turn_of_middles(fh_reals *pool, fh_real cosine, fh_real sine)
{
    if (!pool->precision)
        return (fh_real){{fh_turn(cosine.disc.middle, sine.disc.middle), FH_TURN_ERROR}};
    fh_precise *angle = fh_precise_new(pool);
    const fh_real turn = fh_precise_rounded(
        angle, mpfr_atan2(angle->middle, sine.precise->middle, cosine.precise->middle, MPFR_RNDN));
    if (fh_real_leaning(pool, turn) >= 0)
        return turn;
    return fh_real_add(pool, turn, fh_real_times(pool, fh_real_pi(pool), 2));
}

fh_real fh_real_turn(fh_reals *pool, fh_real cosine, fh_real sine)
{
    /* Within d <= 1/2 of a unit vector, the angle changes by at most asin d < 1.0625 d. */
    fh_real drift =
        fh_real_add(pool, fh_real_deviation(pool, cosine), fh_real_deviation(pool, sine));
    const bool clear_of_zero = fh_real_sign(pool, sine) != 0 || fh_real_sign(pool, cosine) < 0;
    if (!clear_of_zero || fh_real_size(pool, drift) > -1)
        drift = fh_real_from_disc(pool, (fh_disc){0, INFINITY});
    return fh_real_widen(pool, turn_of_middles(pool, cosine, sine),
                         fh_real_times(pool, drift, 1.0625));
}

/* log m = 2 atanh z, where z = (m - 1) / (m + 1) is at most 1/5 in size for m from 0.67 to 1.34. */
static fh_disc log_of_double(double value)
{
    enum { TERMS = 11 };
    int exponent = 0;
    double m = frexp(value, &exponent);
    if (m < 0.67) {
        m *= 2;
        exponent--;
    }
    const double z = (m - 1) / (m + 1);
    double series = 0;
    for (int i = TERMS - 1; i >= 0; i--)
        series = series * (z * z) + 2. / (2 * i + 1);
    /* The tail is below 2^-56, and the roundings change a value below 0.41 by 5 * 2^-53 of it. */
    const fh_disc log_2 = {0x1.62e42fefa39efp-1, 0x1p-54};
    return fh_disc_add((fh_disc){z * series, 0x1p-51}, fh_disc_mul(log_2, (fh_disc){exponent, 0}));
}

typedef int function(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

static fh_real apply_to_middle(fh_reals *pool, function *f, fh_real a)
{
    fh_precise *value = fh_precise_new(pool);
    return fh_precise_rounded(value, f(value->middle, a.precise->middle, MPFR_RNDN));
}

fh_real fh_real_log(fh_reals *pool, fh_real a)
{
    if (fh_real_sign(pool, a) <= 0)
        return fh_real_from_disc(pool, (fh_disc){0, INFINITY});
    const fh_real value = pool->precision ? apply_to_middle(pool, mpfr_log, a)
                                          : (fh_real){log_of_double(a.disc.middle)};
    return fh_real_widen(pool, value, fh_real_div(pool, fh_real_deviation(pool, a), a));
}

fh_real fh_real_sin(fh_reals *pool, fh_real a)
{
    return fh_real_widen(pool, apply_to_middle(pool, mpfr_sin, a), fh_real_deviation(pool, a));
}

fh_real fh_real_cos(fh_reals *pool, fh_real a)
{
    return fh_real_widen(pool, apply_to_middle(pool, mpfr_cos, a), fh_real_deviation(pool, a));
}
