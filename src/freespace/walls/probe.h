/* Rules out a short range of a reach curve from a few of its obstacles.
 *
 * In a round pond whose radius is the reach, every wall is all but at full reach, and the filter
 * can drop none. But if something is in reach at a small angle from the contact, the range can
 * bound the free space only with something else within that angle of the opposite direction. So the
 * walls about those two directions decide. */
#ifndef FH_FREESPACE_WALLS_PROBE_H
#define FH_FREESPACE_WALLS_PROBE_H

#include "freespace/walls/tracer.h"

#define fh_probe_rules_out FH_BUILD_NAME(fh_probe_rules_out)

/* The `total_bound` of a pose below which probing can help. */
#define FH_WIDEST_PROBE 0.06

/* True if no point of the range is on the boundary. Its obstacles are the last `count` entries of
 * the shortlists. This moves the sweep's `now`, but not its window, which must hold the range. */
bool fh_probe_rules_out(fh_tracer *tracer, size_t count, const fh_pose *pose,
                        const fh_parameter_range *range);

#endif
