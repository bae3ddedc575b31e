/* Adaptive balls, with which one formula serves two stages: balls in doubles, and balls about an
 * MPFR middle of any precision. What ball.h says of bounds and of complex values holds for both.
 *
 * A ball is passed by value. In MPFR it lives in the pool that made it, until that is released. */
#ifndef FH_PREDICATES_ENCLOSURES_ADAPTIVE_BALL_H
#define FH_PREDICATES_ENCLOSURES_ADAPTIVE_BALL_H

#include "predicates/enclosures/ball.h"
#include "predicates/enclosures/mpfr_interval.h"

typedef struct fh_mpfr_ball {
    mpfr_t middle, radius; /* a finite middle; a radius of 53 bits that may be infinite */
    struct fh_mpfr_ball *next;
} fh_mpfr_ball;

typedef union fh_adaptive_ball {
    fh_ball ball;
    fh_mpfr_ball *mpfr;
} fh_adaptive_ball;

/* All zeros is the stage of doubles, which needs no clearing. Memory comes from FLINT's allocator.
 */
typedef struct fh_adaptive_pool {
    mpfr_prec_t precision;
    fh_mpfr_ball *first;
    fh_mpfr_ball *latest; /* the last in use, or NULL */
} fh_adaptive_pool;

/* Releases all balls, and sets the precision; 0 means doubles. */
void fh_adaptive_pool_restart(fh_adaptive_pool *pool, mpfr_prec_t precision);
void fh_adaptive_pool_clear(fh_adaptive_pool *pool);

/* Releases the balls made since `mark` was the pool's latest. */
static inline void fh_adaptive_pool_release(fh_adaptive_pool *pool, fh_mpfr_ball *mark)
{
    pool->latest = mark;
}

/* Overwrites a ball, which is how a value outlives a release. */
void fh_adaptive_assign(const fh_adaptive_pool *pool, fh_adaptive_ball *target,
                        fh_adaptive_ball value);

fh_adaptive_ball fh_mpfr_ball_from_ball(fh_adaptive_pool *pool, fh_ball ball);
fh_adaptive_ball fh_mpfr_ball_add(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b);
fh_adaptive_ball fh_mpfr_ball_sub(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b);
fh_adaptive_ball fh_mpfr_ball_mul(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b);
fh_adaptive_ball fh_mpfr_ball_div(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b);
fh_adaptive_ball fh_mpfr_ball_hypot(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b);

static inline fh_adaptive_ball fh_adaptive_from_ball(fh_adaptive_pool *pool, fh_ball ball)
{
    return pool->precision ? fh_mpfr_ball_from_ball(pool, ball) : (fh_adaptive_ball){ball};
}

static inline fh_adaptive_ball fh_adaptive_exactly(fh_adaptive_pool *pool, double value)
{
    return fh_adaptive_from_ball(pool, (fh_ball){value, 0});
}

static inline fh_adaptive_ball fh_adaptive_add(fh_adaptive_pool *pool, fh_adaptive_ball a,
                                               fh_adaptive_ball b)
{
    return pool->precision ? fh_mpfr_ball_add(pool, a, b)
                           : (fh_adaptive_ball){fh_ball_add(a.ball, b.ball)};
}

static inline fh_adaptive_ball fh_adaptive_sub(fh_adaptive_pool *pool, fh_adaptive_ball a,
                                               fh_adaptive_ball b)
{
    return pool->precision ? fh_mpfr_ball_sub(pool, a, b)
                           : (fh_adaptive_ball){fh_ball_sub(a.ball, b.ball)};
}

static inline fh_adaptive_ball fh_adaptive_mul(fh_adaptive_pool *pool, fh_adaptive_ball a,
                                               fh_adaptive_ball b)
{
    return pool->precision ? fh_mpfr_ball_mul(pool, a, b)
                           : (fh_adaptive_ball){fh_ball_mul(a.ball, b.ball)};
}

