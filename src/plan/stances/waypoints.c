/* Each change of feet starts at the place with the most room. It is drawn towards the line between
 * its neighbours for as long as it keeps the comfortable room, or nearly all it had, and is then
 * rounded to the fewest digits that lose little of that. */
#include "plan/stances/waypoints.h"

#include "plan/stances/exact_meeting.h"
#include "plan/stances/room.h"

enum { SWEEPS = 12, HALVINGS = 8, DECIMALS_WITH_ROOM = 16, DECIMALS_WITHOUT_ROOM = 40 };

/* A step, with the handover at its end. */
typedef struct {
    fh_tripod tripod;
    fh_handover handover;
    fh_likelihood verdict;
    double place[2], least_room;
} draft_step;

size_t fh_steps_to_node(const fh_stance_graph *graph, uint32_t node)
{
    size_t count = 0;
    for (; node != FH_ROOT_NODE; node = graph->nodes.items[node].parent)
        count++;
    return count;
}

static void set_of_handover(fh_supported_set *set, const fh_robot_model *model,
                            const draft_step *step)
{
    fh_supported_set_init(set, model, &step->tripod);
    fh_supported_set_add(set, model, &step->tripod, &step[1].tripod);
}

static void find_handover(const fh_robot_model *model, draft_step *step)
{
    fh_supported_set set;
    fh_supported_set_init(&set, model, &step->tripod);
    step->verdict = fh_handover_find(&step->handover, model, &set, &step->tripod, &step[1].tripod);
    step->place[0] = step->handover.place[0];
    step->place[1] = step->handover.place[1];
    step->least_room = fmin(0.95 * step->handover.room, model->comfort);
}

/* On a side, the place keeps off the outer eighths of what is in reach. */
static void slide_on_side(draft_step *step, const double target[2])
{
    int legs[2];
    fh_tripods_shared_legs(legs, &step->tripod, &step[1].tripod);
    const double *a = step->tripod.feet[legs[0]]->xy, *b = step->tripod.feet[legs[1]]->xy;
    const double *shares = step->handover.shares;
    double ends[2][2];
    for (int end = 0; end < 2; end++)
        for (int axis = 0; axis < 2; axis++)
            ends[end][axis] =
                a[axis] + (0.875 * shares[end] + 0.125 * shares[1 - end]) * (b[axis] - a[axis]);
    fh_local_nearest(step->place, ends[0], ends[1], target);
}

/* Moves `from`, which has the room, as far towards the target as it can. */
static void advance(double from[2], const fh_supported_set *set, const double target[2],
                    double room)
{
    double beyond[2] = {target[0], target[1]}, trial[2] = {target[0], target[1]};
    for (int i = 0; i < HALVINGS; i++) {
        double *end = fh_room_at(set, trial) >= room ? from : beyond;
        for (int axis = 0; axis < 2; axis++) {
            end[axis] = trial[axis];
            trial[axis] = (from[axis] + beyond[axis]) / 2;
        }
    }
}

static double detour(const double before[2], const double place[2], const double after[2])
{
    return fh_local_distance(before, place) + fh_local_distance(place, after);
}

static void straighten(const fh_robot_model *model, draft_step *step, const double before[2],
                       const double after[2])
{
    double target[2];
    fh_local_nearest(target, before, after, step->place);
    if (step->handover.on_side) {
        slide_on_side(step, target);
        return;
    }
    if (step->verdict != FH_SURELY)
        return;
    fh_supported_set set;
    set_of_handover(&set, model, step);
    advance(step->place, &set, target, step->least_room);

    /* A place that is caught on a slanting side gets free by starting again from the middle. */
    const double *const targets[3] = {target, before, after};
    for (int i = 0; i < 3; i++) {
        double fresh[2] = {step->handover.place[0], step->handover.place[1]};
        advance(fresh, &set, targets[i], step->least_room);
        if (detour(before, fresh, after) <
            detour(before, step->place, after) - model->comfort / 64) {
            step->place[0] = fresh[0];
            step->place[1] = fresh[1];
        }
    }
}

static bool both_support(const fh_robot_model *model, const draft_step *step,
                         const fh_vector *place)
{
    return fh_tripod_supports(model, &step->tripod, place) &&
           fh_tripod_supports(model, &step[1].tripod, place);
}

static bool round_with_room(fh_vector *place, const fh_robot_model *model, const draft_step *step,
                            fh_vector *unrounded)
{
    fh_supported_set set;
    set_of_handover(&set, model, step);
    fh_local_to_vector(unrounded, model, step->place);
    const long coarsest = fh_local_decimal_exponent(model, model->scale / 16);
    for (long exponent = coarsest; exponent > coarsest - DECIMALS_WITH_ROOM; exponent--) {
        double local[2];
        fh_vector_round(place, unrounded, exponent);
        fh_local_from_vector(local, model, place);
        const double room = fh_room_at(&set, local);
        if (room >= 0.9 * step->least_room && fh_room_verdict(&set, room) == FH_SURELY)
            return true;
    }
    return false;
}

