/* The union of a terrain's shapes. */
#ifndef FH_TERRAIN_UNION_H
#define FH_TERRAIN_UNION_H

#include "overlay/overlay.h"
#include "terrain/terrain.h"

/* Its contour, as fh_contour_trace() gives it, between these event points. */
typedef struct fh_union {
    fh_event_points points;
    fh_segments contour;
} fh_union;

/* Refuses a ring that crosses itself. The unit only scales the filters. On failure there is
 * nothing to clear. */
fh_status fh_union_build(fh_context *context, fh_union *result, const fh_terrain *terrain,
                         mpq_srcptr unit_squared);
void fh_union_clear(fh_union *result);

#endif
