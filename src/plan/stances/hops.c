/* Breadth first from the goal. Every distance is lessened by far more than its error, so no hop is
 * missed. */
#include "plan/stances/hops.h"

/* In feet looked at: about two seconds. */
static const size_t MOST_WORK = 500000000;

typedef struct {
    uint32_t foot;
    int leg; /* the first of its kind */
} placed_leg;

typedef struct {
    fh_hops *hops;
    fh_samples *samples;
    const double *start;
    double longest, steps_to_beat;
    FH_ARRAY(placed_leg) queue;
    fh_foot_list near;
    size_t work;
} hop_search;

/* Where the body is if the foot is under its hip. */
static void body_over(double body[2], const fh_samples *samples, placed_leg placed)
{
    for (int axis = 0; axis < 2; axis++)
        body[axis] =
            samples->feet.items[placed.foot].xy[axis] - samples->model->hip[placed.leg][axis];
}

/* The feet of a stance are one hop from each other. So if one is h hops from an end, the stance is
 * at least 3 h - 2 steps from it. */
static bool may_be_used(const hop_search *search, placed_leg placed, uint32_t hops)
{
    const fh_robot_model *model = search->samples->model;
    double body[2];
    body_over(body, search->samples, placed);
    const double beyond = fh_local_distance(body, search->start) - model->reach[placed.leg] -
                          fh_local_allowance(model, body);
    const double from_start = ceil(beyond / (2 * search->longest) * (1 - 0x1p-40));
    return 1 + fmax(3 * from_start - 2, 0) + fmax(3.0 * hops - 2, 0) < search->steps_to_beat;
}

/* Gives a count to the feet without one that a leg reaches from within `radius` of a body. */
static void spread(hop_search *search, int leg, const double body[2], double radius, uint32_t count)
{
    fh_samples *samples = search->samples;
    const fh_robot_model *model = samples->model;
    fh_hops *hops = search->hops;
    const double hip[2] = {body[0] + model->hip[leg][0], body[1] + model->hip[leg][1]};
    fh_samples_gather(samples, &(fh_box){{hip[0], hip[1]}, {hip[0], hip[1]}},
                      radius + model->reach[leg] + fh_local_allowance(model, body),
                      FH_ALL_SITES_LEVEL, &search->near);
    search->work += 64 + search->near.count;
    if (!fh_reachable_allocated(samples->reachable,
                                FH_RESERVE(*hops, FH_LEGS * samples->feet.count - hops->count)))
        return;
    while (hops->count < FH_LEGS * samples->feet.count)
        hops->items[hops->count++] = FH_NONE;
    for (size_t i = 0; i < search->near.count; i++) {
        const placed_leg placed = {search->near.items[i], leg};
        uint32_t *known = &hops->items[FH_LEGS * (size_t)placed.foot + (size_t)leg];
        if (*known == FH_NONE && may_be_used(search, placed, count)) {
            *known = count;
            fh_reachable_allocated(samples->reachable, FH_PUSH(search->queue, placed));
        }
    }
}

static void hop_from(hop_search *search, placed_leg placed)
{
    const fh_robot_model *model = search->samples->model;
    const uint32_t count = fh_hops_of(search->hops, model, placed.leg, placed.foot) + 1;
    double body[2];
    body_over(body, search->samples, placed);
    bool done[FH_LEGS] = {false};
    for (int leg = 0; leg < FH_LEGS; leg++)
        if (leg != placed.leg && !done[model->kind[leg]]) {
            done[model->kind[leg]] = true;
            spread(search, model->kind[leg], body, model->reach[placed.leg], count);
        }
}

bool fh_hops_count(fh_hops *hops, fh_samples *samples, const double start[2], const double goal[2],
                   size_t steps_to_beat)
{
    const fh_robot_model *model = samples->model;
    fh_reachable *reachable = samples->reachable;
    hop_search search = {
        .hops = hops, .samples = samples, .start = start, .steps_to_beat = (double)steps_to_beat};
    hops->count = 0;
    for (int leg = 0; leg < FH_LEGS; leg++)
        search.longest = fmax(search.longest, model->reach[leg]);
    for (int leg = 0; leg < FH_LEGS; leg++)
        if (model->kind[leg] == leg)
            spread(&search, leg, goal, 0, 0);
    size_t next = 0;
    for (; next < search.queue.count && search.work < MOST_WORK && reachable->status == FH_OK;
         next++) {
        hop_from(&search, search.queue.items[next]);
        if (next % 1024 == 0)
            fh_reachable_check(reachable, fh_progress(reachable->context, "shortening", 0, 0));
    }
    fh_free(search.queue.items);
    fh_free(search.near.items);
    return next == search.queue.count && reachable->status == FH_OK;
}
