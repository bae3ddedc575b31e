/* The search over stances, which finds the walk of any robot. doc/planner.md has the method. */
#ifndef FH_PLAN_STANCES_STANCES_H
#define FH_PLAN_STANCES_STANCES_H

#include "plan/plan.h"
#include "query/reachable.h"
#include "query/robot.h"

/* The most stances that a search keeps, and that it examines without getting nearer its goal. */
enum { FH_MOST_STANCES_KEPT = 2000000, FH_MOST_STANCES_EXAMINED = 32000000 };

/* The most steps of a walk with a margin near the widest. */
enum { FH_MOST_CREEPING_STEPS = 50000 };

typedef enum {
    FH_EFFORT_BRIEF, /* gives up soon after it is blocked, for a caller that has another method */
    FH_EFFORT_FULL   /* goes on to the limits above */
} fh_walk_effort;

typedef struct fh_walk_problem {
    const fh_canonical_terrain *canonical; /* its unit may be any length near the robot's size */
    const fh_nearby *nearby;
    const fh_robot *robot;
    const fh_vector *ends[2]; /* the robot can stand at both; they may be equal */
    bool fewest_steps;
    fh_walk_effort effort;

    /* Optional: footholds to try besides those that the search picks. Among walls, give the feet
     * of a stance at each end, since a cramped end may have no other. */
    const fh_rational_point *feet;
    size_t foot_count;

    /* Optional: places that lead from the start to the goal. Otherwise the search finds its own. */
    const fh_rational_point *guide;
    size_t guide_count;
} fh_walk_problem;

typedef enum {
    FH_WALK_FOUND,
    FH_WALK_NONE,       /* proved, which happens among point footholds only */
    FH_WALK_IRRATIONAL, /* every walk changes feet at a point that is not rational */
    FH_WALK_UNDECIDED   /* the effort, or the footholds tried among walls, ran out */
} fh_walk_verdict;

typedef struct fh_walk_result {
    fh_walk_verdict verdict;
    bool fewest;       /* found, and no walk has fewer steps */
    int enclosed_end;  /* for FH_WALK_NONE: the end, 0 or 1, whose stances were all visited */
    size_t stances;    /* kept by the last search */
    char account[400]; /* unless found: what was tried and how far the robot got, as a message */
} fh_walk_result;

/* Appends the steps of a walk, if it finds one, to those of `plan`, and touches nothing else there.
 * Fails only for want of memory, on cancellation, or on a broken invariant. */
fh_status fh_walk_search(fh_context *context, const fh_walk_problem *problem, fh_plan *plan,
                         fh_walk_result *result);

#endif
