/* The plan object, and the public calls that read it. */
#include "plan/plan.h"

#include "base/argument.h"
#include "plan/summary.h"
#include "terrain/shapes.h"

#include <math.h>
#include <stdio.h>

enum {
    POINTS_PER_STEP = 1 + FH_LEGS,
    REASON_SIZE = 320,
    SHOWN_SIZE = 48 /* of a number in the reason */
};

fh_plan *fh_plan_new(void)
{
    fh_plan *plan = fh_allocate_zeroed(1, sizeof *plan);
    if (plan) {
        plan->component[0] = plan->component[1] = plan->stuck_end = FH_NONE;
        fh_robot_init(&plan->robot);
    }
    return plan;
}

void fh_step_clear(fh_step *step)
{
    fh_coordinates_clear(step->to);
    for (int leg = 0; leg < FH_LEGS; leg++)
        fh_coordinates_clear(step->feet[leg]);
}

void fh_plan_free(fh_plan *plan)
{
    if (!plan)
        return;
    fh_canonical_terrain_free(plan->canonical);
    fh_coordinates_clear(plan->from);
    fh_coordinates_clear(plan->to);
    fh_coordinates_clear(plan->direction);
    fh_coordinates_clear(plan->stuck);
    fh_coordinates_clear(plan->length);
    fh_number_clear(&plan->margin);
    fh_robot_clear(&plan->robot);
    for (int end = 0; end < 2; end++)
        fh_step_clear(&plan->stands[end]);
    for (size_t i = 0; i < plan->steps.count; i++)
        fh_step_clear(&plan->steps.items[i]);
    fh_free(plan->steps.items);
    fh_free(plan->reason);
    fh_point_texts_clear(&plan->texts);
    fh_free(plan);
}

/* "(x, y)", or nothing at all if a number is too long to read. */
static void show_point(char *text, size_t size, const char *before, const fh_number point[2])
{
    char numbers[2][SHOWN_SIZE];
    text[0] = '\0';
    for (int axis = 0; axis < 2; axis++)
        if (fh_number_format(numbers[axis], SHOWN_SIZE, &point[axis]) >= SHOWN_SIZE)
            return;
    (void)snprintf(text, size, "%s(%s, %s)", before, numbers[0], numbers[1]);
}

static void explain_unstable(char *reason, const fh_plan *plan)
{
    const char *end = plan->outcome == FH_PLAN_UNSTABLE_START ? "start" : "goal";
    char point[3 * SHOWN_SIZE] = "";
    if (!fh_coordinates_are_zero(plan->direction)) {
        show_point(point, sizeof point, " towards ", plan->direction);
    } else if (!fh_robot_is_spider(&plan->robot)) {
        (void)snprintf(reason, REASON_SIZE,
                       "the %s is unstable: no three legs reach footholds that surround it%s", end,
                       mpq_sgn(plan->robot.margin) ? " with the margin" : "");
        return;
    }
    (void)snprintf(reason, REASON_SIZE, "the %s is unstable: a half-disk%s holds no foothold", end,
                   point);
}

static void explain_no_gait(char *reason, const fh_plan *plan)
{
    if (plan->proof == FH_PROOF_SPIDER)
        (void)snprintf(reason, REASON_SIZE,
                       "the robot can stand at both ends, but not even a spider that reaches as "
                       "far from its body can walk between them");
    else
        (void)snprintf(reason, REASON_SIZE,
                       "the robot can stand at both ends, but no stance that it can get to from "
                       "the %s supports the %s",
                       plan->enclosed_end ? "goal" : "start",
                       plan->enclosed_end ? "start" : "goal");
}

