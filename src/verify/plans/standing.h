/* Whether a robot can stand at a place. */
#ifndef FH_VERIFY_PLANS_STANDING_H
#define FH_VERIFY_PLANS_STANDING_H

#include "verify/plans/overlap.h"

/* For a covered robot. It is in doubt only with walls within reach, and where a change of about
 * 1e-11 reaches in the margin, or of 1e-7 at a smooth limit, might change the answer. */
fh_status fh_ref_can_stand(fh_context *context, const ref_scene *scene, const fh_plan *plan,
                           const ref_robot *robot, const fh_number body[2], ref_answer *answer);

#endif
