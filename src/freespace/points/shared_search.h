/* One search of the Delaunay graph for a run of sites that lie close together. It covers a disk
 * that holds the neighbours of them all, and each picks its own from the list, in lanes. */
#ifndef FH_FREESPACE_POINTS_SHARED_SEARCH_H
#define FH_FREESPACE_POINTS_SHARED_SEARCH_H

#include "base/memory.h"
#include "base/processor.h"
#include "delaunay/search.h"

/* A squared distance up to 4 between two sites of the list is off by far less than this: they are
 * within 8 of the middle, so their floats are off by 2^-21, and their doubles by less. */
#define FH_SHARED_MARGIN 1e-4F

/* One a thread. All zeros at first, but for `search`, which must be initialised. */
typedef struct fh_shared_search {
    fh_search search;
    size_t end;      /* of the run */
    uint32_t seed;   /* its site nearest the middle */
    float spread;    /* the squared diagonal of its box */
    bool is_crowded; /* it has many sites to the reach, so that few of them will matter */

    /* The seed, and then those that `search` has found, from the middle of the disk. */
    FH_ARRAY(uint32_t) sites;
    FH_ARRAY(float) x, y;

    /* From fh_shared_search_pick(). */
    FH_ARRAY(uint32_t) picked;
    bool has_doubtful; /* some may be a little farther than was asked */
} fh_shared_search;

#define fh_shared_search_start FH_BUILD_NAME(fh_shared_search_start)
#define fh_shared_search_pick FH_BUILD_NAME(fh_shared_search_pick)
#define fh_shared_search_clear FH_BUILD_NAME(fh_shared_search_clear)

/* Starts a run at `begin`, which ends at `limit` or before. It is empty if the site is too far from
 * the origin for floats. */
void fh_shared_search_start(fh_shared_search *shared, size_t begin, size_t limit);

/* Sets `picked` to the other sites that are within a distance of one of the run, given as its
 * square and at most 2, among the next `wanted` from `*position` in the list, which is 0 at first.
 * False when memory runs out. */
bool fh_shared_search_pick(fh_shared_search *shared, uint32_t centre, float squared,
                           size_t *position, size_t wanted);

static inline bool fh_shared_search_is_done(const fh_shared_search *shared, size_t position)
{
    return shared->search.complete && position > shared->search.count;
}

void fh_shared_search_clear(fh_shared_search *shared);

/* The loop of fh_shared_search_pick(), over the list from `first` up to `end`. The disk is x, y,
 * and the radius squared. */
FH_LANES_DECLARE(void, fh_shared_search_scan, fh_shared_search *shared, uint32_t centre,
                 const float disk[3], size_t first, size_t end);

#endif
