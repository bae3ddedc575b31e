/* Each move of the path is divided by marks. From one mark the walk goes to the later one that
 * gains most ground for each foot that has to change. The next mark can always be had, with the
 * path's own stance. */
#include "plan/improve/steps.h"
#include "plan/moves/common_stance.h"

enum { MARKS_PER_REACH = 12, LEAST_MARKS = 4, MISSES_ALLOWED = 1 };

/* Mark `part` of `parts` of a move; the last one is its end. */
typedef struct {
    size_t move;
    long part, parts;
    double log_spacing;
} mark;

/* False at the end of the path. */
static bool next_mark(fh_planner *planner, const fh_body_path *path, mark *at)
{
    if (at->part < at->parts) {
        at->part++;
        return true;
    }
    const size_t move = at->parts == 0 ? 0 : at->move + 1;
    if (move == path->moves.count)
        return false;
    const fh_rational_point from = fh_body_path_at(path, move);
    const double log_length = fh_rational_point_log_distance(fh_planner_kernel(planner), &from,
                                                             &path->moves.items[move].to);
    const double parts =
        isfinite(log_length) ? fmax(ceil(exp2(log_length) * MARKS_PER_REACH), LEAST_MARKS) : 1;
    *at = (mark){move, 1, (long)parts, log_length - log2(parts)};
    return true;
}

/* Rounded, where the path's stance allows. */
static fh_rational_point place_of(fh_planner *planner, const fh_body_path *path, const mark *at)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const fh_move *move = &path->moves.items[at->move];
    if (at->part == at->parts)
        return move->to;
    const fh_rational_point from = fh_body_path_at(path, at->move);
    const fh_rational_point exact = fh_rational_point_between(
        kernel, &planner->pool, &from, &move->to, at->part, (unsigned long)at->parts);
    const fh_rational_point round =
        fh_rational_point_round(kernel, &planner->pool, &exact,
                                fh_decimal_exponent_below(kernel->log_reach + at->log_spacing - 1));
    return fh_stance_supports(kernel, &move->stance, &round) ? round : exact;
}

typedef struct {
    mark at;
    fh_move move;
    int changes;
    double merit;
} choice;

/* Looks ahead of the mark where `paced` ends; false if that is the last one. */
static bool choose_move(fh_planner *planner, const fh_body_path *path, const fh_body_path *chosen,
                        mark at, choice *best)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const fh_rational_point from = fh_body_path_end(chosen);
    const fh_stance *current =
        chosen->moves.count ? &chosen->moves.items[chosen->moves.count - 1].stance : NULL;
    int misses = 0;
    long tried = 0;
    for (long ahead = 0, due = 0; misses <= MISSES_ALLOWED && next_mark(planner, path, &at);
         ahead++) {
        const bool is_goal = at.move + 1 == path->moves.count && at.part == at.parts;
        if (ahead < due && !is_goal)
            continue;
        due = ahead + 1 + ahead / 8;
        choice option = {.at = at, .move.to = place_of(planner, path, &at)};
        if (!fh_common_stance_best(planner, &from, &option.move.to, current, &option.move.stance)) {
            if (tried > 0) {
                misses++;
                continue;
            }
            option.move.stance = path->moves.items[at.move].stance;
        }
        option.changes = current ? fh_stance_changes(kernel, current, &option.move.stance) : 1;
        option.merit = option.changes == 0
                           ? INFINITY
                           : fh_rational_point_log_distance(kernel, &from, &option.move.to) -
                                 log2(option.changes);
        /* Stopping short of the goal costs at least one more change. */
        if (tried++ == 0 || option.changes <= best->changes + is_goal ||
            option.merit > best->merit) {
            *best = option;
            best->move.stance = fh_stance_copy(&planner->pool, &option.move.stance);
        }
    }
    return tried > 0;
}

/* Moves what the best choice needs to the bottom of the pool's part above `points`. */
static fh_move keep_only(fh_planner *planner, const fh_move *move, size_t pool_mark,
                         fh_vector_pool *aside)
{
    const fh_move saved = {.stance = fh_stance_copy(aside, &move->stance),
                           .to = fh_rational_point_copy(aside, &move->to)};
    fh_vector_pool_release(&planner->pool, pool_mark);
    const fh_move kept = {.stance = fh_stance_copy(&planner->pool, &saved.stance),
                          .to = fh_rational_point_copy(&planner->pool, &saved.to)};
    fh_vector_pool_release(aside, 0);
    return kept;
}

void fh_body_path_choose_stances(fh_planner *planner, fh_body_path *path)
{
    fh_body_path chosen = {.start = path->start};
    fh_vector_pool aside = {0};
    choice best = {.changes = 0};
    fh_planner_begin(planner, "pacing", path->moves.count);
    for (size_t pool_mark = planner->pool.count;
         fh_planner_ok(planner) && choose_move(planner, path, &chosen, best.at, &best);
         pool_mark = planner->pool.count) {
        const fh_move move = keep_only(planner, &best.move, pool_mark, &aside);
        if (best.changes == 0)
            chosen.moves.items[chosen.moves.count - 1].to = move.to;
        else
            fh_body_path_add(planner, &chosen, &move.stance, &move.to);
        planner->done = best.at.move;
    }
    fh_vector_pool_clear(&aside);
    fh_free(path->moves.items);
    *path = chosen;
}
