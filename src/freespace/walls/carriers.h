/* Tracing all the carriers that belong to one site or one wall. */
#ifndef FH_FREESPACE_WALLS_CARRIERS_H
#define FH_FREESPACE_WALLS_CARRIERS_H

#include "freespace/walls/tracer.h"

#define fh_trace_site FH_BUILD_NAME(fh_trace_site)
#define fh_trace_wall FH_BUILD_NAME(fh_trace_wall)

/* The tracer holds the roots within two reaches of the site or the wall, and its origin is the site
 * or the wall's start. */
void fh_trace_site(fh_tracer *tracer, uint32_t site);
void fh_trace_wall(fh_tracer *tracer, uint32_t wall);

#endif
