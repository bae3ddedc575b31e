/* The boundary of the footholds that an overlay describes, as the fewest segments. */
#ifndef FH_TERRAIN_CONTOUR_H
#define FH_TERRAIN_CONTOUR_H

#include "overlay/overlay.h"

/* The footholds are the segments marked so and the closed faces inside an outline, less the
 * interior of the union of the holes. Appends their maximal walls, which step by +1 or -1 if they
 * bound a region and by 0 if they are bare, and a segment of no length for each lone foothold.
 * False when memory runs out. */
bool fh_contour_trace(const fh_overlay *overlay, fh_event_points *points, fh_segments *contour);

#endif
