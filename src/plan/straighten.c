/* Pulls a trail taut: from each corner straight to a far one, in both directions by turns. */
#include "plan/trail.h"

enum {
    MOST_PASSES = 8,
    SHORTCUT_HALVINGS = 3,
    MISSES_ALLOWED = 3,
    SHORT_TRAIL = 64, /* moves */
    CUTS_PER_REACH = 8
};

/* A shortcut that grazes a curved boundary can take very many moves, and is not worth them. */
static bool try_shortcut(fh_walker *walker, fh_trail *taut, const fh_trail *slack, size_t from,
                         size_t to)
{
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, taut);
    const fh_rational_point ends[2] = {fh_trail_at(slack, from), fh_trail_at(slack, to)};
    if (!fh_trail_bridge(walker, taut, &ends[1], SHORTCUT_HALVINGS))
        return false;
    const double length =
        exp2(fh_rational_point_log_distance(fh_walker_kernel(walker), &ends[0], &ends[1]));
    if ((double)(taut->moves.count - checkpoint.moves) <= (double)(to - from) + 4 * length)
        return true;
    fh_trail_rewind(walker, taut, checkpoint);
    return false;
}

static bool has_shortcut(fh_walker *walker, fh_trail *taut, const fh_trail *slack, size_t from,
                         size_t to)
{
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, taut);
    const bool found = try_shortcut(walker, taut, slack, from, to);
    fh_trail_rewind(walker, taut, checkpoint);
    return found;
}

/* Probes at doubling distances, then between the farthest hit and the miss after it. */
static size_t farthest_in_sight(fh_walker *walker, fh_trail *taut, const fh_trail *slack,
                                size_t from)
{
    const size_t left = slack->moves.count - from;
    size_t hit = 1;
    size_t miss = 0;
    int misses = 0;
    for (size_t span = 1; span < left && misses <= MISSES_ALLOWED;) {
        span = 2 * span < left ? 2 * span : left;
        if (has_shortcut(walker, taut, slack, from, from + span)) {
            hit = span;
            misses = 0;
        } else if (misses++ == 0) {
            miss = span;
        }
    }
    while (miss > hit + 1 + hit / 16) {
        const size_t span = (hit + miss) / 2;
        *(has_shortcut(walker, taut, slack, from, from + span) ? &hit : &miss) = span;
    }
    return from + hit;
}

static void pull(fh_walker *walker, fh_trail *taut, const fh_trail *slack)
{
    taut->start = slack->start;
    taut->moves.count = 0;
    fh_walker_begin(walker, "straightening", slack->moves.count);
    for (size_t from = 0; from < slack->moves.count && fh_walker_ok(walker);) {
        walker->done = from;
        const size_t to = farthest_in_sight(walker, taut, slack, from);
        if (to > from + 1 && try_shortcut(walker, taut, slack, from, to)) {
            from = to;
        } else {
            const fh_move *move = &slack->moves.items[from++];
            fh_trail_add(walker, taut, &move->stance, &move->to);
        }
    }
}

/* Shortcuts end where moves do, so a short trail, where each corner counts, gets more of those. */
static void divide(fh_walker *walker, fh_trail *trail)
{
    if (trail->moves.count > SHORT_TRAIL)
        return;
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    fh_trail divided = {.start = trail->start};
    for (size_t i = 0; i < trail->moves.count; i++) {
        const fh_move *move = &trail->moves.items[i];
        const fh_rational_point from = fh_trail_at(trail, i);
        const long parts =
            lround(CUTS_PER_REACH * exp2(fh_rational_point_log_distance(kernel, &from, &move->to)));
        for (long part = 1; part < parts; part++) {
            const fh_rational_point to = fh_rational_point_between(
                kernel, &walker->pool, &from, &move->to, part, (unsigned long)parts);
            fh_trail_add(walker, &divided, &move->stance, &to);
        }
        fh_trail_add(walker, &divided, &move->stance, &move->to);
    }
    fh_free(trail->moves.items);
    *trail = divided;
}

static void reverse(fh_trail *trail)
{
    fh_move *moves = trail->moves.items;
    const size_t count = trail->moves.count;
    const fh_rational_point end = fh_trail_end(trail);
    for (size_t i = count; i-- > 0;)
        moves[i].to = fh_trail_at(trail, i);
    trail->start = end;
    for (size_t i = 0; i < count / 2; i++) {
        const fh_move move = moves[i];
        moves[i] = moves[count - 1 - i];
        moves[count - 1 - i] = move;
    }
}

/* In units of 2^log_unit reaches. */
static double length_of(fh_walker *walker, const fh_trail *trail, double log_unit)
{
    double length = 0;
    for (size_t i = 0; i < trail->moves.count; i++) {
        const fh_rational_point from = fh_trail_at(trail, i);
        length += exp2(fh_rational_point_log_distance(fh_walker_kernel(walker), &from,
                                                      &trail->moves.items[i].to) -
                       log_unit);
    }
    return length;
}

void fh_trail_straighten(fh_walker *walker, fh_trail *trail)
{
    const fh_rational_point end = fh_trail_end(trail);
    const double log_unit =
        fh_rational_point_log_distance(fh_walker_kernel(walker), &trail->start, &end);
    fh_trail other = {0};
    for (int pass = 0; pass < MOST_PASSES && fh_walker_ok(walker); pass += 2) {
        divide(walker, trail);
        pull(walker, &other, trail);
        const double halfway = length_of(walker, &other, log_unit);
        reverse(&other);
        divide(walker, &other);
        pull(walker, trail, &other);
        reverse(trail);
        const double length = length_of(walker, trail, log_unit);
        if (length > 0.98 * halfway || length < 1.03)
            break;
    }
    fh_free(other.moves.items);
}
