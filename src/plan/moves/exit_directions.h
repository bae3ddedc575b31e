/* The ways out of a point. A move must shorten each leg that is at full reach, so the body may be
 * unable to enter some parts of the free space that touch it. */
#ifndef FH_PLAN_MOVES_EXIT_DIRECTIONS_H
#define FH_PLAN_MOVES_EXIT_DIRECTIONS_H

#include "plan/moves/path.h"

/* All rational footholds at full reach, some perhaps twice. Nearer ones are left gathered. */
fh_point_list fh_stretched_feet(fh_planner *planner, const fh_rational_point *body);

/* Places to head for: each part of the free space that the body can enter is entered on the way to
 * one of them. There are none for an unstable body. */
fh_point_list fh_exit_directions(fh_planner *planner, const fh_rational_point *body);

/* Whether one stance takes the body about 2^log_length reaches towards the target. If so, `move` is
 * that move, and is in the planner's pool. */
bool fh_head_for(fh_planner *planner, const fh_rational_point *body,
                 const fh_rational_point *target, double log_length, fh_move *move);

#endif
