#include "freespace/topology/arc_crossings.h"

enum { SHALLOWEST = 2, DEPTH_PER_ATTEMPT = 8, STEPS_PER_DEPTH = 64, MOST_TOUCHES = 256 };

fh_walk fh_walk_start(fh_gauge *gauge, const fh_edge *edge, bool backward, fh_field field,
                      const void *data, int side)
{
    fh_reals *pool = &gauge->pool;
    fh_walk walk = {.arc = fh_arc_of(gauge, edge), .field = field, .data = data, .side = side};
    if (backward) {
        const fh_real start = walk.arc.start;
        walk.arc.start = walk.arc.end;
        walk.arc.end = start;
    }
    walk.touch = fh_real_vector_exactly(pool, 0, 0);
    walk.share = fh_real_exactly(pool, 0);
    walk.step = fh_real_exactly(pool, ldexp(1, -SHALLOWEST));
    walk.depth = SHALLOWEST;
    /* At a cusp the parameter has only half of the precision, and steps must stay above that. */
    walk.deepest =
        pool->precision ? pool->precision * 7 / 16 : DEPTH_PER_ATTEMPT * ((long)gauge->attempt + 1);
    walk.steps_left = STEPS_PER_DEPTH * walk.deepest;
    return walk;
}

static void resize_step(fh_reals *pool, fh_walk *walk, int deeper)
{
    walk->depth += deeper;
    fh_real_assign(pool, &walk->step, fh_real_times(pool, walk->step, deeper > 0 ? 0.5 : 2));
}

/* Takes a step if the field has one sign all along it, which is returned, or if it is the shortest
 * allowed: then it joins `touch`. Otherwise only halves the step. The last leaves a depth of 0. */
static int try_step(fh_reals *pool, fh_walk *walk, int *touches)
{
    const fh_real one = fh_real_exactly(pool, 1), next = fh_real_add(pool, walk->share, walk->step);
    const bool last = fh_real_sign(pool, fh_real_sub(pool, one, next)) <= 0;
    const fh_real_vector box = fh_arc_box(pool, &walk->arc, walk->share, last ? one : next);
    const int side = fh_real_sign(pool, walk->field(pool, box, walk->data));
    if (side == 0 && walk->depth < walk->deepest) {
        resize_step(pool, walk, 1);
        return 0;
    }
    if (side == 0) {
        const fh_real_vector touch = *touches ? fh_real_vector_hull(pool, walk->touch, box) : box;
        fh_real_assign(pool, &walk->touch.x, touch.x);
        fh_real_assign(pool, &walk->touch.y, touch.y);
        ++*touches;
    } else if (walk->depth > SHALLOWEST) {
        resize_step(pool, walk, -1);
    }
    fh_real_assign(pool, &walk->share, next);
    if (last)
        walk->depth = 0;
    return side;
}

fh_walk_outcome fh_walk_on(fh_reals *pool, fh_walk *walk, int last_side)
{
    int touches = 0;
    int side = 0;
    while (walk->depth > 0 && !(touches > 0 && side != 0)) {
        if (walk->steps_left-- == 0 || touches == MOST_TOUCHES)
            return FH_WALK_IN_DOUBT;
        fh_precise *mark = pool->latest;
        side = try_step(pool, walk, &touches);
        fh_reals_release(pool, mark);
    }
    if (touches == 0)
        return FH_WALK_ENDED;
    if ((side ? side : last_side) == walk->side)
        return FH_WALK_IN_DOUBT;
    walk->side = -walk->side;
    return FH_WALK_CROSSED;
}
