/* Appends moves to a path of moves, and takes them back. */
#include "plan/moves/path.h"

#include "plan/moves/common_stance.h"

enum { TICKS_PER_REPORT = 256 };

void fh_planner_init(fh_planner *planner, fh_context *context,
                     const fh_canonical_terrain *canonical, const fh_nearby *nearby)
{
    *planner = (fh_planner){.phase = "routing"};
    fh_reachable_init(&planner->reachable, context, canonical, nearby);
}

fh_status fh_planner_clear(fh_planner *planner)
{
    fh_vector_pool_clear(&planner->pool);
    fh_reachable_clear(&planner->reachable);
    return planner->reachable.status;
}

void fh_planner_begin(fh_planner *planner, const char *phase, size_t total)
{
    planner->phase = phase;
    planner->done = 0;
    planner->total = total;
}

bool fh_planner_tick(fh_planner *planner)
{
    fh_reachable *reachable = &planner->reachable;
    if (planner->ticks++ % TICKS_PER_REPORT == 0 && fh_planner_ok(planner))
        fh_reachable_check(reachable, fh_progress(reachable->context, planner->phase, planner->done,
                                                  planner->total));
    return fh_planner_ok(planner);
}

bool fh_body_path_add(fh_planner *planner, fh_body_path *path, const fh_stance *stance,
                      const fh_rational_point *to)
{
    const fh_move move = {.stance = *stance, .to = *to};
    return fh_reachable_allocated(&planner->reachable, FH_PUSH(path->moves, move));
}

bool fh_body_path_add_reversed(fh_planner *planner, fh_body_path *path, const fh_body_path *other)
{
    for (size_t i = other->moves.count; i-- > 0;) {
        const fh_rational_point to = fh_body_path_at(other, i);
        fh_body_path_add(planner, path, &other->moves.items[i].stance, &to);
    }
    return fh_planner_ok(planner);
}

fh_checkpoint fh_body_path_checkpoint(const fh_planner *planner, const fh_body_path *path)
{
    return (fh_checkpoint){path->moves.count, planner->pool.count};
}

void fh_body_path_rewind(fh_planner *planner, fh_body_path *path, fh_checkpoint checkpoint)
{
    path->moves.count = checkpoint.moves;
    fh_vector_pool_release(&planner->pool, checkpoint.pool_mark);
}

static bool move_to(fh_planner *planner, fh_body_path *path, const fh_rational_point *to)
{
    const fh_rational_point from = fh_body_path_end(path);
    fh_stance stance;
    if (!fh_common_stance_any(planner, &from, to, &stance))
        return false;
    stance = fh_stance_copy(&planner->pool, &stance);
    return fh_body_path_add(planner, path, &stance, to);
}

/* Counts the halvings of moves that are shorter than half the reach. */
typedef struct {
    int most_depth, deepest;
    long count;
    bool thrifty; /* allows only a few for each level of depth */
} halving;

static bool may_halve(halving *limits, int depth)
{
    if (depth > limits->deepest)
        limits->deepest = depth;
    return depth <= limits->most_depth &&
           (!limits->thrifty || ++limits->count <= 32 + 8L * limits->deepest);
}

static bool bisect(fh_planner *planner, fh_body_path *path, const fh_rational_point *to,
                   halving *limits, int depth)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const fh_rational_point from = fh_body_path_end(path);
    if (move_to(planner, path, to))
        return true;
    if (fh_rational_point_log_distance(kernel, &from, to) < -1 && !may_halve(limits, ++depth))
        return false;
    const fh_rational_point middle =
        fh_rational_point_between(kernel, &planner->pool, &from, to, 1, 2);
    return fh_planner_stable(planner, &middle) && bisect(planner, path, &middle, limits, depth) &&
           bisect(planner, path, to, limits, depth);
}

bool fh_body_path_bridge(fh_planner *planner, fh_body_path *path, const fh_rational_point *to,
                         int halvings)
{
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, path);
    halving limits = {.most_depth = halvings, .thrifty = halvings > FH_MOST_FREE_HALVINGS};
    const bool bridged = bisect(planner, path, to, &limits, 0);
    if (!bridged)
        fh_body_path_rewind(planner, path, checkpoint);
    return bridged;
}
