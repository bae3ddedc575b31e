/* Joins the vertices of one batch that are the same point by their names alone, while the batch is
 * in the cache. The later join by position finds any that this misses, and keeps the same one of
 * each point. */
#ifndef FH_FREESPACE_POINTS_TWINS_H
#define FH_FREESPACE_POINTS_TWINS_H

#include "freespace/result/pieces.h"

enum { FH_TWIN_SLOTS = 2048 };

/* Scratch, one a thread. All zeros at first; release `numbers.items`. */
typedef struct fh_twins {
    uint64_t names[FH_TWIN_SLOTS];
    uint32_t vertices[FH_TWIN_SLOTS];
    FH_ARRAY(uint32_t) numbers;
} fh_twins;

/* A vertex that is known to be a point of the sites' grid says so in its `component`, which is
 * otherwise 0 so far. This is its value, for a point up to 7 steps each way from the first site. */
static inline uint32_t fh_grid_mark(int64_t right, int64_t up)
{
    return (uint32_t)(right + 8) << 4 | (uint32_t)(up + 8);
}

#define fh_join_twins FH_BUILD_NAME(fh_join_twins)

/* Replaces those marks by what fh_join_vertices() expects. The float build has no further use for
 * names, and leaves only the sites theirs. False when memory runs out. */
bool fh_join_twins(fh_twins *twins, fh_batch *batch, const fh_sites *sites);

#endif
