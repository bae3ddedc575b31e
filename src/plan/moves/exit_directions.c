/* A stance that lets the body move has at most two feet at full reach, and they are not opposite.
 * It then supports a move towards their middle, and all that it supports lies in one part of the
 * free space. Feet at full reach that are irrational can be drawn in, and so need no exit
 * direction. */
#include "plan/moves/exit_directions.h"

#include "plan/moves/common_stance.h"
#include "plan/moves/join.h"

/* Feet that are strictly within reach lead into one part, or two along a line, so a few serve. */
enum { MOST_SLACK_FEET = 18 };

static void add_copy(fh_planner *planner, fh_point_list *list, const fh_rational_point *point)
{
    fh_reachable_allocated(&planner->reachable,
                           FH_PUSH(*list, fh_rational_point_copy(&planner->pool, point)));
}

static void add_middle(fh_planner *planner, fh_point_list *list, const fh_rational_point *a,
                       const fh_rational_point *b)
{
    const fh_rational_point middle =
        fh_rational_point_between(fh_planner_kernel(planner), &planner->pool, a, b, 1, 2);
    fh_reachable_allocated(&planner->reachable, FH_PUSH(*list, middle));
}

fh_point_list fh_stretched_feet(fh_planner *planner, const fh_rational_point *body)
{
    fh_reachable *reachable = &planner->reachable;
    fh_point_list stretched = {0};
    fh_reachable_gather(reachable, body, body);
    fh_reachable_add_walls(reachable, body, body, -8, FH_DOWN);
    size_t slack = 0;
    for (size_t i = 0; i < reachable->feet.count; i++) {
        const fh_rational_point foot = reachable->feet.items[i];
        if (fh_rational_point_distance(&reachable->kernel, body, &foot, 1) == 0)
            add_copy(planner, &stretched, &foot);
        else
            reachable->feet.items[slack++] = foot;
    }
    reachable->feet.count = slack;
    return stretched;
}

fh_point_list fh_exit_directions(fh_planner *planner, const fh_rational_point *body)
{
    const fh_reachable *reachable = &planner->reachable;
    fh_point_list targets = {0};
    fh_stance stance;
    if (!fh_planner_find_stance(planner, body, &stance))
        return targets;
    for (int i = 0; i < 3; i++)
        add_middle(planner, &targets, &stance.feet[i], &stance.feet[(i + 1) % 3]);

    const fh_point_list stretched = fh_stretched_feet(planner, body);
    for (size_t i = 0; i < stretched.count; i++)
        for (size_t j = 0; j <= i; j++)
            add_middle(planner, &targets, &stretched.items[i], &stretched.items[j]);
    fh_free(stretched.items);

    /* Feet on walls come last, and matter most. */
    const size_t slack = reachable->feet.count;
    for (size_t i = 1; i <= slack && i <= MOST_SLACK_FEET; i++)
        add_copy(planner, &targets, &reachable->feet.items[slack - i]);
    for (int i = 0; i < 3 && slack > MOST_SLACK_FEET; i++)
        add_copy(planner, &targets, &stance.feet[i]);
    return targets;
}

bool fh_head_for(fh_planner *planner, const fh_rational_point *body,
                 const fh_rational_point *target, double log_length, fh_move *move)
{
    if (fh_rational_point_equal(fh_planner_kernel(planner), body, target))
        return false;
    const size_t pool_mark = planner->pool.count;
    move->to = fh_step_towards(planner, body, target, log_length);
    if (!fh_common_stance_any(planner, body, &move->to, &move->stance)) {
        fh_vector_pool_release(&planner->pool, pool_mark);
        return false;
    }
    move->stance = fh_stance_copy(&planner->pool, &move->stance);
    return true;
}
