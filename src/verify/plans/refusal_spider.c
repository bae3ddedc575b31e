/* The spider's "no": an end is unstable, or the free space keeps the ends apart. */
#include "verify/plans/barrier.h"
#include "verify/plans/exits.h"
#include "verify/plans/refusal.h"
#include "verify/plans/walk.h"
#include "verify/reference/definition.h"

/* What the definition says about a point. */
typedef struct {
    bool stable, stuck;
    bool direction_holds; /* the half-disk in the plan's direction is empty, or it has none */
} finding;

static fh_status examine(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                         const fh_number xy[2], finding *found)
{
    ref_triple point = {0};
    ref_path path;
    ref_list near = {0};
    fh_ref_path_init(&path);
    fh_ref_point_set_numbers(&point, xy);
    fh_ref_path_set_triple(&path, &point);
    const ref_place place = {.path = &path};
    *found = (finding){.direction_holds = true};
    bool done = fh_ref_terrain_near(terrain, &place, &near) &&
                fh_ref_is_stable(terrain, &near, &place, &found->stable);
    fh_ref_point_set_numbers(&point, plan->direction);
    if (done && found->stable && plan->outcome >= FH_PLAN_NO_FINITE_GAIT)
        done = fh_ref_is_stuck(terrain, &near, &place, &found->stuck);
    if (done && !found->stable && !(fmpz_is_zero(&point.at[0]) && fmpz_is_zero(&point.at[1])))
        done = fh_ref_half_disk_is_empty(terrain, &near, &place, &point, &found->direction_holds);
    fh_ref_triple_clear(&point);
    fh_ref_path_clear(&path);
    fh_free(near.items);
    return done ? FH_OK : fh_out_of_memory(context);
}

static fh_status check_end(fh_context *context, const finding *found, const char *name, bool stable)
{
    if (found->stable != stable)
        return FH_FAIL(context, FH_REJECTED, "the %s is %s", name, stable ? "unstable" : "stable");
    if (!found->direction_holds)
        return FH_FAIL(context, FH_REJECTED, "the half-disk at the %s holds a foothold", name);
    return FH_OK;
}

static fh_status check_components(fh_context *context, const ref_nesting *nesting,
                                  const ref_boundary *boundary, const ref_triple ends[2],
                                  const fh_plan *plan, bool *apart)
{
    uint32_t component[2] = {FH_NONE, FH_NONE};
    fh_status status = FH_OK;
    for (int i = 0; i < 2 && status == FH_OK; i++)
        status = fh_ref_component_at(context, nesting, boundary, &ends[i], &component[i]);
    *apart = component[0] != component[1];
    const bool numbered = plan->component[0] != FH_NONE && plan->component[1] != FH_NONE;
    const bool said_apart = plan->outcome != FH_PLAN_NO_GAIT ? plan->outcome == FH_PLAN_DISCONNECTED
                            : numbered ? plan->component[0] != plan->component[1]
                                       : *apart;
    if (status == FH_OK && *apart != said_apart)
        return FH_FAIL(context, FH_REJECTED, "the start and the goal are in %s",
                       *apart ? "different components" : "one component");
    for (int i = 0; i < 2 && status == FH_OK; i++)
        if (plan->component[i] != FH_NONE && plan->component[i] >= nesting->count)
            return FH_FAIL(context, FH_REJECTED, "there is no component %u", plan->component[i]);
    return status;
}

/* For stable ends. The free space is built anew, by the reference. */
static fh_status check_separation(fh_context *context, const ref_terrain *terrain,
                                  const fh_plan *plan, bool an_end_is_stuck)
{
    if (fh_ref_numbers_are_equal(plan->from, plan->to))
        return FH_FAIL(context, FH_REJECTED, "the start is the goal");
    ref_boundary boundary = {0};
    ref_nesting nesting = {0};
    ref_triple ends[2] = {0}, example = {0};
    fh_ref_point_set_numbers(&example, plan->stuck);
    fh_ref_point_set_numbers(&ends[0], plan->from);
    fh_ref_point_set_numbers(&ends[1], plan->to);
    fh_status status = fh_ref_boundary_build(context, &boundary, terrain);
    if (status == FH_OK)
        status = fh_ref_nesting_build(context, &nesting, &boundary);
    bool apart = false;
    if (status == FH_OK)
        status = check_components(context, &nesting, &boundary, ends, plan, &apart);
    const bool has_example = plan->outcome == FH_PLAN_NO_FINITE_GAIT;
    if (status == FH_OK && has_example && an_end_is_stuck &&
        !fh_ref_numbers_are_equal(plan->stuck, plan->from) &&
        !fh_ref_numbers_are_equal(plan->stuck, plan->to))
        status = FH_FAIL(context, FH_REJECTED, "an end is stuck, but the plan names another point");
    ref_parting parting = REF_PARTED;
    if (status == FH_OK && !apart && !an_end_is_stuck &&
        !fh_ref_are_parted(&nesting, &boundary, ends, has_example ? &example : NULL, &parting))
        status = fh_out_of_memory(context);
    /* The first release names any obstacle beside the start, even on a dead end. */
    if (parting == REF_PARTED_BESIDE)
        parting = plan->between_ends ? REF_PARTED_ELSEWHERE : REF_PARTED;
    if (status == FH_OK && parting != REF_PARTED)
        status = FH_FAIL(context, FH_REJECTED, "%s",
                         parting == REF_PARTED_ELSEWHERE
                             ? "the stuck point or gate is not one that parts the ends"
                         : plan->outcome == FH_PLAN_NO_GAIT
                             ? "the covering spider can walk from the start to the goal"
                             : "no points at which feet must slide part the start from the goal");
    fh_ref_triple_clear(&example);
    fh_ref_triple_clear(&ends[0]);
    fh_ref_triple_clear(&ends[1]);
    fh_ref_nesting_clear(&nesting);
    fh_ref_boundary_clear(&boundary);
    return status;
}

