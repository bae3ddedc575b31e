/* The curves of edges under a gauge. */
#ifndef FH_TOPOLOGY_ARC_H
#define FH_TOPOLOGY_ARC_H

#include "freespace/result/shape.h"
#include "freespace/topology/evaluator.h"

/* The centre of an edge of kind FH_EDGE_CIRCLE. */
fh_real_vector fh_circle_centre(fh_gauge *gauge, const fh_edge *edge);

/* An ellipse or a conchoid edge, with a parameter that runs from `start` to `end`. */
typedef struct fh_arc {
    bool is_ellipse;
    fh_real start, end;
    fh_real_vector base; /* a conchoid's corner; an ellipse's first vertex */
    fh_real_vector
        axis; /* unit: from the corner to the line; the ladder halfway along an ellipse */

    fh_real gap; /* of a conchoid: the distance from corner to line, less the reach */

    /* Of an ellipse: the ladder at `base`, and the linear map from a change of the ladder to the
     * change of the point, by its columns and a bound on its norm. */
    fh_real_vector ladder, map[2];
    fh_real stretch;
} fh_arc;

fh_arc fh_arc_of(fh_gauge *gauge, const fh_edge *edge);

/* The point at a share of the way, from 0 to 1. */
fh_real_vector fh_arc_point(fh_reals *pool, const fh_arc *arc, fh_real share);

/* Holds the arc between two shares at most a quarter apart. */
fh_real_vector fh_arc_box(fh_reals *pool, const fh_arc *arc, fh_real from, fh_real to);

/* Negative if a point of the edge's curve lies within the edge, and positive if not. The point is
 * not one of its vertices and, on a conchoid, is between corner and line. */
fh_real fh_edge_span(fh_gauge *gauge, const fh_edge *edge, fh_real_vector point);

#endif
