/* A plan for people: the summary, then a line for each step. */
#include "io/common/plan_writers.h"
#include "io/saved/terrain.h"

static void put_position(fh_output *out, const char *before, const fh_number xy[2])
{
    fh_put(out, before);
    fh_put(out, "(");
    fh_put_number(out, &xy[0]);
    fh_put(out, ", ");
    fh_put_number(out, &xy[1]);
    fh_put(out, ")");
}

/* Names only the feet that have just been put down. */
static void put_step(fh_output *out, const void *shared, size_t index)
{
    const fh_plan *plan = shared;
    const fh_step *step = &plan->steps.items[index];
    fh_put_format(out, "step %zu: ", index + 1);
    for (unsigned leg = 0; leg < FH_LEGS; leg++)
        if (leg != step->lifted && (index == 0 || step[-1].lifted == leg)) {
            fh_put_format(out, "put leg %u", leg + 1);
            put_position(out, " on ", step->feet[leg]);
            fh_put(out, ", ");
        }
    fh_put_format(out, "lift leg %u", (unsigned)step->lifted + 1);
    if (!fh_coordinates_equal(fh_plan_position(plan, index), step->to))
        put_position(out, ", move to ", step->to);
    fh_put(out, "\n");
}

static void put_robot(fh_output *out, const fh_robot *robot)
{
    if (fh_robot_is_spider(robot)) {
        fh_put(out, "\nreach   ");
        fh_put_root(out, robot->reach_squared[0]);
        return;
    }
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_put(out, leg ? ", " : "\nlegs    ");
        fh_put_root(out, robot->reach_squared[leg]);
    }
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_put(out, leg ? "), (" : "\nhips    (");
        fh_put_mpq(out, robot->hips[leg].xy[0]);
        fh_put(out, ", ");
        fh_put_mpq(out, robot->hips[leg].xy[1]);
    }
    fh_put(out, ")\nneeds   a margin of ");
    fh_put_mpq(out, robot->margin);
}

void fh_put_plan_text(fh_output *out, const fh_plan *plan, bool summary)
{
    fh_put_format(out, "status  %s", fh_outcome_name(plan->outcome));
    put_robot(out, &plan->robot);
    put_position(out, "\nfrom    ", plan->from);
    put_position(out, "\nto      ", plan->to);
    if (plan->outcome != FH_PLAN_FOUND) {
        fh_put_format(out, "\nreason  %s\n", plan->reason);
        return;
    }
    fh_put_format(out, "\nsteps   %zu\nlength  ", plan->steps.count);
    fh_put_number(out, &plan->length[0]);
    if (fh_number_compare(&plan->length[0], &plan->length[1]) != 0) {
        fh_put(out, " to ");
        fh_put_number(out, &plan->length[1]);
    }
    fh_put(out, "\nmargin  ");
    fh_put_number(out, &plan->margin);
    if (plan->fewest != FH_FEWEST_NOT_ASKED)
        fh_put(out, plan->fewest == FH_FEWEST_PROVED ? "\nfewest  proved"
                                                     : "\nfewest  not proved: the best found");
    fh_put(out, summary ? "\n" : "\n\n");
    if (!summary)
        fh_put_items(out, plan->steps.count, put_step, plan);
}
