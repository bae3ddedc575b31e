/* Decides a plan: examines its ends, and runs the search. */
#include "plan/compute.h"

#include "plan/barrier.h"
#include "plan/gait.h"
#include "plan/join.h"
#include "query/stability.h"

/* A step is no longer than the reach, and a region lets a short file ask for any number of them. */
static const double MOST_REACHES_AMONG_WALLS = 1e6;

static void set_numbers(fh_number numbers[2], mpq_srcptr x, mpq_srcptr y)
{
    numbers[0] = fh_number_from_mpq(x);
    numbers[1] = fh_number_from_mpq(y);
}

/* Locates an end. The first unstable one becomes the plan's outcome. */
static void examine_end(fh_walker *walker, fh_errand *errand, fh_plan *plan, int end)
{
    fh_reachable *reachable = &walker->reachable;
    fh_vector *exact = fh_vector_pool_take(&walker->pool);
    fh_coordinates_get_vector(exact, end ? plan->to : plan->from);
    errand->ends[end] = fh_rational_point_at(&reachable->kernel, exact);
    errand->locations[end] = fh_errand_locate(walker, errand, exact);
    const bool inside = errand->locations[end].where != FH_OUTSIDE;
    plan->component[end] = inside ? errand->locations[end].component : FH_NONE;

    fh_support support;
    fh_support_init(&support);
    if (fh_walker_ok(walker) &&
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

/* For ends in one component. False if there is no trail, or the walker has failed. */
static bool find_trail(fh_walker *walker, const fh_errand *errand, fh_trail *trail, fh_plan *plan)
{
    fh_reachable *reachable = &walker->reachable;
    const fh_rational_point *ends = errand->ends;
    if (fh_rational_point_equal(&reachable->kernel, &ends[0], &ends[1])) {
        fh_stance stance;
        return fh_walker_find_stance(walker, &ends[0], &stance) &&
               fh_trail_add(walker, trail, &stance, &ends[1]);
    }
    if (reachable->canonical->wall_count > 0) {
        for (uint32_t end = 0; end < 2; end++)
            if (fh_is_stuck(walker, &ends[end])) {
                refuse_gait(plan, ends[end].exact, end);
                return false;
            }
        if (fh_rational_point_log_distance(&reachable->kernel, &ends[0], &ends[1]) >
            log2(MOST_REACHES_AMONG_WALLS))
            return fh_reachable_check(
                reachable, FH_FAIL(reachable->context, FH_ERROR_LIMIT,
                                   "start and goal are over a million reaches apart: a walk would "
                                   "have too many steps"));
    }
    fh_obstacle barrier = {.place = fh_vector_pool_take(&walker->pool)};
    if (!fh_errand_search(walker, errand, trail, &barrier)) {
        if (fh_walker_ok(walker))
            refuse_gait(plan, barrier.place, FH_NONE);
        plan->at_gate = barrier.is_gate;
        return false;
    }
    fh_trail_pace(walker, trail);
    fh_trail_tidy(walker, trail);
    return fh_walker_ok(walker);
}

static fh_status walk(fh_context *context, fh_errand *errand, const fh_nearby *nearby,
                      fh_plan *plan)
{
    fh_walker walker = {.phase = "routing"};
    fh_reachable_init(&walker.reachable, context, plan->canonical, nearby);
    for (int end = 0; end < 2; end++)
        examine_end(&walker, errand, plan, end);
    if (plan->outcome == FH_PLAN_FOUND && plan->component[0] != plan->component[1])
        plan->outcome = FH_PLAN_DISCONNECTED;
    fh_trail trail = {.start = errand->ends[0]};
    if (fh_walker_ok(&walker) && plan->outcome == FH_PLAN_FOUND &&
        find_trail(&walker, errand, &trail, plan))
        fh_gait_derive(&walker, &trail, plan);
    const fh_status status = walker.reachable.status;
    fh_free(trail.moves.items);
    fh_vector_pool_clear(&walker.pool);
    fh_reachable_clear(&walker.reachable);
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
        status = walk(context, &(fh_errand){.space = space, .locator = locator}, nearby, plan);
    fh_locator_free(locator);
    return status;
}
