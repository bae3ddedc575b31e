/* The footholds that decide stability at an exact point: the sites in reach, and the points where
 * walls leave the reach. */
#ifndef FH_EXPLAIN_LEG_H
#define FH_EXPLAIN_LEG_H

#include "explain/explanation.h"

typedef struct fh_leg {
    fh_xy step;         /* from the point to the foothold, and not 0 */
    size_t feature;     /* as in fh_features_at() */
    bool at_full_reach; /* the leg is at full reach */
    bool tangent;       /* the wall has no other point in reach */
    int half;           /* fh_xy_half() of the step */
} fh_leg;

typedef struct fh_legs {
    FH_ARRAY(fh_leg) all;
    bool on_terrain; /* the point is itself a site, or lies on a wall */
    size_t on;
} fh_legs;

/* Looks among the explainer's `near`. Release with fh_free(found.all.items). */
fh_legs fh_legs_from(fh_explainer *self, fh_xy point);

#endif
