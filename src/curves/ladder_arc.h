/* An arc of an ellipse or a conchoid by the angle of its ladder, for enclosing points and boxes
 * with the reach as the unit. The parameter is the tangent of a half or a quarter of that angle, so
 * points are rational in it. adaptive_arc.h says how this form differs from the others. */
#ifndef FH_CURVES_LADDER_ARC_H
#define FH_CURVES_LADDER_ARC_H

#include "curves/adaptive_arc.h"

typedef struct fh_ladder_arc {
    bool is_ellipse;
    fh_adaptive_ball start, end; /* the parameter at each end */
    fh_adaptive_vector base;     /* a conchoid's corner; an ellipse's first vertex */

    /* A unit vector: from a conchoid's corner to its line; an ellipse's ladder at its middle. */
    fh_adaptive_vector axis;

    fh_adaptive_ball gap; /* of a conchoid: the distance from corner to line, less the reach */

    /* Of an ellipse: the ladder at `base`, and the linear map from a change of the ladder to the
     * change of the point, by its columns and a bound on its norm. */
    fh_adaptive_vector ladder, map[2];
    fh_adaptive_ball stretch;
} fh_ladder_arc;

/* `data` is that of an ellipse or a conchoid. Unless it is `certified`, it is in doubles whose
 * radii mean nothing, and signs are those of the middles. */
fh_ladder_arc fh_ladder_arc_from(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data,
                                 bool certified);

/* Where the two lines of `data` cross. Nothing else of it is read. */
fh_adaptive_vector fh_ladder_arc_centre(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data);

/* The point at the normalised parameter u: 0 at the start and 1 at the end. */
fh_adaptive_vector fh_ladder_arc_point(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                       fh_adaptive_ball u);

/* The normalised parameter of a point of the arc other than its ends; about that of the nearest,
 * for a point close to it. `branch` is that of the arc's data. */
fh_adaptive_ball fh_ladder_arc_parameter(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                         int branch, fh_adaptive_vector point);

/* Holds the arc between two normalised parameters that are at most a quarter apart. */
fh_adaptive_vector fh_ladder_arc_box(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                     fh_adaptive_ball from, fh_adaptive_ball to);

#endif
