/* The rules for a carrier's own contacts and for ladders. Each holds just after the sweep's
 * `now`. */
#ifndef FH_FREESPACE_WALLS_LADDER_H
#define FH_FREESPACE_WALLS_LADDER_H

#include "freespace/walls/tracer.h"

#define fh_rule_valid FH_BUILD_NAME(fh_rule_valid)
#define fh_rule_ladder FH_BUILD_NAME(fh_rule_ladder)

/* Those of `sides` on which the carrier's own contacts allow the outside of the free space; 0 where
 * it is not valid. */
unsigned fh_rule_valid(fh_tracer *tracer, unsigned sides);

/* Those of `sides` on which no obstacle is in reach. */
unsigned fh_rule_ladder(fh_tracer *tracer, unsigned sides);

#endif
