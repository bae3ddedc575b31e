/* From a canonical terrain back to shapes. */
#ifndef FH_TERRAIN_SHAPES_H
#define FH_TERRAIN_SHAPES_H

#include "terrain/canonical.h"

/* Adds a point for each lone site, a polyline for each bare wall, and a polygon with simple rings
 * for each connected part of the regions' interior. It serves public calls: `terrain` may be NULL,
 * `canonical` may come from a file that lies, and a failed call adds nothing. */
fh_status fh_terrain_add_canonical(fh_context *context, fh_terrain *terrain,
                                   const fh_canonical_terrain *canonical);

/* The regions that the segments of a .poly file enclose are no shapes yet. If there are such,
 * *shapes is a new terrain of the same footholds, which the caller owns; otherwise NULL. */
fh_status fh_terrain_resolve_poly(fh_context *context, const fh_terrain *terrain,
                                  fh_terrain **shapes);

#endif
