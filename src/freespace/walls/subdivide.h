/* Tracing one carrier among walls. */
#ifndef FH_FREESPACE_WALLS_SUBDIVIDE_H
#define FH_FREESPACE_WALLS_SUBDIVIDE_H

#include "freespace/walls/tracer.h"

#define fh_sweep_pose FH_BUILD_NAME(fh_sweep_pose)
#define fh_trace_wall_carrier FH_BUILD_NAME(fh_trace_wall_carrier)

/* The body for parameters from `low` to `high`. Its bounds may be infinite or NaN. */
fh_pose fh_sweep_pose(const fh_carrier_sweep *sweep, double low, double high);

/* Adds a carrier's pieces to the batch. For a line, `sides` are those that its ends allow. */
void fh_trace_wall_carrier(fh_tracer *tracer, const fh_wall_carrier *carrier, unsigned sides);

#endif
