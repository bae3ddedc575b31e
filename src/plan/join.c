/* Extends a path of moves over a short distance where a straight line may not serve. */
#include "plan/join.h"

#include "plan/headings.h"
#include "plan/meet.h"

bool fh_walker_find_stance(fh_walker *walker, const fh_rational_point *body, fh_stance *stance)
{
    if (!fh_stance_find(&walker->reachable, body, stance))
        return false;
    *stance = fh_stance_copy(&walker->pool, stance);
    return true;
}

static bool bridge_through(fh_walker *walker, fh_trail *trail, const fh_rational_point *through,
                           const fh_rational_point *to, int halvings)
{
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, trail);
    if (fh_walker_stable(walker, through) && fh_trail_bridge(walker, trail, through, halvings) &&
        fh_trail_bridge(walker, trail, to, halvings))
        return true;
    fh_trail_rewind(walker, trail, checkpoint);
    return false;
}

bool fh_join_by_stances(fh_walker *walker, fh_trail *trail, const fh_rational_point *to)
{
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, trail);
    const fh_rational_point from = fh_trail_end(trail);
    fh_stance stances[2];
    fh_rational_point place;
    if (fh_walker_find_stance(walker, &from, &stances[0]) &&
        fh_walker_find_stance(walker, to, &stances[1])) {
        if (fh_stances_meet(walker, &stances[0], &stances[1], &place))
            return fh_trail_add(walker, trail, &stances[0], &place) &&
                   fh_trail_add(walker, trail, &stances[1], to);
        /* On a wall the body may stand on its own place, and the way on is by the wall's end. */
        for (int i = 0; i < 6 && walker->reachable.canonical->wall_count > 0; i++) {
            const fh_rational_point *foot = &stances[i / 3].feet[i % 3];
            if (foot->site != FH_NONE && bridge_through(walker, trail, foot, to, 0))
                return true;
        }
    }
    fh_trail_rewind(walker, trail, checkpoint);
    return false;
}

fh_rational_point fh_step_towards(fh_walker *walker, const fh_rational_point *from,
                                  const fh_rational_point *target, double log_length)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    const double halvings = ceil(fh_rational_point_log_distance(kernel, from, target) - log_length);
    fh_vector *exact = fh_vector_pool_take(&walker->pool);
    mpq_ptr share = fh_vector_pool_take(&walker->pool)->xy[0];
    mpq_set_ui(share, 1, 1);
    mpq_div_2exp(share, share, (mp_bitcnt_t)fmax(halvings, 0));
    fh_vector_mix(exact, fh_rational_point_value(kernel, from, fh_vector_pool_take(&walker->pool)),
                  fh_rational_point_value(kernel, target, fh_vector_pool_take(&walker->pool)),
                  share);
    return fh_rational_point_at(kernel, exact);
}

static bool swerve_at(fh_walker *walker, fh_trail *trail, const fh_rational_point *anchor,
                      const fh_rational_point *to, int halvings)
{
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, trail);
    const fh_rational_point from = fh_trail_end(trail);
    const double log_length = fh_rational_point_log_distance(fh_walker_kernel(walker), &from, to);
    if (!isfinite(log_length))
        return false;
    const fh_spots headings = fh_headings_find(walker, anchor);
    bool joined = false;
    for (size_t i = 0; i < headings.count && !joined; i++) {
        fh_move move;
        joined = fh_head_for(walker, anchor, &headings.items[i], log_length, &move) &&
                 bridge_through(walker, trail, &move.to, to, halvings);
    }
    fh_free(headings.items);
    if (!joined)
        fh_trail_rewind(walker, trail, checkpoint);
    return joined;
}

bool fh_join_by_swerving(fh_walker *walker, fh_trail *trail, const fh_rational_point *anchor,
                         const fh_rational_point *to, int halvings)
{
    return fh_trail_bridge(walker, trail, to, halvings) ||
           swerve_at(walker, trail, anchor, to, halvings);
}

bool fh_join_round_vertex(fh_walker *walker, fh_trail *trail, const fh_rational_point *vertex,
                          const fh_rational_point *to, int halvings)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, trail);
    const fh_rational_point from = fh_trail_end(trail);
    const fh_rational_point middle =
        fh_rational_point_between(kernel, &walker->pool, &from, to, 1, 2);
    const fh_rational_point beyond =
        fh_rational_point_between(kernel, &walker->pool, &middle, vertex, 2, 1);
    if (bridge_through(walker, trail, &beyond, to, halvings))
        return true;
    fh_trail_rewind(walker, trail, checkpoint);
    return false;
}

bool fh_join_at_vertex(fh_walker *walker, fh_trail *trail, const fh_rational_point *vertex,
                       const fh_rational_point *to, int halvings)
{
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, trail);
    if (fh_walker_stable(walker, vertex) &&
        fh_join_by_swerving(walker, trail, vertex, vertex, halvings) &&
        fh_join_by_swerving(walker, trail, vertex, to, halvings))
        return true;
    fh_trail_rewind(walker, trail, checkpoint);
    return false;
}
