/* Each move of the trail is divided by marks. From one mark the walk goes to the later one that
 * gains most ground for each foot that has to change. The next mark can always be had, with the
 * trail's own stance. */
#include "plan/gait.h"
#include "plan/stride.h"

enum { MARKS_PER_REACH = 12, LEAST_MARKS = 4, MISSES_ALLOWED = 1 };

/* Mark `part` of `parts` of a move; the last one is its end. */
typedef struct {
    size_t move;
    long part, parts;
    double log_spacing;
} mark;

/* False at the end of the trail. */
static bool next_mark(fh_walker *walker, const fh_trail *trail, mark *at)
{
    if (at->part < at->parts) {
        at->part++;
        return true;
    }
    const size_t move = at->parts == 0 ? 0 : at->move + 1;
    if (move == trail->moves.count)
        return false;
    const fh_rational_point from = fh_trail_at(trail, move);
    const double log_length = fh_rational_point_log_distance(fh_walker_kernel(walker), &from,
                                                             &trail->moves.items[move].to);
    const double parts =
        isfinite(log_length) ? fmax(ceil(exp2(log_length) * MARKS_PER_REACH), LEAST_MARKS) : 1;
    *at = (mark){move, 1, (long)parts, log_length - log2(parts)};
    return true;
}

/* Rounded, where the trail's stance allows. */
static fh_rational_point place_of(fh_walker *walker, const fh_trail *trail, const mark *at)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    const fh_move *move = &trail->moves.items[at->move];
    if (at->part == at->parts)
        return move->to;
    const fh_rational_point from = fh_trail_at(trail, at->move);
    const fh_rational_point exact = fh_rational_point_between(
        kernel, &walker->pool, &from, &move->to, at->part, (unsigned long)at->parts);
    const fh_rational_point round =
        fh_rational_point_round(kernel, &walker->pool, &exact,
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
static bool choose_move(fh_walker *walker, const fh_trail *trail, const fh_trail *paced, mark at,
                        choice *best)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    const fh_rational_point from = fh_trail_end(paced);
    const fh_stance *current =
        paced->moves.count ? &paced->moves.items[paced->moves.count - 1].stance : NULL;
    int misses = 0;
    long tried = 0;
    for (long ahead = 0, due = 0; misses <= MISSES_ALLOWED && next_mark(walker, trail, &at);
         ahead++) {
        const bool is_goal = at.move + 1 == trail->moves.count && at.part == at.parts;
        if (ahead < due && !is_goal)
            continue;
        due = ahead + 1 + ahead / 8;
        choice option = {.at = at, .move.to = place_of(walker, trail, &at)};
        if (!fh_stride_best(walker, &from, &option.move.to, current, &option.move.stance)) {
            if (tried > 0) {
                misses++;
                continue;
            }
            option.move.stance = trail->moves.items[at.move].stance;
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
            best->move.stance = fh_stance_copy(&walker->pool, &option.move.stance);
        }
    }
    return tried > 0;
}

/* Moves what the best choice needs to the bottom of the pool's part above `spots`. */
static fh_move keep_only(fh_walker *walker, const fh_move *move, size_t spots,
                         fh_vector_pool *aside)
{
    const fh_move saved = {fh_stance_copy(aside, &move->stance),
                           fh_rational_point_copy(aside, &move->to)};
    fh_vector_pool_release(&walker->pool, spots);
    const fh_move kept = {fh_stance_copy(&walker->pool, &saved.stance),
                          fh_rational_point_copy(&walker->pool, &saved.to)};
    fh_vector_pool_release(aside, 0);
    return kept;
}

void fh_trail_pace(fh_walker *walker, fh_trail *trail)
{
    fh_trail paced = {.start = trail->start};
    fh_vector_pool aside = {0};
    choice best = {.changes = 0};
    fh_walker_begin(walker, "pacing", trail->moves.count);
    for (size_t spots = walker->pool.count;
         fh_walker_ok(walker) && choose_move(walker, trail, &paced, best.at, &best);
         spots = walker->pool.count) {
        const fh_move move = keep_only(walker, &best.move, spots, &aside);
        if (best.changes == 0)
            paced.moves.items[paced.moves.count - 1].to = move.to;
        else
            fh_trail_add(walker, &paced, &move.stance, &move.to);
        walker->done = best.at.move;
    }
    fh_vector_pool_clear(&aside);
    fh_free(trail->moves.items);
    *trail = paced;
}
