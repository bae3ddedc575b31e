/* What a foothold itself adds to the boundary. */
#ifndef FH_FREESPACE_POINTS_CENTRE_H
#define FH_FREESPACE_POINTS_CENTRE_H

#include "freespace/points/neighbourhood.h"
#include "freespace/result/pieces.h"

#define fh_trace_centre FH_BUILD_NAME(fh_trace_centre)

/* Adds the ends of straight edges at the centre last visited, or the centre as an isolated point.
 * False when memory runs out. */
bool fh_trace_centre(fh_neighbourhood *neighbourhood, fh_batch *batch);

#endif
