/* The points strictly inside an edge where an assumption of the paper may fail. */
#ifndef FH_EXPLAIN_INNER_POINTS_H
#define FH_EXPLAIN_INNER_POINTS_H

#include "explain/explanation.h"

typedef FH_ARRAY(fh_xy) fh_inner_points;

/* On a straight edge or the circle about a site: the sites, and the points at full reach from
 * one; on that circle, also those in line with a site and the centre. On the curve of a ladder that
 * turns: where it has a site at an end, or grazes the line of a wall. All are
 * constants. The tower must not have adopted a point. Release with fh_free(found.items). */
fh_inner_points fh_inner_points_of(fh_explainer *self, const fh_edge *edge);

#endif
