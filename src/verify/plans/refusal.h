/* Checks the reason why there is no walk. */
#ifndef FH_VERIFY_PLANS_REFUSAL_H
#define FH_VERIFY_PLANS_REFUSAL_H

#include "verify/plans/stance.h"

/* For the spider of the plan's reach. */
fh_status fh_ref_check_spider_refusal(fh_context *context, const ref_terrain *terrain,
                                      const fh_plan *plan);

/* That this spider is unstable at a place, with an empty half-disk in the plan's direction. */
fh_status fh_ref_check_half_disk(fh_context *context, const ref_terrain *terrain,
                                 const fh_plan *plan, const fh_number place[2], const char *name);

/* That this spider has no walk between the plan's ends, at both of which it is stable. */
fh_status fh_ref_check_spider_is_barred(fh_context *context, const ref_terrain *terrain,
                                        const fh_plan *plan);

/* For a plan of any other robot, or one that says FH_PLAN_NO_GAIT. */
fh_status fh_ref_check_robot_refusal(fh_context *context, const ref_terrain *terrain,
                                     const fh_plan *plan, const ref_robot *robot);

#endif