static void explain(char *reason, const fh_plan *plan)
{
    char point[3 * SHOWN_SIZE] = "";
    switch (plan->outcome) {
    case FH_PLAN_FOUND:
        reason[0] = '\0';
        break;
    case FH_PLAN_UNSTABLE_START:
    case FH_PLAN_UNSTABLE_GOAL:
        explain_unstable(reason, plan);
        break;
    case FH_PLAN_DISCONNECTED:
        if (plan->component[0] == FH_NONE || plan->component[1] == FH_NONE)
            (void)snprintf(reason, REASON_SIZE, "start and goal lie in different components");
        else
            (void)snprintf(reason, REASON_SIZE,
                           "the start lies in component %lu and the goal in component %lu",
                           (unsigned long)plan->component[0], (unsigned long)plan->component[1]);
        break;
    case FH_PLAN_NO_GAIT:
        explain_no_gait(reason, plan);
        break;
    case FH_PLAN_NO_FINITE_GAIT:
        show_point(point, sizeof point, " such as ", plan->stuck);
        if (plan->at_gate)
            (void)snprintf(reason, REASON_SIZE,
                           "every way needs a move that takes sliding feet, at a pinch%s", point);
        else if (plan->stuck_end == FH_NONE)
            (void)snprintf(
                reason, REASON_SIZE,
                "every way passes a point%s where the body cannot move unless feet slide", point);
        else
            (void)snprintf(reason, REASON_SIZE, "at the %s the body cannot move unless feet slide",
                           plan->stuck_end ? "goal" : "start");
        break;
    }
}

fh_status fh_plan_finish(fh_context *context, fh_plan *plan)
{
    if (!plan->has_length) {
        plan->length[0] = fh_plan_bound_length(plan, FH_DOWN);
        plan->length[1] = fh_plan_bound_length(plan, FH_UP);
        plan->has_length = true;
    }
    if (!plan->has_margin) {
        plan->margin = fh_plan_bound_margin(plan, 0, plan->steps.count);
        plan->has_margin = true;
    }
    plan->reason = fh_allocate(REASON_SIZE, 1);
    if (!plan->reason)
        return fh_out_of_memory(context);
    explain(plan->reason, plan);
    for (size_t i = 0; i < plan->steps.count; i++) {
        const fh_step *step = &plan->steps.items[i];
        for (int point = 0; point < POINTS_PER_STEP; point++)
            if (!fh_point_texts_add(&plan->texts, point ? step->feet[point - 1] : step->to))
                return fh_out_of_memory(context);
    }
    return FH_OK;
}

const char *fh_outcome_name(fh_outcome outcome)
{
    static const char *const names[] = {"found",        "unstable_start", "unstable_goal",
                                        "disconnected", "no_finite_gait", "no_gait"};
    return names[outcome];
}

fh_outcome fh_plan_outcome(const fh_plan *plan)
{
    return plan->outcome;
}

const char *fh_plan_reason(const fh_plan *plan)
{
    return plan->reason;
}

void fh_plan_components(const fh_plan *plan, size_t *from, size_t *to)
{
    *from = plan->component[0] == FH_NONE ? SIZE_MAX : plan->component[0];
    *to = plan->component[1] == FH_NONE ? SIZE_MAX : plan->component[1];
}

void fh_plan_length(const fh_plan *plan, double *low, double *high)
{
    *low = fh_bound_get(&plan->length[0], -INFINITY);
    *high = fh_bound_get(&plan->length[1], INFINITY);
}

double fh_plan_margin(const fh_plan *plan)
{
    return fh_bound_get(&plan->margin, -INFINITY);
}

int fh_plan_has_fewest_steps(const fh_plan *plan)
{
    return plan->fewest == FH_FEWEST_PROVED;
}

const fh_robot *fh_plan_robot(const fh_plan *plan)
{
    return &plan->robot;
}

fh_status fh_terrain_add_from_plan(fh_context *context, fh_terrain *terrain, const fh_plan *plan)
{
    return plan ? fh_terrain_add_canonical(context, terrain, plan->canonical)
                : fh_null_argument(context, "plan");
}

size_t fh_plan_step_count(const fh_plan *plan)
{
    return plan->steps.count;
}

size_t fh_plan_lifted_leg(const fh_plan *plan, size_t step)
{
    return plan->steps.items[step].lifted;
}

void fh_plan_body(const fh_plan *plan, size_t step, double *x, double *y)
{
    fh_coordinates_get(plan->steps.items[step].to, x, y);
}

void fh_plan_body_text(const fh_plan *plan, size_t step, const char **x, const char **y)
{
    fh_point_texts_get(&plan->texts, POINTS_PER_STEP * step, x, y);
}

void fh_plan_foot(const fh_plan *plan, size_t step, size_t leg, double *x, double *y)
{
    fh_coordinates_get(plan->steps.items[step].feet[leg], x, y);
}

void fh_plan_foot_text(const fh_plan *plan, size_t step, size_t leg, const char **x, const char **y)
{
    fh_point_texts_get(&plan->texts, POINTS_PER_STEP * step + 1 + leg, x, y);
}
