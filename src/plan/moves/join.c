/* Extends a path of moves over a short distance where a straight line may not serve. */
#include "plan/moves/join.h"

#include "plan/moves/exit_directions.h"
#include "plan/moves/meet.h"

bool fh_planner_find_stance(fh_planner *planner, const fh_rational_point *body, fh_stance *stance)
{
    if (!fh_stance_find(&planner->reachable, body, stance))
        return false;
    *stance = fh_stance_copy(&planner->pool, stance);
    return true;
}

static bool bridge_through(fh_planner *planner, fh_body_path *path,
                           const fh_rational_point *through, const fh_rational_point *to,
                           int halvings)
{
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, path);
    if (fh_planner_stable(planner, through) &&
        fh_body_path_bridge(planner, path, through, halvings) &&
        fh_body_path_bridge(planner, path, to, halvings))
        return true;
    fh_body_path_rewind(planner, path, checkpoint);
    return false;
}

bool fh_join_by_stances(fh_planner *planner, fh_body_path *path, const fh_rational_point *to)
{
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, path);
    const fh_rational_point from = fh_body_path_end(path);
    fh_stance stances[2];
    fh_rational_point place;
    if (fh_planner_find_stance(planner, &from, &stances[0]) &&
        fh_planner_find_stance(planner, to, &stances[1]) &&
        fh_stances_meet(planner, &stances[0], &stances[1], &place))
        return fh_body_path_add(planner, path, &stances[0], &place) &&
               fh_body_path_add(planner, path, &stances[1], to);
    fh_body_path_rewind(planner, path, checkpoint);
    return false;
}

fh_rational_point fh_step_towards(fh_planner *planner, const fh_rational_point *from,
                                  const fh_rational_point *target, double log_length)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const double halvings = ceil(fh_rational_point_log_distance(kernel, from, target) - log_length);
    fh_vector *exact = fh_vector_pool_take(&planner->pool);
    mpq_ptr fraction = fh_vector_pool_take(&planner->pool)->xy[0];
    mpq_set_ui(fraction, 1, 1);
    mpq_div_2exp(fraction, fraction, (mp_bitcnt_t)fmax(halvings, 0));
    fh_vector_mix(exact, fh_rational_point_value(kernel, from, fh_vector_pool_take(&planner->pool)),
                  fh_rational_point_value(kernel, target, fh_vector_pool_take(&planner->pool)),
                  fraction);
    return fh_rational_point_at(kernel, exact);
}

static bool swerve_at(fh_planner *planner, fh_body_path *path, const fh_rational_point *anchor,
                      const fh_rational_point *to, int halvings)
{
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, path);
    const fh_rational_point from = fh_body_path_end(path);
    const double log_length = fh_rational_point_log_distance(fh_planner_kernel(planner), &from, to);
    if (!isfinite(log_length))
        return false;
    const fh_point_list exits = fh_exit_directions(planner, anchor);
    bool joined = false;
    for (size_t i = 0; i < exits.count && !joined; i++) {
        fh_move move;
        joined = fh_head_for(planner, anchor, &exits.items[i], log_length, &move) &&
                 bridge_through(planner, path, &move.to, to, halvings);
    }
    fh_free(exits.items);
    if (!joined)
        fh_body_path_rewind(planner, path, checkpoint);
    return joined;
}

bool fh_join_by_swerving(fh_planner *planner, fh_body_path *path, const fh_rational_point *anchor,
                         const fh_rational_point *to, int halvings)
{
    return fh_body_path_bridge(planner, path, to, halvings) ||
           swerve_at(planner, path, anchor, to, halvings);
}

bool fh_join_round_vertex(fh_planner *planner, fh_body_path *path, const fh_rational_point *vertex,
                          const fh_rational_point *to, int halvings)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, path);
    const fh_rational_point from = fh_body_path_end(path);
    const fh_rational_point middle =
        fh_rational_point_between(kernel, &planner->pool, &from, to, 1, 2);
    const fh_rational_point beyond =
        fh_rational_point_between(kernel, &planner->pool, &middle, vertex, 2, 1);
    if (bridge_through(planner, path, &beyond, to, halvings))
        return true;
    fh_body_path_rewind(planner, path, checkpoint);
    return false;
}

bool fh_join_at_vertex(fh_planner *planner, fh_body_path *path, const fh_rational_point *vertex,
                       const fh_rational_point *to, int halvings)
{
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, path);
    if (fh_planner_stable(planner, vertex) &&
        fh_join_by_swerving(planner, path, vertex, vertex, halvings) &&
        fh_join_by_swerving(planner, path, vertex, to, halvings))
        return true;
    fh_body_path_rewind(planner, path, checkpoint);
    return false;
}
