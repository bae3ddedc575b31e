/* The measures of a walk, as decimals of ten digits. The caller clears them. */
#ifndef FH_PLAN_SUMMARY_H
#define FH_PLAN_SUMMARY_H

#include "plan/plan.h"

/* A bound on the length of the body's path, from below or from above. */
fh_number fh_plan_bound_length(const fh_plan *plan, fh_direction direction);

/* A bound from below on the body's distance from the sides of its triangle during `count` steps
 * from `first`; 0 if there are none, or if it leaves the triangle. */
fh_number fh_plan_bound_margin(const fh_plan *plan, size_t first, size_t count);

#endif
