/* The boundary pieces of a terrain with walls. */
#ifndef FH_FREESPACE_WALLS_WALLS_H
#define FH_FREESPACE_WALLS_WALLS_H

#include "freespace/result/pieces.h"

/* Appends the pieces, and records the phase that comes before them. The second is the float
 * build's. */
fh_status fh_trace_walls(fh_context *context, fh_freespace *space, fh_batch *pieces);
fh_status fh_trace_walls_float(fh_context *context, fh_freespace *space, fh_batch *pieces);

#endif
