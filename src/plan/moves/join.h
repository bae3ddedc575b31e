/* Ways to extend a path over a short distance where no straight line may serve. Each changes
 * nothing if it fails. */
#ifndef FH_PLAN_MOVES_JOIN_H
#define FH_PLAN_MOVES_JOIN_H

#include "plan/moves/problem.h"

/* Whether the body is stable; if so the stance supports it, and is in the planner's pool. */
bool fh_planner_find_stance(fh_planner *planner, const fh_rational_point *body, fh_stance *stance);

/* A place on the way to `target`: between a half of 2^log_length reaches along it and the whole, or
 * the target itself if that is nearer. */
fh_rational_point fh_step_towards(fh_planner *planner, const fh_rational_point *from,
                                  const fh_rational_point *target, double log_length);

/* If an empty path starts where only tiny moves can be made, none shorter than 2^-finest reaches
 * counting, extends it for as long as that leads to longer ones. */
void fh_body_path_escape(fh_planner *planner, fh_body_path *path, long finest);

/* Through a place where a stance of the path's end meets one of `to`. Among point footholds this
 * succeeds once both are close enough to any one point: their stances then both support it. */
bool fh_join_by_stances(fh_planner *planner, fh_body_path *path, const fh_rational_point *to);

/* Straight, or else by a move between `anchor`, which is the path's end or `to`, and a place on
 * the way from there to its feet. Where a foot is at full reach that may be the only move there is.
 */
bool fh_join_by_swerving(fh_planner *planner, fh_body_path *path, const fh_rational_point *anchor,
                         const fh_rational_point *to, int halvings);

/* Round a vertex of the boundary, on the side that is away from both places. */
bool fh_join_round_vertex(fh_planner *planner, fh_body_path *path, const fh_rational_point *vertex,
                          const fh_rational_point *to, int halvings);

/* Through the vertex. */
bool fh_join_at_vertex(fh_planner *planner, fh_body_path *path, const fh_rational_point *vertex,
                       const fh_rational_point *to, int halvings);

/* Past a vertex along a *supporting line*: the line of a chord that ends there. That is the only
 * way through a pinch at an irrational point, where no step can end. `guess` is close to the
 * vertex. */
bool fh_join_by_supporting_line(fh_planner *planner, fh_body_path *path,
                                const fh_spider_problem *problem, uint32_t vertex,
                                const fh_rational_point *guess, const fh_rational_point *to,
                                int halvings);

#endif
