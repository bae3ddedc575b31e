/* Appends moves to a path of moves, and takes them back. */
#include "plan/trail.h"

#include "plan/seam.h"
#include "plan/stride.h"

enum { TICKS_PER_REPORT = 256 };

void fh_walker_begin(fh_walker *walker, const char *phase, size_t total)
{
    walker->phase = phase;
    walker->done = 0;
    walker->total = total;
}

bool fh_walker_tick(fh_walker *walker)
{
    fh_reachable *reachable = &walker->reachable;
    if (walker->ticks++ % TICKS_PER_REPORT == 0 && fh_walker_ok(walker))
        fh_reachable_check(
            reachable, fh_progress(reachable->context, walker->phase, walker->done, walker->total));
    return fh_walker_ok(walker);
}

bool fh_trail_add(fh_walker *walker, fh_trail *trail, const fh_stance *stance,
                  const fh_rational_point *to)
{
    const fh_move move = {*stance, *to};
    return fh_reachable_allocated(&walker->reachable, FH_PUSH(trail->moves, move));
}

fh_checkpoint fh_trail_checkpoint(const fh_walker *walker, const fh_trail *trail)
{
    return (fh_checkpoint){trail->moves.count, walker->pool.count};
}

void fh_trail_rewind(fh_walker *walker, fh_trail *trail, fh_checkpoint checkpoint)
{
    trail->moves.count = checkpoint.moves;
    fh_vector_pool_release(&walker->pool, checkpoint.spots);
}

static bool stride_to(fh_walker *walker, fh_trail *trail, const fh_rational_point *to)
{
    const fh_rational_point from = fh_trail_end(trail);
    fh_stance stance;
    if (!fh_stride_any(walker, &from, to, &stance))
        return false;
    stance = fh_stance_copy(&walker->pool, &stance);
    return fh_trail_add(walker, trail, &stance, to);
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

static bool bisect(fh_walker *walker, fh_trail *trail, const fh_rational_point *to, halving *limits,
                   int depth)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    const fh_rational_point from = fh_trail_end(trail);
    if (stride_to(walker, trail, to))
        return true;
    fh_rational_point seam;
    if (fh_rational_point_log_distance(kernel, &from, to) < -1 && !may_halve(limits, ++depth))
        return fh_seam_crossing(walker, &from, to, &seam) && stride_to(walker, trail, &seam) &&
               stride_to(walker, trail, to);
    const fh_rational_point middle =
        fh_rational_point_between(kernel, &walker->pool, &from, to, 1, 2);
    return fh_walker_stable(walker, &middle) && bisect(walker, trail, &middle, limits, depth) &&
           bisect(walker, trail, to, limits, depth);
}

bool fh_trail_bridge(fh_walker *walker, fh_trail *trail, const fh_rational_point *to, int halvings)
{
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, trail);
    halving limits = {.most_depth = halvings, .thrifty = halvings > FH_MOST_FREE_HALVINGS};
    const bool bridged = bisect(walker, trail, to, &limits, 0);
    if (!bridged)
        fh_trail_rewind(walker, trail, checkpoint);
    return bridged;
}
