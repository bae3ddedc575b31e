/* Decides a plan. The search over stances comes first. Where it fails, the free space of the
 * covering spider proves a no, or guides it again; and the spider itself has an exact search for
 * ways that are too thin for that one. doc/planner.md has the method. */
#include "plan/driver/compute.h"

#include "freespace/compute.h"
#include "plan/improve/search_again.h"
#include "plan/improve/steps.h"
#include "plan/roadmap/search.h"
#include "plan/stances/stances.h"
#include "query/robot_support.h"

/* A route this much longer than the straight line tells the search something new. */
static const double WINDING = 1.3;

typedef struct {
    fh_plan *plan;
    fh_planner planner;
    bool is_spider;

    fh_robot_support supports[2];
    fh_rational_point feet[6]; /* of those */
    fh_walk_problem walk;
    fh_walk_result result; /* of the latest search */

    /* The covering spider's, once they are needed. */
    fh_spider_problem spider;
    fh_freespace *own_space;
    fh_locator *locator;
} driver;

static bool check(driver *job, fh_status status)
{
    return fh_reachable_check(&job->planner.reachable, status);
}

static fh_context *context_of(const driver *job)
{
    return job->planner.reachable.context;
}

static bool is_open(const driver *job)
{
    return fh_planner_ok(&job->planner) && job->plan->outcome == FH_PLAN_FOUND &&
           job->plan->steps.count == 0;
}

static void set_numbers(fh_number numbers[2], const fh_vector *vector)
{
    for (int axis = 0; axis < 2; axis++)
        numbers[axis] = fh_number_from_mpq(vector->xy[axis]);
}

/* The first end at which the robot cannot stand becomes the outcome. */
static void examine_end(driver *job, int end)
{
    fh_plan *plan = job->plan;
    fh_robot_support *support = &job->supports[end];
    if (!is_open(job) ||
        !check(job, fh_robot_support_find(context_of(job), support, plan->canonical,
                                          job->walk.nearby, &plan->robot, job->walk.ends[end])))
        return;
    if (support->verdict == FH_SUPPORT_UNDECIDED) {
        check(job, fh_support_undecided(context_of(job), end ? "the goal" : "the start"));
    } else if (support->verdict == FH_UNSUPPORTED) {
        plan->outcome = end ? FH_PLAN_UNSTABLE_GOAL : FH_PLAN_UNSTABLE_START;
        set_numbers(plan->direction, &support->direction);
    } else {
        for (uint32_t leg = 0; leg < FH_LEGS; leg++)
            if (leg != support->lifted)
                job->feet[job->walk.foot_count++] =
                    fh_rational_point_at(fh_planner_kernel(&job->planner), &support->feet[leg]);
    }
}

/* Computes the free space unless the caller gave it, and locates the ends. */
static bool locate_ends(driver *job)
{
    fh_context *context = context_of(job);
    if (job->locator || !fh_planner_ok(&job->planner))
        return fh_planner_ok(&job->planner);
    if (!job->spider.space) {
        const fh_canonical_terrain *terrain = job->plan->canonical;
        fh_canonical_terrain *copy = NULL;
        if (!check(job, fh_canonical_terrain_rebuild(context, &copy, terrain,
                                                     terrain->sites.unit_squared)) ||
            !check(job, fh_freespace_of_canonical(context, copy, &job->own_space)))
            return false;
        job->spider.space = job->own_space;
    }
    if (!check(job, fh_locator_build(context, job->spider.space, &job->locator)))
        return false;
    job->spider.locator = job->locator;
    for (int end = 0; end < 2; end++)
        fh_spider_problem_set_end(&job->planner, &job->spider, end, job->walk.ends[end]);
    return fh_planner_ok(&job->planner);
}

static void name_components(driver *job)
{
    for (int end = 0; end < 2; end++) {
        const fh_location *location = &job->spider.locations[end];
        job->plan->component[end] = location->where == FH_OUTSIDE ? FH_NONE : location->component;
    }
}

