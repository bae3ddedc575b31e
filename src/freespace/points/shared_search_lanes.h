/* Picks the neighbours of one site from the list of a shared search, in lanes. */
#ifndef FH_FREESPACE_POINTS_SHARED_SEARCH_LANES_H
#define FH_FREESPACE_POINTS_SHARED_SEARCH_LANES_H

#include "base/lanes.h"
#include "freespace/points/shared_search.h"

FH_LANES_TARGET void FH_LANES_NAME(fh_shared_search_scan)(fh_shared_search *shared, uint32_t centre,
                                                          const float disk[3], size_t first,
                                                          size_t end)
{
    const int32_t *sites = (const int32_t *)shared->sites.items;
    const float *x = shared->x.items, *y = shared->y.items;
    const fh_floats from[2] = {fh_floats_all(disk[0]), fh_floats_all(disk[1])};
    int32_t *picked = (int32_t *)shared->picked.items;
    const float inner = disk[2] - FH_SHARED_MARGIN, outer = disk[2] + FH_SHARED_MARGIN;
    size_t count = 0;
    fh_ints doubt = {0};
    for (size_t i = first; i < end; i += FH_LANES) {
        const fh_floats dx = fh_floats_load(x + i) - from[0], dy = fh_floats_load(y + i) - from[1];
        const fh_floats squared = dx * dx + dy * dy;
        const fh_ints site = fh_ints_load(sites + i);
        const fh_ints near =
            (squared < outer) & (site != (int32_t)centre) & (fh_ints_from(0) < (int32_t)(end - i));
        doubt |= near & (squared > inner);
        count += (size_t)fh_ints_pack(picked + count, site, fh_mask_bits(near));
    }
    shared->picked.count = count;
    shared->has_doubtful = fh_mask_bits(doubt) != 0;
}

#endif
