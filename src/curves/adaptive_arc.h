/* An arc of a line, circle, ellipse or conchoid in adaptive balls, with the reach as its unit: its
 * parameters, points, area and length. doc/method.md derives the formulas.
 *
 * An arc has these forms, each made from one above it:
 *
 *     form                  parameter                  serves
 *     fh_exact_arc          none                       the definition, enclosed at any precision
 *     fh_adaptive_arc_data  none                       the same sites and ends, as balls
 *     fh_ladder_arc         tangent of ladder's angle  points and boxes, for topology and location
 *     fh_adaptive_arc       eccentric angle, or slide  area, length and the public points
 *     fh_arc_approx         as fh_adaptive_arc         drawing and flattening, in plain doubles
 *
 * The eccentric angle and the slide are the parameters that <foothold/curves.h> promises, and areas
 * have closed forms in them. But a point at a given angle takes a sine, which only MPFR encloses.
 * Topology needs many points and boxes, nearly all in doubles, so it has the rational form.
 * fh_arc_approx is fh_adaptive_arc rounded, with one error bound for the whole arc in place of a
 * radius on each operation. */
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

/* The distance from a conchoid's corner to its line; `axis` is the unit vector that way. */
fh_adaptive_ball fh_conchoid_distance(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data,
                                      fh_adaptive_vector *axis);

typedef struct fh_adaptive_arc {
    fh_edge_kind kind;
    fh_adaptive_vector chord;
    fh_adaptive_vector axis; /* the unit vector along the major axis, or from corner to line */

    /* A circle or ellipse is (major cos t, minor sin t) about its centre. `first` is (cos t, sin t)
     * at the start, and `rotation` the cosine and sine of the sweep. */
    fh_adaptive_ball major, minor, sweep;
    fh_adaptive_vector first, rotation;

    /* A conchoid, as in fh_arc_approx. `wedge` is the cross product of the ends, seen from the
     * corner. */
    fh_adaptive_ball distance, slide[2], wedge;
    int branch;
} fh_adaptive_arc;

/* Returns false if the precision is too low to tell where the arc runs. The middles are then what
 * plain arithmetic would give, and the radii say so. */
bool fh_adaptive_arc_set(fh_adaptive_pool *pool, fh_adaptive_arc *arc,
                         const fh_adaptive_arc_data *data);

/* The arc at the stage of doubles. */
fh_adaptive_arc fh_adaptive_arc_round(const fh_adaptive_pool *pool, const fh_adaptive_arc *arc);

/* The offset from the start at the normalised parameter u, as in fh_arc_approx. Serves MPFR's stage
 * only. */
fh_adaptive_vector fh_adaptive_arc_offset(fh_adaptive_pool *pool, const fh_adaptive_arc *arc,
                                          fh_adaptive_ball u);

/* The area between the arc and its chord, positive right of the chord. */
fh_adaptive_ball fh_adaptive_arc_bulge(fh_adaptive_pool *pool, const fh_adaptive_arc *arc);

/* Where it takes an integral, the rule's own error is below 2^tolerance. */
fh_adaptive_ball fh_adaptive_arc_length(fh_adaptive_pool *pool, fh_quadrature *quadrature,
                                        const fh_adaptive_arc *arc, long tolerance);

/* Rounds the arc to doubles. Returns the part of the error of `approx` that more precision could
 * not remove. */
double fh_adaptive_arc_approx(fh_adaptive_pool *pool, fh_arc_approx *approx,
                              const fh_adaptive_arc *arc);

#endif