/* The spider's plan names its components, which must agree with what the terrain has said. */
static void compare_components(driver *job)
{
    fh_plan *plan = job->plan;
    name_components(job);
    const fh_outcome expected = plan->component[0] == FH_NONE   ? FH_PLAN_UNSTABLE_START
                                : plan->component[1] == FH_NONE ? FH_PLAN_UNSTABLE_GOAL
                                                                : FH_PLAN_FOUND;
    if (plan->outcome != expected)
        check(job, FH_FAIL(context_of(job), FH_ERROR_INTERNAL,
                           "the free space disagrees with its terrain at the %s",
                           (expected == FH_PLAN_UNSTABLE_START) ==
                                   (plan->outcome == FH_PLAN_UNSTABLE_START)
                               ? "goal"
                               : "start"));
    else if (expected == FH_PLAN_FOUND && plan->component[0] != plan->component[1])
        plan->outcome = FH_PLAN_DISCONNECTED;
}

static void refuse_spider(fh_plan *plan, const fh_vector *obstacle, uint32_t end)
{
    plan->outcome = FH_PLAN_NO_FINITE_GAIT;
    plan->stuck_end = end;
    plan->between_ends = end == FH_NONE;
    set_numbers(plan->stuck, obstacle);
}

/* A step that stays at one end. */
static void set_stand(const driver *job, fh_step *step, int end)
{
    const fh_robot_support *support = &job->supports[end];
    step->lifted = support->lifted;
    set_numbers(step->to, job->walk.ends[end]);
    for (int leg = 0; leg < FH_LEGS; leg++)
        set_numbers(step->feet[leg], &support->feet[leg]);
}

/* Feet at both ends let a reader see at once that it is the gait that is missing. */
static void refuse_robot(driver *job, fh_proof proof)
{
    fh_plan *plan = job->plan;
    plan->outcome = FH_PLAN_NO_GAIT;
    plan->proof = proof;
    plan->enclosed_end = proof == FH_PROOF_STANCES ? (uint32_t)job->result.enclosed_end : 0;
    plan->has_stands = true;
    for (int end = 0; end < 2; end++)
        set_stand(job, &plan->stands[end], end);
}

static double distance(driver *job, const fh_rational_point *a, const fh_rational_point *b)
{
    return exp2(fh_rational_point_log_distance(fh_planner_kernel(&job->planner), a, b));
}

/* What is wrong among walls before any search. */
static void rule_out_among_walls(driver *job)
{
    fh_rational_kernel *kernel = fh_planner_kernel(&job->planner);
    const fh_rational_point ends[2] = {fh_rational_point_at(kernel, job->walk.ends[0]),
                                       fh_rational_point_at(kernel, job->walk.ends[1])};
    if (fh_rational_point_equal(kernel, &ends[0], &ends[1]))
        return;
    for (uint32_t end = 0; end < 2 && job->is_spider && is_open(job); end++)
        if (fh_is_stuck(&job->planner, &ends[end]))
            refuse_spider(job->plan, ends[end].exact, end);
    if (is_open(job) && distance(job, &ends[0], &ends[1]) > FH_MOST_REACHES)
        check(job, FH_FAIL(context_of(job), FH_ERROR_LIMIT,
                           "start and goal are over a million reaches apart: a walk would have too "
                           "many steps"));
}

/* `guide` may be NULL. */
static void search_stances(driver *job, fh_walk_effort effort, const fh_point_list *guide)
{
    job->walk.effort = effort;
    job->walk.guide = guide ? guide->items : NULL;
    job->walk.guide_count = guide ? guide->count : 0;
    if (!is_open(job) ||
        !check(job, fh_walk_search(context_of(job), &job->walk, job->plan, &job->result)))
        return;
    if (job->result.verdict == FH_WALK_FOUND && job->result.fewest)
        job->plan->fewest = FH_FEWEST_PROVED;
    if (job->result.verdict == FH_WALK_NONE && !job->is_spider)
        refuse_robot(job, FH_PROOF_STANCES);
}

