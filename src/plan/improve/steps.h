/* From a path of stances to steps of four legs. */
#ifndef FH_PLAN_IMPROVE_STEPS_H
#define FH_PLAN_IMPROVE_STEPS_H

#include "plan/moves/path.h"
#include "plan/plan.h"

/* How many feet of one stance are not in the other. */
int fh_stance_changes(fh_rational_kernel *kernel, const fh_stance *a, const fh_stance *b);

/* Appends to the plan the steps of a path that has at least one move. */
void fh_steps_derive(fh_planner *planner, const fh_body_path *path, fh_plan *plan);

#endif
