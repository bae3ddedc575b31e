/* Joins the triangulations on two sides of a line, after Guibas and Stolfi. Also compiled for the
 * float build. */
#ifndef FH_DELAUNAY_MERGE_H
#define FH_DELAUNAY_MERGE_H

#include "delaunay/mesh.h"

/* A triangulated run of sites, known by its least and greatest site on each axis. */
typedef struct fh_patch {
    uint32_t least[2], greatest[2];
    uint32_t size;
} fh_patch;

/* What one thread builds with. */
typedef struct fh_builder {
    const fh_sites *sites;
    fh_half_edge *halves;

    /* For each corner of a patch's hull, the half that leaves it with the outer face on its right;
     * FH_NONE for a site without edges. */
    uint32_t *hull;

    /* The edges not in use, linked through `next` of their first halves. */
    uint32_t spare;
    size_t spare_count;
    fh_decisions decisions;
} fh_builder;

static inline void fh_builder_give(fh_builder *builder, uint32_t half)
{
    fh_half_edge *edge = &builder->halves[half & ~1U];
    edge[0].origin = edge[1].origin;
    edge[0].next = builder->spare;
    builder->spare = half & ~1U;
    builder->spare_count++;
}

static inline uint32_t fh_builder_take(fh_builder *builder)
{
    const uint32_t half = builder->spare & ~1U;
    builder->spare = builder->halves[half].next;
    builder->spare_count--;
    return half;
}

#define fh_patch_merge FH_BUILD_NAME(fh_patch_merge)

/* Adds `high` to `low`, whose sites all come first on `axis`. */
void fh_patch_merge(fh_builder *builder, fh_patch *low, const fh_patch *high, size_t axis);

#endif
