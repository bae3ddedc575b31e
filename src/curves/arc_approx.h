/* An arc in plain doubles, for drawing and flattening. Lengths are in reaches, and positions are
 * offsets from the arc's start, so that they stay precise wherever the arc lies. The *normalised
 * parameter* u runs from 0 at the start to 1 at the end, in step with the curve's parameter. */
#ifndef FH_CURVES_ARC_APPROX_H
#define FH_CURVES_ARC_APPROX_H

#include "base/context.h"
#include "base/memory.h"

#include <foothold/freespace.h>

typedef struct fh_arc_approx {
    fh_edge_kind kind;
    double chord[2]; /* the end less the start */
    double error;    /* bounds the distance from fh_arc_approx_point() to the true offset */

    /* A circle or an ellipse is centre + radial cos(a) + tangent sin(a), for a from 0 to `sweep`,
     * which is at most 2 pi. The semi-axes are `major`, along the unit vector `axis`, and
     * 1 / `major`. (Past 2^400, where `major` may be infinite, the three before it describe a
     * smaller ellipse with the same arc.) */
    double radial[2], tangent[2], sweep, major;

    /* A conchoid has its line at `distance` from its corner, in the direction `axis`. The ladder
     * ends on that line, from `slide[0]` down to `slide[1]` left of the perpendicular's foot. */
    double axis[2], distance, slide[2];
} fh_arc_approx;

/* The offset at u and, unless `velocity` is NULL, its derivative by u. The velocity is zero at the
 * cusp of a conchoid. */
void fh_arc_approx_point(const fh_arc_approx *approx, double u, double offset[2],
                         double velocity[2]);

/* Bounds the Hausdorff distance between the arc from one value of u to a later one and its
 * chord. */
double fh_arc_approx_sag(const fh_arc_approx *approx, double from, double to);

/* Holds every offset of the arc: least x, least y, greatest x, greatest y. */
void fh_arc_approx_box(const fh_arc_approx *approx, double box[4]);

/* x, y, x, y, ...; `count` is twice the number of points. */
typedef FH_ARRAY(double) fh_coordinates;

/* Appends the offsets of the inner points of a polyline from the start to the end, which has a
 * Hausdorff distance of at most `tolerance` from the true arc. A segment has none, and no chord
 * spans more than a third of a circle or ellipse. Fails with FH_ERROR_LIMIT if the tolerance is
 * below twice `error`. */
fh_status fh_arc_approx_flatten(fh_context *context, const fh_arc_approx *approx, double tolerance,
                                fh_coordinates *offsets);

#endif
