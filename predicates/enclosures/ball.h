/* Balls in doubles, rounded to nearest: a real middle, and a radius that bounds the distance to the
 * true value. A radius that is infinite or NaN says nothing, and every test here is false for it.
 *
 * The bounds hold for real values, and also for complex ones: a formula that comes out finite on a
 * ball has no pole there. */
#ifndef FH_PREDICATES_ENCLOSURES_BALL_H
#define FH_PREDICATES_ENCLOSURES_BALL_H

#include <math.h>
#include <stdbool.h>

typedef struct fh_ball {
    double middle, radius;
} fh_ball;

/* Exceeds all that underflow can lose in one operation, even beneath a square root (2^-537), and
 * its square is still a normal number. */
#define FH_BALL_TINY 0x1p-500

/* The ball about a middle that was rounded once, by at most 2^-53 of itself. `spread` came from at
 * most 8 roundings without cancellation; those and the 3 here lose less than 2^-49 of the sum. */
static inline fh_ball fh_ball_rounded(double middle, double spread)
{
    return (fh_ball){middle, (0x1p-53 * fabs(middle) + FH_BALL_TINY + spread) * (1 + 0x1p-49)};
}

static inline fh_ball fh_ball_add(fh_ball a, fh_ball b)
{
    return fh_ball_rounded(a.middle + b.middle, a.radius + b.radius);
}

static inline fh_ball fh_ball_sub(fh_ball a, fh_ball b)
{
    return fh_ball_rounded(a.middle - b.middle, a.radius + b.radius);
}

static inline fh_ball fh_ball_mul(fh_ball a, fh_ball b)
{
    return fh_ball_rounded(a.middle * b.middle,
                           fabs(a.middle) * b.radius + (fabs(b.middle) + b.radius) * a.radius);
}

static inline fh_ball fh_ball_div(fh_ball a, fh_ball b)
{
    const double quotient = a.middle / b.middle;
    const double least = fabs(b.middle) - b.radius;
    const double spread = a.radius + (fabs(quotient) + FH_BALL_TINY) * b.radius + FH_BALL_TINY;
    return fh_ball_rounded(quotient, least > 0 ? spread / least : INFINITY);
}

/* For a value known not to be negative. |sqrt x - sqrt m| is at most |x - m| / sqrt m, and at most
 * sqrt |x - m|. */
static inline fh_ball fh_ball_sqrt(fh_ball a)
{
    const double root = sqrt(a.middle > 0 ? a.middle : 0);
    return fh_ball_rounded(root, a.middle > a.radius ? a.radius / root : sqrt(a.radius));
}

/* sqrt(a^2 + b^2), whose three further roundings move it by less than 2^-52 of itself. On balls it
 * is analytic if the result excludes 0: it is the geometric mean of a + ib and a - ib, which,
 * rotated by opposite angles, both lie in the resulting ball. */
static inline fh_ball fh_ball_hypot(fh_ball a, fh_ball b)
{
    const double length = sqrt(a.middle * a.middle + b.middle * b.middle);
    return fh_ball_rounded(length, a.radius + b.radius + 0x1p-52 * length);
}

/* The sign that all of the ball has, or 0. */
static inline int fh_ball_sign(fh_ball a)
{
    return (a.middle > a.radius) - (-a.middle > a.radius);
}

#endif
