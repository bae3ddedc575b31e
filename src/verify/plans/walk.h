/* Checks the steps of a walk, in rational arithmetic alone. */
#ifndef FH_VERIFY_PLANS_WALK_H
#define FH_VERIFY_PLANS_WALK_H

#include "verify/plans/stance.h"

static inline bool fh_ref_numbers_are_equal(const fh_number a[2], const fh_number b[2])
{
    return fh_number_compare(&a[0], &b[0]) == 0 && fh_number_compare(&a[1], &b[1]) == 0;
}

fh_status fh_ref_check_walk(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                            const ref_robot *robot);

/* Checks a step that stays put at a place, which messages call `name`. */
fh_status fh_ref_check_stand(fh_context *context, const ref_terrain *terrain,
                             const ref_robot *robot, const fh_step *stand, const fh_number place[2],
                             const char *name);

#endif
