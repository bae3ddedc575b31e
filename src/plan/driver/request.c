/* The public calls that compute a plan: they check their arguments, run the planner, and check
 * what it found. */
#include "plan/driver/request.h"

#include "base/argument.h"
#include "base/host.h"
#include "freespace/result/result.h"
#include "plan/check.h"
#include "plan/driver/compute.h"

#include <string.h>

static fh_status copy_canonical(fh_context *context, fh_canonical_terrain **copy,
                                const fh_canonical_terrain *canonical, mpq_srcptr unit_squared)
{
    fh_number *exact = fh_allocate(2 * canonical->sites.count, sizeof *exact);
    fh_wall *walls = fh_allocate(canonical->wall_count, sizeof *walls);
    if (!exact || !walls) {
        fh_free(exact);
        fh_free(walls);
        return fh_out_of_memory(context);
    }
    for (size_t i = 0; i < 2 * canonical->sites.count; i++)
        exact[i] = fh_number_copy(&canonical->sites.exact[i]);
    if (canonical->wall_count > 0)
        memcpy(walls, canonical->walls, canonical->wall_count * sizeof *walls);
    const fh_status status = fh_canonical_terrain_adopt(
        context, copy, exact, canonical->sites.count, walls, canonical->wall_count, unit_squared);
    return status ? status : fh_canonical_terrain_set_crs(context, copy, canonical->crs);
}

static fh_status set_terrain(fh_context *context, const fh_plan_request *request, fh_plan *plan)
{
    mpq_t span_squared;
    mpq_init(span_squared);
    fh_robot_span_squared(span_squared, &plan->robot);
    const fh_status status =
        request->space
            ? copy_canonical(context, &plan->canonical, request->space->canonical, span_squared)
            : fh_canonical_terrain_build(context, &plan->canonical, request->terrain, span_squared);
    mpq_clear(span_squared);
    return status;
}

static fh_status set_question(fh_context *context, const fh_plan_request *request, fh_plan *plan)
{
    for (int end = 0; end < 2; end++) {
        fh_number *point = end ? plan->to : plan->from;
        const char *role = end ? "the goal" : "the start";
        const fh_status status =
            request->texts[end]
                ? fh_coordinates_from_text(context, point, role, request->texts[end])
                : fh_coordinates_from_doubles(context, point, role, request->doubles[end]);
        if (status != FH_OK)
            return status;
    }
    if (request->space && !request->space->certified)
        return FH_FAIL(context, FH_ERROR_INPUT,
                       "a plan needs a free space in exact arithmetic, and this one is in float");
    if (request->robot)
        fh_robot_set(&plan->robot, request->robot);
    else if (request->space)
        fh_robot_set_spider(&plan->robot, request->space->canonical->sites.unit_squared);
    return set_terrain(context, request, plan);
}

static fh_status solve(fh_context *context, const fh_plan_request *request, fh_plan *plan)
{
    const fh_freespace *space = request->space;
    if (space &&
        !mpq_equal(space->canonical->sites.unit_squared, plan->canonical->sites.unit_squared))
        space = NULL;
    fh_nearby *nearby = NULL;
    fh_status status = fh_nearby_build(context, &nearby, plan->canonical);
    if (status == FH_OK)
        status = fh_plan_solve(context, plan, nearby, space, request->fewest_steps);
    if (status == FH_OK && plan->outcome == FH_PLAN_FOUND)
        status = fh_plan_check(context, plan, nearby);
    fh_nearby_free(nearby);
    if (!request->fewest_steps || plan->outcome != FH_PLAN_FOUND)
        plan->fewest = FH_FEWEST_NOT_ASKED;
    else if (plan->fewest != FH_FEWEST_PROVED)
        plan->fewest = FH_FEWEST_BEST_FOUND;
    return status == FH_OK ? fh_plan_finish(context, plan) : status;
}

fh_status fh_plan_answer(fh_context *context, const fh_plan_request *request, fh_plan **plan)
{
    *plan = fh_plan_new();
    if (!*plan)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    fh_status status = set_question(context, request, *plan);
    if (status == FH_OK)
        status = solve(context, request, *plan);
    fh_host_leave(&host);
    if (status != FH_OK) {
        fh_plan_free(*plan);
        *plan = NULL;
    }
    return status;
}

static bool has_ends(const fh_plan_request *request)
{
    return (request->texts[0] && request->texts[1]) || (request->doubles[0] && request->doubles[1]);
}

static fh_status answer_for_spider(fh_context *context, fh_plan_request request, fh_plan **plan)
{
    if (plan)
        *plan = NULL;
    if (!request.space || !has_ends(&request) || !plan)
        return fh_null_argument(context, "space, from, to or plan");
    return fh_plan_answer(context, &request, plan);
}

static fh_status answer_for_robot(fh_context *context, fh_plan_request request, unsigned flags,
                                  fh_plan **plan)
{
    if (plan)
        *plan = NULL;
    if (!request.terrain || !request.robot || !has_ends(&request) || !plan)
        return fh_null_argument(context, "terrain, robot, from, to or plan");
    if (flags & ~(unsigned)FH_PLAN_FEWEST_STEPS)
        return FH_FAIL(context, FH_ERROR_INPUT, "the flags %#x are not all known", flags);
    request.fewest_steps = flags & FH_PLAN_FEWEST_STEPS;
    return fh_plan_answer(context, &request, plan);
}

fh_status fh_plan_compute(fh_context *context, const fh_freespace *space, const double from[2],
                          const double to[2], fh_plan **plan)
{
    return answer_for_spider(context, (fh_plan_request){.space = space, .doubles = {from, to}},
                             plan);
}

fh_status fh_plan_compute_text(fh_context *context, const fh_freespace *space,
                               const char *const from[2], const char *const to[2], fh_plan **plan)
{
    return answer_for_spider(context, (fh_plan_request){.space = space, .texts = {from, to}}, plan);
}

fh_status fh_plan_for_robot(fh_context *context, const fh_terrain *terrain, const fh_robot *robot,
                            const double from[2], const double to[2], unsigned flags,
                            fh_plan **plan)
{
    const fh_plan_request request = {.terrain = terrain, .robot = robot, .doubles = {from, to}};
    return answer_for_robot(context, request, flags, plan);
}

fh_status fh_plan_for_robot_text(fh_context *context, const fh_terrain *terrain,
                                 const fh_robot *robot, const char *const from[2],
                                 const char *const to[2], unsigned flags, fh_plan **plan)
{
    const fh_plan_request request = {.terrain = terrain, .robot = robot, .texts = {from, to}};
    return answer_for_robot(context, request, flags, plan);
}
