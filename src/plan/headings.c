/* A stance that lets the body move has at most two feet at full reach, and they are not opposite.
 * It then supports a move towards their middle, and all that it supports lies in one part of the
 * free space. Feet at full reach that are irrational can be drawn in, and so need no heading. */
#include "plan/headings.h"

#include "plan/join.h"
#include "plan/stride.h"

/* Feet that are strictly within reach lead into one part, or two along a line, so a few serve. */
enum { MOST_SLACK_FEET = 18 };

static void add_copy(fh_walker *walker, fh_spots *spots, const fh_rational_point *spot)
{
    fh_reachable_allocated(&walker->reachable,
                           FH_PUSH(*spots, fh_rational_point_copy(&walker->pool, spot)));
}

static void add_middle(fh_walker *walker, fh_spots *spots, const fh_rational_point *a,
                       const fh_rational_point *b)
{
    const fh_rational_point middle =
        fh_rational_point_between(fh_walker_kernel(walker), &walker->pool, a, b, 1, 2);
    fh_reachable_allocated(&walker->reachable, FH_PUSH(*spots, middle));
}

fh_spots fh_stretched_feet(fh_walker *walker, const fh_rational_point *body)
{
    fh_reachable *reachable = &walker->reachable;
    fh_spots stretched = {0};
    fh_reachable_gather(reachable, body, body);
    fh_reachable_add_walls(reachable, body, body, -8, FH_DOWN);
    size_t slack = 0;
    for (size_t i = 0; i < reachable->feet.count; i++) {
        const fh_rational_point foot = reachable->feet.items[i];
        if (fh_rational_point_distance(&reachable->kernel, body, &foot, 1) == 0)
            add_copy(walker, &stretched, &foot);
        else
            reachable->feet.items[slack++] = foot;
    }
    reachable->feet.count = slack;
    return stretched;
}

fh_spots fh_headings_find(fh_walker *walker, const fh_rational_point *body)
{
    const fh_reachable *reachable = &walker->reachable;
    fh_spots targets = {0};
    fh_stance stance;
    if (!fh_walker_find_stance(walker, body, &stance))
        return targets;
    for (int i = 0; i < 3; i++)
        add_middle(walker, &targets, &stance.feet[i], &stance.feet[(i + 1) % 3]);

    const fh_spots stretched = fh_stretched_feet(walker, body);
    for (size_t i = 0; i < stretched.count; i++)
        for (size_t j = 0; j <= i; j++)
            add_middle(walker, &targets, &stretched.items[i], &stretched.items[j]);
    fh_free(stretched.items);

    /* Feet on walls come last, and matter most. */
    const size_t slack = reachable->feet.count;
    for (size_t i = 1; i <= slack && i <= MOST_SLACK_FEET; i++)
        add_copy(walker, &targets, &reachable->feet.items[slack - i]);
    for (int i = 0; i < 3 && slack > MOST_SLACK_FEET; i++)
        add_copy(walker, &targets, &stance.feet[i]);
    return targets;
}

bool fh_head_for(fh_walker *walker, const fh_rational_point *body, const fh_rational_point *target,
                 double log_length, fh_move *move)
{
    if (fh_rational_point_equal(fh_walker_kernel(walker), body, target))
        return false;
    const size_t spots = walker->pool.count;
    move->to = fh_step_towards(walker, body, target, log_length);
    if (!fh_stride_any(walker, body, &move->to, &move->stance)) {
        fh_vector_pool_release(&walker->pool, spots);
        return false;
    }
    move->stance = fh_stance_copy(&walker->pool, &move->stance);
    return true;
}
