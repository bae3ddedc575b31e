/* Pulls a path taut: from each corner straight to a far one, in both directions by turns. */
#include "plan/moves/path.h"

enum {
    MOST_PASSES = 8,
    SHORTCUT_HALVINGS = 3,
    MISSES_ALLOWED = 3,
    SHORT_PATH = 64, /* moves */
    CUTS_PER_REACH = 8
};

/* A shortcut that grazes a curved boundary can take very many moves, and is not worth them. */
static bool try_shortcut(fh_planner *planner, fh_body_path *taut, const fh_body_path *slack,
                         size_t from, size_t to)
{
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, taut);
    const fh_rational_point ends[2] = {fh_body_path_at(slack, from), fh_body_path_at(slack, to)};
    if (!fh_body_path_bridge(planner, taut, &ends[1], SHORTCUT_HALVINGS))
        return false;
    const double length =
        exp2(fh_rational_point_log_distance(fh_planner_kernel(planner), &ends[0], &ends[1]));
    if ((double)(taut->moves.count - checkpoint.moves) <= (double)(to - from) + 4 * length)
        return true;
    fh_body_path_rewind(planner, taut, checkpoint);
    return false;
}

static bool has_shortcut(fh_planner *planner, fh_body_path *taut, const fh_body_path *slack,
                         size_t from, size_t to)
{
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, taut);
    const bool found = try_shortcut(planner, taut, slack, from, to);
    fh_body_path_rewind(planner, taut, checkpoint);
    return found;
}

/* Probes at doubling distances, then between the farthest hit and the miss after it. */
static size_t farthest_in_sight(fh_planner *planner, fh_body_path *taut, const fh_body_path *slack,
                                size_t from)
{
    const size_t left = slack->moves.count - from;
    size_t hit = 1;
    size_t miss = 0;
    int misses = 0;
    for (size_t span = 1; span < left && misses <= MISSES_ALLOWED;) {
        span = 2 * span < left ? 2 * span : left;
        if (has_shortcut(planner, taut, slack, from, from + span)) {
            hit = span;
            misses = 0;
        } else if (misses++ == 0) {
            miss = span;
        }
    }
    while (miss > hit + 1 + hit / 16) {
        const size_t span = (hit + miss) / 2;
        *(has_shortcut(planner, taut, slack, from, from + span) ? &hit : &miss) = span;
    }
    return from + hit;
}

static void pull(fh_planner *planner, fh_body_path *taut, const fh_body_path *slack)
{
    taut->start = slack->start;
    taut->moves.count = 0;
    fh_planner_begin(planner, "straightening", slack->moves.count);
    for (size_t from = 0; from < slack->moves.count && fh_planner_ok(planner);) {
        planner->done = from;
        const size_t to = farthest_in_sight(planner, taut, slack, from);
        if (to > from + 1 && try_shortcut(planner, taut, slack, from, to)) {
            from = to;
        } else {
            const fh_move *move = &slack->moves.items[from++];
            fh_body_path_add(planner, taut, &move->stance, &move->to);
        }
    }
}

/* Shortcuts end where moves do, so a short path, where each corner counts, gets more of those. */
static void divide(fh_planner *planner, fh_body_path *path)
{
    if (path->moves.count > SHORT_PATH)
        return;
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_body_path divided = {.start = path->start};
    for (size_t i = 0; i < path->moves.count; i++) {
        const fh_move *move = &path->moves.items[i];
        const fh_rational_point from = fh_body_path_at(path, i);
        const long parts =
            lround(CUTS_PER_REACH * exp2(fh_rational_point_log_distance(kernel, &from, &move->to)));
        for (long part = 1; part < parts; part++) {
            const fh_rational_point to = fh_rational_point_between(
                kernel, &planner->pool, &from, &move->to, part, (unsigned long)parts);
            fh_body_path_add(planner, &divided, &move->stance, &to);
        }
        fh_body_path_add(planner, &divided, &move->stance, &move->to);
    }
    fh_free(path->moves.items);
    *path = divided;
}

static void reverse(fh_body_path *path)
{
    fh_move *moves = path->moves.items;
    const size_t count = path->moves.count;
    const fh_rational_point end = fh_body_path_end(path);
    for (size_t i = count; i-- > 0;)
        moves[i].to = fh_body_path_at(path, i);
    path->start = end;
    for (size_t i = 0; i < count / 2; i++) {
        const fh_move move = moves[i];
        moves[i] = moves[count - 1 - i];
        moves[count - 1 - i] = move;
    }
}

/* In units of 2^log_unit reaches. */
static double length_of(fh_planner *planner, const fh_body_path *path, double log_unit)
{
    double length = 0;
    for (size_t i = 0; i < path->moves.count; i++) {
        const fh_rational_point from = fh_body_path_at(path, i);
        length += exp2(fh_rational_point_log_distance(fh_planner_kernel(planner), &from,
                                                      &path->moves.items[i].to) -
                       log_unit);
    }
    return length;
}

void fh_body_path_straighten(fh_planner *planner, fh_body_path *path)
{
    const fh_rational_point end = fh_body_path_end(path);
    const double log_unit =
        fh_rational_point_log_distance(fh_planner_kernel(planner), &path->start, &end);
    fh_body_path other = {0};
    for (int pass = 0; pass < MOST_PASSES && fh_planner_ok(planner); pass += 2) {
        divide(planner, path);
        pull(planner, &other, path);
        const double halfway = length_of(planner, &other, log_unit);
        reverse(&other);
        divide(planner, &other);
        pull(planner, path, &other);
        reverse(path);
        const double length = length_of(planner, path, log_unit);
        if (length > 0.98 * halfway || length < 1.03)
            break;
    }
    fh_free(other.moves.items);
}
