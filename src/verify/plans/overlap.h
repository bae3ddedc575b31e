/* Whether two stances support a common place: roughly, with a proved error, and exactly. */
#ifndef FH_VERIFY_PLANS_OVERLAP_H
#define FH_VERIFY_PLANS_OVERLAP_H

#include "verify/plans/stance.h"

typedef enum { REF_NO, REF_IN_DOUBT, REF_YES } ref_answer;

/* A stance in the robot's unit, each coordinate within an ulp. Its feet are a few units apart at
 * most, and as near to those of any stance or place that it is compared with. */
typedef struct ref_filter_stance {
    const double *feet[REF_FEET];
    uint32_t lifted;
} ref_filter_stance;

/* More than the error of anything measured near this place. */
static inline double fh_ref_filter_slack(const double xy[2])
{
    return 0x1p-40 * (4 + fabs(xy[0]) + fabs(xy[1]));
}

ref_answer fh_ref_roughly_supports(const ref_robot *robot, const ref_filter_stance *stance,
                                   const double body[2]);
ref_answer fh_ref_roughly_overlap(const ref_robot *robot, const ref_filter_stance stances[2]);

bool fh_ref_stances_overlap(const ref_robot *robot, const ref_stance stances[2]);

#endif
