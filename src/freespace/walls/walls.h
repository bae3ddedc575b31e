/* The boundary pieces of a terrain with walls. */
#ifndef FH_FREESPACE_WALLS_WALLS_H
#define FH_FREESPACE_WALLS_WALLS_H

#include "freespace/result/pieces.h"

/* Appends the pieces, and records the phase that comes before them. The others are those of the
 * float and recording builds. */
fh_status fh_trace_walls(fh_context *context, fh_freespace *space, fh_batch *pieces);
fh_status fh_trace_walls_float(fh_context *context, fh_freespace *space, fh_batch *pieces);
fh_status fh_trace_walls_recording(fh_context *context, fh_freespace *space, fh_batch *pieces);

#endif
