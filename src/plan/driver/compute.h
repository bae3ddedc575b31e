/* The planner's entry, below the public calls. */
#ifndef FH_PLAN_DRIVER_COMPUTE_H
#define FH_PLAN_DRIVER_COMPUTE_H

#include "plan/plan.h"
#include "terrain/nearby.h"

/* For a plan that has its terrain, robot and ends: sets the outcome, and the steps or the proof.
 * `nearby` indexes the plan's terrain. `space` is NULL, or the exact free space of that terrain at
 * its unit. The caller checks the steps and finishes the plan. */
fh_status fh_plan_solve(fh_context *context, fh_plan *plan, const fh_nearby *nearby,
                        const fh_freespace *space, bool fewest_steps);

#endif
