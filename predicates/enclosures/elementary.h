/* Angles, logarithms and sines with proved errors. Nothing here rests on the C library's accuracy.
 */
#ifndef FH_PREDICATES_ENCLOSURES_ELEMENTARY_H
#define FH_PREDICATES_ENCLOSURES_ELEMENTARY_H

#include "predicates/enclosures/adaptive_ball.h"

#define FH_PI 0x1.921fb54442d18p+1

/* The error of fh_angle(), in units of 2^-53: 2 from the reduced argument, 0.2 from the series, 0.5
 * from the table, and for the four sums and their constants 0.5, 2, 4 and 7. */
#define FH_ANGLE_ERROR 0x1p-48

/* The angle from 0 to 2 pi of a vector whose length is near 1. */
static inline double fh_angle(double x, double y)
{
    static const double arctangent_of_eighths[] = {0,
                                                   0x1.fd5ba9aac2f6ep-4,
                                                   0x1.f5b75f92c80ddp-3,
                                                   0x1.6f61941e4def1p-2,
                                                   0x1.dac670561bb4fp-2,
                                                   0x1.1e00babdefeb4p-1,
                                                   0x1.4978fa3269ee1p-1,
                                                   0x1.700a7c5784634p-1,
                                                   0x1.921fb54442d18p-1};
    /* By octant; tables, because the octant of an arc's sweep cannot be predicted. */
    static const double base[] = {0,         FH_PI / 2,   FH_PI, FH_PI / 2,
                                  2 * FH_PI, 1.5 * FH_PI, FH_PI, 1.5 * FH_PI};
    static const double way[] = {1, -1, -1, 1, -1, 1, 1, -1};
    const double small = fabs(x) < fabs(y) ? fabs(x) : fabs(y);
    const double large = fabs(x) > fabs(y) ? fabs(x) : fabs(y);
    const int octant = (fabs(x) < fabs(y)) + 2 * (x < 0) + 4 * (y < 0);
    const double ratio = small / large;
    const int eighths = ((int)(16 * (ratio < 1 ? ratio : 1)) + 1) / 2;

    /* |z| is at most 1/16, so the first term left out is below 2^-55. */
    const double near = 0.125 * eighths;
    const double z = (ratio - near) / (1 + ratio * near);
    const double s = z * z;
    const double tail =
        (1. / 3 - s * (1. / 5)) + s * s * (1. / 7 - s * (1. / 9) + s * s * (1. / 11));
    return base[octant] + way[octant] * (arctangent_of_eighths[eighths] + (z - z * s * tail));
}

/* The angle from 0 to 2 pi with this cosine and sine, which must belong to one angle. Says nothing
 * if it may be on either side of 0. */
fh_adaptive_ball fh_adaptive_angle(fh_adaptive_pool *pool, fh_adaptive_ball cosine,
                                   fh_adaptive_ball sine);

fh_adaptive_ball fh_adaptive_log(fh_adaptive_pool *pool, fh_adaptive_ball a);
fh_adaptive_ball fh_adaptive_pi(fh_adaptive_pool *pool);

/* These serve MPFR's stage only. */
fh_adaptive_ball fh_adaptive_sin(fh_adaptive_pool *pool, fh_adaptive_ball a);
fh_adaptive_ball fh_adaptive_cos(fh_adaptive_pool *pool, fh_adaptive_ball a);

#endif
