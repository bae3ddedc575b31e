/* The last word before a plan is returned: its steps as they will be written, by the definition. */
#ifndef FH_PLAN_CHECK_H
#define FH_PLAN_CHECK_H

#include "plan/plan.h"
#include "terrain/nearby.h"

/* For a plan with a walk; `nearby` indexes its terrain. A wrong step is FH_ERROR_INTERNAL. */
fh_status fh_plan_check(fh_context *context, const fh_plan *plan, const fh_nearby *nearby);

#endif
