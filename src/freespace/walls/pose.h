/* Bounds on the body's motion over a range of a carrier. */
#ifndef FH_FREESPACE_WALLS_POSE_H
#define FH_FREESPACE_WALLS_POSE_H

#include "freespace/walls/tracer.h"

#define fh_pose_on FH_BUILD_NAME(fh_pose_on)

/* The body on the sweep's carrier, seen from the tracer's origin, for the parameters from `low` to
 * `high` at which the carrier is valid. Its bounds may be infinite or NaN. */
fh_pose fh_pose_on(fh_tracer *tracer, double low, double high);

#endif