static inline fh_adaptive_ball fh_adaptive_div(fh_adaptive_pool *pool, fh_adaptive_ball a,
                                               fh_adaptive_ball b)
{
    return pool->precision ? fh_mpfr_ball_div(pool, a, b)
                           : (fh_adaptive_ball){fh_ball_div(a.ball, b.ball)};
}

static inline fh_adaptive_ball fh_adaptive_hypot(fh_adaptive_pool *pool, fh_adaptive_ball a,
                                                 fh_adaptive_ball b)
{
    return pool->precision ? fh_mpfr_ball_hypot(pool, a, b)
                           : (fh_adaptive_ball){fh_ball_hypot(a.ball, b.ball)};
}

static inline fh_adaptive_ball fh_adaptive_times(fh_adaptive_pool *pool, fh_adaptive_ball a,
                                                 double factor)
{
    return fh_adaptive_mul(pool, a, fh_adaptive_exactly(pool, factor));
}

static inline fh_adaptive_ball fh_adaptive_plus(fh_adaptive_pool *pool, fh_adaptive_ball a,
                                                double term)
{
    return fh_adaptive_add(pool, a, fh_adaptive_exactly(pool, term));
}

/* For a real value known not to be negative. */
fh_adaptive_ball fh_adaptive_sqrt(fh_adaptive_pool *pool, fh_adaptive_ball a);
fh_adaptive_ball fh_adaptive_mul_2si(fh_adaptive_pool *pool, fh_adaptive_ball a, long exponent);

/* The middle, as a ball of radius 0. */
fh_adaptive_ball fh_adaptive_middle(fh_adaptive_pool *pool, fh_adaptive_ball a);

/* The value less the middle. */
static inline fh_adaptive_ball fh_adaptive_deviation(fh_adaptive_pool *pool, fh_adaptive_ball a)
{
    return fh_adaptive_sub(pool, a, fh_adaptive_middle(pool, a));
}

/* `a` with its radius grown by the largest size that `by` may have. */
fh_adaptive_ball fh_adaptive_widen(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball by);

/* The better of two enclosures of one value. */
fh_adaptive_ball fh_adaptive_tighter(const fh_adaptive_pool *pool, fh_adaptive_ball a,
                                     fh_adaptive_ball b);

/* The sign that all of the enclosure has, or 0; and the sign of the middle. */
int fh_adaptive_sign(const fh_adaptive_pool *pool, fh_adaptive_ball a);
int fh_adaptive_middle_sign(const fh_adaptive_pool *pool, fh_adaptive_ball a);

/* Exponents e for which 2^e exceeds the radius, or the size of every enclosed value. They are
 * FH_ADAPTIVE_UNKNOWN for an enclosure that says nothing, and at least -FH_ADAPTIVE_UNKNOWN. */
#define FH_ADAPTIVE_UNKNOWN (1L << 40)
long fh_adaptive_error(const fh_adaptive_pool *pool, fh_adaptive_ball a);
long fh_adaptive_size(const fh_adaptive_pool *pool, fh_adaptive_ball a);

fh_ball fh_adaptive_get_ball(const fh_adaptive_pool *pool, fh_adaptive_ball a);

/* These serve MPFR's stage only. */
fh_adaptive_ball fh_adaptive_from_mpq(fh_adaptive_pool *pool, mpq_srcptr value);
fh_adaptive_ball fh_adaptive_from_interval(fh_adaptive_pool *pool, const fh_interval *value);
void fh_adaptive_get_interval(fh_interval *result, fh_adaptive_ball a);

/* For functions of MPFR's: a new ball of radius 0, and the same once its middle has been rounded to
 * nearest and its radius holds the rest of the error. */
fh_mpfr_ball *fh_mpfr_ball_new(fh_adaptive_pool *pool);
fh_adaptive_ball fh_mpfr_ball_rounded(fh_mpfr_ball *a, int inexact);

#endif