static void search_along_route(driver *job)
{
    fh_point_list route = {0};
    fh_roadmap_polyline(&job->planner, &job->spider, &route);
    double length = 0;
    for (size_t i = 1; i < route.count; i++)
        length += distance(job, &route.items[i - 1], &route.items[i]);
    if (length > 1 + WINDING * distance(job, &job->spider.ends[0], &job->spider.ends[1]))
        search_stances(job, FH_EFFORT_BRIEF, &route);
    fh_free(route.items);
}

static void search_exactly(driver *job)
{
    fh_planner *planner = &job->planner;
    fh_body_path path = {.start = job->spider.ends[0]};
    fh_obstacle barrier = {.place = fh_vector_pool_take(&planner->pool)};
    if (fh_roadmap_search(planner, &job->spider, &path, &barrier)) {
        fh_body_path_choose_stances(planner, &path);
        fh_body_path_round_waypoints(planner, &path);
        fh_body_path_search_again(planner, &job->plan->robot, job->walk.fewest_steps, &path);
        if (fh_planner_ok(planner))
            fh_steps_derive(planner, &path, job->plan);
    } else if (fh_planner_ok(planner)) {
        refuse_spider(job->plan, barrier.place, FH_NONE);
        job->plan->at_gate = barrier.is_gate;
    }
    fh_free(path.moves.items);
}

/* For a robot that can stand at both ends, which differ. */
static void search(driver *job)
{
    search_stances(job, FH_EFFORT_BRIEF, NULL);
    if (!is_open(job) || !locate_ends(job))
        return;
    if (job->spider.locations[0].component != job->spider.locations[1].component) {
        name_components(job);
        refuse_robot(job, FH_PROOF_SPIDER);
        return;
    }
    search_along_route(job);
    if (!job->is_spider || (job->walk.fewest_steps && job->plan->canonical->wall_count == 0))
        search_stances(job, FH_EFFORT_FULL, NULL);
    if (is_open(job) && job->is_spider)
        search_exactly(job);
    if (is_open(job))
        check(job, FH_FAIL(context_of(job), FH_ERROR_LIMIT, "%s", job->result.account));
}

/* The search finds the steadier stance, but the one that is known will do. */
static void stay(driver *job)
{
    fh_plan *plan = job->plan;
    job->walk.effort = FH_EFFORT_BRIEF;
    check(job, fh_walk_search(context_of(job), &job->walk, plan, &job->result));
    if (is_open(job) &&
        fh_reachable_allocated(&job->planner.reachable, FH_PUSH(plan->steps, (fh_step){0})))
        set_stand(job, &plan->steps.items[0], 0);
    if (plan->steps.count == 1)
        plan->fewest = FH_FEWEST_PROVED;
}

fh_status fh_plan_solve(fh_context *context, fh_plan *plan, const fh_nearby *nearby,
                        const fh_freespace *space, bool fewest_steps)
{
    driver job = {.plan = plan,
                  .is_spider = fh_robot_is_spider(&plan->robot),
                  .walk = {.canonical = plan->canonical,
                           .nearby = nearby,
                           .robot = &plan->robot,
                           .fewest_steps = fewest_steps},
                  .spider = {.space = space}};
    job.walk.feet = job.feet;
    fh_planner_init(&job.planner, context, plan->canonical, nearby);
    for (int end = 0; end < 2; end++) {
        fh_vector *place = fh_vector_pool_take(&job.planner.pool);
        fh_coordinates_get_vector(place, end ? plan->to : plan->from);
        job.walk.ends[end] = place;
        fh_robot_support_init(&job.supports[end]);
        examine_end(&job, end);
    }
    if (job.is_spider && locate_ends(&job))
        compare_components(&job);
    if (is_open(&job) && plan->canonical->wall_count > 0)
        rule_out_among_walls(&job);
    if (is_open(&job))
        (fh_coordinates_equal(plan->from, plan->to) ? stay : search)(&job);

    for (int end = 0; end < 2; end++)
        fh_robot_support_clear(&job.supports[end]);
    fh_locator_free(job.locator);
    fh_freespace_free(job.own_space);
    return fh_planner_clear(&job.planner);
}
