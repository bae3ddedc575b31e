/* A plan as the library holds it. Immutable once finished. */
#ifndef FH_PLAN_PLAN_H
#define FH_PLAN_PLAN_H

#include "query/coordinates.h"
#include "terrain/canonical.h"

#include <foothold/plan.h>

typedef struct fh_step {
    fh_number to[2];
    fh_number feet[FH_LEGS][2]; /* zeros for the lifted leg */
    uint32_t lifted;            /* below FH_LEGS */
} fh_step;

/* A loaded plan holds what its file claims: its shape is checked, its geometry is not. */
struct fh_plan {
    fh_canonical_terrain *canonical;
    fh_outcome outcome;
    fh_number from[2], to[2];
    FH_ARRAY(fh_step) steps;

    /* Of the start and the goal; FH_NONE for an unstable end, or if a file does not say. */
    uint32_t component[2];

    /* For an unstable end: the direction in which an empty closed half-disk about it bulges.
     * Otherwise, or if a file does not say, zeros. */
    fh_number direction[2];

    /* For FH_PLAN_NO_FINITE_GAIT: a point that no step can enter or leave (barrier.h). It is the
     * end `stuck_end` (0 or 1), or for FH_NONE one of the points on the way that separate the ends.
     */
    fh_number stuck[2];
    uint32_t stuck_end;
    bool at_gate; /* then it is instead a gate, and `stuck_end` is FH_NONE */

    /* Encloses the path's length, if `has_length`: a file need not say. */
    bool has_length;
    fh_number length[2];

    /* Set by fh_plan_finish(). */
    char *reason;
    fh_point_texts texts; /* for each step the body, then the feet */
};

/* An empty plan without a canonical terrain, or NULL when memory runs out. */
fh_plan *fh_plan_new(void);

/* Derives the texts, and the length unless the plan has one. */
fh_status fh_plan_finish(fh_context *context, fh_plan *plan);

/* The "status" of the JSON format. */
const char *fh_outcome_name(fh_outcome outcome);

#endif
