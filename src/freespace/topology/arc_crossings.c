#include "freespace/topology/arc_crossings.h"

enum { SHALLOWEST = 2, DEPTH_PER_ATTEMPT = 8, STEPS_PER_DEPTH = 64, MOST_TOUCHES = 256 };

fh_arc_crossings fh_arc_crossings_start(fh_evaluator *evaluator, const fh_edge *edge, bool backward,
                                        fh_field field, const void *data, int side)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    fh_arc_crossings walk = {
        .arc = fh_arc_of(evaluator, edge), .field = field, .data = data, .side = side};
    if (backward) {
        const fh_adaptive_ball start = walk.arc.start;
        walk.arc.start = walk.arc.end;
        walk.arc.end = start;
    }
    walk.touch = fh_adaptive_vector_exactly(pool, 0, 0);
    walk.share = fh_adaptive_exactly(pool, 0);
    walk.step = fh_adaptive_exactly(pool, ldexp(1, -SHALLOWEST));
    walk.depth = SHALLOWEST;
    /* At a cusp the parameter has only half of the precision, and steps must stay above that. */
    walk.deepest = pool->precision ? pool->precision * 7 / 16
                                   : DEPTH_PER_ATTEMPT * ((long)evaluator->attempt + 1);
    walk.steps_left = STEPS_PER_DEPTH * walk.deepest;
    return walk;
}

static void resize_step(fh_adaptive_pool *pool, fh_arc_crossings *walk, int deeper)
{
    walk->depth += deeper;
    fh_adaptive_assign(pool, &walk->step,
                       fh_adaptive_times(pool, walk->step, deeper > 0 ? 0.5 : 2));
}

/* Takes a step if the field has one sign all along it, which is returned, or if it is the shortest
 * allowed: then it joins `touch`. Otherwise only halves the step. The last leaves a depth of 0. */
static int try_step(fh_adaptive_pool *pool, fh_arc_crossings *walk, int *touches)
{
    const fh_adaptive_ball one = fh_adaptive_exactly(pool, 1),
                           next = fh_adaptive_add(pool, walk->share, walk->step);
    const bool last = fh_adaptive_sign(pool, fh_adaptive_sub(pool, one, next)) <= 0;
    const fh_adaptive_vector box = fh_arc_box(pool, &walk->arc, walk->share, last ? one : next);
    const int side = fh_adaptive_sign(pool, walk->field(pool, box, walk->data));
    if (side == 0 && walk->depth < walk->deepest) {
        resize_step(pool, walk, 1);
        return 0;
    }
    if (side == 0) {
        const fh_adaptive_vector touch =
            *touches ? fh_adaptive_vector_hull(pool, walk->touch, box) : box;
        fh_adaptive_assign(pool, &walk->touch.x, touch.x);
        fh_adaptive_assign(pool, &walk->touch.y, touch.y);
        ++*touches;
    } else if (walk->depth > SHALLOWEST) {
        resize_step(pool, walk, -1);
    }
    fh_adaptive_assign(pool, &walk->share, next);
    if (last)
        walk->depth = 0;
    return side;
}

fh_arc_crossings_outcome fh_arc_crossings_next(fh_adaptive_pool *pool, fh_arc_crossings *walk,
                                               int last_side)
{
    int touches = 0;
    int side = 0;
    while (walk->depth > 0 && !(touches > 0 && side != 0)) {
        if (walk->steps_left-- == 0 || touches == MOST_TOUCHES)
            return FH_CROSSINGS_IN_DOUBT;
        fh_mpfr_ball *mark = pool->latest;
        side = try_step(pool, walk, &touches);
        fh_adaptive_pool_release(pool, mark);
    }
    if (touches == 0)
        return FH_CROSSINGS_ENDED;
    if ((side ? side : last_side) == walk->side)
        return FH_CROSSINGS_IN_DOUBT;
    walk->side = -walk->side;
    return FH_CROSSINGS_CROSSED;
}
