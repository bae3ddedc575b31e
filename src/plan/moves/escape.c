/* At a depth d inside an ellipse's edge a straight line needs about log(1 / d) stances to get
 * clear, and a fine precision to find them. A move at right angles to the ladder gains the square
 * root of the depth at once. */
#include "plan/moves/exit_directions.h"
#include "plan/moves/join.h"

/* A move of 2^-ROOMY reaches shows that there is room enough. */
enum { ROOMY = 4 };

static bool can_move(fh_planner *planner, const fh_rational_point *from,
                     const fh_rational_point *target, long halvings)
{
    const size_t pool_mark = planner->pool.count;
    fh_move move;
    const bool found = fh_head_for(planner, from, target, (double)-halvings, &move);
    fh_vector_pool_release(&planner->pool, pool_mark);
    return found;
}

/* The fewest halvings of the reach, if under `most`, that give a move towards the target. */
static long fewest_halvings(fh_planner *planner, const fh_rational_point *from,
                            const fh_rational_point *target, long most)
{
    long failing = ROOMY - 1;
    long working = most - 1;
    if (working <= failing || !can_move(planner, from, target, working))
        return most;
    while (working > failing + 1) {
        const long middle = failing == ROOMY - 1 ? ROOMY : (failing + working) / 2;
        *(can_move(planner, from, target, middle) ? &working : &failing) = middle;
    }
    return working;
}

/* Targets 0 to 2 are the feet, and 3 to 8 lie at right angles to the stance's sides. */
static fh_rational_point target_of(fh_planner *planner, const fh_rational_point *from,
                                   const fh_stance *stance, int index)
{
    if (index < 3)
        return stance->feet[index];
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_vector *target = fh_vector_pool_take(&planner->pool);
    fh_vector *buffer = fh_vector_pool_take(&planner->pool);
    fh_vector_subtract(
        target, fh_rational_point_value(kernel, &stance->feet[index % 3], target),
        fh_rational_point_value(kernel, &stance->feet[(index + index / 3) % 3], buffer));
    fh_vector_turn_left(target);
    fh_vector_subtract(target, fh_rational_point_value(kernel, from, buffer), target);
    return fh_rational_point_at(kernel, target);
}

void fh_body_path_escape(fh_planner *planner, fh_body_path *path, long finest)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    /* The longest move from where the path ended before its latest move. */
    long before = finest;
    for (;;) {
        const fh_rational_point from = fh_body_path_end(path);
        fh_stance stance;
        if (!fh_planner_find_stance(planner, &from, &stance))
            return;
        long best = before - 1;
        fh_rational_point best_target = from;
        for (int index = 0; index < 9 && best > ROOMY; index++) {
            const fh_rational_point target = target_of(planner, &from, &stance, index);
            const long halvings = fh_rational_point_log_distance(kernel, &from, &target) < -ROOMY
                                      ? best
                                      : fewest_halvings(planner, &from, &target, best);
            if (halvings < best) {
                best = halvings;
                best_target = target;
            }
        }
        if (best == before - 1 && path->moves.count > 0)
            path->moves.count--; /* it gained nothing */
        if (best == before - 1 || best <= ROOMY)
            return;

        /* Half as far, to stay clear of what ended the move; and at a round place if possible. */
        const fh_rational_point to =
            fh_step_towards(planner, &from, &best_target, (double)(-best - 1));
        const fh_rational_point round = fh_rational_point_round(
            kernel, &planner->pool, &to,
            fh_decimal_exponent_below(kernel->log_reach - 2 * (double)best - 4));
        if (!fh_body_path_bridge(planner, path, &round, 0) &&
            !fh_body_path_bridge(planner, path, &to, 0))
            return;
        before = best;
    }
}
