/* From a trail of stances to steps of four legs. */
#ifndef FH_PLAN_GAIT_H
#define FH_PLAN_GAIT_H

#include "plan/plan.h"
#include "plan/trail.h"

/* How many feet of one stance are not in the other. */
int fh_stance_changes(fh_rational_kernel *kernel, const fh_stance *a, const fh_stance *b);

/* Appends to the plan the steps of a trail that has at least one move. */
void fh_gait_derive(fh_walker *walker, const fh_trail *trail, fh_plan *plan);

#endif
