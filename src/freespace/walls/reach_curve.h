/* The rule for a reach curve: the circle of a corner, or the offset of a wall. */
#ifndef FH_FREESPACE_WALLS_REACH_CURVE_H
#define FH_FREESPACE_WALLS_REACH_CURVE_H

#include "freespace/walls/tracer.h"

#define fh_rule_reach_curve FH_BUILD_NAME(fh_rule_reach_curve)

/* The sides of its direction of travel that are outside, just after the sweep's `now`. */
unsigned fh_rule_reach_curve(fh_tracer *tracer);

#endif
