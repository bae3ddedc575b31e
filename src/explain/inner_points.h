/* The points strictly inside an edge where its ladder may gain a contact and go on. */
#ifndef FH_EXPLAIN_INNER_POINTS_H
#define FH_EXPLAIN_INNER_POINTS_H

#include "explain/explanation.h"

/* The coordinates are constants with at most one root. The site is within a reach. */
typedef struct fh_inner_point {
    fh_xy at;
    uint32_t site;
} fh_inner_point;

typedef FH_ARRAY(fh_inner_point) fh_inner_points;

/* On a line of sites: those sites, and the points one reach from them. On a conchoid: where the
 * ladder's far end grazes the line of a wall. Other edges get none. The tower must not have adopted
 * a point. Release with fh_free(found.items). */
fh_inner_points fh_inner_points_of(fh_explainer *self, const fh_edge *edge);

#endif
