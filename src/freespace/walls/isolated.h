/* The isolated points of the free space among walls. */
#ifndef FH_FREESPACE_WALLS_ISOLATED_H
#define FH_FREESPACE_WALLS_ISOLATED_H

#include "freespace/walls/tracer.h"

#define fh_find_isolated FH_BUILD_NAME(fh_find_isolated)
#define fh_site_is_alone FH_BUILD_NAME(fh_site_is_alone)

/* After a range of a reach curve has been swept: adds its isolated points, ends included. */
void fh_find_isolated(fh_tracer *tracer, uint32_t from, uint32_t to);

/* Whether no other foothold is in reach of a site without walls. */
bool fh_site_is_alone(fh_tracer *tracer, uint32_t site);

#endif
