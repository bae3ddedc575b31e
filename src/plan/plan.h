/* A plan as the library holds it. Immutable once finished. */
#ifndef FH_PLAN_PLAN_H
#define FH_PLAN_PLAN_H

#include "query/coordinates.h"
#include "query/robot.h"
#include "terrain/canonical.h"

#include <foothold/plan.h>

typedef struct fh_step {
    fh_number to[2];
    fh_number feet[FH_LEGS][2]; /* zeros for the lifted leg */
    uint32_t lifted;            /* below FH_LEGS */
} fh_step;

void fh_step_clear(fh_step *step);

typedef enum { FH_FEWEST_NOT_ASKED, FH_FEWEST_PROVED, FH_FEWEST_BEST_FOUND } fh_fewest;

/* What shows that a robot has no gait. */
typedef enum {
    FH_PROOF_STANCES, /* among points: no stance that one end leads to supports the other */
    FH_PROOF_SPIDER   /* the covering spider has no walk either */
} fh_proof;

/* A loaded plan holds what its file claims: its shape is checked, its geometry is not. */
struct fh_plan {
    fh_canonical_terrain *canonical; /* its unit is the robot's span */
    fh_robot robot;
    fh_outcome outcome;
    fh_number from[2], to[2];
    FH_ARRAY(fh_step) steps;

    /* Of the start and the goal; FH_NONE for an unstable end, or if they are not known. */
    uint32_t component[2];

    /* For an unstable end: the direction in which an empty closed half-disk about it bulges.
     * Otherwise, or if there is none or a file does not say, zeros. */
    fh_number direction[2];
    bool claims_direction, claims_obstacle; /* a file gives `direction`, or `stuck` */

    /* For FH_PLAN_NO_FINITE_GAIT: a point that no step can enter or leave (barrier.h). It is the
     * end `stuck_end` (0 or 1), or for FH_NONE one of the points on the way that separate the ends.
     */
    fh_number stuck[2];
    uint32_t stuck_end;
    bool at_gate;      /* then it is instead a gate, and `stuck_end` is FH_NONE */
    bool between_ends; /* it is said to lie on a way between them, and not on a dead end */

    /* For FH_PLAN_NO_GAIT. The stances that `enclosed_end` (0 or 1) leads to are the fewer. The two
     * `stands`, if it has them, are steps that stay put at the start and at the goal. */
    fh_proof proof;
    uint32_t enclosed_end;
    bool has_stands;
    fh_step stands[2];

    fh_fewest fewest;

    /* Bounds on the path's length, and one from below on the margin. A file need not give them. */
    bool has_length, has_margin;
    fh_number length[2], margin;

    /* Set by fh_plan_finish(). */
    char *reason;
    fh_point_texts texts; /* for each step the body, then the feet */
};

/* An empty plan without a canonical terrain, or NULL when memory runs out. */
fh_plan *fh_plan_new(void);

/* Derives the texts, and the length and the margin unless the plan has them. */
fh_status fh_plan_finish(fh_context *context, fh_plan *plan);

/* The "status" of the JSON format. */
const char *fh_outcome_name(fh_outcome outcome);

/* Where the body is after some steps. */
static inline const fh_number *fh_plan_position(const fh_plan *plan, size_t steps)
{
    return steps ? plan->steps.items[steps - 1].to : plan->from;
}

#endif
