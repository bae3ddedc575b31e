/* Whether a robot can stand at a place. */
#ifndef FH_VERIFY_PLANS_STANDING_H
#define FH_VERIFY_PLANS_STANDING_H

#include "verify/plans/overlap.h"

/* For a covered robot. It is in doubt only with walls within reach, at or near the limit of where
 * the robot can stand. */
fh_status fh_ref_can_stand(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                           const ref_robot *robot, const fh_number body[2], ref_answer *answer);

#endif
