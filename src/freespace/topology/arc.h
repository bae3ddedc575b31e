/* The curves of edges under an evaluator. */
#ifndef FH_TOPOLOGY_ARC_H
#define FH_TOPOLOGY_ARC_H

#include "freespace/result/shape.h"
#include "freespace/topology/evaluator.h"

/* The centre of an edge of kind FH_EDGE_CIRCLE. */
fh_adaptive_vector fh_circle_centre(fh_evaluator *evaluator, const fh_edge *edge);

/* An ellipse or a conchoid edge, with a parameter that runs from `start` to `end`. */
typedef struct fh_arc {
    bool is_ellipse;
    fh_adaptive_ball start, end;
    fh_adaptive_vector base; /* a conchoid's corner; an ellipse's first vertex */
    fh_adaptive_vector
        axis; /* unit: from the corner to the line; the ladder halfway along an ellipse */

    fh_adaptive_ball gap; /* of a conchoid: the distance from corner to line, less the reach */

    /* Of an ellipse: the ladder at `base`, and the linear map from a change of the ladder to the
     * change of the point, by its columns and a bound on its norm. */
    fh_adaptive_vector ladder, map[2];
    fh_adaptive_ball stretch;
} fh_arc;

fh_arc fh_arc_of(fh_evaluator *evaluator, const fh_edge *edge);

/* The point at a share of the way, from 0 to 1. */
fh_adaptive_vector fh_arc_point(fh_adaptive_pool *pool, const fh_arc *arc, fh_adaptive_ball share);

/* Holds the arc between two shares at most a quarter apart. */
fh_adaptive_vector fh_arc_box(fh_adaptive_pool *pool, const fh_arc *arc, fh_adaptive_ball from,
                              fh_adaptive_ball to);

/* Negative if a point of the edge's curve lies within the edge, and positive if not. The point is
 * not one of its vertices and, on a conchoid, is between corner and line. */
fh_adaptive_ball fh_edge_span(fh_evaluator *evaluator, const fh_edge *edge,
                              fh_adaptive_vector point);

#endif
