/* Gets a body onto the terrain, along it, and off again. */
#include "plan/terrain/landing.h"

#include "plan/moves/join.h"

enum { LANDING_HALVINGS = 4, NEAREST_TRIED = 4 };

/* A side of a route, in moves of nearly a reach that are round fractions of it. */
static void walk_side(fh_planner *planner, fh_body_path *path, const fh_rational_point *to)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_vector_pool *pool = &planner->pool;
    const fh_rational_point from = fh_body_path_end(path);
    if (fh_rational_point_equal(kernel, &from, to))
        return;
    fh_rational_point at = from;
    if (!fh_rational_point_reaches(kernel, &from, to)) {
        fh_vector *step = fh_vector_pool_take(pool);
        mpq_ptr fraction = fh_vector_pool_take(pool)->xy[0];
        const fh_vector *origin = fh_rational_point_value(kernel, &from, fh_vector_pool_take(pool));
        fh_vector_subtract(step, fh_rational_point_value(kernel, to, step), origin);
        fh_vector_dot(fraction, step, step);
        mpq_div(fraction, kernel->sites->unit_squared, fraction);
        const long exponent = fh_decimal_exponent_below(fh_rational_log(fraction) / 2 - 3);
        fh_rational_root(fraction, fraction, exponent, FH_DOWN);
        while (!fh_rational_point_reaches(kernel, &at, to) && fh_planner_tick(planner)) {
            fh_vector *exact = fh_vector_pool_take(pool);
            fh_vector_advance(exact, origin, fraction, step);
            origin = exact;
            const fh_rational_point next = fh_rational_point_at(kernel, exact);
            fh_body_path_add(planner, path, &(fh_stance){{at, next, next}}, &next);
            at = next;
        }
    }
    fh_body_path_add(planner, path, &(fh_stance){{at, *to, *to}}, to);
}

/* For a path that ends at the landing's body. */
static bool land(fh_planner *planner, fh_body_path *path, const fh_landing *landing)
{
    const fh_rational_point *site = &landing->on.place;
    if (landing->over_gap) {
        const fh_rational_point middle = fh_rational_point_between(
            fh_planner_kernel(planner), &planner->pool, site, &landing->across, 1, 2);
        return fh_body_path_bridge(planner, path, &middle, LANDING_HALVINGS) &&
               fh_body_path_add(planner, path, &(fh_stance){{landing->across, *site, *site}}, site);
    }
    if (!landing->from_foothold)
        return fh_body_path_bridge(planner, path, &landing->on.place, LANDING_HALVINGS);
    walk_side(planner, path, &landing->on.place);
    return fh_planner_ok(planner);
}

/* Lists the nearest points of the few nearest features, nearest first. Returns their number. */
static int list_nearest(fh_planner *planner, const fh_rational_point *body,
                        fh_feature_point list[NEAREST_TRIED])
{
    fh_reachable *reachable = &planner->reachable;
    fh_reachable_gather(reachable, body, body);
    const fh_features *near = &reachable->near;
    double logs[NEAREST_TRIED];
    int count = 0;
    for (size_t i = 0; i < near->sites.count + near->walls.count; i++) {
        const bool is_site = i < near->sites.count;
        const fh_feature_point point = fh_feature_nearest(
            planner, &planner->pool, fh_features_at(near, reachable->canonical, i), body);
        const double log = fh_rational_point_log_distance(&reachable->kernel, body, &point.place);
        if ((!is_site && point.place.site != FH_NONE) ||
            (count == NEAREST_TRIED && log >= logs[count - 1]))
            continue;
        int at = count < NEAREST_TRIED ? count++ : count - 1;
        for (; at > 0 && logs[at - 1] > log; at--) {
            list[at] = list[at - 1];
            logs[at] = logs[at - 1];
        }
        list[at] = point;
        logs[at] = log;
    }
    return count;
}

static bool can_land(fh_planner *planner, const fh_landing *landing)
{
    const size_t pool_mark = planner->pool.count;
    fh_body_path trial = {.start = landing->body};
    const bool landed = land(planner, &trial, landing);
    fh_free(trial.moves.items);
    fh_vector_pool_release(&planner->pool, pool_mark);
    return landed;
}

fh_landing fh_landing_find(fh_planner *planner, const fh_rational_point *body)
{
    fh_landing landing = {.body = *body,
                          .on = {FH_NONE, *body},
                          .from_foothold = fh_reachable_is_foothold(&planner->reachable, body)};
    if (landing.from_foothold) {
        fh_feature_under(planner, body, &landing.on);
        return landing;
    }
    fh_feature_point nearest[NEAREST_TRIED];
    const int count = list_nearest(planner, body, nearest);
    bool landed = false;
    for (int i = 0; i < count && !landed; i++) {
        landing.on = nearest[i];
        landed = can_land(planner, &landing);
    }
    /* Where a site is nearly a reach from a wall, it is reached only along the perpendicular. */
    for (int i = 0; i < count * count && !landed; i++) {
        landing.on = nearest[i / count];
        const fh_feature_point *wall = &nearest[i % count];
        if (landing.on.place.site == FH_NONE || wall->place.site != FH_NONE)
            continue;
        landing.over_gap = true;
        landing.across =
            fh_feature_nearest(planner, &planner->pool, wall->feature, &landing.on.place).place;
        landed = fh_rational_point_reaches(fh_planner_kernel(planner), &landing.on.place,
                                           &landing.across) &&
                 can_land(planner, &landing);
    }
    if (!landed)
        landing.on = (fh_feature_point){FH_NONE, *body};
    return landing;
}

static double length_of(fh_planner *planner, const fh_rational_point *a, const fh_rational_point *b)
{
    return exp2(fh_rational_point_log_distance(fh_planner_kernel(planner), a, b));
}

bool fh_walk_between_landings(fh_foothold_graph *graph, fh_body_path *path, const fh_landing *from,
                              const fh_landing *to)
{
    fh_planner *planner = graph->planner;
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, path);
    fh_point_list corners = {0};
    fh_foothold_graph_trace(graph, &to->on, &corners);
    double length = length_of(planner, &from->body, &from->on.place) +
                    length_of(planner, &to->body, &to->on.place);
    for (size_t i = 1; i < corners.count; i++)
        length += length_of(planner, &corners.items[i - 1], &corners.items[i]);

    fh_body_path last = {.start = to->body};
    bool walked =
        length <= FH_MOST_REACHES && land(planner, path, from) && land(planner, &last, to);
    for (size_t i = corners.count; walked && i-- > 0;)
        walk_side(planner, path, &corners.items[i]);
    walked = walked && fh_body_path_add_reversed(planner, path, &last);
    fh_free(corners.items);
    fh_free(last.moves.items);
    if (!walked)
        fh_body_path_rewind(planner, path, checkpoint);
    return walked;
}
