/* A trail is a chain of straight moves, each with a stance that supports both its ends, and so all
 * of it. Planning finds some trail, straightens it, and then spares the legs. Guesses are free
 * throughout, because a move enters a trail only once exact predicates have passed it. */
#ifndef FH_PLAN_TRAIL_H
#define FH_PLAN_TRAIL_H

#include "query/stance.h"

typedef struct fh_walker {
    fh_reachable reachable;
    fh_vector_pool pool; /* holds the spots of trails */

    /* For progress reports. */
    const char *phase;
    size_t done, total, ticks;
} fh_walker;

static inline fh_rational_kernel *fh_walker_kernel(fh_walker *walker)
{
    return &walker->reachable.kernel;
}

static inline bool fh_walker_ok(const fh_walker *walker)
{
    return walker->reachable.status == FH_OK;
}

/* Names the work that follows, of which `done` then counts up to `total`. */
void fh_walker_begin(fh_walker *walker, const char *phase, size_t total);

/* Counts a little work, now and then reports progress, and returns whether to go on. */
bool fh_walker_tick(fh_walker *walker);

static inline bool fh_walker_stable(fh_walker *walker, const fh_rational_point *body)
{
    fh_stance stance;
    return fh_stance_find(&walker->reachable, body, &stance);
}

typedef struct fh_move {
    fh_stance stance;
    fh_rational_point to;
} fh_move;

/* Release it with fh_free(trail.moves.items). */
typedef struct fh_trail {
    fh_rational_point start;
    FH_ARRAY(fh_move) moves;
} fh_trail;

/* Where the body is after `moves` moves, and after all. */
static inline fh_rational_point fh_trail_at(const fh_trail *trail, size_t moves)
{
    return moves ? trail->moves.items[moves - 1].to : trail->start;
}

static inline fh_rational_point fh_trail_end(const fh_trail *trail)
{
    return fh_trail_at(trail, trail->moves.count);
}

/* False on failure. The stance and the spot must last as long as the trail. */
bool fh_trail_add(fh_walker *walker, fh_trail *trail, const fh_stance *stance,
                  const fh_rational_point *to);

/* A moment to which a trail and the walker's pool can be taken back. */
typedef struct fh_checkpoint {
    size_t moves, spots;
} fh_checkpoint;

fh_checkpoint fh_trail_checkpoint(const fh_walker *walker, const fh_trail *trail);
void fh_trail_rewind(fh_walker *walker, fh_trail *trail, fh_checkpoint checkpoint);

enum { FH_MOST_FREE_HALVINGS = 8 };

/* Extends the trail straight to a spot, or changes nothing and returns false. Moves shorter than
 * half the reach are halved at most `halvings` times in the search for stances, and then cut at a
 * seam. More than the free number serve to close in on a point, not to creep all the way. */
bool fh_trail_bridge(fh_walker *walker, fh_trail *trail, const fh_rational_point *to, int halvings);

/* Cuts corners, and keeps both ends. */
void fh_trail_straighten(fh_walker *walker, fh_trail *trail);

/* Walks the trail again with the fewest changes of feet that looking one move ahead finds. */
void fh_trail_pace(fh_walker *walker, fh_trail *trail);

/* Moves the points where stances change to ones with fewer digits. */
void fh_trail_tidy(fh_walker *walker, fh_trail *trail);

/* Finds a place of few digits that both stances support, on a side that they share, near where the
 * way from `from` to `to` crosses it. */
bool fh_handover_on_side(fh_walker *walker, const fh_stance *first, const fh_stance *second,
                         const fh_rational_point *from, const fh_rational_point *to,
                         fh_rational_point *place);

#endif
