/* Answers whether a point is stable, with a proof: three feet about it, or else the direction of
 * the empty half-disk that Theorem 3.1 of the paper promises. */
#include "query/stability.h"

#include "query/stance.h"

void fh_support_init(fh_support *support)
{
    support->stable = false;
    for (int i = 0; i < 3; i++)
        fh_vector_init(&support->feet[i]);
    fh_vector_init(&support->direction);
}

void fh_support_clear(fh_support *support)
{
    for (int i = 0; i < 3; i++)
        fh_vector_clear(&support->feet[i]);
    fh_vector_clear(&support->direction);
}

/* Scales a nonzero vector until its larger coordinate is 1 in size. */
static void normalise(fh_vector *vector, fh_vector *scratch)
{
    for (int axis = 0; axis < 2; axis++)
        mpq_abs(scratch->xy[axis], vector->xy[axis]);
    mpq_srcptr size = scratch->xy[mpq_cmp(scratch->xy[0], scratch->xy[1]) < 0];
    for (int axis = 0; axis < 2; axis++)
        mpq_div(vector->xy[axis], vector->xy[axis], size);
}

static bool points_away(const fh_vector *direction, fh_vector *const rays[2], mpq_ptr scratch)
{
    for (int i = 0; i < 2; i++) {
        fh_vector_dot(scratch, direction, rays[i]);
        if (mpq_sgn(scratch) >= 0)
            return false;
    }
    return true;
}

/* A short direction at more than a right angle to both outermost feet, and so to all. */
static const fh_vector *empty_direction(fh_reachable *reachable, fh_vector_pool *pool,
                                        const fh_vector *body, const fh_stance *outermost)
{
    fh_vector *direction = fh_vector_pool_take(pool);
    if (reachable->feet.count == 0) {
        mpq_set_ui(direction->xy[0], 1, 1);
        return direction;
    }
    fh_vector *scratch = fh_vector_pool_take(pool);
    fh_vector *const rays[2] = {fh_vector_pool_take(pool), fh_vector_pool_take(pool)};
    for (int i = 0; i < 2; i++) {
        fh_vector_subtract(
            rays[i], fh_rational_point_value(&reachable->kernel, &outermost->feet[i], scratch),
            body);
        normalise(rays[i], scratch);
    }
    fh_vector *exact = fh_vector_pool_take(pool);
    if (fh_vector_equal(rays[0], rays[1])) {
        fh_vector_subtract(exact, exact, rays[0]);
    } else {
        /* Its product with either ray is minus the rays' cross product. */
        fh_vector_subtract(exact, rays[1], rays[0]);
        fh_vector_turn_left(exact);
        normalise(exact, scratch);
    }
    for (long decimal_exponent = 0;; decimal_exponent -= 1 - decimal_exponent / 8) {
        fh_vector_round(direction, exact, decimal_exponent);
        if (points_away(direction, rays, scratch->xy[0]))
            return direction;
    }
}

fh_status fh_support_find(fh_context *context, fh_support *support,
                          const fh_canonical_terrain *canonical, const fh_nearby *nearby,
                          mpq_srcptr x, mpq_srcptr y)
{
    fh_reachable reachable;
    fh_reachable_init(&reachable, context, canonical, nearby);
    /* A new pool's vectors are zero. */
    fh_vector_pool pool = {0};
    const fh_vector *zero = fh_vector_pool_take(&pool);
    fh_vector *buffer = fh_vector_pool_take(&pool);
    fh_vector *exact = fh_vector_pool_take(&pool);
    mpq_set(exact->xy[0], x);
    mpq_set(exact->xy[1], y);
    const fh_rational_point body = fh_rational_point_at(&reachable.kernel, exact);

    fh_stance stance = {0};
    const bool stable = fh_stance_find(&reachable, &body, &stance);
    const fh_status status = reachable.status;
    if (status == FH_OK) {
        support->stable = stable;
        for (int i = 0; i < 3; i++)
            fh_vector_set(&support->feet[i],
                          stable
                              ? fh_rational_point_value(&reachable.kernel, &stance.feet[i], buffer)
                              : zero);
        fh_vector_set(&support->direction,
                      stable ? zero : empty_direction(&reachable, &pool, exact, &stance));
    }
    fh_vector_pool_clear(&pool);
    fh_reachable_clear(&reachable);
    return status;
}
