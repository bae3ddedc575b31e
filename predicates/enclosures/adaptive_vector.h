/* Vectors of enclosed reals. */
#ifndef FH_PREDICATES_ENCLOSURES_ADAPTIVE_VECTOR_H
#define FH_PREDICATES_ENCLOSURES_ADAPTIVE_VECTOR_H

#include "predicates/enclosures/adaptive_ball.h"

typedef struct fh_real_vector {
    fh_real x, y;
} fh_real_vector;

static inline fh_real_vector fh_real_vector_exactly(fh_reals *pool, double x, double y)
{
    return (fh_real_vector){fh_real_exactly(pool, x), fh_real_exactly(pool, y)};
}

static inline fh_real_vector fh_real_vector_add(fh_reals *pool, fh_real_vector a, fh_real_vector b)
{
    return (fh_real_vector){fh_real_add(pool, a.x, b.x), fh_real_add(pool, a.y, b.y)};
}

static inline fh_real_vector fh_real_vector_sub(fh_reals *pool, fh_real_vector a, fh_real_vector b)
{
    return (fh_real_vector){fh_real_sub(pool, a.x, b.x), fh_real_sub(pool, a.y, b.y)};
}

static inline fh_real_vector fh_real_vector_mul(fh_reals *pool, fh_real_vector a, fh_real factor)
{
    return (fh_real_vector){fh_real_mul(pool, a.x, factor), fh_real_mul(pool, a.y, factor)};
}

static inline fh_real_vector fh_real_vector_div(fh_reals *pool, fh_real_vector a, fh_real divisor)
{
    return (fh_real_vector){fh_real_div(pool, a.x, divisor), fh_real_div(pool, a.y, divisor)};
}

/* At the stage of doubles. */
static inline fh_real_vector fh_real_vector_round(const fh_reals *pool, fh_real_vector a)
{
    return (fh_real_vector){{fh_real_get_disc(pool, a.x)}, {fh_real_get_disc(pool, a.y)}};
}

/* Turned a quarter to the left. */
static inline fh_real_vector fh_real_vector_left(fh_reals *pool, fh_real_vector a)
{
    return (fh_real_vector){fh_real_times(pool, a.y, -1), a.x};
}

static inline fh_real fh_real_dot(fh_reals *pool, fh_real_vector a, fh_real_vector b)
{
    return fh_real_add(pool, fh_real_mul(pool, a.x, b.x), fh_real_mul(pool, a.y, b.y));
}

static inline fh_real fh_real_cross(fh_reals *pool, fh_real_vector a, fh_real_vector b)
{
    return fh_real_sub(pool, fh_real_mul(pool, a.x, b.y), fh_real_mul(pool, a.y, b.x));
}

static inline fh_real fh_real_norm(fh_reals *pool, fh_real_vector a)
{
    return fh_real_hypot(pool, a.x, a.y);
}

static inline fh_real_vector fh_real_vector_unit(fh_reals *pool, fh_real_vector a)
{
    return fh_real_vector_div(pool, a, fh_real_norm(pool, a));
}

/* `a` turned by the angle of the unit vector `by`. */
static inline fh_real_vector fh_real_vector_rotate(fh_reals *pool, fh_real_vector a,
                                                   fh_real_vector by)
{
    return fh_real_vector_add(pool, fh_real_vector_mul(pool, by, a.x),
                              fh_real_vector_mul(pool, fh_real_vector_left(pool, by), a.y));
}

#endif
