/* A parameter of a carrier, held by name until its exact value is wanted. */
#ifndef FH_FREESPACE_RESULT_EVENT_H
#define FH_FREESPACE_RESULT_EVENT_H

#include "freespace/result/result.h"
#include "predicates/carriers/wall_predicates.h"

/* Root number `ordinal` of a predicate's polynomial from `low` to `high`; with FH_WALL_NOTHING, the
 * number `low`. */
typedef struct fh_root_name {
    double low, high;
    fh_wall_predicate predicate;
    uint32_t ordinal;
} fh_root_name;

struct fh_event {
    fh_root_name root;
    fh_wall_carrier carrier;
};

/* Starts an exact arena afresh, and builds the motion and the predicate's polynomial in it. That is
 * NULL for FH_WALL_NOTHING. */
const fh_poly_expr *fh_wall_predicate_exact(fh_expr_arena *arena, fh_motion *motion,
                                            const fh_wall_carrier *carrier,
                                            const fh_wall_predicate *predicate);

/* For a root, also leaves the exact motion in the arena. False if there is no such root, an
 * internal error. */
bool fh_event_parameter(fh_algebraic *parameter, fh_expr_arena *arena, fh_motion *motion,
                        const fh_event *event);

void fh_event_point(fh_point *point, const fh_canonical_terrain *canonical, const fh_event *event);

/* The order of the points of two events, by x and then y. */
int fh_events_compare(const fh_canonical_terrain *canonical, const fh_event *a, const fh_event *b);

#endif
