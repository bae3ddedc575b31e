/* Vectors of adaptive balls. */
#ifndef FH_PREDICATES_ENCLOSURES_ADAPTIVE_VECTOR_H
#define FH_PREDICATES_ENCLOSURES_ADAPTIVE_VECTOR_H

#include "predicates/enclosures/adaptive_ball.h"

typedef struct fh_adaptive_vector {
    fh_adaptive_ball x, y;
} fh_adaptive_vector;

static inline fh_adaptive_vector fh_adaptive_vector_exactly(fh_adaptive_pool *pool, double x,
                                                            double y)
{
    return (fh_adaptive_vector){fh_adaptive_exactly(pool, x), fh_adaptive_exactly(pool, y)};
}

static inline fh_adaptive_vector fh_adaptive_vector_add(fh_adaptive_pool *pool,
                                                        fh_adaptive_vector a, fh_adaptive_vector b)
{
    return (fh_adaptive_vector){fh_adaptive_add(pool, a.x, b.x), fh_adaptive_add(pool, a.y, b.y)};
}

static inline fh_adaptive_vector fh_adaptive_vector_sub(fh_adaptive_pool *pool,
                                                        fh_adaptive_vector a, fh_adaptive_vector b)
{
    return (fh_adaptive_vector){fh_adaptive_sub(pool, a.x, b.x), fh_adaptive_sub(pool, a.y, b.y)};
}

static inline fh_adaptive_vector
fh_adaptive_vector_mul(fh_adaptive_pool *pool, fh_adaptive_vector a, fh_adaptive_ball factor)
{
    return (fh_adaptive_vector){fh_adaptive_mul(pool, a.x, factor),
                                fh_adaptive_mul(pool, a.y, factor)};
}

static inline fh_adaptive_vector
fh_adaptive_vector_div(fh_adaptive_pool *pool, fh_adaptive_vector a, fh_adaptive_ball divisor)
{
    return (fh_adaptive_vector){fh_adaptive_div(pool, a.x, divisor),
                                fh_adaptive_div(pool, a.y, divisor)};
}

/* At the stage of doubles. */
static inline fh_adaptive_vector fh_adaptive_vector_round(const fh_adaptive_pool *pool,
                                                          fh_adaptive_vector a)
{
    return (fh_adaptive_vector){{fh_adaptive_get_ball(pool, a.x)},
                                {fh_adaptive_get_ball(pool, a.y)}};
}

/* Rotated counter-clockwise by a right angle. */
static inline fh_adaptive_vector fh_adaptive_vector_left(fh_adaptive_pool *pool,
                                                         fh_adaptive_vector a)
{
    return (fh_adaptive_vector){fh_adaptive_times(pool, a.y, -1), a.x};
}

static inline fh_adaptive_ball fh_adaptive_dot(fh_adaptive_pool *pool, fh_adaptive_vector a,
                                               fh_adaptive_vector b)
{
    return fh_adaptive_add(pool, fh_adaptive_mul(pool, a.x, b.x), fh_adaptive_mul(pool, a.y, b.y));
}

static inline fh_adaptive_ball fh_adaptive_cross(fh_adaptive_pool *pool, fh_adaptive_vector a,
                                                 fh_adaptive_vector b)
{
    return fh_adaptive_sub(pool, fh_adaptive_mul(pool, a.x, b.y), fh_adaptive_mul(pool, a.y, b.x));
}

static inline fh_adaptive_ball fh_adaptive_norm(fh_adaptive_pool *pool, fh_adaptive_vector a)
{
    return fh_adaptive_hypot(pool, a.x, a.y);
}

static inline fh_adaptive_vector fh_adaptive_vector_unit(fh_adaptive_pool *pool,
                                                         fh_adaptive_vector a)
{
    return fh_adaptive_vector_div(pool, a, fh_adaptive_norm(pool, a));
}

/* `a` rotated by the angle of the unit vector `by`. */
static inline fh_adaptive_vector
fh_adaptive_vector_rotate(fh_adaptive_pool *pool, fh_adaptive_vector a, fh_adaptive_vector by)
{
    return fh_adaptive_vector_add(
        pool, fh_adaptive_vector_mul(pool, by, a.x),
        fh_adaptive_vector_mul(pool, fh_adaptive_vector_left(pool, by), a.y));
}

/* Holds both vectors and all between. */
static inline fh_adaptive_vector fh_adaptive_vector_hull(fh_adaptive_pool *pool,
                                                         fh_adaptive_vector a, fh_adaptive_vector b)
{
    const fh_adaptive_ball half = fh_adaptive_exactly(pool, 0.5);
    const fh_adaptive_vector middle =
        fh_adaptive_vector_mul(pool, fh_adaptive_vector_add(pool, a, b), half);
    const fh_adaptive_vector extent =
        fh_adaptive_vector_mul(pool, fh_adaptive_vector_sub(pool, a, b), half);
    return (fh_adaptive_vector){fh_adaptive_widen(pool, middle.x, extent.x),
                                fh_adaptive_widen(pool, middle.y, extent.y)};
}

#endif
