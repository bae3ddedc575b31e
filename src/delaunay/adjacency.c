/* The public call that lists all triangles, with the triangle across each side. A side is named by
 * the index of the corner that it leaves, counter-clockwise. */
#include "base/argument.h"
#include "base/groups.h"
#include "delaunay/triangulation.h"

#include <foothold/arrays.h>

static size_t next_corner(size_t corner)
{
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static uint32_t site_of_corner(const void *data, uint32_t corner)
{
    return ((const uint32_t *)data)[corner];
}

/* Takes the sides at one site at a time, so the time is linear whatever the degrees. `leaving`
 * holds, by the site that it goes to, the side that leaves this one. */
static void match_sides(const fh_delaunay *delaunay, const fh_groups *corners_at, uint32_t *leaving,
                        size_t *across)
{
    const uint32_t *sites = delaunay->corners.items;
    for (size_t site = 0; site < delaunay->sites.count; site++)
        leaving[site] = FH_NONE;
    for (size_t site = 0; site < delaunay->sites.count; site++) {
        const size_t first = corners_at->first[site];
        const size_t end = corners_at->first[site + 1];
        for (size_t i = first; i < end; i++)
            leaving[sites[next_corner(corners_at->items[i])]] = corners_at->items[i];
        for (size_t i = first; i < end; i++) {
            /* The side that arrives here is opposite the next corner. */
            const size_t opposite = next_corner(corners_at->items[i]);
            const uint32_t twin = leaving[sites[next_corner(opposite)]];
            across[opposite] = twin != FH_NONE && sites[twin] == site ? twin / 3 : FH_NO_TRIANGLE;
        }
    }
}

fh_status fh_delaunay_triangles(fh_context *context, const fh_delaunay *delaunay, size_t *corners,
                                size_t *across)
{
    if (!delaunay)
        return fh_null_argument(context, "delaunay");
    const size_t count = delaunay->corners.count;
    for (size_t i = 0; corners && i < count; i++)
        corners[i] = delaunay->first_point[delaunay->corners.items[i]];
    if (!across)
        return FH_OK;
    if (count >= FH_NONE)
        return FH_FAIL(context, FH_ERROR_LIMIT, "adjacency is limited to %u triangles",
                       FH_NONE / 3);
    fh_groups corners_at = {0};
    uint32_t *leaving = fh_allocate(delaunay->sites.count, sizeof *leaving);
    if (!leaving)
        return fh_out_of_memory(context);
    const fh_status status = fh_groups_build(context, &corners_at, delaunay->sites.count, count,
                                             site_of_corner, delaunay->corners.items);
    if (status == FH_OK)
        match_sides(delaunay, &corners_at, leaving, across);
    fh_groups_clear(&corners_at);
    fh_free(leaving);
    return status;
}
