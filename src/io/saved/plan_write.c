/* Writes the plan format, which doc/walking.md defines: version 1 for the spider, and else 2. */
#include "io/common/plan_writers.h"
#include "io/saved/robot.h"
#include "io/saved/terrain.h"

static void put_member(fh_output *out, const char *before, const fh_number pair[2])
{
    fh_put(out, before);
    fh_put_point(out, pair);
}

static void put_step(fh_output *out, const void *steps, size_t index)
{
    const fh_step *step = (const fh_step *)steps + index;
    fh_put(out, index ? ",\n  {\"feet\": [" : "\n  {\"feet\": [");
    for (unsigned leg = 0; leg < FH_LEGS; leg++) {
        fh_put(out, leg ? ", " : "");
        if (leg == step->lifted)
            fh_put(out, "null");
        else
            fh_put_point(out, step->feet[leg]);
    }
    put_member(out, "], \"to\": ", step->to);
    fh_put(out, "}");
}

static void put_proof(fh_output *out, const fh_plan *plan)
{
    fh_put_format(out, ",\n \"proof\": \"%s\"",
                  plan->proof == FH_PROOF_SPIDER ? "spider" : "stances");
    if (plan->proof == FH_PROOF_STANCES)
        fh_put_format(out, ", \"enclosed\": \"%s\"", plan->enclosed_end ? "goal" : "start");
    if (plan->has_stands) {
        fh_put(out, ",\n \"stands\": [");
        fh_put_items(out, 2, put_step, plan->stands);
        fh_put(out, "]");
    }
}

static void put_summary(fh_output *out, const fh_plan *plan)
{
    fh_put_format(out, ",\n \"summary\": {\"steps\": %zu", plan->steps.count);
    put_member(out, ", \"length\": ", plan->length);
    fh_put(out, ", \"margin\": \"");
    fh_put_number(out, &plan->margin);
    fh_put(out, "\"");
    if (plan->fewest != FH_FEWEST_NOT_ASKED)
        fh_put_format(out, ", \"fewest_steps\": %s",
                      plan->fewest == FH_FEWEST_PROVED ? "true" : "false");
    fh_put(out, "}");
}

static void put_refusal(fh_output *out, const fh_plan *plan)
{
    fh_put(out, ",\n \"reason\": ");
    fh_put_json_string(out, plan->reason);
    if (!fh_coordinates_are_zero(plan->direction))
        put_member(out, ",\n \"empty_half_disk\": ", plan->direction);
    if (plan->outcome == FH_PLAN_NO_FINITE_GAIT)
        put_member(out, plan->at_gate ? ",\n \"gate\": " : ",\n \"stuck\": ", plan->stuck);
    if (plan->outcome == FH_PLAN_NO_FINITE_GAIT && plan->between_ends)
        fh_put(out, ", \"between_ends\": true");
    if (plan->outcome == FH_PLAN_NO_GAIT)
        put_proof(out, plan);
}

void fh_put_plan_json(fh_output *out, const fh_plan *plan, bool summary)
{
    const bool names_robot = !fh_robot_is_spider(&plan->robot) || plan->outcome == FH_PLAN_NO_GAIT;
    fh_put_heading(out, FH_PLAN_FORMAT, names_robot ? 2 : 1, plan->canonical);
    if (names_robot) {
        fh_put(out, ",\n \"robot\": ");
        fh_put_robot(out, &plan->robot);
    }
    fh_put_format(out, ",\n \"status\": \"%s\"", fh_outcome_name(plan->outcome));
    put_member(out, ", \"from\": ", plan->from);
    put_member(out, ", \"to\": ", plan->to);
    for (int end = 0; end < 2; end++) {
        fh_put(out, end ? ", " : ", \"components\": [");
        if (plan->component[end] == FH_NONE)
            fh_put(out, "null");
        else
            fh_put_index(out, plan->component[end]);
    }
    fh_put(out, "]");
    (plan->outcome == FH_PLAN_FOUND ? put_summary : put_refusal)(out, plan);
    if (!summary) {
        fh_put(out, ",\n \"steps\": [");
        fh_put_items(out, plan->steps.count, put_step, plan->steps.items);
        fh_put(out, "],\n ");
        fh_put_terrain(out, plan->canonical);
    }
    fh_put(out, "}\n");
}
