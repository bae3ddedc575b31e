/* The dynamic filter: doubles with a running bound on their error. Unlike that of a ball, the bound
 * holds in every rounding mode and whether or not subnormals are flushed, as the public predicates
 * need. An operation is off by at most 2^-52 of its result, plus 2^-1022. */
#ifndef FH_PREDICATES_SIGNS_DYNAMIC_FILTER_H
#define FH_PREDICATES_SIGNS_DYNAMIC_FILTER_H

#include "predicates/signs/integer_stage.h"

#include <math.h>

typedef struct fh_filtered_double {
    double middle, radius;
} fh_filtered_double;

/* Every radius is at least this, which covers underflow here and in the next product. */
#define FH_FILTERED_FLOOR 0x1p-1000

/* A size from which a result may have overflowed, which directed rounding would hide. */
#define FH_FILTERED_CEILING 0x1p1000

static inline fh_filtered_double fh_filtered_rounded(double middle, double inherited)
{
    const double radius = inherited + 0x1p-52 * fabs(middle) + FH_FILTERED_FLOOR;
    return (fh_filtered_double){middle,
                                fabs(middle) + radius < FH_FILTERED_CEILING ? radius : INFINITY};
}

static inline fh_filtered_double fh_filtered_sum(fh_filtered_double a, fh_filtered_double b)
{
    return fh_filtered_rounded(a.middle + b.middle, a.radius + b.radius);
}

static inline fh_filtered_double fh_filtered_difference(fh_filtered_double a, fh_filtered_double b)
{
    return fh_filtered_rounded(a.middle - b.middle, a.radius + b.radius);
}

static inline fh_filtered_double fh_filtered_product(fh_filtered_double a, fh_filtered_double b)
{
    return fh_filtered_rounded(a.middle * b.middle,
                               fabs(a.middle) * b.radius + a.radius * (fabs(b.middle) + b.radius));
}

#define filtered_add(result, a, b) ((result) = fh_filtered_sum(a, b))
#define filtered_sub(result, a, b) ((result) = fh_filtered_difference(a, b))
#define filtered_mul(result, a, b) ((result) = fh_filtered_product(a, b))

/* Radii are rounded too. The factor makes up for a thousand operations on the way to one. */
static inline int fh_filtered_sign(fh_filtered_double a)
{
    return fabs(a.middle) > a.radius * (1 + 0x1p-30) ? FH_SIGN(a.middle) : FH_UNDECIDED;
}

static inline int fh_sign_by_filter(fh_formula formula,
                                    const fh_filtered_double v[FH_FORMULA_INPUTS])
{
    fh_filtered_double t[FH_FORMULA_TERMS];
    FH_EVALUATE(formula, filtered, t, v);
    return fh_filtered_sign(t[0]);
}

#endif
