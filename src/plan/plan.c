/* The plan object, and the public calls that read it. */
#include "plan/plan.h"

#include "base/host.h"

#include <math.h>
#include <stdio.h>

enum {
    POINTS_PER_STEP = 1 + FH_LEGS,
    LENGTH_DIGITS = 10, /* significant */
    REASON_SIZE = 320,
    SHOWN_SIZE = 48 /* of a number in the reason */
};

fh_plan *fh_plan_new(void)
{
    fh_plan *plan = fh_allocate_zeroed(1, sizeof *plan);
    if (plan)
        plan->component[0] = plan->component[1] = plan->stuck_end = FH_NONE;
    return plan;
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
    for (size_t i = 0; i < plan->steps.count; i++) {
        fh_coordinates_clear(plan->steps.items[i].to);
        for (int leg = 0; leg < FH_LEGS; leg++)
            fh_coordinates_clear(plan->steps.items[i].feet[leg]);
    }
    fh_free(plan->steps.items);
    fh_free(plan->reason);
    fh_point_texts_clear(&plan->texts);
    fh_free(plan);
}

/* Each step is rounded at 2^-64 of its length, the sum to its digits; `direction` says which way.
 */
static fh_number bound_length(const fh_plan *plan, fh_direction direction)
{
    fh_vector ends[2];
    fh_vector_init(&ends[0]);
    fh_vector_init(&ends[1]);
    mpq_t sum;
    mpq_t length;
    mpq_inits(sum, length, NULL);
    fh_coordinates_get_vector(&ends[1], plan->from);
    for (size_t i = 0; i < plan->steps.count; i++) {
        fh_coordinates_get_vector(&ends[i % 2], plan->steps.items[i].to);
        fh_vector_distance_squared(length, &ends[0], &ends[1]);
        if (mpq_sgn(length) == 0)
            continue;
        const long grain = fh_decimal_exponent_below(fh_rational_log(length) / 2 - 64);
        fh_rational_root(length, length, grain, direction);
        fh_rational_round(length, length, grain, direction);
        mpq_add(sum, sum, length);
    }
    if (mpq_sgn(sum) != 0)
        fh_rational_round(sum, sum,
                          fh_decimal_exponent_below(fh_rational_log(sum)) + 1 - LENGTH_DIGITS,
                          direction);
    const fh_number bound = fh_number_from_mpq(sum);
    mpq_clears(sum, length, NULL);
    fh_vector_clear(&ends[0]);
    fh_vector_clear(&ends[1]);
    return bound;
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

static void explain(char *reason, const fh_plan *plan)
{
    char point[3 * SHOWN_SIZE] = "";
    switch (plan->outcome) {
    case FH_PLAN_FOUND:
        reason[0] = '\0';
        break;
    case FH_PLAN_UNSTABLE_START:
    case FH_PLAN_UNSTABLE_GOAL:
        if (!fh_coordinates_are_zero(plan->direction))
            show_point(point, sizeof point, " towards ", plan->direction);
        (void)snprintf(reason, REASON_SIZE, "the %s is unstable: a half-disk%s holds no foothold",
                       plan->outcome == FH_PLAN_UNSTABLE_START ? "start" : "goal", point);
        break;
    case FH_PLAN_DISCONNECTED:
        if (plan->component[0] == FH_NONE || plan->component[1] == FH_NONE)
            (void)snprintf(reason, REASON_SIZE, "start and goal lie in different components");
        else
            (void)snprintf(reason, REASON_SIZE,
                           "the start lies in component %lu and the goal in component %lu",
                           (unsigned long)plan->component[0], (unsigned long)plan->component[1]);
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
        plan->length[0] = bound_length(plan, FH_DOWN);
        plan->length[1] = bound_length(plan, FH_UP);
        plan->has_length = true;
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
    static const char *const names[] = {"found", "unstable_start", "unstable_goal", "disconnected",
                                        "no_finite_gait"};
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

/* The nearest double, or the next one towards `outward` if that is on the wrong side. */
static double round_outward(const fh_number *number, double outward)
{
    const double nearest = fmin(fh_number_get_double(number), DBL_MAX);
    fh_number rounded = fh_number_from_double(fmax(nearest, -DBL_MAX));
    const int order = fh_number_compare(&rounded, number);
    fh_number_clear(&rounded);
    return order * outward < 0 ? nextafter(nearest, outward) : nearest;
}

void fh_plan_length(const fh_plan *plan, double *low, double *high)
{
    fh_host host;
    fh_host_enter(&host);
    *low = round_outward(&plan->length[0], -INFINITY);
    *high = round_outward(&plan->length[1], INFINITY);
    fh_host_leave(&host);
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
