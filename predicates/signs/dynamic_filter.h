/* Doubles with a running bound on their error, right in every rounding mode and whether or not
 * subnormals are flushed. An operation is off by at most 2^-52 of its result, plus 2^-1022. */
#ifndef FH_PREDICATES_SIGNS_DYNAMIC_FILTER_H
#define FH_PREDICATES_SIGNS_DYNAMIC_FILTER_H

#include "predicates/signs/integer_stage.h"

#include <math.h>

typedef struct fh_ball {
    double centre, radius;
} fh_ball;

/* Every radius is at least this, which covers underflow here and in the next product. */
#define FH_BALL_FLOOR 0x1p-1000

/* A size from which a result may have overflowed, which directed rounding would hide. */
#define FH_BALL_CEILING 0x1p1000

static inline fh_ball fh_ball_rounded(double centre, double inherited)
{
    const double radius = inherited + 0x1p-52 * fabs(centre) + FH_BALL_FLOOR;
    return (fh_ball){centre, fabs(centre) + radius < FH_BALL_CEILING ? radius : INFINITY};
}

static inline fh_ball fh_ball_sum(fh_ball a, fh_ball b)
{
    return fh_ball_rounded(a.centre + b.centre, a.radius + b.radius);
}

static inline fh_ball fh_ball_difference(fh_ball a, fh_ball b)
{
    return fh_ball_rounded(a.centre - b.centre, a.radius + b.radius);
}

static inline fh_ball fh_ball_product(fh_ball a, fh_ball b)
{
    return fh_ball_rounded(a.centre * b.centre,
                           fabs(a.centre) * b.radius + a.radius * (fabs(b.centre) + b.radius));
}

#define ball_add(result, a, b) ((result) = fh_ball_sum(a, b))
#define ball_sub(result, a, b) ((result) = fh_ball_difference(a, b))
#define ball_mul(result, a, b) ((result) = fh_ball_product(a, b))

/* Radii are rounded too. The factor makes up for a thousand operations on the way to one. */
static inline int fh_ball_sign(fh_ball a)
{
    return fabs(a.centre) > a.radius * (1 + 0x1p-30) ? FH_SIGN(a.centre) : FH_UNDECIDED;
}

static inline int fh_sign_of_balls(fh_formula formula, const fh_ball v[FH_FORMULA_INPUTS])
{
    fh_ball t[FH_FORMULA_TERMS];
    FH_EVALUATE(formula, ball, t, v);
    return fh_ball_sign(t[0]);
}

#endif
