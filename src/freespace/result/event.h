/* A parameter of a carrier, held by name until its exact value is wanted. */
#ifndef FH_FREESPACE_RESULT_EVENT_H
#define FH_FREESPACE_RESULT_EVENT_H

#include "freespace/result/result.h"
#include "predicates/carriers/poly_filter.h"
#include "predicates/carriers/wall_predicates.h"

/* Root number `ordinal` of a predicate's polynomial from `low` to `high`; with FH_WALL_NOTHING, the
 * number `low`. */
typedef struct fh_root_name {
    double low, high;
    fh_wall_predicate predicate;
    uint32_t ordinal;
} fh_root_name;

/* Whether only the ordinal tells the root, as for those that doubles could not isolate. */
static inline bool fh_name_spans_all(const fh_root_name *name)
{
    return name->low == -FH_POLY_FILTER_LIMIT && name->high == FH_POLY_FILTER_LIMIT;
}

struct fh_event {
    fh_root_name root;
    fh_wall_carrier carrier;

    /* If the name spans all parameters, this is within 2^-49 of the root. */
    double near;
};

/* The name with a short range, which holds the root but may hold others too. */
static inline fh_root_name fh_event_narrowed(const fh_event *event)
{
    if (!fh_name_spans_all(&event->root))
        return event->root;
    return (fh_root_name){fmax(event->near - 0x1p-48, -FH_POLY_FILTER_LIMIT),
                          fmin(event->near + 0x1p-48, FH_POLY_FILTER_LIMIT), event->root.predicate,
                          0};
}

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

/* The same, and then fh_point_simplify(). The arena is exact, and serves for many events. */
void fh_event_simple_point(fh_point *point, fh_expr_arena *arena, const fh_event *event);

/* The order of the points of two events, by x and then y. */
int fh_events_compare(const fh_canonical_terrain *canonical, const fh_event *a, const fh_event *b);

#endif
