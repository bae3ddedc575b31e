/* The isolated points of the free space among walls. */
#ifndef FH_FREESPACE_WALLS_ISOLATED_H
#define FH_FREESPACE_WALLS_ISOLATED_H

#include "freespace/walls/tracer.h"

#define fh_find_isolated FH_BUILD_NAME(fh_find_isolated)
#define fh_is_isolated FH_BUILD_NAME(fh_is_isolated)
#define fh_is_strictly_in_reach FH_BUILD_NAME(fh_is_strictly_in_reach)
#define fh_site_is_alone FH_BUILD_NAME(fh_site_is_alone)

/* After a range of a reach curve has been swept: adds its isolated points, ends included. */
void fh_find_isolated(fh_tracer *tracer, uint32_t from, uint32_t to);

/* Whether the obstacles hold the body fast. Signs are taken at the sweep's `now`. */
bool fh_is_isolated(fh_tracer *tracer);

/* For a wall or one foothold. */
bool fh_is_strictly_in_reach(fh_carrier_sweep *sweep, const fh_feature *feature);

/* Whether no other foothold is in reach of a site without walls, from which the tracer looks. */
bool fh_site_is_alone(fh_tracer *tracer, uint32_t site);

#endif
