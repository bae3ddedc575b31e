/* Enclosed reals, so that one formula serves two stages: discs in doubles, and discs about an MPFR
 * middle of any precision. What disc.h says of bounds and of complex values holds for both.
 *
 * A real is passed by value. In MPFR it lives in the pool that made it, until that is released. */
#ifndef FH_PREDICATES_ENCLOSURES_ADAPTIVE_BALL_H
#define FH_PREDICATES_ENCLOSURES_ADAPTIVE_BALL_H

#include "predicates/enclosures/ball.h"
#include "predicates/enclosures/mpfr_interval.h"

typedef struct fh_precise {
    mpfr_t middle, radius; /* a finite middle; a radius of 53 bits that may be infinite */
    struct fh_precise *next;
} fh_precise;

typedef union fh_real {
    fh_disc disc;
    fh_precise *precise;
} fh_real;

/* All zeros is the stage of doubles, which needs no clearing. Memory comes from FLINT's allocator.
 */
typedef struct fh_reals {
    mpfr_prec_t precision;
    fh_precise *first;
    fh_precise *latest; /* the last in use, or NULL */
} fh_reals;

/* Releases all reals, and turns to a precision; 0 means doubles. */
void fh_reals_restart(fh_reals *pool, mpfr_prec_t precision);
void fh_reals_clear(fh_reals *pool);

/* Releases the reals made since `mark` was the pool's latest. */
static inline void fh_reals_release(fh_reals *pool, fh_precise *mark)
{
    pool->latest = mark;
}

/* Overwrites a real, which is how a value outlives a release. */
void fh_real_assign(const fh_reals *pool, fh_real *target, fh_real value);

fh_real fh_precise_from_disc(fh_reals *pool, fh_disc disc);
fh_real fh_precise_add(fh_reals *pool, fh_real a, fh_real b);
fh_real fh_precise_sub(fh_reals *pool, fh_real a, fh_real b);
fh_real fh_precise_mul(fh_reals *pool, fh_real a, fh_real b);
fh_real fh_precise_div(fh_reals *pool, fh_real a, fh_real b);
fh_real fh_precise_hypot(fh_reals *pool, fh_real a, fh_real b);

static inline fh_real fh_real_from_disc(fh_reals *pool, fh_disc disc)
{
    return pool->precision ? fh_precise_from_disc(pool, disc) : (fh_real){disc};
}

static inline fh_real fh_real_exactly(fh_reals *pool, double value)
{
    return fh_real_from_disc(pool, (fh_disc){value, 0});
}

static inline fh_real fh_real_add(fh_reals *pool, fh_real a, fh_real b)
{
    return pool->precision ? fh_precise_add(pool, a, b) : (fh_real){fh_disc_add(a.disc, b.disc)};
}

static inline fh_real fh_real_sub(fh_reals *pool, fh_real a, fh_real b)
{
    return pool->precision ? fh_precise_sub(pool, a, b) : (fh_real){fh_disc_sub(a.disc, b.disc)};
}

static inline fh_real fh_real_mul(fh_reals *pool, fh_real a, fh_real b)
{
    return pool->precision ? fh_precise_mul(pool, a, b) : (fh_real){fh_disc_mul(a.disc, b.disc)};
}

static inline fh_real fh_real_div(fh_reals *pool, fh_real a, fh_real b)
{
    return pool->precision ? fh_precise_div(pool, a, b) : (fh_real){fh_disc_div(a.disc, b.disc)};
}

static inline fh_real fh_real_hypot(fh_reals *pool, fh_real a, fh_real b)
{
    return pool->precision ? fh_precise_hypot(pool, a, b)
                           : (fh_real){fh_disc_hypot(a.disc, b.disc)};
}

static inline fh_real fh_real_times(fh_reals *pool, fh_real a, double factor)
{
    return fh_real_mul(pool, a, fh_real_exactly(pool, factor));
}

static inline fh_real fh_real_plus(fh_reals *pool, fh_real a, double term)
{
    return fh_real_add(pool, a, fh_real_exactly(pool, term));
}

/* For a real value known not to be negative. */
fh_real fh_real_sqrt(fh_reals *pool, fh_real a);
fh_real fh_real_mul_2si(fh_reals *pool, fh_real a, long exponent);

/* The middle, as an exact real. */
fh_real fh_real_middle(fh_reals *pool, fh_real a);

/* The value less the middle. */
static inline fh_real fh_real_deviation(fh_reals *pool, fh_real a)
{
    return fh_real_sub(pool, a, fh_real_middle(pool, a));
}

/* `a` with its radius grown by the largest size that `by` may have. */
fh_real fh_real_widen(fh_reals *pool, fh_real a, fh_real by);

/* The better of two enclosures of one value. */
fh_real fh_real_tighter(const fh_reals *pool, fh_real a, fh_real b);

/* The sign that all of the enclosure has, or 0; and the sign of the middle. */
int fh_real_sign(const fh_reals *pool, fh_real a);
int fh_real_leaning(const fh_reals *pool, fh_real a);

/* Exponents e for which 2^e exceeds the radius, or the size of every enclosed value. They are
 * FH_REAL_UNKNOWN for an enclosure that says nothing, and at least -FH_REAL_UNKNOWN. */
#define FH_REAL_UNKNOWN (1L << 40)
long fh_real_error(const fh_reals *pool, fh_real a);
long fh_real_size(const fh_reals *pool, fh_real a);

fh_disc fh_real_get_disc(const fh_reals *pool, fh_real a);

/* These serve MPFR's stage only. */
fh_real fh_real_from_mpq(fh_reals *pool, mpq_srcptr value);
fh_real fh_real_from_interval(fh_reals *pool, const fh_interval *value);
void fh_real_get_interval(fh_interval *result, fh_real a);

/* For functions of MPFR's: a new real of radius 0, and the same once its middle has been rounded to
 * nearest and its radius holds the rest of the error. */
fh_precise *fh_precise_new(fh_reals *pool);
fh_real fh_precise_rounded(fh_precise *a, int inexact);

#endif
