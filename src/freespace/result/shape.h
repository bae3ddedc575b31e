/* The curve of an edge: its exact data, its box, and its approximation for drawing. Safe from many
 * threads. For a result that is not certified all is done in plain doubles, and bounds mean
 * nothing. */
#ifndef FH_FREESPACE_RESULT_SHAPE_H
#define FH_FREESPACE_RESULT_SHAPE_H

#include "curves/arc_approx.h"
#include "freespace/result/result.h"

struct fh_exact_arc;    /* curves/exact_arc.h */
struct fh_adaptive_arc; /* curves/adaptive_arc.h */

static inline fh_edge_kind fh_shape_kind(const fh_edge *edge)
{
    switch (edge->carrier.kind) {
    case FH_CARRIER_CHORD:
    case FH_CARRIER_OFFSET:
        return FH_EDGE_SEGMENT;
    case FH_CARRIER_ELLIPSE:
        return FH_EDGE_ELLIPSE;
    case FH_CARRIER_CONCHOID:
        return FH_EDGE_CONCHOID;
    default:
        return FH_EDGE_CIRCLE;
    }
}

/* The centre of a circle or an ellipse, or the corner of a conchoid, in the terrain's units.
 * Returns false for a segment, and where the two lines of a forged carrier are parallel. */
bool fh_shape_centre(mpq_ptr x, mpq_ptr y, const fh_freespace *space, const fh_edge *edge);

/* The line a x + b y = c through sites s0 s1 (`which` is 0) or s2 s3 (1) of the carrier, in the
 * terrain's units. (a, b) is the step from the first site to the second, turned to the left. */
void fh_shape_line(mpq_ptr a, mpq_ptr b, mpq_ptr c, const fh_freespace *space, const fh_edge *edge,
                   int which);

/* All of the edge's exact data, for fh_exact_arc_point() at any precision. `arc` is initialised.
 * The result must be certified. */
void fh_shape_exact(struct fh_exact_arc *arc, const fh_freespace *space, const fh_edge *edge);

/* The same, but leaves the ends to the caller. */
void fh_shape_carrier(struct fh_exact_arc *arc, const fh_freespace *space, const fh_edge *edge);

/* The edge in balls of doubles, in the frame. Returns what fh_adaptive_arc_set() does. */
bool fh_shape_in_doubles(struct fh_adaptive_arc *arc, const fh_freespace *space,
                         const fh_edge *edge);

/* Holds the edge, in the frame: least x, least y, greatest x, greatest y. Bounds may be infinite
 * and are never NaN. Tight for segments and circles, which take a few nanoseconds, except that an
 * arc shorter than the errors of its vertices gets the box of its whole circle. */
void fh_shape_box(double box[4], const fh_freespace *space, const fh_edge *edge);

/* An edge in doubles, with its parameter range. Its error is at most `accuracy` (in reaches), or
 * else the least that doubles allow: about 2^-44 of the edge's length, and 2^-44 for a conchoid.
 * Doubles usually serve an accuracy of 1e-8; MPFR takes over where they do not. Fails only if the
 * edge is not what its carrier says, or is curved and too long for doubles. */
fh_status fh_shape_approx(fh_context *context, fh_arc_approx *approx, const fh_freespace *space,
                          const fh_edge *edge, double accuracy);

/* Appends the offsets from the edge's first vertex, in reaches, of the inner points of a polyline
 * within `tolerance` reaches of the edge. See fh_arc_approx_flatten(). */
fh_status fh_shape_flatten(fh_context *context, const fh_freespace *space, const fh_edge *edge,
                           double tolerance, fh_coordinates *offsets);

#endif
