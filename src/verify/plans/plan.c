/* Verifies a plan: that its claims fit its status, and then its walk or why there is none. */
#include "base/argument.h"
#include "base/host.h"
#include "verify/plans/flood.h"
#include "verify/plans/refusal.h"
#include "verify/plans/walk.h"

#include <foothold/verify.h>

/* The search for a shorter walk begins at either end by turns, since one may be far cheaper, and
 * may keep eight times the stances each time. The last is 16 times what the planner keeps. */
enum { FIRST_STANCES_FOR_FEWEST = 62500, MOST_STANCES_FOR_FEWEST = 32000000 };

/* NULL, or a claim that the plan's status has no place for. */
static const char *misfit_of(const fh_plan *plan)
{
    const fh_outcome outcome = plan->outcome;
    const bool unstable = outcome == FH_PLAN_UNSTABLE_START || outcome == FH_PLAN_UNSTABLE_GOAL;
    if (outcome != FH_PLAN_FOUND && plan->steps.count)
        return "the plan has steps, but says that there is no walk";
    if (outcome != FH_PLAN_FOUND && plan->fewest == FH_FEWEST_PROVED)
        return "the plan claims the fewest steps, but says that there is no walk";
    if (plan->claims_direction && !unstable)
        return "the plan gives an empty half-disk, but no end is said to be unstable";
    if (plan->claims_direction && fh_coordinates_are_zero(plan->direction))
        return "the direction of the empty half-disk is (0, 0)";
    if (plan->claims_obstacle && outcome != FH_PLAN_NO_FINITE_GAIT)
        return "the plan gives a stuck point or a gate, which its status does not rest on";
    if (plan->has_stands && outcome != FH_PLAN_NO_GAIT)
        return "the plan gives feet at its ends, which its status does not rest on";
    if (unstable && plan->component[outcome == FH_PLAN_UNSTABLE_GOAL] != FH_NONE)
        return "the plan gives a component for an unstable end";
    return NULL;
}

/* The numbers are those of a free space that the plan does not hold; only their equality tells. */
static fh_status check_numbers(fh_context *context, const fh_plan *plan)
{
    const uint32_t start = plan->component[0], goal = plan->component[1];
    if (plan->outcome != FH_PLAN_NO_GAIT && start != FH_NONE && goal != FH_NONE &&
        (start == goal) == (plan->outcome == FH_PLAN_DISCONNECTED))
        return FH_FAIL(context, FH_REJECTED, "components %u and %u do not fit the plan's status",
                       start, goal);
    return FH_OK;
}

static fh_status check_fewest(fh_context *context, const fh_plan *plan, const ref_robot *robot)
{
    if (plan->steps.count <= 1)
        return FH_OK;
    if (plan->canonical->wall_count > 0)
        return FH_FAIL(context, FH_REJECTED, "the fewest steps cannot be proved among walls");
    for (size_t most = FIRST_STANCES_FOR_FEWEST; most <= MOST_STANCES_FOR_FEWEST; most *= 8)
        for (uint32_t end = 0; end < 2; end++) {
            size_t steps = 0;
            const fh_status status = fh_ref_flood(
                context, plan, robot, end, (ref_flood_limits){plan->steps.count - 1, most}, &steps);
            if (status != FH_OK || steps == 0)
                return status;
            if (steps != SIZE_MAX)
                return FH_FAIL(context, FH_REJECTED, "the steps are not the fewest: %zu will do",
                               steps);
        }
    return FH_FAIL(context, FH_ERROR_LIMIT,
                   "no verdict on the fewest steps: there are more than %d stances",
                   MOST_STANCES_FOR_FEWEST);
}

static fh_status check_answer(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                              const ref_robot *robot)
{
    const char *misfit = misfit_of(plan);
    if (misfit)
        return FH_FAIL(context, FH_REJECTED, "%s", misfit);
    if (plan->outcome != FH_PLAN_FOUND)
        return robot->is_spider && plan->outcome != FH_PLAN_NO_GAIT
                   ? fh_ref_check_spider_refusal(context, terrain, plan)
                   : fh_ref_check_robot_refusal(context, terrain, plan, robot);
    const fh_status status = fh_ref_check_walk(context, terrain, plan, robot);
    return status == FH_OK && plan->fewest == FH_FEWEST_PROVED ? check_fewest(context, plan, robot)
                                                               : status;
}

fh_status fh_plan_verify(fh_context *context, const fh_plan *plan)
{
    if (!plan)
        return fh_null_argument(context, "plan");
    fh_host host;
    fh_host_enter(&host);
    ref_terrain terrain;
    ref_robot robot;
    fh_ref_robot_init(&robot, plan);
    fh_status status = fh_ref_terrain_build(context, &terrain, plan->canonical);
    if (status == FH_OK)
        status = check_answer(context, &terrain, plan, &robot);
    if (status == FH_OK)
        status = check_numbers(context, plan);
    fh_ref_terrain_clear(&terrain);
    fh_ref_robot_clear(&robot);
    fh_host_leave(&host);
    return status;
}
