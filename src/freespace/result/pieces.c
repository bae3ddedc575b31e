#include "freespace/result/pieces.h"

#include <string.h>

void fh_batch_clear(fh_batch *batch)
{
    fh_free(batch->vertices.items);
    fh_free(batch->edges.items);
    fh_free(batch->chord_ends.items);
    fh_free(batch->events.items);
    *batch = (fh_batch){0};
}

static void *copy_of(const void *items, size_t count, size_t size)
{
    void *copy = fh_allocate(count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

#define KEEP(array)                                                                                \
    (kept->array.count = kept->array.capacity = scratch->array.count, scratch->array.count = 0,    \
     kept->array.items =                                                                           \
         copy_of(scratch->array.items, kept->array.count, sizeof *kept->array.items))

bool fh_batch_keep(fh_batch *kept, fh_batch *scratch)
{
    return KEEP(vertices) && KEEP(edges) && KEEP(chord_ends) && KEEP(events);
}

int fh_sites_compare_axis(const fh_sites *sites, size_t a, size_t b, size_t axis)
{
    const double gap = sites->xy[2 * a + axis] - sites->xy[2 * b + axis];
    if (fabs(gap) > 2 * (fh_site_error(sites, a) + fh_site_error(sites, b)))
        return gap < 0 ? -1 : 1;
    if (sites->grid)
        return (sites->grid[2 * a + axis] > sites->grid[2 * b + axis]) -
               (sites->grid[2 * a + axis] < sites->grid[2 * b + axis]);
    const int order = fh_number_compare(&sites->exact[2 * a + axis], &sites->exact[2 * b + axis]);
    return (order > 0) - (order < 0);
}

bool fh_site_precedes(const fh_sites *sites, uint32_t a, uint32_t b)
{
    const int across = fh_sites_compare_axis(sites, a, b, 0);
    return (across ? across : fh_sites_compare_axis(sites, a, b, 1)) < 0;
}

fh_vertex fh_vertex_at_site(const fh_sites *sites, uint32_t site)
{
    return (fh_vertex){sites->xy[2 * (size_t)site],
                       sites->xy[2 * (size_t)site + 1],
                       fh_error_as_float(fh_site_error(sites, site)),
                       FH_VERTEX_SITE,
                       .side = 1,
                       .site = {site}};
}
