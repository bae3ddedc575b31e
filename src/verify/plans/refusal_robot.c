/* A robot's "no": it cannot stand at an end, or it can stand at both and has no gait. */
#include "verify/plans/flood.h"
#include "verify/plans/refusal.h"
#include "verify/plans/standing.h"
#include "verify/plans/walk.h"

/* Far more than the planner keeps, for it may count as one the stances that are the same here. */
enum { MOST_FLOODED_STANCES = 100000000 };

static fh_status check_standing(fh_context *context, const ref_terrain *terrain,
                                const fh_plan *plan, const ref_robot *robot, int end, bool stable)
{
    const fh_number *place = end ? plan->to : plan->from;
    const char *name = end ? "goal" : "start";
    if (stable && plan->has_stands)
        return fh_ref_check_stand(context, terrain, robot, &plan->stands[end], place, name);
    if (!stable && !fh_coordinates_are_zero(plan->direction))
        return fh_ref_check_half_disk(context, terrain, plan, place, name);
    ref_answer answer = REF_IN_DOUBT;
    const fh_status status = fh_ref_can_stand(context, terrain, plan, robot, place, &answer);
    if (status != FH_OK || answer == (stable ? REF_YES : REF_NO))
        return status;
    if (answer == REF_IN_DOUBT)
        return FH_FAIL(context, FH_ERROR_LIMIT,
                       "no verdict: the robot is at the very limit of standing at the %s", name);
    return FH_FAIL(context, FH_REJECTED, "the %s is %s", name, stable ? "unstable" : "stable");
}

static fh_status check_stances(fh_context *context, const fh_plan *plan, const ref_robot *robot)
{
    if (plan->canonical->wall_count > 0)
        return FH_FAIL(context, FH_REJECTED, "a search of stances proves nothing among walls");
    size_t steps = 0;
    const fh_status status =
        fh_ref_flood(context, plan, robot, plan->enclosed_end,
                     (ref_flood_limits){SIZE_MAX, MOST_FLOODED_STANCES}, &steps);
    if (status != FH_OK || steps == 0)
        return status;
    if (steps == SIZE_MAX)
        return FH_FAIL(context, FH_ERROR_LIMIT, "no verdict: there are more than %d stances",
                       MOST_FLOODED_STANCES);
    return FH_FAIL(context, FH_REJECTED, "there is a walk, of %zu step%s", steps,
                   steps == 1 ? "" : "s");
}

fh_status fh_ref_check_robot_refusal(fh_context *context, const ref_terrain *terrain,
                                     const fh_plan *plan, const ref_robot *robot)
{
    if (plan->outcome == FH_PLAN_DISCONNECTED || plan->outcome == FH_PLAN_NO_FINITE_GAIT)
        return FH_FAIL(context, FH_REJECTED, "only the spider's plan can say \"%s\"",
                       fh_outcome_name(plan->outcome));
    if (!robot->is_covered)
        return FH_FAIL(context, FH_REJECTED, "the robot reaches further than the plan's reach");
    fh_status status =
        check_standing(context, terrain, plan, robot, 0, plan->outcome != FH_PLAN_UNSTABLE_START);
    if (status == FH_OK && plan->outcome != FH_PLAN_UNSTABLE_START)
        status = check_standing(context, terrain, plan, robot, 1,
                                plan->outcome != FH_PLAN_UNSTABLE_GOAL);
    if (status != FH_OK || plan->outcome != FH_PLAN_NO_GAIT)
        return status;
    return plan->proof == FH_PROOF_SPIDER ? fh_ref_check_spider_is_barred(context, terrain, plan)
                                          : check_stances(context, plan, robot);
}
