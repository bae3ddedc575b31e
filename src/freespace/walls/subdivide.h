/* Tracing one carrier among walls. */
#ifndef FH_FREESPACE_WALLS_SUBDIVIDE_H
#define FH_FREESPACE_WALLS_SUBDIVIDE_H

#include "freespace/walls/tracer.h"

#define fh_trace_wall_carrier FH_BUILD_NAME(fh_trace_wall_carrier)

/* Adds a carrier's pieces to the batch. For a line, `sides` are those that its ends allow. */
void fh_trace_wall_carrier(fh_tracer *tracer, const fh_wall_carrier *carrier, unsigned sides);

#endif
