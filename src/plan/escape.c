/* At a depth d inside an ellipse's edge a straight line needs about log(1 / d) stances to get
 * clear, and a fine precision to find them. A move at right angles to the ladder gains the square
 * root of the depth at once. */
#include "plan/headings.h"
#include "plan/join.h"

/* A move of 2^-ROOMY reaches shows that there is room enough. */
enum { ROOMY = 4 };

static bool can_stride(fh_walker *walker, const fh_rational_point *from,
                       const fh_rational_point *target, long halvings)
{
    const size_t spots = walker->pool.count;
    fh_move move;
    const bool found = fh_head_for(walker, from, target, (double)-halvings, &move);
    fh_vector_pool_release(&walker->pool, spots);
    return found;
}

/* The fewest halvings of the reach, if under `most`, that give a stride towards the target. */
static long fewest_halvings(fh_walker *walker, const fh_rational_point *from,
                            const fh_rational_point *target, long most)
{
    long failing = ROOMY - 1;
    long working = most - 1;
    if (working <= failing || !can_stride(walker, from, target, working))
        return most;
    while (working > failing + 1) {
        const long middle = failing == ROOMY - 1 ? ROOMY : (failing + working) / 2;
        *(can_stride(walker, from, target, middle) ? &working : &failing) = middle;
    }
    return working;
}

/* Targets 0 to 2 are the feet, and 3 to 8 lie at right angles to the stance's sides. */
static fh_rational_point target_of(fh_walker *walker, const fh_rational_point *from,
                                   const fh_stance *stance, int index)
{
    if (index < 3)
        return stance->feet[index];
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    fh_vector *target = fh_vector_pool_take(&walker->pool);
    fh_vector *buffer = fh_vector_pool_take(&walker->pool);
    fh_vector_subtract(
        target, fh_rational_point_value(kernel, &stance->feet[index % 3], target),
        fh_rational_point_value(kernel, &stance->feet[(index + index / 3) % 3], buffer));
    fh_vector_turn_left(target);
    fh_vector_subtract(target, fh_rational_point_value(kernel, from, buffer), target);
    return fh_rational_point_at(kernel, target);
}

void fh_trail_escape(fh_walker *walker, fh_trail *trail, long finest)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    /* The longest stride from where the trail ended before its latest move. */
    long before = finest;
    for (;;) {
        const fh_rational_point from = fh_trail_end(trail);
        fh_stance stance;
        if (!fh_walker_find_stance(walker, &from, &stance))
            return;
        long best = before - 1;
        fh_rational_point best_target = from;
        for (int index = 0; index < 9 && best > ROOMY; index++) {
            const fh_rational_point target = target_of(walker, &from, &stance, index);
            const long halvings = fh_rational_point_log_distance(kernel, &from, &target) < -ROOMY
                                      ? best
                                      : fewest_halvings(walker, &from, &target, best);
            if (halvings < best) {
                best = halvings;
                best_target = target;
            }
        }
        if (best == before - 1 && trail->moves.count > 0)
            trail->moves.count--; /* it gained nothing */
        if (best == before - 1 || best <= ROOMY)
            return;

        /* Half as far, to stay clear of what ended the stride; and at a round place if possible. */
        const fh_rational_point to =
            fh_step_towards(walker, &from, &best_target, (double)(-best - 1));
        const fh_rational_point round = fh_rational_point_round(
            kernel, &walker->pool, &to,
            fh_decimal_exponent_below(kernel->log_reach - 2 * (double)best - 4));
        if (!fh_trail_bridge(walker, trail, &round, 0) && !fh_trail_bridge(walker, trail, &to, 0))
            return;
        before = best;
    }
}
