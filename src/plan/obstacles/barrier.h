/* Proofs that no finite gait exists. A stable point is *stuck* if each stance that supports it
 * supports nothing else. No walk between different places touches one. It is a *gate* if the
 * footholds strictly within reach do not support it, and may then be closed on some sides. */
#ifndef FH_PLAN_OBSTACLES_BARRIER_H
#define FH_PLAN_OBSTACLES_BARRIER_H

#include "plan/moves/problem.h"

/* Exact; false for an unstable body, and for a foothold. */
bool fh_is_stuck(fh_planner *planner, const fh_rational_point *body);

/* For a body that is no foothold: true proves that these feet, together with all footholds strictly
 * within reach, do not hold it in their hull. False means that they do, or very nearly. */
bool fh_cannot_bear(fh_planner *planner, const fh_rational_point *body,
                    const fh_rational_point *feet, size_t count);

/* For a stable body. True is a proof. */
static inline bool fh_is_gate(fh_planner *planner, const fh_rational_point *body)
{
    return !fh_reachable_is_foothold(&planner->reachable, body) &&
           fh_cannot_bear(planner, body, NULL, 0);
}

/* A stuck point or a gate. The caller provides the vector. */
typedef struct fh_obstacle {
    fh_vector *place;
    bool is_gate;
} fh_obstacle;

/* What has been found in the problem's component. All zeros before the search. */
typedef struct fh_barriers {
    bool *at_vertex, *on_edge; /* stuck points */
    bool *closed;    /* by half-edge: no step seems to lead from its origin into its part */
    bool *is_proved; /* by vertex: that is so wherever its half-edges are closed */
} fh_barriers;

/* Tries each junction, and the middle of each antenna, for a roadmap of so many bits. Returns true
 * if the barriers proved separate the ends, and then sets `example` to one that bounds the start's
 * side and leads on to the goal. */
bool fh_barriers_find(fh_planner *planner, const fh_spider_problem *problem, fh_barriers *barriers,
                      fh_obstacle *example, long bits);

/* The part of that which sets `closed` and `is_proved`. Edges of one face have the same `part`. */
void fh_gates_find(fh_planner *planner, const fh_spider_problem *problem, fh_barriers *barriers,
                   const uint32_t *part, long bits);

void fh_barriers_clear(fh_barriers *barriers);

#endif
