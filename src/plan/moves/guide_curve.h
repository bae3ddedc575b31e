/* A guide curve is an edge of the free space, or a straight line, as a guide to walk by. Its points
 * are rational, and tend to the true curve as the precision grows; on a rational line they are on
 * it. Nothing is decided by them. */
#ifndef FH_PLAN_MOVES_GUIDE_CURVE_H
#define FH_PLAN_MOVES_GUIDE_CURVE_H

#include "freespace/result/result.h"
#include "predicates/sites/rational_point.h"

/* No precision is raised beyond this many bits. */
#define FH_MOST_GUIDE_BITS (1L << 22)

/* A segment is origin + t * steps[0], for t from range[0] to range[1]. Any other curve is the
 * fh_ladder_arc of these data, in which points are offsets from the origin, counted in `unit`. All
 * numbers live in a pool. */
typedef struct fh_guide_curve {
    fh_edge_kind kind;
    long precision; /* in bits */
    double sweep;   /* the angle that the ladder turns through; 0 for a segment */
    const fh_vector *origin, *steps[2], *range;

    int branch;
    bool whole;
    const fh_vector *anchors[2], *ends[2];
    mpq_srcptr unit; /* the reach, within the precision */
} fh_guide_curve;

fh_guide_curve fh_guide_curve_of_line(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                      const fh_rational_point *from, const fh_rational_point *to);

/* Good to about 2^-precision of the reach, and much less than the edge's length. */
fh_guide_curve fh_guide_curve_of_edge(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                      const fh_freespace *space, const fh_edge *edge,
                                      long precision);

/* A fraction runs from 0 at the guide curve's start to 1 at its end. */
void fh_guide_curve_point(fh_vector *point, const fh_guide_curve *guide, mpq_srcptr fraction);
void fh_guide_curve_fraction(mpq_ptr fraction, const fh_guide_curve *guide, const fh_vector *point);

/* A vertex to within 2^-precision of the reach; among walls, itself if it is rational.
 * Returns whether it is known to be exact. */
bool fh_vertex_guess(fh_vector *guess, const fh_rational_kernel *kernel, const fh_freespace *space,
                     uint32_t vertex, long precision);

#endif
