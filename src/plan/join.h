/* Ways to extend a trail over a short distance where no straight line may serve. Each changes
 * nothing if it fails. */
#ifndef FH_PLAN_JOIN_H
#define FH_PLAN_JOIN_H

#include "plan/errand.h"

/* Whether the body is stable; if so the stance supports it, and is in the walker's pool. */
bool fh_walker_find_stance(fh_walker *walker, const fh_rational_point *body, fh_stance *stance);

/* A place on the way to `target`: between a half of 2^log_length reaches along it and the whole, or
 * the target itself if that is nearer. */
fh_rational_point fh_step_towards(fh_walker *walker, const fh_rational_point *from,
                                  const fh_rational_point *target, double log_length);

/* If an empty trail starts where only tiny moves can be made, none shorter than 2^-finest reaches
 * counting, extends it for as long as that leads to longer ones. */
void fh_trail_escape(fh_walker *walker, fh_trail *trail, long finest);

/* Through a place where a stance of the trail's end meets one of `to`. Among point footholds this
 * succeeds once both are close enough to any one point: their stances then both support it. */
bool fh_join_by_stances(fh_walker *walker, fh_trail *trail, const fh_rational_point *to);

/* Straight, or else by a move between `anchor`, which is the trail's end or `to`, and a place on
 * the way from there to its feet. Where a foot is at full reach that may be the only move there is.
 */
bool fh_join_by_swerving(fh_walker *walker, fh_trail *trail, const fh_rational_point *anchor,
                         const fh_rational_point *to, int halvings);

/* Round a vertex of the boundary, on the side that is away from both places. */
bool fh_join_round_vertex(fh_walker *walker, fh_trail *trail, const fh_rational_point *vertex,
                          const fh_rational_point *to, int halvings);

/* Through the vertex. */
bool fh_join_at_vertex(fh_walker *walker, fh_trail *trail, const fh_rational_point *vertex,
                       const fh_rational_point *to, int halvings);

/* Past a vertex along a *rail*: the line of a chord that ends there. That is the only way through a
 * pinch at an irrational point, where no step can end. `guess` is close to the vertex. */
bool fh_join_by_rail(fh_walker *walker, fh_trail *trail, const fh_errand *errand, uint32_t vertex,
                     const fh_rational_point *guess, const fh_rational_point *to, int halvings);

#endif
