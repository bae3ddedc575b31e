/* What three feet support is convex, so a step is checked at its two ends. */
#include "plan/check.h"

#include "query/reachable.h"

/* NULL, or what is wrong. */
static const char *fault_of(fh_reachable *reachable, fh_vector_pool *pool, const fh_plan *plan,
                            size_t index)
{
    const fh_step *step = &plan->steps.items[index];
    const fh_step *before = index ? step - 1 : NULL;
    const fh_vector *feet[FH_LEGS] = {0};
    for (uint32_t leg = 0; leg < FH_LEGS; leg++) {
        if (leg == step->lifted)
            continue;
        fh_vector *foot = fh_vector_pool_take(pool);
        fh_coordinates_get_vector(foot, step->feet[leg]);
        feet[leg] = foot;
        if (before && before->lifted != leg) {
            if (!fh_coordinates_equal(before->feet[leg], step->feet[leg]))
                return "moves a foot that is down";
            continue;
        }
        const fh_rational_point point = fh_rational_point_at(&reachable->kernel, foot);
        if (!fh_reachable_is_foothold(reachable, &point))
            return "has a foot off the terrain";
    }
    fh_vector *body = fh_vector_pool_take(pool);
    for (size_t end = 0; end < 2; end++) {
        fh_coordinates_get_vector(body, fh_plan_position(plan, index + end));
        if (!fh_robot_supports(&plan->robot, feet, body))
            return "is not stable";
    }
    return NULL;
}

fh_status fh_plan_check(fh_context *context, const fh_plan *plan, const fh_nearby *nearby)
{
    const size_t count = plan->steps.count;
    if (count == 0 || !fh_coordinates_equal(fh_plan_position(plan, count), plan->to))
        return FH_FAIL(context, FH_ERROR_INTERNAL, "internal error: the plan misses the goal");
    fh_reachable reachable;
    fh_reachable_init(&reachable, context, plan->canonical, nearby);
    fh_vector_pool pool = {0};
    for (size_t index = 0;
         index < count &&
         fh_reachable_check(&reachable, fh_progress(context, "checking", index, count));
         index++) {
        const char *fault = fault_of(&reachable, &pool, plan, index);
        fh_vector_pool_release(&pool, 0);
        if (fault && reachable.status == FH_OK)
            reachable.status = FH_FAIL(context, FH_ERROR_INTERNAL,
                                       "internal error: step %zu of the plan %s", index + 1, fault);
    }
    const fh_status status = reachable.status;
    fh_vector_pool_clear(&pool);
    fh_reachable_clear(&reachable);
    return status;
}
