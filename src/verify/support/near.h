/* The verifier's filter works in double-doubles. These are short names for their operations, and
 * what may be concluded from one. An error is doubled before use, which covers its own roundings
 * and the low part. Every test is false for a value that says nothing. */
#ifndef FH_VERIFY_SUPPORT_NEAR_H
#define FH_VERIFY_SUPPORT_NEAR_H

#include "predicates/enclosures/double_double.h"

typedef fh_double_double ref_near;

static inline ref_near near_exactly(double value)
{
    return (ref_near){value, 0, 0};
}

static inline ref_near near_add(ref_near a, ref_near b)
{
    return fh_double_double_sum(a, b);
}

static inline ref_near near_sub(ref_near a, ref_near b)
{
    return fh_double_double_difference(a, b);
}

static inline ref_near near_mul(ref_near a, ref_near b)
{
    return fh_double_double_product(a, b);
}

static inline ref_near near_div(ref_near a, ref_near b)
{
    return fh_double_double_quotient(a, b);
}

static inline ref_near near_dot(const ref_near a[2], const ref_near b[2])
{
    return near_add(near_mul(a[0], b[0]), near_mul(a[1], b[1]));
}

static inline ref_near near_cross(const ref_near a[2], const ref_near b[2])
{
    return near_sub(near_mul(a[0], b[1]), near_mul(a[1], b[0]));
}

/* The sign of the value, or 0 if it is in doubt. */
static inline int near_sign(ref_near a)
{
    return isfinite(a.high) ? (a.high > 2 * a.error) - (-a.high > 2 * a.error) : 0;
}

/* How far the value can be from `high`. */
static inline double near_radius(ref_near a)
{
    return 2 * (fabs(a.low) + a.error);
}

/* Bounds on the size of the value. */
static inline double near_most(ref_near a)
{
    return (fabs(a.high) + 2 * a.error) * (1 + 0x1p-50);
}

static inline double near_least(ref_near a)
{
    return fabs(a.high) * (1 - 0x1p-50) - 2 * a.error;
}

/* The sign of a - b, or 0 if it is in doubt. */
static inline int near_compare(ref_near a, ref_near b)
{
    const double apart = a.high - b.high, doubt = 2 * (near_radius(a) + near_radius(b));
    return apart > doubt ? 1 : -apart > doubt ? -1 : near_sign(near_sub(a, b));
}

#endif
