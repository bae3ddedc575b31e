/* Routes that keep the body on footholds. The nodes of the graph are the *features*: the sites,
 * then the walls. Two are linked if they touch, if a segment through a region joins them, or if a
 * site is within reach of the other. The links that stay on the terrain connect all features of
 * each connected piece of it. */
#ifndef FH_PLAN_TERRAIN_FOOTHOLD_GRAPH_H
#define FH_PLAN_TERRAIN_FOOTHOLD_GRAPH_H

#include "plan/moves/path.h"

/* A place on a feature. */
typedef struct fh_feature_point {
    uint32_t feature;
    fh_rational_point place;
} fh_feature_point;

/* The point of a feature that is nearest to `target`, in `pool`. */
fh_feature_point fh_feature_nearest(fh_planner *planner, fh_vector_pool *pool, uint32_t feature,
                                    const fh_rational_point *target);

/* For a foothold: the nearest point of any feature, in the planner's pool. The segment between the
 * two lies on the terrain. False only on failure. */
bool fh_feature_under(fh_planner *planner, const fh_rational_point *foothold,
                      fh_feature_point *nearest);

/* All zeros but for the first two members, before the first search. */
typedef struct fh_foothold_graph {
    fh_planner *planner;
    bool spans_gaps; /* whether the links that leave the terrain are used */

    struct fh_feature_node *nodes;
    FH_ARRAY(struct fh_region_link) region_links;
    FH_ARRAY(struct fh_open_link) open;
    FH_ARRAY(uint32_t) touched;
    fh_features near;
    fh_vector_pool pool;
    size_t lasting; /* vectors of the pool that belong to the links through regions */
} fh_foothold_graph;

void fh_foothold_graph_clear(fh_foothold_graph *graph);

/* A* from `start`, until it has reached the goal's feature or all that it can. A goal whose feature
 * is FH_NONE only gives the direction. */
void fh_foothold_graph_search(fh_foothold_graph *graph, const fh_feature_point *start,
                              const fh_feature_point *goal);

/* By the latest search. */
bool fh_foothold_graph_reached(const fh_foothold_graph *graph, uint32_t feature);

/* Appends the corners of the route to a feature that was reached, from its end back to the start,
 * in the planner's pool. Each side lies on the terrain, or is no longer than the reach. */
void fh_foothold_graph_trace(fh_foothold_graph *graph, const fh_feature_point *end,
                             fh_point_list *corners);

#endif
