/* An arc of a line, circle, ellipse or conchoid in enclosed reals, with the reach as its unit: its
 * parameters, points, area and length. doc/curves.md derives the formulas. */
#ifndef FH_CURVES_ADAPTIVE_ARC_H
#define FH_CURVES_ADAPTIVE_ARC_H

#include "curves/arc_approx.h"
#include "curves/quadrature.h"
#include "predicates/enclosures/adaptive_vector.h"

/* Circles and ellipses run counter-clockwise, and a conchoid's ladder turns clockwise. */
typedef struct fh_adaptive_arc_data {
    fh_edge_kind kind;
    int branch; /* of a conchoid: the side of the perpendicular that the arc keeps to, or 0 */
    bool whole; /* all of a circle or ellipse; otherwise the ends are distinct */

    /* A circle's centre is anchor 0. An ellipse has two lines, which cross. A conchoid has line 0,
     * and its corner at anchor 1, strictly right of that. A step may have any length. */
    fh_adaptive_vector anchor[2], step[2];
    fh_adaptive_vector start, end;
} fh_adaptive_arc_data;

typedef struct fh_adaptive_arc {
    fh_edge_kind kind;
    fh_adaptive_vector chord;
    fh_adaptive_vector axis; /* the unit vector along the major axis, or from corner to line */

    /* A circle or ellipse is (major cos t, minor sin t) about its centre. `first` is (cos t, sin t)
     * at the start, and `turn` the cosine and sine of the sweep. */
    fh_adaptive_ball major, minor, sweep;
    fh_adaptive_vector first, turn;

    /* A conchoid, as in fh_arc_approx. `wedge` is the cross product of the ends, seen from the
     * corner.
     */
    fh_adaptive_ball distance, slide[2], wedge;
    int branch;
} fh_adaptive_arc;

/* Returns false if the precision is too low to tell where the arc runs. The middles are then what
 * plain arithmetic would give, and the radii say so. */
bool fh_adaptive_arc_set(fh_adaptive_pool *pool, fh_adaptive_arc *arc,
                         const fh_adaptive_arc_data *data);

/* The arc at the stage of doubles. */
fh_adaptive_arc fh_adaptive_arc_round(const fh_adaptive_pool *pool, const fh_adaptive_arc *arc);

/* The offset from the start at a share. Serves MPFR's stage only. */
fh_adaptive_vector fh_adaptive_arc_offset(fh_adaptive_pool *pool, const fh_adaptive_arc *arc,
                                          fh_adaptive_ball share);

/* The area between the arc and its chord, positive right of the chord. */
fh_adaptive_ball fh_adaptive_arc_bulge(fh_adaptive_pool *pool, const fh_adaptive_arc *arc);

/* Where it takes an integral, the rule's own error is below 2^tolerance. */
fh_adaptive_ball fh_adaptive_arc_length(fh_adaptive_pool *pool, fh_quadrature *quadrature,
                                        const fh_adaptive_arc *arc, long tolerance);

/* Returns the error that the trace would have if the arc were exact, and more precision could not
 * remove. */
double fh_adaptive_arc_approx(fh_adaptive_pool *pool, fh_arc_approx *approx,
                              const fh_adaptive_arc *arc);

#endif
