/* The boundary pieces of a terrain of point footholds. */
#ifndef FH_FREESPACE_POINTS_POINTS_H
#define FH_FREESPACE_POINTS_POINTS_H

#include "freespace/result/pieces.h"

/* Appends the pieces, and records the phase that comes before them. The others are those of the
 * float and recording builds. */
fh_status fh_trace_points(fh_context *context, fh_freespace *space, fh_batch *pieces);
fh_status fh_trace_points_float(fh_context *context, fh_freespace *space, fh_batch *pieces);
fh_status fh_trace_points_recording(fh_context *context, fh_freespace *space, fh_batch *pieces);

#endif
