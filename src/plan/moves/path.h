/* A path is a chain of straight moves, each with a stance that supports both its ends, and so all
 * of it. Guesses are free
 * throughout, because a move enters a path only once exact predicates have passed it. */
#ifndef FH_PLAN_MOVES_PATH_H
#define FH_PLAN_MOVES_PATH_H

#include "query/stance.h"

/* Among walls no walk is longer: a step is no longer than the reach, and a region lets a short file
 * ask for any number of them. */
#define FH_MOST_REACHES 1e6

/* Release it with fh_free(list.items). The points are in the planner's pool. */
typedef FH_ARRAY(fh_rational_point) fh_point_list;

typedef struct fh_planner {
    fh_reachable reachable;
    fh_vector_pool pool; /* holds the points of paths */

    /* For progress reports. */
    const char *phase;
    size_t done, total, ticks;
} fh_planner;

void fh_planner_init(fh_planner *planner, fh_context *context,
                     const fh_canonical_terrain *canonical, const fh_nearby *nearby);

/* Returns the first failure. */
fh_status fh_planner_clear(fh_planner *planner);

static inline fh_rational_kernel *fh_planner_kernel(fh_planner *planner)
{
    return &planner->reachable.kernel;
}

static inline bool fh_planner_ok(const fh_planner *planner)
{
    return planner->reachable.status == FH_OK;
}

/* Names the work that follows, of which `done` then counts up to `total`. */
void fh_planner_begin(fh_planner *planner, const char *phase, size_t total);

/* Counts a little work, now and then reports progress, and returns whether to go on. */
bool fh_planner_tick(fh_planner *planner);

static inline bool fh_planner_stable(fh_planner *planner, const fh_rational_point *body)
{
    fh_stance stance;
    return fh_stance_find(&planner->reachable, body, &stance);
}

typedef struct fh_move {
    fh_stance stance;
    fh_rational_point to;
    bool is_final; /* the search over stances chose it, for its margin */
} fh_move;

/* Release it with fh_free(path.moves.items). */
typedef struct fh_body_path {
    fh_rational_point start;
    FH_ARRAY(fh_move) moves;
} fh_body_path;

/* Where the body is after `moves` moves, and after all. */
static inline fh_rational_point fh_body_path_at(const fh_body_path *path, size_t moves)
{
    return moves ? path->moves.items[moves - 1].to : path->start;
}

static inline fh_rational_point fh_body_path_end(const fh_body_path *path)
{
    return fh_body_path_at(path, path->moves.count);
}

/* False on failure. The stance and the point must last as long as the path. */
bool fh_body_path_add(fh_planner *planner, fh_body_path *path, const fh_stance *stance,
                      const fh_rational_point *to);

/* Appends the moves of `other` backwards. Both paths end at one place. */
bool fh_body_path_add_reversed(fh_planner *planner, fh_body_path *path, const fh_body_path *other);

/* A moment to which a path and the planner's pool can be taken back. */
typedef struct fh_checkpoint {
    size_t moves, pool_mark;
} fh_checkpoint;

fh_checkpoint fh_body_path_checkpoint(const fh_planner *planner, const fh_body_path *path);
void fh_body_path_rewind(fh_planner *planner, fh_body_path *path, fh_checkpoint checkpoint);

enum { FH_MOST_FREE_HALVINGS = 8 };

/* Extends the path straight to a point, or changes nothing and returns false. Moves shorter than
 * half the reach are halved at most `halvings` times in the search for stances.
 * More than the free number serve to close in on a point, not to creep all the way. */
bool fh_body_path_bridge(fh_planner *planner, fh_body_path *path, const fh_rational_point *to,
                         int halvings);

/* Walks the path again with the fewest changes of feet that looking one move ahead finds. */
void fh_body_path_choose_stances(fh_planner *planner, fh_body_path *path);

/* Moves the points where stances change to ones with fewer digits. */
void fh_body_path_round_waypoints(fh_planner *planner, fh_body_path *path);

/* Finds a place of few digits that both stances support, on a side that they share, near where the
 * way from `from` to `to` crosses it. */
bool fh_handover_on_side(fh_planner *planner, const fh_stance *first, const fh_stance *second,
                         const fh_rational_point *from, const fh_rational_point *to,
                         fh_rational_point *place);

#endif