/* Takes a decimal share of the way between the shared feet. */
static bool round_on_side(fh_vector *place, const fh_robot_model *model, const draft_step *step,
                          fh_vector buffers[3])
{
    int legs[2];
    fh_tripods_shared_legs(legs, &step->tripod, &step[1].tripod);
    const fh_foot *a = step->tripod.feet[legs[0]], *b = step->tripod.feet[legs[1]];
    const double *shares = step->handover.shares;
    double unused[2];
    mpq_ptr unrounded = buffers[2].xy[0], share = buffers[2].xy[1];
    mpq_set_d(unrounded, fh_local_nearest(unused, a->xy, b->xy, step->place));
    const double width = fmax(shares[1] - shares[0], 0x1p-50);
    fh_rational_round(share, unrounded, fh_decimal_exponent_below(log2(width) - 2), FH_NEAREST);
    fh_vector_mix(place, fh_foot_value(model, a, &buffers[0]), fh_foot_value(model, b, &buffers[1]),
                  share);
    return both_support(model, step, place);
}

/* Looks for fewer digits beside a supported place. */
static void shorten(fh_vector *place, const fh_robot_model *model, const draft_step *step,
                    int decimals, fh_vector *rounded)
{
    const long coarsest = fh_local_decimal_exponent(model, model->scale / 16);
    for (long exponent = coarsest; exponent > coarsest - decimals; exponent--) {
        fh_vector_round(rounded, place, exponent);
        if (fh_vector_equal(rounded, place) || both_support(model, step, rounded)) {
            fh_vector_set(place, rounded);
            return;
        }
    }
}

static bool choose_place(fh_vector *place, const fh_robot_model *model, const draft_step *step,
                         fh_vector buffers[3])
{
    if (step->handover.on_side && round_on_side(place, model, step, buffers)) {
        shorten(place, model, step, 1, buffers);
        return true;
    }
    if (step->handover.room > 0 && round_with_room(place, model, step, buffers))
        return true;
    if (fh_tripods_meet(model, &step->tripod, &step[1].tripod, place) != FH_MEET_RATIONALLY)
        return false;
    shorten(place, model, step, DECIMALS_WITHOUT_ROOM, buffers);
    return true;
}

static void set_numbers(fh_number numbers[2], const fh_vector *point)
{
    numbers[0] = fh_number_from_mpq(point->xy[0]);
    numbers[1] = fh_number_from_mpq(point->xy[1]);
}

/* The plan has room for the steps. */
static void write_steps(fh_plan *plan, const fh_stance_graph *graph, const draft_step *drafts,
                        size_t count, const fh_vector *goal)
{
    fh_reachable *reachable = graph->samples.reachable;
    fh_vector vectors[4];
    for (int i = 0; i < 4; i++)
        fh_vector_init(&vectors[i]);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && !choose_place(vectors, &graph->model, &drafts[i], vectors + 1)) {
            fh_reachable_check(reachable, FH_FAIL(reachable->context, FH_ERROR_INTERNAL,
                                                  "internal error: the stances of steps %zu and "
                                                  "%zu support no common place",
                                                  i + 1, i + 2));
            break;
        }
        const fh_tripod *tripod = &drafts[i].tripod;
        fh_step *step = &plan->steps.items[plan->steps.count++];
        *step = (fh_step){.lifted = (uint32_t)tripod->lifted};
        set_numbers(step->to, i + 1 < count ? vectors : goal);
        for (int leg = 0; leg < FH_LEGS; leg++)
            if (tripod->feet[leg])
                set_numbers(step->feet[leg],
                            fh_foot_value(&graph->model, tripod->feet[leg], vectors));
    }
    for (int i = 0; i < 4; i++)
        fh_vector_clear(&vectors[i]);
}

void fh_append_steps(fh_plan *plan, const fh_stance_graph *graph, uint32_t node, bool backward)
{
    const size_t count = fh_steps_to_node(graph, node);
    draft_step *drafts = fh_allocate_zeroed(count, sizeof *drafts);
    if (fh_reachable_allocated(graph->samples.reachable,
                               drafts && FH_RESERVE(plan->steps, count)) &&
        drafts && count > 0) {
        for (size_t i = 0; i < count; i++, node = graph->nodes.items[node].parent)
            drafts[backward ? i : count - 1 - i].tripod =
                fh_stance_graph_tripod(graph, graph->nodes.items[node].feet);
        for (size_t i = 0; i + 1 < count; i++)
            find_handover(&graph->model, &drafts[i]);
        for (int axis = 0; axis < 2; axis++)
            drafts[count - 1].place[axis] = graph->local_ends[!backward][axis];
        for (int sweep = 0; sweep < SWEEPS; sweep++)
            for (size_t i = 0; i + 1 < count; i++)
                straighten(&graph->model, &drafts[i],
                           i ? drafts[i - 1].place : graph->local_ends[backward],
                           drafts[i + 1].place);
        write_steps(plan, graph, drafts, count, graph->ends[!backward]);
    }
    fh_free(drafts);
}
