/* The curve of an edge, enclosed in the current round of an evaluator. */
#ifndef FH_FREESPACE_TOPOLOGY_EDGE_CURVE_H
#define FH_FREESPACE_TOPOLOGY_EDGE_CURVE_H

#include "curves/ladder_arc.h"
#include "freespace/result/shape.h"
#include "freespace/topology/evaluator.h"

/* The centre of an edge of kind FH_EDGE_CIRCLE. */
fh_adaptive_vector fh_circle_centre(fh_evaluator *evaluator, const fh_edge *edge);

/* All but the ends. */
fh_adaptive_arc_data fh_edge_carrier_data(fh_evaluator *evaluator, const fh_edge *edge);

/* For an edge of kind FH_EDGE_ELLIPSE or FH_EDGE_CONCHOID. */
fh_ladder_arc fh_edge_ladder_arc(fh_evaluator *evaluator, const fh_edge *edge);

/* Negative if a point of the edge's curve lies within the edge, and positive if not. The point is
 * not one of its vertices and, on a conchoid, is between corner and line. */
fh_adaptive_ball fh_edge_span(fh_evaluator *evaluator, const fh_edge *edge,
                              fh_adaptive_vector point);

#endif
