/* Each function is taken at the middle of its ball, and widened by a bound on its slope times the
 * radius. */
#include "predicates/enclosures/elementary.h"

fh_adaptive_ball fh_adaptive_pi(fh_adaptive_pool *pool)
{
    if (!pool->precision)
        return (fh_adaptive_ball){{FH_PI, 0x1p-52}};
    fh_mpfr_ball *pi = fh_mpfr_ball_new(pool);
    return fh_mpfr_ball_rounded(pi, mpfr_const_pi(pi->middle, MPFR_RNDN));
}

static fh_adaptive_ball angle_of_middles(fh_adaptive_pool *pool, fh_adaptive_ball cosine,
                                         fh_adaptive_ball sine)
{
    if (!pool->precision)
        return (fh_adaptive_ball){{fh_angle(cosine.ball.middle, sine.ball.middle), FH_ANGLE_ERROR}};
    fh_mpfr_ball *middle = fh_mpfr_ball_new(pool);
    const fh_adaptive_ball angle = fh_mpfr_ball_rounded(
        middle, mpfr_atan2(middle->middle, sine.mpfr->middle, cosine.mpfr->middle, MPFR_RNDN));
    if (fh_adaptive_middle_sign(pool, angle) >= 0)
        return angle;
    return fh_adaptive_add(pool, angle, fh_adaptive_times(pool, fh_adaptive_pi(pool), 2));
}

fh_adaptive_ball fh_adaptive_angle(fh_adaptive_pool *pool, fh_adaptive_ball cosine,
                                   fh_adaptive_ball sine)
{
    /* Within d <= 1/2 of a unit vector, the angle changes by at most asin d < 1.0625 d. */
    fh_adaptive_ball drift = fh_adaptive_add(pool, fh_adaptive_deviation(pool, cosine),
                                             fh_adaptive_deviation(pool, sine));
    const bool clear_of_zero =
        fh_adaptive_sign(pool, sine) != 0 || fh_adaptive_sign(pool, cosine) < 0;
    if (!clear_of_zero || fh_adaptive_size(pool, drift) > -1)
        drift = fh_adaptive_from_ball(pool, (fh_ball){0, INFINITY});
    return fh_adaptive_widen(pool, angle_of_middles(pool, cosine, sine),
                             fh_adaptive_times(pool, drift, 1.0625));
}

/* log m = 2 atanh z, where z = (m - 1) / (m + 1) is at most 1/5 in size for m from 0.67 to 1.34. */
static fh_ball log_of_double(double value)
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
    const fh_ball log_2 = {0x1.62e42fefa39efp-1, 0x1p-54};
    return fh_ball_add((fh_ball){z * series, 0x1p-51}, fh_ball_mul(log_2, (fh_ball){exponent, 0}));
}

typedef int function(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

static fh_adaptive_ball apply_to_middle(fh_adaptive_pool *pool, function *f, fh_adaptive_ball a)
{
    fh_mpfr_ball *value = fh_mpfr_ball_new(pool);
    return fh_mpfr_ball_rounded(value, f(value->middle, a.mpfr->middle, MPFR_RNDN));
}

fh_adaptive_ball fh_adaptive_log(fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    if (fh_adaptive_sign(pool, a) <= 0)
        return fh_adaptive_from_ball(pool, (fh_ball){0, INFINITY});
    const fh_adaptive_ball value = pool->precision
                                       ? apply_to_middle(pool, mpfr_log, a)
                                       : (fh_adaptive_ball){log_of_double(a.ball.middle)};
    return fh_adaptive_widen(pool, value, fh_adaptive_div(pool, fh_adaptive_deviation(pool, a), a));
}

fh_adaptive_ball fh_adaptive_sin(fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    return fh_adaptive_widen(pool, apply_to_middle(pool, mpfr_sin, a),
                             fh_adaptive_deviation(pool, a));
}

fh_adaptive_ball fh_adaptive_cos(fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    return fh_adaptive_widen(pool, apply_to_middle(pool, mpfr_cos, a),
                             fh_adaptive_deviation(pool, a));
}
