/* Walking on the terrain itself, however thin the free space about it is. A body on a foothold is
 * supported by it alone, and moves to any other within reach with one foot on each. A *landing* is
 * a short walk from a stable place to a feature. */
#ifndef FH_PLAN_TERRAIN_LANDING_H
#define FH_PLAN_TERRAIN_LANDING_H

#include "plan/terrain/foothold_graph.h"

typedef struct fh_landing {
    fh_rational_point body;
    fh_feature_point on; /* its feature is FH_NONE if no landing was found */
    bool from_foothold;
    bool over_gap; /* the walk leads to the middle of the segment from `on` to `across`, and along
                      it */
    fh_rational_point across;
} fh_landing;

/* Always succeeds for a foothold. The result is in the planner's pool. */
fh_landing fh_landing_find(fh_planner *planner, const fh_rational_point *body);

/* Extends a path that ends at the body of `from` to that of `to`. The latest search of the graph
 * began at the one landing and reached the other. Changes nothing and returns false if the way is
 * longer than FH_MOST_REACHES. */
bool fh_walk_between_landings(fh_foothold_graph *graph, fh_body_path *path, const fh_landing *from,
                              const fh_landing *to);

#endif
