/* Sums of two doubles with a running bound on their error, for rounding to nearest.
 *
 * With u = 2^-53 and each `low` at most u times its `high`, a sum is off by at most 3 u^2 times the
 * sizes of its terms, and a product, quotient or root by at most 16 u^2 times its own size. The
 * bound charges 2^-100 = 64 u^2, and a floor that covers underflow. Overflow leaves a NaN or an
 * infinite error, and nothing is then decided. */
#ifndef FH_PREDICATES_ENCLOSURES_DOUBLE_DOUBLE_H
#define FH_PREDICATES_ENCLOSURES_DOUBLE_DOUBLE_H

#include "predicates/algebraic/point.h"
#include "predicates/numbers/number.h"

#include <math.h>

typedef struct fh_twofold {
    double high, low, error;
} fh_twofold;

static inline fh_twofold fh_twofold_unknown(void)
{
    return (fh_twofold){0, 0, INFINITY};
}

/* At extreme scales these say nothing. */
fh_twofold fh_twofold_from_number(const fh_number *number);
fh_twofold fh_twofold_from_mpq(mpq_srcptr value);
void fh_twofold_from_point(fh_twofold xy[2], const fh_point *point);

/* high + low, without loss. */
static inline fh_twofold fh_twofold_exact(double high, double low)
{
    const double sum = high + low;
    const double part = sum - high;
    return (fh_twofold){sum, (high - (sum - part)) + (low - part), 0};
}

static inline fh_twofold fh_twofold_rounded(double high, double low, double size, double inherited)
{
    fh_twofold result = fh_twofold_exact(high, low);
    result.error = inherited + 0x1p-100 * size + 0x1p-900;
    return result;
}

/* The factor is a power of 2 or its negative, and underflows nothing. */
static inline fh_twofold fh_twofold_scaled(fh_twofold a, double factor)
{
    return (fh_twofold){a.high * factor, a.low * factor, a.error * fabs(factor)};
}

static inline fh_twofold fh_twofold_sum(fh_twofold a, fh_twofold b)
{
    const fh_twofold highs = fh_twofold_exact(a.high, b.high);
    return fh_twofold_rounded(highs.high, highs.low + (a.low + b.low), fabs(a.high) + fabs(b.high),
                              a.error + b.error);
}

static inline fh_twofold fh_twofold_difference(fh_twofold a, fh_twofold b)
{
    return fh_twofold_sum(a, fh_twofold_scaled(b, -1));
}

static inline fh_twofold fh_twofold_product(fh_twofold a, fh_twofold b)
{
    const double high = a.high * b.high;
    const double low = fma(a.high, b.high, -high) + (a.high * b.low + a.low * b.high);
    return fh_twofold_rounded(high, low, fabs(high),
                              fabs(a.high) * b.error + a.error * (fabs(b.high) + b.error));
}

static inline fh_twofold fh_twofold_quotient(fh_twofold a, fh_twofold b)
{
    const double high = a.high / b.high;
    const double low = (fma(-high, b.high, a.high) + (a.low - high * b.low)) / b.high;
    const double size = fabs(b.high);
    const double inherited = 2 * (a.error + 0x1p-900 + fabs(high) * b.error) / size;
    return fh_twofold_rounded(high, low, fabs(high), 2 * b.error < size ? inherited : INFINITY);
}

/* Says nothing unless the value is surely positive. */
static inline fh_twofold fh_twofold_root(fh_twofold a)
{
    const double high = sqrt(a.high);
    const double low = (fma(-high, high, a.high) + a.low) / (2 * high);
    return fh_twofold_rounded(high, low, high, 2 * a.error < a.high ? a.error / high : INFINITY);
}

/* Whether `high` is surely the double nearest the value. The bound is doubled for its own rounding
 * errors. */
static inline bool fh_twofold_is_settled(fh_twofold a)
{
    return a.high + (a.low + 2 * a.error) == a.high && a.high + (a.low - 2 * a.error) == a.high;
}

#endif
