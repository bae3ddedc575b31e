/* Finds where a move crosses a line at full reach from a wall. */
#include "plan/seam.h"

/* Whether the line of a wall of rational length comes into reach, or goes out of it, on the way. If
 * so, sets the share of the way at which it does. */
static bool find_share(fh_walker *walker, const fh_wall *wall,
                       const fh_rational_point *const ends[2], mpq_ptr share)
{
    const fh_rational_kernel *kernel = fh_walker_kernel(walker);
    fh_vector *origin = fh_vector_pool_take(&walker->pool);
    const fh_vector *step = fh_site_step(origin, kernel, &walker->pool, wall->from, wall->to);
    fh_vector *offset = fh_vector_pool_take(&walker->pool);
    fh_vector *heights = fh_vector_pool_take(&walker->pool);
    fh_vector_dot(share, step, step);
    if (!fh_rational_root(share, share, 0, FH_DOWN))
        return false;
    mpq_mul(share, share, walker->reachable.canonical->reach);

    /* Heights are over the nearer seam, and times the wall's length. */
    for (int end = 0; end < 2; end++) {
        fh_vector_subtract(offset, fh_rational_point_value(kernel, ends[end], offset), origin);
        fh_vector_cross(heights->xy[end], step, offset);
        if (end == 0 && mpq_sgn(heights->xy[0]) < 0)
            mpq_neg(share, share);
        mpq_sub(heights->xy[end], heights->xy[end], share);
    }
    if (mpq_sgn(heights->xy[0]) * mpq_sgn(heights->xy[1]) >= 0)
        return false;
    mpq_sub(share, heights->xy[0], heights->xy[1]);
    mpq_div(share, heights->xy[0], share);
    return true;
}

bool fh_seam_crossing(fh_walker *walker, const fh_rational_point *from, const fh_rational_point *to,
                      fh_rational_point *crossing)
{
    fh_reachable *reachable = &walker->reachable;
    const fh_rational_point *const ends[2] = {from, to};
    fh_vector *place = fh_vector_pool_take(&walker->pool);
    mpq_ptr share = fh_vector_pool_take(&walker->pool)->xy[0];
    const size_t spots = walker->pool.count;
    bool found = false;
    for (int end = 0; end < 2 && !found && reachable->canonical->wall_count > 0; end++) {
        fh_reachable_gather(reachable, ends[end], ends[end]);
        for (size_t i = 0; i < reachable->near.walls.count && !found; i++) {
            found = find_share(walker, &reachable->canonical->walls[reachable->near.walls.items[i]],
                               ends, share);
            fh_vector_pool_release(&walker->pool, spots);
        }
    }
    if (found) {
        fh_vector_mix(
            place,
            fh_rational_point_value(&reachable->kernel, from, fh_vector_pool_take(&walker->pool)),
            fh_rational_point_value(&reachable->kernel, to, fh_vector_pool_take(&walker->pool)),
            share);
        *crossing = fh_rational_point_at(&reachable->kernel, place);
    }
    return found;
}
