/* The whole path is tried first. A part that fails is halved, which closes in on the thin places.
 */
#include "plan/improve/search_again.h"

#include "plan/stances/stances.h"

/* A part that fails is not halved unless it is longer than this, in reaches. */
static const double SHORTEST_HALVED = 3;

/* Feet are passed on if there are no more than this for each reach of the way. */
enum { MOST_MOVES_PER_REACH = 16 };

/* So many searches may fail, and one more for each 8 reaches that were replaced. */
enum { MOST_FAILURES = 12, REACHES_PER_FAILURE = 8 };

typedef struct {
    fh_planner *planner;
    fh_walk_problem problem;
    const fh_body_path *old;
    double *lengths; /* of the old path after each number of moves */
    fh_body_path fresh;
    fh_point_list feet, guide;
    double failures_left;
} revision;

static fh_rational_point point_of(fh_planner *planner, const fh_number numbers[2])
{
    fh_vector *exact = fh_vector_pool_take(&planner->pool);
    fh_coordinates_get_vector(exact, numbers);
    return fh_rational_point_at(fh_planner_kernel(planner), exact);
}

static void add_steps(revision *job, const fh_plan *part)
{
    for (size_t i = 0; i < part->steps.count; i++) {
        const fh_step *step = &part->steps.items[i];
        fh_move move = {.to = point_of(job->planner, step->to), .is_final = true};
        for (uint32_t leg = 0, down = 0; leg < FH_LEGS; leg++)
            if (leg != step->lifted)
                move.stance.feet[down++] = point_of(job->planner, step->feet[leg]);
        fh_reachable_allocated(&job->planner->reachable, FH_PUSH(job->fresh.moves, move));
    }
}

static void list_hints(revision *job, size_t first, size_t end)
{
    fh_reachable *reachable = &job->planner->reachable;
    const bool all_feet = (double)(end - first) <=
                          MOST_MOVES_PER_REACH * (1 + job->lengths[end] - job->lengths[first]);
    job->feet.count = job->guide.count = 0;
    for (size_t i = first; i < end; i++) {
        const fh_move *move = &job->old->moves.items[i];
        for (int foot = 0; foot < 3 && (all_feet || i == first || i + 1 == end); foot++)
            fh_reachable_allocated(reachable, FH_PUSH(job->feet, move->stance.feet[foot]));
        fh_reachable_allocated(reachable, FH_PUSH(job->guide, move->to));
    }
    job->problem.feet = job->feet.items;
    job->problem.foot_count = job->feet.count;
    job->problem.guide = job->guide.items;
    job->problem.guide_count = job->guide.count;
}

static bool search_part(revision *job, size_t first, size_t end)
{
    fh_planner *planner = job->planner;
    for (int i = 0; i < 2; i++) {
        const fh_rational_point place = fh_body_path_at(job->old, i ? end : first);
        job->problem.ends[i] = fh_rational_point_value(fh_planner_kernel(planner), &place,
                                                       fh_vector_pool_take(&planner->pool));
    }
    list_hints(job, first, end);
    fh_plan *part = fh_plan_new();
    fh_walk_result result;
    const bool found =
        fh_reachable_allocated(&planner->reachable, part != NULL) && part &&
        fh_reachable_check(&planner->reachable, fh_walk_search(planner->reachable.context,
                                                               &job->problem, part, &result)) &&
        result.verdict == FH_WALK_FOUND;
    if (found)
        add_steps(job, part);
    fh_plan_free(part);
    return found;
}

static void revise(revision *job, size_t first, size_t end)
{
    const double length = job->lengths[end] - job->lengths[first];
    if (job->failures_left > 0 && search_part(job, first, end)) {
        job->failures_left += length / REACHES_PER_FAILURE;
        return;
    }
    if (--job->failures_left > 0 && length > SHORTEST_HALVED && end - first > 1) {
        size_t middle = first + 1;
        while (middle + 1 < end && job->lengths[middle] - job->lengths[first] < length / 2)
            middle++;
        revise(job, first, middle);
        revise(job, middle, end);
        return;
    }
    for (size_t i = first; i < end; i++)
        fh_reachable_allocated(&job->planner->reachable,
                               FH_PUSH(job->fresh.moves, job->old->moves.items[i]));
}

void fh_body_path_search_again(fh_planner *planner, const fh_robot *spider, bool fewest_steps,
                               fh_body_path *path)
{
    const size_t count = path->moves.count;
    revision job = {.planner = planner,
                    .problem = {.canonical = planner->reachable.canonical,
                                .nearby = planner->reachable.nearby,
                                .robot = spider,
                                .fewest_steps = fewest_steps,
                                .effort = FH_EFFORT_BRIEF},
                    .old = path,
                    .lengths = fh_allocate_zeroed(count + 1, sizeof(double)),
                    .fresh = {.start = path->start},
                    .failures_left = MOST_FAILURES + 2 * log2((double)count + 1)};
    if (fh_reachable_allocated(&planner->reachable, job.lengths != NULL) && job.lengths) {
        for (size_t i = 0; i < count; i++) {
            const fh_rational_point from = fh_body_path_at(path, i);
            job.lengths[i + 1] =
                job.lengths[i] + exp2(fh_rational_point_log_distance(
                                     fh_planner_kernel(planner), &from, &path->moves.items[i].to));
        }
        revise(&job, 0, count);
    }
    fh_free(job.lengths);
    fh_free(job.feet.items);
    fh_free(job.guide.items);
    fh_free(path->moves.items);
    *path = job.fresh;
}
