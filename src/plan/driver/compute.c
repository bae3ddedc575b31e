/* Decides a plan: examines its ends, and runs the search. */
#include "plan/driver/compute.h"

#include "plan/improve/steps.h"
#include "plan/moves/join.h"
#include "plan/obstacles/barrier.h"
#include "plan/roadmap/search.h"
#include "query/stability.h"

static void set_numbers(fh_number numbers[2], mpq_srcptr x, mpq_srcptr y)
{
    numbers[0] = fh_number_from_mpq(x);
    numbers[1] = fh_number_from_mpq(y);
}

/* Locates an end. The first unstable one becomes the plan's outcome. */
static void examine_end(fh_planner *planner, fh_spider_problem *problem, fh_plan *plan, int end)
{
    fh_reachable *reachable = &planner->reachable;
    fh_vector *exact = fh_vector_pool_take(&planner->pool);
    fh_coordinates_get_vector(exact, end ? plan->to : plan->from);
    problem->ends[end] = fh_rational_point_at(&reachable->kernel, exact);
    problem->locations[end] = fh_spider_problem_locate(planner, problem, exact);
    const bool inside = problem->locations[end].where != FH_OUTSIDE;
    plan->component[end] = inside ? problem->locations[end].component : FH_NONE;

    fh_support support;
    fh_support_init(&support);
    if (fh_planner_ok(planner) &&
        fh_reachable_check(reachable,
                           fh_support_find(reachable->context, &support, reachable->canonical,
                                           reachable->nearby, exact->xy[0], exact->xy[1]))) {
        if (support.stable != inside) {
            reachable->status = FH_FAIL(reachable->context, FH_ERROR_INTERNAL,
                                        "the free space disagrees with its terrain at the %s",
                                        end ? "goal" : "start");
        } else if (!inside && plan->outcome == FH_PLAN_FOUND) {
            plan->outcome = end ? FH_PLAN_UNSTABLE_GOAL : FH_PLAN_UNSTABLE_START;
            set_numbers(plan->direction, support.direction.xy[0], support.direction.xy[1]);
        }
    }
    fh_support_clear(&support);
}

static void refuse_gait(fh_plan *plan, const fh_vector *stuck, uint32_t end)
{
    plan->outcome = FH_PLAN_NO_FINITE_GAIT;
    plan->stuck_end = end;
    set_numbers(plan->stuck, stuck->xy[0], stuck->xy[1]);
}

/* For ends in one component. False if there is no path, or the planner has failed. */
static bool find_path(fh_planner *planner, const fh_spider_problem *problem, fh_body_path *path,
                      fh_plan *plan)
{
    fh_reachable *reachable = &planner->reachable;
    const fh_rational_point *ends = problem->ends;
    if (fh_rational_point_equal(&reachable->kernel, &ends[0], &ends[1])) {
        fh_stance stance;
        return fh_planner_find_stance(planner, &ends[0], &stance) &&
               fh_body_path_add(planner, path, &stance, &ends[1]);
    }
    if (reachable->canonical->wall_count > 0) {
        for (uint32_t end = 0; end < 2; end++)
            if (fh_is_stuck(planner, &ends[end])) {
                refuse_gait(plan, ends[end].exact, end);
                return false;
            }
        if (fh_rational_point_log_distance(&reachable->kernel, &ends[0], &ends[1]) >
            log2(FH_MOST_REACHES))
            return fh_reachable_check(
                reachable, FH_FAIL(reachable->context, FH_ERROR_LIMIT,
                                   "start and goal are over a million reaches apart: a walk would "
                                   "have too many steps"));
    }
    fh_obstacle barrier = {.place = fh_vector_pool_take(&planner->pool)};
    if (!fh_roadmap_search(planner, problem, path, &barrier)) {
        if (fh_planner_ok(planner))
            refuse_gait(plan, barrier.place, FH_NONE);
        plan->at_gate = barrier.is_gate;
        return false;
    }
    fh_body_path_choose_stances(planner, path);
    fh_body_path_round_waypoints(planner, path);
    return fh_planner_ok(planner);
}

static fh_status walk(fh_context *context, fh_spider_problem *problem, const fh_nearby *nearby,
                      fh_plan *plan)
{
    fh_planner planner = {.phase = "routing"};
    fh_reachable_init(&planner.reachable, context, plan->canonical, nearby);
    for (int end = 0; end < 2; end++)
        examine_end(&planner, problem, plan, end);
    if (plan->outcome == FH_PLAN_FOUND && plan->component[0] != plan->component[1])
        plan->outcome = FH_PLAN_DISCONNECTED;
    fh_body_path path = {.start = problem->ends[0]};
    if (fh_planner_ok(&planner) && plan->outcome == FH_PLAN_FOUND &&
        find_path(&planner, problem, &path, plan))
        fh_steps_derive(&planner, &path, plan);
    const fh_status status = planner.reachable.status;
    fh_free(path.moves.items);
    fh_vector_pool_clear(&planner.pool);
    fh_reachable_clear(&planner.reachable);
    return status;
}

fh_status fh_plan_solve(fh_context *context, fh_plan *plan, const fh_nearby *nearby,
                        const fh_freespace *space, bool fewest_steps)
{
    (void)fewest_steps;
    if (!space || !fh_robot_is_spider(&plan->robot))
        return FH_FAIL(context, FH_ERROR_LIMIT, "only the spider's walk can be searched for");
    fh_locator *locator = NULL;
    fh_status status = fh_locator_build(context, space, &locator);
    if (status == FH_OK)
        status =
            walk(context, &(fh_spider_problem){.space = space, .locator = locator}, nearby, plan);
    fh_locator_free(locator);
    return status;
}
