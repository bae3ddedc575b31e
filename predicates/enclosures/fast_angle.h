/* Approximate directions for filters, without the library's arctangent. */
#ifndef FH_PREDICATES_ENCLOSURES_FAST_ANGLE_H
#define FH_PREDICATES_ENCLOSURES_FAST_ANGLE_H

#include <math.h>

#define FH_FAST_ANGLE_ERROR_TURNS 0.0007

/* Within 0.00061 turns of the arctangent on [0, 1]. */
#define FH_FAST_ANGLE_OF(ratio) ((ratio) * (0.16845F - 0.04345F * (ratio)))

/* The direction of a vector in turns. */
static inline float fh_fast_angle(float x, float y)
{
    const float across = fabsf(x);
    const float up = fabsf(y);
    const float ratio = (across < up ? across : up) / (across < up ? up : across);
    const float eighth = FH_FAST_ANGLE_OF(ratio);
    const float quarter = 0.125F - copysignf(0.125F - eighth, across - up);
    return 0.5F - copysignf(0.25F + copysignf(0.25F - quarter, x), y);
}

#endif
