/* Finds the sites and walls near a point or a segment. Immutable once built. */
#ifndef FH_TERRAIN_NEARBY_H
#define FH_TERRAIN_NEARBY_H

#include "base/memory.h"
#include "terrain/canonical.h"

typedef struct fh_nearby fh_nearby;

/* Reused from query to query; all zeros at first. Release both arrays with fh_free(). */
typedef struct fh_features {
    FH_ARRAY(uint32_t) sites;
    FH_ARRAY(uint32_t) walls;
} fh_features;

/* The *features* of a terrain are its sites, then its walls. This is the one found at an index,
 * which counts the sites found and then the walls. */
static inline uint32_t fh_features_at(const fh_features *found, const fh_canonical_terrain *terrain,
                                      size_t index)
{
    return index < found->sites.count
               ? found->sites.items[index]
               : (uint32_t)terrain->sites.count + found->walls.items[index - found->sites.count];
}

/* The canonical terrain must outlive the index. */
fh_status fh_nearby_build(fh_context *context, fh_nearby **nearby,
                          const fh_canonical_terrain *canonical);

/* An index of some walls alone, which finds no sites, and more walls beyond the radius. They are
 * sorted by `from`, and may cross or be points. Both arrays must outlive the index. */
fh_status fh_nearby_build_walls(fh_context *context, fh_nearby **nearby, const fh_sites *sites,
                                const fh_wall *walls, size_t count);

void fh_nearby_free(fh_nearby *nearby);

/* An x in the frame that no site exceeds. It may be infinite. */
double fh_nearby_east(const fh_nearby *nearby);

/* Finds every site and wall within `radius` of the segment from a to b (a point if they are equal),
 * all in the frame, and perhaps a few just beyond; each once, in an order that depends on the
 * terrain alone. The caller adds the error of a and b to the radius, which may be infinite. False
 * when memory runs out. */
bool fh_nearby_find(const fh_nearby *nearby, const double a[2], const double b[2], double radius,
                    fh_features *found);

#endif
