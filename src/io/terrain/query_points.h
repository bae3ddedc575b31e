/* Reads query points, in any format that a terrain can have. */
#ifndef FH_IO_TERRAIN_QUERY_POINTS_H
#define FH_IO_TERRAIN_QUERY_POINTS_H

#include "terrain/terrain.h"

#include <foothold/read.h>

/* Appends to points->xy in the order of the source, with repeats kept. Refuses lines and polygons,
 * and makes no remark about degrees. `options` may be NULL. */
fh_status fh_points_read(fh_context *context, fh_terrain *points, fh_source *source,
                         const fh_read_options *options);

#endif
