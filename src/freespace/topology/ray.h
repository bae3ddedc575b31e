/* A ray that climbs along a slanted line, which is new for each round. Whatever would be a special
 * case, such as a vertex on the line or a tangent edge, is only a doubt. Calls return false on
 * one. */
#ifndef FH_FREESPACE_TOPOLOGY_RAY_H
#define FH_FREESPACE_TOPOLOGY_RAY_H

#include "freespace/topology/edge_tree.h"
#include "freespace/topology/evaluator.h"
#include "freespace/topology/graph.h"

/* The point of the line at height h is origin + h * (slope, 1). */
typedef struct fh_ray {
    fh_adaptive_vector origin;
    double slope;
    fh_adaptive_ball floor; /* the height that the ray starts from */
} fh_ray;

/* A ray that starts at the origin. */
fh_ray fh_ray_from(fh_evaluator *evaluator, fh_adaptive_vector origin);

/* A ray whose line crosses the edge. */
fh_ray fh_ray_across(fh_evaluator *evaluator, const fh_edge *edge);

/* Starts the ray at the line's highest crossing with the edges listed, and gives the half-edge that
 * has the ray on its left there. It is a doubt if there is no crossing. */
bool fh_ray_leave(fh_evaluator *evaluator, fh_ray *ray, fh_edge_list edges, uint32_t *half);

/* Finds the first crossing with the edges listed, and gives the half-edge that has the ray on its
 * left just before it, or FH_NONE. */
bool fh_ray_meet(fh_evaluator *evaluator, const fh_ray *ray, fh_edge_list edges, uint32_t *half);

/* The same for all of the boundary but the boundary component `ignored`, which may be FH_NONE.
 * Success proves that the ray does not start on any of it. */
bool fh_ray_shoot(fh_evaluator *evaluator, const fh_ray *ray, const fh_edge_tree *tree,
                  uint32_t ignored, uint32_t *half);

/* These two invert `odd` for each crossing of the ray with an edge, or with a segment. */
bool fh_ray_count_edge(fh_evaluator *evaluator, const fh_ray *ray, uint32_t edge, bool *odd);
bool fh_ray_count_segment(fh_evaluator *evaluator, const fh_ray *ray, fh_adaptive_vector from,
                          fh_adaptive_vector to, bool *odd);

#endif
