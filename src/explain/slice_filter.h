/* Finds in doubles where a curve may bound the cover of a slice, and what may hide it there.
 *
 * Outside the regions, the cover is a union of convex *tiles*: a half-disk for each site, and for
 * each side of each wall the parallelogram that the wall sweeps as it is shifted to that side. They
 * are numbered by site, then twice by wall: its right side, and its left. */
#ifndef FH_EXPLAIN_SLICE_FILTER_H
#define FH_EXPLAIN_SLICE_FILTER_H

#include "explain/explanation.h"

/* Unit vectors, each coordinate within 2^-48. The shift is 0 where the tile is only its wall. */
typedef struct fh_wall_side {
    double outward[2], shift[2];
} fh_wall_side;

/* A part of a curve, by shares of it from 0 to 1. Its tiles end at this index of `tiles`. */
typedef struct fh_curve_window {
    double from, to;
    size_t tiles_end;
} fh_curve_window;

typedef struct fh_slice_filter {
    fh_explainer *explainer;
    double bulge[2]; /* the unit vector against the heading */
    fh_wall_side *sides;
    FH_ARRAY(fh_curve_window) windows;
    FH_ARRAY(uint32_t) tiles, pending;
} fh_slice_filter;

/* The site of a tile twice, or the corners of its wall, with the tile on their right. */
static inline void fh_tile_ends(uint32_t ends[2], const fh_canonical_terrain *terrain, size_t tile)
{
    ends[0] = ends[1] = (uint32_t)tile;
    if (tile >= terrain->sites.count) {
        const size_t side = tile - terrain->sites.count;
        ends[side % 2] = terrain->walls[side / 2].from;
        ends[1 - side % 2] = terrain->walls[side / 2].to;
    }
}

/* Lists the windows of a site's arc or diameter, or of the far side of a wall's tile, among the
 * explainer's `near`. Outside them the curve is inside other tiles. The share s of an arc is at
 * the angle 2 atan(2 s - 1) from its middle. */
void fh_slice_filter_run(fh_slice_filter *self, size_t tile, bool is_arc);

#endif
