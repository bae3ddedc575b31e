/* Batches of pieces, and the small helpers that points and walls share to fill them. */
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

fh_vertex fh_vertex_at_site(const fh_sites *sites, uint32_t site)
{
    return (fh_vertex){sites->xy[2 * (size_t)site],
                       sites->xy[2 * (size_t)site + 1],
                       fh_error_as_float(fh_site_error(sites, site)),
                       FH_VERTEX_SITE,
                       .side = 1,
                       .site = {site}};
}
