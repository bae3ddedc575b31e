/* What tripods support, exactly. room.h settles most of these questions far sooner. */
#ifndef FH_PLAN_STANCES_EXACT_MEETING_H
#define FH_PLAN_STANCES_EXACT_MEETING_H

#include "plan/stances/model.h"

typedef enum {
    FH_MEET_NOWHERE,
    FH_MEET_RATIONALLY,
    FH_MEET_IRRATIONALLY /* in a single point, which is not rational; only with a margin */
} fh_meeting;

/* For two tripods that lift different legs and agree on the other two. If they meet rationally,
 * `place` receives such a point, unless it is NULL. */
fh_meeting fh_tripods_meet(const fh_robot_model *model, const fh_tripod *first,
                           const fh_tripod *next, fh_vector *place);

bool fh_tripod_supports(const fh_robot_model *model, const fh_tripod *tripod,
                        const fh_vector *place);

#endif
