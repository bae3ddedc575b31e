/* Turns a path of moves with their stances into the steps of four legs. */
#include "plan/improve/steps.h"

/* Reorders the feet of `next` to match those of `stance`; returns a mask of the places that differ.
 */
static unsigned align(fh_rational_kernel *kernel, const fh_stance *stance, fh_stance *next)
{
    unsigned differing = 7;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            if ((differing >> j & 1) &&
                fh_rational_point_equal(kernel, &stance->feet[i], &next->feet[j])) {
                const fh_rational_point foot = next->feet[j];
                next->feet[j] = next->feet[i];
                next->feet[i] = foot;
                differing &= ~(1U << i);
                break;
            }
    return differing;
}

int fh_stance_changes(fh_rational_kernel *kernel, const fh_stance *a, const fh_stance *b)
{
    fh_stance aligned = *b;
    return __builtin_popcount(align(kernel, a, &aligned));
}

/* Whether the last of the steps can go, now that `next` follows it. If so the step before it, if
 * there is one, is made to end where `next` can begin. */
static bool spare_last(fh_planner *planner, fh_body_path *steps, const fh_move *next)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const size_t count = steps->moves.count;
    if (steps->moves.items[count - 1].is_final)
        return false;
    if (count == 1)
        return fh_stance_supports(kernel, &next->stance, &steps->start);
    fh_move *earlier = &steps->moves.items[count - 2];
    if (fh_stance_changes(kernel, &earlier->stance, &next->stance) > 1)
        return false;
    if (fh_stance_supports(kernel, &next->stance, &earlier->to))
        return true;
    if (fh_stance_supports(kernel, &earlier->stance, &earlier[1].to)) {
        earlier->to = earlier[1].to;
        return true;
    }
    const fh_rational_point from = fh_body_path_at(steps, count - 2);
    return fh_handover_on_side(planner, &earlier->stance, &next->stance, &from, &next->to,
                               &earlier->to);
}

static void add_step(fh_planner *planner, fh_body_path *steps, fh_move move)
{
    while (steps->moves.count > 0 && spare_last(planner, steps, &move))
        steps->moves.count--;
    fh_reachable_allocated(&planner->reachable, FH_PUSH(steps->moves, move));
}

/* Finds stances at one body that lead from chain[0] to `goal` by changing each differing foot once,
 * and returns how many follow chain[0], or -1. They are the bases of a path of simplex pivots, on a
 * polytope of at most three dimensions and six facets, where such a path always exists. */
static int find_pivots(fh_rational_kernel *kernel, fh_stance *chain, fh_stance goal,
                       const fh_rational_point *body)
{
    const unsigned differing = align(kernel, chain, &goal);
    if (differing == 0)
        return 0;
    for (int swap = 0; swap < 9; swap++) {
        if (!(differing >> swap / 3 & 1) || !(differing >> swap % 3 & 1))
            continue;
        chain[1] = chain[0];
        chain[1].feet[swap / 3] = goal.feet[swap % 3];
        const int more = fh_stance_surrounds(kernel, &chain[1], body)
                             ? find_pivots(kernel, chain + 1, goal, body)
                             : -1;
        if (more >= 0)
            return more + 1;
    }
    return -1;
}

static void add_with_pivots(fh_planner *planner, fh_body_path *steps, const fh_move *move)
{
    if (steps->moves.count > 0) {
        const fh_move last = steps->moves.items[steps->moves.count - 1];
        fh_stance chain[4] = {last.stance};
        /* Were there no chain, the final check would say so. */
        const int length = find_pivots(fh_planner_kernel(planner), chain, move->stance, &last.to);
        for (int i = 1; i < length; i++)
            add_step(planner, steps, (fh_move){.stance = chain[i], .to = last.to});
    }
    add_step(planner, steps, *move);
}

static void set_numbers(fh_number numbers[2], const fh_rational_kernel *kernel,
                        const fh_rational_point *point)
{
    for (size_t axis = 0; axis < 2; axis++)
        numbers[axis] = point->exact
                            ? fh_number_from_mpq(point->exact->xy[axis])
                            : fh_number_copy(&kernel->sites->exact[2 * (size_t)point->site + axis]);
}

/* The leg that was lifted takes the new foot, and the one whose foot is given up is lifted. */
static void assign_legs(fh_planner *planner, const fh_body_path *steps, fh_plan *plan)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    uint32_t legs[3] = {0, 1, 2};
    uint32_t lifted = 3;
    fh_stance stance = steps->moves.items[0].stance;
    for (size_t i = 0; i < steps->moves.count; i++) {
        fh_stance next = steps->moves.items[i].stance;
        const unsigned differing = align(kernel, &stance, &next);
        if (differing) {
            uint32_t *leg = &legs[__builtin_ctz(differing)];
            const uint32_t landing = lifted;
            lifted = *leg;
            *leg = landing;
        }
        stance = next;
        fh_step *step = &plan->steps.items[plan->steps.count++];
        *step = (fh_step){.lifted = lifted};
        set_numbers(step->to, kernel, &steps->moves.items[i].to);
        for (int foot = 0; foot < 3; foot++)
            set_numbers(step->feet[legs[foot]], kernel, &stance.feet[foot]);
    }
}

void fh_steps_derive(fh_planner *planner, const fh_body_path *path, fh_plan *plan)
{
    fh_body_path steps = {.start = path->start};
    for (size_t i = 0; i < path->moves.count && fh_planner_tick(planner); i++)
        add_with_pivots(planner, &steps, &path->moves.items[i]);
    /* A last change of feet that the walk can do without. */
    while (steps.moves.count > 1 && !steps.moves.items[steps.moves.count - 1].is_final &&
           fh_stance_supports(fh_planner_kernel(planner),
                              &steps.moves.items[steps.moves.count - 2].stance,
                              &steps.moves.items[steps.moves.count - 1].to)) {
        steps.moves.items[steps.moves.count - 2].to = fh_body_path_end(&steps);
        steps.moves.count--;
    }
    if (fh_reachable_allocated(&planner->reachable, FH_RESERVE(plan->steps, steps.moves.count)) &&
        steps.moves.count > 0)
        assign_legs(planner, &steps, plan);
    fh_free(steps.moves.items);
}
