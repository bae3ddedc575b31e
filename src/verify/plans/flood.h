/* The exhaustive search of a robot's stances among point footholds. */
#ifndef FH_VERIFY_PLANS_FLOOD_H
#define FH_VERIFY_PLANS_FLOOD_H

#include "verify/plans/stance.h"

typedef struct ref_flood_limits {
    size_t steps;   /* of the walks that count */
    size_t stances; /* that may be kept; below FH_NONE */
} ref_flood_limits;

/* Sets *steps to the fewest that join the plan's ends, searching from `end` (0 or 1): to 0 if no
 * walk within the limit does, and to SIZE_MAX if there were too many stances to tell. The terrain
 * has no walls, and the robot is covered. */
fh_status fh_ref_flood(fh_context *context, const fh_plan *plan, const ref_robot *robot,
                       uint32_t end, ref_flood_limits limits, size_t *steps);

#endif
