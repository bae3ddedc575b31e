/* The definition of stability in section 2 of the paper: the body lies in the convex hull of the
 * footholds within its reach. Three of them always suffice to show it. */
#include "query/stance.h"

bool fh_stance_surrounds(fh_rational_kernel *kernel, const fh_stance *stance,
                         const fh_rational_point *body)
{
    int side = 0;
    for (int i = 0; i < 3; i++) {
        const int orientation = fh_rational_point_orientation(kernel, body, &stance->feet[i],
                                                              &stance->feet[(i + 1) % 3]);
        if (orientation * side < 0)
            return false;
        side = orientation ? orientation : side;
    }
    /* Otherwise body and feet are all in line. */
    return side != 0 ||
           fh_rational_point_alignment(kernel, body, &stance->feet[0], &stance->feet[1]) <= 0 ||
           fh_rational_point_alignment(kernel, body, &stance->feet[0], &stance->feet[2]) <= 0;
}

bool fh_stance_supports(fh_rational_kernel *kernel, const fh_stance *stance,
                        const fh_rational_point *body)
{
    for (int i = 0; i < 3; i++)
        if (!fh_rational_point_reaches(kernel, body, &stance->feet[i]))
            return false;
    return fh_stance_surrounds(kernel, stance, body);
}

fh_stance fh_stance_copy(fh_vector_pool *pool, const fh_stance *stance)
{
    fh_stance copy;
    for (int i = 0; i < 3; i++)
        copy.feet[i] = fh_rational_point_copy(pool, &stance->feet[i]);
    return copy;
}

/* Keeps the narrowest wedge at the body that holds the feet seen so far. The next foot lies in it,
 * widens it, or lies in the opposite wedge, and then the three surround the body.
 *
 *               \   widens   / last
 *                \          /
 *     surrounds    > body <    in the wedge
 *                /          \
 *               /   widens   \ first
 */
bool fh_stance_among_feet(fh_reachable *reachable, const fh_rational_point *body, fh_stance *stance)
{
    fh_rational_kernel *kernel = &reachable->kernel;
    fh_rational_point *first = &stance->feet[0];
    fh_rational_point *last = &stance->feet[1];
    for (size_t i = 0; i < reachable->feet.count; i++) {
        const fh_rational_point *foot = &reachable->feet.items[i];
        if (i == 0)
            *first = *last = *foot;
        stance->feet[2] = *foot;
        const int from_first = fh_rational_point_orientation(kernel, body, first, foot);
        const int from_last = fh_rational_point_orientation(kernel, body, last, foot);
        if (from_first == 0 && from_last == 0) {
            if (fh_rational_point_alignment(kernel, body, first, foot) <= 0)
                return true;
        } else if (from_first <= 0 && from_last >= 0) {
            return true;
        } else if (from_first < 0) {
            *first = *foot;
        } else if (from_last > 0) {
            *last = *foot;
        }
    }
    return false;
}

/* Whether the body is surrounded once the ends of the walls' parts within reach are rounded. */
static bool among_walls(fh_reachable *reachable, const fh_rational_point *body, size_t site_count,
                        double log_error, fh_direction direction, fh_stance *stance)
{
    reachable->feet.count = site_count;
    fh_vector_pool_release(&reachable->feet_pool, 0);
    fh_reachable_add_walls(reachable, body, body, log_error, direction);
    return fh_stance_among_feet(reachable, body, stance);
}

bool fh_stance_find(fh_reachable *reachable, const fh_rational_point *body, fh_stance *stance)
{
    fh_reachable_gather(reachable, body, body);
    if (fh_stance_among_feet(reachable, body, stance))
        return true;
    if (fh_reachable_in_region(reachable, body)) {
        *stance = (fh_stance){{*body, *body, *body}};
        return true;
    }

    /* Seen from outside, every point of a region lies behind a wall, so walls and sites decide.
     * The loop ends: a body strictly inside or outside the hull stays so under a small enough
     * error, and one on its boundary has rational feet, which are never rounded (doc/planner.md).
     */
    const size_t site_count = reachable->feet.count;
    for (long bits = 6; reachable->near.walls.count > 0 && reachable->status == FH_OK; bits *= 3) {
        if (among_walls(reachable, body, site_count, (double)-bits, FH_DOWN, stance))
            return true;
        if (!among_walls(reachable, body, site_count, (double)-bits, FH_UP, stance))
            break;
    }
    return false;
}
