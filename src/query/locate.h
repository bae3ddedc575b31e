/* Locating exact points, for the library's own use. */
#ifndef FH_QUERY_LOCATE_H
#define FH_QUERY_LOCATE_H

#include "freespace/topology/edge_tree.h"

#include <foothold/locate.h>

struct fh_locator {
    fh_edge_tree tree;
};

/* What does not apply is FH_NONE. */
typedef struct fh_location {
    fh_where where;
    uint32_t component;
    uint32_t vertex; /* that the point is */
    uint32_t edge;   /* that it lies within; for a point inside, an edge of its face */
} fh_location;

/* As fh_locate(), but the caller has set the rounding mode. Safe from worker threads. */
fh_status fh_locate_rational(fh_context *context, const fh_locator *locator, mpq_srcptr x,
                             mpq_srcptr y, fh_location *location);
fh_status fh_locate_numbers(fh_context *context, const fh_locator *locator, const fh_number xy[2],
                            fh_location *location);

#endif
