/* A stance holds the body fast if all its feet are at full reach, or two are at full reach on
 * opposite sides. Any other stance that supports it lets it move towards its stretched feet. So a
 * body is stuck just when no foothold strictly within reach can take weight: when there is none, or
 * when a ladder through the body bounds the footholds within reach and holds none. */
#include "plan/obstacles/barrier.h"

typedef struct {
    fh_planner *planner;
    const fh_rational_point *body;
    const fh_rational_point *ladder; /* one end, or NULL */
    bool slack;                      /* some foothold is strictly within reach */
    bool slack_on_ladder;
    bool sides[2]; /* some foothold within reach is strictly right, or left, of the ladder */
} footholds_seen;

static fh_rational_point nearest_on(fh_planner *planner, const fh_rational_point *a,
                                    const fh_rational_point *b, const fh_rational_point *body)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_vector_pool *pool = &planner->pool;
    fh_vector *nearest = fh_vector_pool_take(pool);
    fh_vector_nearest(nearest, fh_rational_point_value(kernel, a, fh_vector_pool_take(pool)),
                      fh_rational_point_value(kernel, b, fh_vector_pool_take(pool)),
                      fh_rational_point_value(kernel, body, fh_vector_pool_take(pool)));
    return fh_rational_point_at(kernel, nearest);
}

static int side_of(const footholds_seen *seen, const fh_rational_point *point)
{
    if (!seen->ladder)
        return 0;
    return fh_rational_point_orientation(fh_planner_kernel(seen->planner), seen->body, seen->ladder,
                                         point);
}

static void note_foothold(footholds_seen *seen, const fh_rational_point *point)
{
    const int distance =
        fh_rational_point_distance(fh_planner_kernel(seen->planner), seen->body, point, 1);
    if (distance > 0)
        return;
    const int side = side_of(seen, point);
    seen->slack = seen->slack || distance < 0;
    if (side != 0)
        seen->sides[side > 0] = true;
    else if (distance < 0)
        seen->slack_on_ladder = true;
}

/* A wall's part within reach holds its nearest point. If the part is on both sides of the ladder's
 * line, or touches it within reach, it does so at a corner or at the crossing. */
static void note_wall(footholds_seen *seen, const fh_wall *wall)
{
    fh_rational_kernel *kernel = fh_planner_kernel(seen->planner);
    const fh_rational_point from = fh_rational_point_of_site(kernel, wall->from);
    const fh_rational_point to = fh_rational_point_of_site(kernel, wall->to);
    const fh_rational_point nearest = nearest_on(seen->planner, &from, &to, seen->body);
    note_foothold(seen, &nearest);
    if (side_of(seen, &from) * side_of(seen, &to) < 0) {
        const fh_rational_point crossing = fh_rational_point_crossing(
            kernel, &seen->planner->pool, &from, &to, seen->body, seen->ladder);
        note_foothold(seen, &crossing);
    }
}

bool fh_is_stuck(fh_planner *planner, const fh_rational_point *body)
{
    fh_reachable *reachable = &planner->reachable;
    fh_rational_kernel *kernel = &reachable->kernel;
    fh_stance stance;
    if (fh_reachable_is_foothold(reachable, body) || !fh_stance_find(reachable, body, &stance))
        return false;

    /* Where a ladder bounds the footholds, every stance has both its ends. */
    footholds_seen seen = {.planner = planner, .body = body};
    for (int i = 0; i < 3; i++)
        if (fh_rational_point_distance(kernel, &stance.feet[i], &stance.feet[(i + 1) % 3], 2) == 0)
            seen.ladder = &stance.feet[i];

    const size_t pool_mark = planner->pool.count;
    for (size_t i = 0; i < reachable->near.sites.count; i++) {
        const fh_rational_point site =
            fh_rational_point_of_site(kernel, reachable->near.sites.items[i]);
        note_foothold(&seen, &site);
    }
    for (size_t i = 0; i < reachable->near.walls.count; i++)
        note_wall(&seen, &reachable->canonical->walls[reachable->near.walls.items[i]]);
    fh_vector_pool_release(&planner->pool, pool_mark);
    return !seen.slack ||
           (seen.ladder && !seen.slack_on_ladder && !(seen.sides[0] && seen.sides[1]));
}

/* Keeps, of what has been gathered, the sites and walls that come strictly within reach. */
static void keep_slack(fh_planner *planner, const fh_rational_point *body)
{
    fh_reachable *reachable = &planner->reachable;
    fh_rational_kernel *kernel = &reachable->kernel;
    size_t kept = 0;
    for (size_t i = 0; i < reachable->feet.count; i++)
        if (fh_rational_point_distance(kernel, body, &reachable->feet.items[i], 1) < 0)
            reachable->feet.items[kept++] = reachable->feet.items[i];
    reachable->feet.count = kept;
    kept = 0;
    const size_t pool_mark = planner->pool.count;
    for (size_t i = 0; i < reachable->near.walls.count; i++) {
        const fh_wall *wall = &reachable->canonical->walls[reachable->near.walls.items[i]];
        const fh_rational_point from = fh_rational_point_of_site(kernel, wall->from);
        const fh_rational_point to = fh_rational_point_of_site(kernel, wall->to);
        const fh_rational_point nearest = nearest_on(planner, &from, &to, body);
        if (fh_rational_point_distance(kernel, body, &nearest, 1) < 0)
            reachable->near.walls.items[kept++] = reachable->near.walls.items[i];
    }
    reachable->near.walls.count = kept;
    fh_vector_pool_release(&planner->pool, pool_mark);
}

static bool feet_in_closed_half_plane(fh_reachable *reachable, const fh_rational_point *body)
{
    const fh_rational_point *feet = reachable->feet.items;
    for (size_t first = 0; first < reachable->feet.count; first++) {
        size_t left = 0;
        while (left < reachable->feet.count &&
               fh_rational_point_orientation(&reachable->kernel, body, &feet[first], &feet[left]) >=
                   0)
            left++;
        if (left == reachable->feet.count)
            return true;
    }
    return reachable->feet.count == 0;
}

/* A body on the boundary of the hull would lie between two feet that are given or are sites, since
 * the open chord of a wall crosses any other line that it meets. One strictly inside stays so when
 * the chords are closed and lengthened. */
bool fh_cannot_bear(fh_planner *planner, const fh_rational_point *body,
                    const fh_rational_point *feet, size_t count)
{
    fh_reachable *reachable = &planner->reachable;
    fh_reachable_gather(reachable, body, body);
    keep_slack(planner, body);
    for (size_t i = 0; i < count; i++)
        fh_reachable_add(reachable, &feet[i]);
    fh_stance stance;
    if (fh_stance_among_feet(reachable, body, &stance))
        return false;
    for (size_t i = 0; i < 2 * reachable->near.walls.count; i++) {
        const fh_wall *wall = &reachable->canonical->walls[reachable->near.walls.items[i / 2]];
        const fh_rational_point corner =
            fh_rational_point_of_site(&reachable->kernel, i % 2 ? wall->to : wall->from);
        if (fh_rational_point_distance(&reachable->kernel, body, &corner, 1) == 0)
            fh_reachable_add(reachable, &corner);
    }
    fh_reachable_add_walls(reachable, body, body, -64, FH_UP);
    return feet_in_closed_half_plane(reachable, body) && fh_planner_ok(planner);
}
