/* The last word before a plan is returned: its steps as they will be written, by the definition. */
#include "plan/gait.h"

static fh_rational_point spot_of(fh_walker *walker, const fh_number numbers[2])
{
    fh_vector *exact = fh_vector_pool_take(&walker->pool);
    fh_coordinates_get_vector(exact, numbers);
    return fh_rational_point_at(fh_walker_kernel(walker), exact);
}

/* NULL, or what is wrong. */
static const char *fault_of(fh_walker *walker, const fh_plan *plan, size_t index)
{
    const fh_step *step = &plan->steps.items[index];
    const fh_step *before = index ? step - 1 : NULL;
    fh_stance stance;
    for (uint32_t leg = 0, down = 0; leg < FH_LEGS; leg++) {
        if (leg == step->lifted)
            continue;
        fh_rational_point *foot = &stance.feet[down++];
        *foot = spot_of(walker, step->feet[leg]);
        if (before && before->lifted != leg) {
            if (!fh_coordinates_equal(before->feet[leg], step->feet[leg]))
                return "moves a foot that is down";
        } else if (!fh_reachable_is_foothold(&walker->reachable, foot)) {
            return "has a foot off the terrain";
        }
    }
    const fh_rational_point from = spot_of(walker, before ? before->to : plan->from);
    const fh_rational_point to = spot_of(walker, step->to);
    if (!fh_stance_supports(fh_walker_kernel(walker), &stance, &from) ||
        !fh_stance_supports(fh_walker_kernel(walker), &stance, &to))
        return "is not stable";
    return index + 1 < plan->steps.count || fh_coordinates_equal(step->to, plan->to)
               ? NULL
               : "misses the goal";
}

void fh_gait_check(fh_walker *walker, const fh_plan *plan)
{
    fh_walker_begin(walker, "checking", plan->steps.count);
    for (size_t index = 0; index < plan->steps.count && fh_walker_tick(walker); index++) {
        walker->done = index;
        const size_t spots = walker->pool.count;
        const char *fault = fault_of(walker, plan, index);
        fh_vector_pool_release(&walker->pool, spots);
        if (fault && fh_walker_ok(walker))
            fh_reachable_check(&walker->reachable,
                               FH_FAIL(walker->reachable.context, FH_ERROR_INTERNAL,
                                       "internal error: step %zu of the plan %s", index + 1,
                                       fault));
    }
}
