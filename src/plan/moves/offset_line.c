/* Finds where a move crosses a line at full reach from a wall. */
#include "plan/moves/offset_line.h"

/* Whether the line of a wall of rational length comes into reach, or goes out of it, on the way. If
 * so, sets the fraction of the way at which it does. */
static bool find_fraction(fh_planner *planner, const fh_wall *wall,
                          const fh_rational_point *const ends[2], mpq_ptr fraction)
{
    const fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_vector *origin = fh_vector_pool_take(&planner->pool);
    const fh_vector *step = fh_site_step(origin, kernel, &planner->pool, wall->from, wall->to);
    fh_vector *offset = fh_vector_pool_take(&planner->pool);
    fh_vector *heights = fh_vector_pool_take(&planner->pool);
    fh_vector_dot(fraction, step, step);
    if (!fh_rational_root(fraction, fraction, 0, FH_DOWN))
        return false;
    mpq_mul(fraction, fraction, planner->reachable.canonical->reach);

    /* Heights are over the nearer offset line, and times the wall's length. */
    for (int end = 0; end < 2; end++) {
        fh_vector_subtract(offset, fh_rational_point_value(kernel, ends[end], offset), origin);
        fh_vector_cross(heights->xy[end], step, offset);
        if (end == 0 && mpq_sgn(heights->xy[0]) < 0)
            mpq_neg(fraction, fraction);
        mpq_sub(heights->xy[end], heights->xy[end], fraction);
    }
    if (mpq_sgn(heights->xy[0]) * mpq_sgn(heights->xy[1]) >= 0)
        return false;
    mpq_sub(fraction, heights->xy[0], heights->xy[1]);
    mpq_div(fraction, heights->xy[0], fraction);
    return true;
}

bool fh_offset_line_crossing(fh_planner *planner, const fh_rational_point *from,
                             const fh_rational_point *to, fh_rational_point *crossing)
{
    fh_reachable *reachable = &planner->reachable;
    const fh_rational_point *const ends[2] = {from, to};
    fh_vector *place = fh_vector_pool_take(&planner->pool);
    mpq_ptr fraction = fh_vector_pool_take(&planner->pool)->xy[0];
    const size_t pool_mark = planner->pool.count;
    bool found = false;
    for (int end = 0; end < 2 && !found && reachable->canonical->wall_count > 0; end++) {
        fh_reachable_gather(reachable, ends[end], ends[end]);
        for (size_t i = 0; i < reachable->near.walls.count && !found; i++) {
            found =
                find_fraction(planner, &reachable->canonical->walls[reachable->near.walls.items[i]],
                              ends, fraction);
            fh_vector_pool_release(&planner->pool, pool_mark);
        }
    }
    if (found) {
        fh_vector_mix(
            place,
            fh_rational_point_value(&reachable->kernel, from, fh_vector_pool_take(&planner->pool)),
            fh_rational_point_value(&reachable->kernel, to, fh_vector_pool_take(&planner->pool)),
            fraction);
        *crossing = fh_rational_point_at(&reachable->kernel, place);
    }
    return found;
}
