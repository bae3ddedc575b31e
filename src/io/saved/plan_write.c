/* Writes version 1 of the plan format, which doc/walking.md defines. */
#include "io/common/plan_writers.h"
#include "io/saved/terrain.h"

static void put_member(fh_output *out, const char *before, const fh_number pair[2])
{
    fh_put(out, before);
    fh_put_point(out, pair);
}

static void put_step(fh_output *out, const void *shared, size_t index)
{
    const fh_step *step = &((const fh_plan *)shared)->steps.items[index];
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

static void put_refusal(fh_output *out, const fh_plan *plan)
{
    fh_put(out, ",\n \"reason\": ");
    fh_put_json_string(out, plan->reason);
    if (!fh_coordinates_are_zero(plan->direction))
        put_member(out, ",\n \"empty_half_disk\": ", plan->direction);
    if (plan->outcome == FH_PLAN_NO_FINITE_GAIT)
        put_member(out, plan->at_gate ? ",\n \"gate\": " : ",\n \"stuck\": ", plan->stuck);
}

void fh_put_plan_json(fh_output *out, const fh_plan *plan, bool summary)
{
    fh_put_heading(out, FH_PLAN_FORMAT, plan->canonical);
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
    if (plan->outcome == FH_PLAN_FOUND) {
        fh_put_format(out, ",\n \"summary\": {\"steps\": %zu", plan->steps.count);
        put_member(out, ", \"length\": ", plan->length);
        fh_put(out, "}");
    } else {
        put_refusal(out, plan);
    }
    if (!summary) {
        fh_put(out, ",\n \"steps\": [");
        fh_put_items(out, plan->steps.count, put_step, plan);
        fh_put(out, "],\n ");
        fh_put_terrain(out, plan->canonical);
    }
    fh_put(out, "}\n");
}
