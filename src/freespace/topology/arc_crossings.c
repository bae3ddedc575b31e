/* Steps along the arc, and takes the function's sign over the box of each step. A step without a
 * sign is halved, down to a least size that shrinks with each round. A run of least steps without a
 * sign, between steps of opposite signs, holds a crossing. */
#include "freespace/topology/arc_crossings.h"

enum { SHALLOWEST = 2, DEPTH_PER_ROUND = 8, STEPS_PER_DEPTH = 64, MOST_UNSIGNED_STEPS = 256 };

fh_arc_crossings fh_arc_crossings_start(fh_evaluator *evaluator, const fh_edge *edge, bool backward,
                                        fh_plane_function function, const void *data, int side)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    fh_arc_crossings stepper = {.arc = fh_edge_ladder_arc(evaluator, edge),
                                .function = function,
                                .data = data,
                                .side = side};
    if (backward) {
        const fh_adaptive_ball start = stepper.arc.start;
        stepper.arc.start = stepper.arc.end;
        stepper.arc.end = start;
    }
    stepper.zeros = fh_adaptive_vector_exactly(pool, 0, 0);
    stepper.u = fh_adaptive_exactly(pool, 0);
    stepper.step = fh_adaptive_exactly(pool, ldexp(1, -SHALLOWEST));
    stepper.depth = SHALLOWEST;
    /* At a cusp the parameter has only half of the precision, and steps must stay above that. */
    stepper.deepest = pool->precision ? evaluator->useful_bits * 7 / 16
                                      : DEPTH_PER_ROUND * ((long)evaluator->round + 1);
    stepper.steps_left = STEPS_PER_DEPTH * stepper.deepest;
    return stepper;
}

static void resize_step(fh_adaptive_pool *pool, fh_arc_crossings *stepper, int deeper)
{
    stepper->depth += deeper;
    fh_adaptive_assign(pool, &stepper->step,
                       fh_adaptive_times(pool, stepper->step, deeper > 0 ? 0.5 : 2));
}

/* Takes a step if the function has one sign all along it, which is returned, or if it is the
 * shortest allowed: then its box joins `zeros`. Otherwise only halves the step. The last step
 * leaves a depth of 0. */
static int try_step(fh_adaptive_pool *pool, fh_arc_crossings *stepper, int *unsigned_steps)
{
    const fh_adaptive_ball one = fh_adaptive_exactly(pool, 1),
                           next = fh_adaptive_add(pool, stepper->u, stepper->step);
    const bool last = fh_adaptive_sign(pool, fh_adaptive_sub(pool, one, next)) <= 0;
    const fh_adaptive_vector box =
        fh_ladder_arc_box(pool, &stepper->arc, stepper->u, last ? one : next);
    const int side = fh_adaptive_sign(pool, stepper->function(pool, box, stepper->data));
    if (side == 0 && stepper->depth < stepper->deepest) {
        resize_step(pool, stepper, 1);
        return 0;
    }
    if (side == 0) {
        const fh_adaptive_vector zeros =
            *unsigned_steps ? fh_adaptive_vector_hull(pool, stepper->zeros, box) : box;
        fh_adaptive_assign(pool, &stepper->zeros.x, zeros.x);
        fh_adaptive_assign(pool, &stepper->zeros.y, zeros.y);
        ++*unsigned_steps;
    } else if (stepper->depth > SHALLOWEST) {
        resize_step(pool, stepper, -1);
    }
    fh_adaptive_assign(pool, &stepper->u, next);
    if (last)
        stepper->depth = 0;
    return side;
}

fh_arc_crossings_outcome fh_arc_crossings_next(fh_adaptive_pool *pool, fh_arc_crossings *stepper,
                                               int last_side)
{
    int unsigned_steps = 0;
    int side = 0;
    while (stepper->depth > 0 && !(unsigned_steps > 0 && side != 0)) {
        if (stepper->steps_left-- == 0 || unsigned_steps == MOST_UNSIGNED_STEPS)
            return FH_CROSSINGS_IN_DOUBT;
        fh_mpfr_ball *mark = pool->latest;
        side = try_step(pool, stepper, &unsigned_steps);
        fh_adaptive_pool_release(pool, mark);
    }
    if (unsigned_steps == 0)
        return FH_CROSSINGS_ENDED;
    if ((side ? side : last_side) == stepper->side)
        return FH_CROSSINGS_IN_DOUBT;
    stepper->side = -stepper->side;
    return FH_CROSSINGS_CROSSED;
}