static fh_status check_gate(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                            bool stable)
{
    ref_triple point = {0};
    ref_exits exits = {0};
    int winding = 0;
    fh_ref_point_set_numbers(&point, plan->stuck);
    const bool done = !stable || (fh_ref_exits_find(&exits, terrain, &point, terrain->level) &&
                                  (!exits.is_gate || fh_ref_winding_at(terrain, &point, &winding)));
    const bool is_gate = exits.is_gate && winding == 0;
    fh_ref_exits_clear(&exits);
    fh_ref_triple_clear(&point);
    if (!done)
        return fh_out_of_memory(context);
    return is_gate ? FH_OK
                   : FH_FAIL(context, FH_REJECTED, "the point that is said to be a gate is not");
}

static fh_status check_example(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                               const finding ends[2])
{
    finding example;
    const fh_status status = examine(context, terrain, plan, plan->stuck, &example);
    if (status != FH_OK)
        return status;
    if (!plan->at_gate && (!example.stuck || (plan->stuck_end < 2 && !ends[plan->stuck_end].stuck)))
        return FH_FAIL(context, FH_REJECTED, "the point that is said to be stuck is not");
    return plan->at_gate ? check_gate(context, terrain, plan, example.stable) : FH_OK;
}

fh_status fh_ref_check_half_disk(fh_context *context, const ref_terrain *terrain,
                                 const fh_plan *plan, const fh_number place[2], const char *name)
{
    finding found;
    const fh_status status = examine(context, terrain, plan, place, &found);
    found.direction_holds &= !found.stable;
    return status == FH_OK ? check_end(context, &found, name, found.stable) : status;
}

fh_status fh_ref_check_spider_is_barred(fh_context *context, const ref_terrain *terrain,
                                        const fh_plan *plan)
{
    finding ends[2];
    fh_status status = examine(context, terrain, plan, plan->from, &ends[0]);
    if (status == FH_OK)
        status = examine(context, terrain, plan, plan->to, &ends[1]);
    return status == FH_OK
               ? check_separation(context, terrain, plan, ends[0].stuck || ends[1].stuck)
               : status;
}

fh_status fh_ref_check_spider_refusal(fh_context *context, const ref_terrain *terrain,
                                      const fh_plan *plan)
{
    finding ends[2];
    fh_status status = examine(context, terrain, plan, plan->from, &ends[0]);
    if (status == FH_OK)
        status = check_end(context, &ends[0], "start", plan->outcome != FH_PLAN_UNSTABLE_START);
    if (status == FH_OK)
        status = examine(context, terrain, plan, plan->to, &ends[1]);
    if (status == FH_OK && !ends[1].stable && plan->component[1] != FH_NONE &&
        plan->outcome == FH_PLAN_UNSTABLE_START)
        return FH_FAIL(context, FH_REJECTED, "the plan gives a component for an unstable goal");
    if (status != FH_OK || plan->outcome == FH_PLAN_UNSTABLE_START)
        return status;
    status = check_end(context, &ends[1], "goal", plan->outcome != FH_PLAN_UNSTABLE_GOAL);
    if (status != FH_OK || plan->outcome == FH_PLAN_UNSTABLE_GOAL)
        return status;
    if (plan->outcome == FH_PLAN_NO_FINITE_GAIT)
        status = check_example(context, terrain, plan, ends);
    return status == FH_OK
               ? check_separation(context, terrain, plan, ends[0].stuck || ends[1].stuck)
               : status;
}
