/* Sums of two doubles with a running bound on their error, for rounding to nearest.
 *
 * With u = 2^-53 and each `low` at most u times its `high`, a sum is off by at most 3 u^2 times the
 * sizes of its terms, and a product, quotient or root by at most 16 u^2 times its own size. The
 * bound charges 2^-100 = 64 u^2, and a floor that covers underflow. Overflow leaves a NaN or an
 * infinite error, and nothing is then decided. */
#ifndef FH_PREDICATES_ENCLOSURES_DOUBLE_DOUBLE_H
#define FH_PREDICATES_ENCLOSURES_DOUBLE_DOUBLE_H

#include "predicates/numbers/number.h"

#include <math.h>

typedef struct fh_double_double {
    double high, low, error;
} fh_double_double;

static inline fh_double_double fh_double_double_unknown(void)
{
    return (fh_double_double){0, 0, INFINITY};
}

/* At extreme scales these say nothing. */
fh_double_double fh_double_double_from_number(const fh_number *number);
fh_double_double fh_double_double_from_mpq(mpq_srcptr value);
fh_double_double fh_double_double_from_mpz(mpz_srcptr value);
fh_double_double fh_double_double_from_integer(int64_t value);

/* high + low, without loss. */
static inline fh_double_double fh_double_double_exact(double high, double low)
{
    const double sum = high + low;
    const double part = sum - high;
    return (fh_double_double){sum, (high - (sum - part)) + (low - part), 0};
}

static inline fh_double_double fh_double_double_rounded(double high, double low, double size,
                                                        double inherited)
{
    fh_double_double result = fh_double_double_exact(high, low);
    result.error = inherited + 0x1p-100 * size + 0x1p-900;
    return result;
}

/* The factor is a power of 2 or its negative, and underflows nothing. */
static inline fh_double_double fh_double_double_scaled(fh_double_double a, double factor)
{
    return (fh_double_double){a.high * factor, a.low * factor, a.error * fabs(factor)};
}

static inline fh_double_double fh_double_double_sum(fh_double_double a, fh_double_double b)
{
    const fh_double_double highs = fh_double_double_exact(a.high, b.high);
    return fh_double_double_rounded(highs.high, highs.low + (a.low + b.low),
                                    fabs(a.high) + fabs(b.high), a.error + b.error);
}

static inline fh_double_double fh_double_double_difference(fh_double_double a, fh_double_double b)
{
    return fh_double_double_sum(a, fh_double_double_scaled(b, -1));
}

static inline fh_double_double fh_double_double_product(fh_double_double a, fh_double_double b)
{
    const double high = a.high * b.high;
    const double low = fma(a.high, b.high, -high) + (a.high * b.low + a.low * b.high);
    return fh_double_double_rounded(high, low, fabs(high),
                                    fabs(a.high) * b.error + a.error * (fabs(b.high) + b.error));
}

static inline fh_double_double fh_double_double_quotient(fh_double_double a, fh_double_double b)
{
    const double high = a.high / b.high;
    const double low = (fma(-high, b.high, a.high) + (a.low - high * b.low)) / b.high;
    const double size = fabs(b.high);
    const double inherited = 2 * (a.error + 0x1p-900 + fabs(high) * b.error) / size;
    return fh_double_double_rounded(high, low, fabs(high),
                                    2 * b.error < size ? inherited : INFINITY);
}

/* Says nothing unless the value is surely positive. */
static inline fh_double_double fh_double_double_root(fh_double_double a)
{
    const double high = sqrt(a.high);
    const double low = (fma(-high, high, a.high) + a.low) / (2 * high);
    return fh_double_double_rounded(high, low, high,
                                    2 * a.error < a.high ? a.error / high : INFINITY);
}

/* Whether `high` is surely the double nearest the value. The bound is doubled for its own rounding
 * errors. */
static inline bool fh_double_double_is_settled(fh_double_double a)
{
    return a.high + (a.low + 2 * a.error) == a.high && a.high + (a.low - 2 * a.error) == a.high;
}

#endif
