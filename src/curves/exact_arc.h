/* An arc by its exact data, in the terrain's units, and its enclosure at any precision. */
#ifndef FH_CURVES_EXACT_ARC_H
#define FH_CURVES_EXACT_ARC_H

#include "curves/adaptive_arc.h"
#include "predicates/algebraic/point.h"

/* As fh_adaptive_arc_data, with lines from site 0 to 1 and from 2 to 3. Enclosing an arc narrows
 * the parameters of its ends, so one arc serves one thread. */
typedef struct fh_exact_arc {
    fh_edge_kind kind;
    int branch;
    bool whole;
    mpq_t site[4][2], reach_squared;
    fh_point end[2];
} fh_exact_arc;

void fh_exact_arc_init(fh_exact_arc *arc);
void fh_exact_arc_clear(fh_exact_arc *arc);
void fh_exact_arc_set(fh_exact_arc *arc, const fh_exact_arc *value);

/* The crossing of the lines through sites 0 1 and 2 3; false if they are parallel. */
bool fh_exact_arc_crossing(mpq_ptr x, mpq_ptr y, const fh_exact_arc *arc);

/* Turns the ellipse of perpendicular lines into the circle that it is. */
void fh_exact_arc_make_circle(fh_exact_arc *arc);

/* Enclosures of one arc at rising precisions, with the reach as their unit. */
typedef struct fh_arc_refinement {
    fh_adaptive_pool *pool;
    long bits;             /* wanted after the point */
    mpfr_prec_t precision; /* 0 before the first round */
    fh_adaptive_ball reach;
    fh_adaptive_arc_data data;
    fh_adaptive_arc arc;
} fh_arc_refinement;

/* Restarts the pool at the next precision that shows where the arc runs. Returns false past the
 * precision that any true arc with data of this length needs. */
bool fh_arc_refinement_next(fh_arc_refinement *refinement, fh_exact_arc *arc);

/* Encloses the point at the normalised parameter u, as in fh_arc_approx, to about 2^-p max(reach,
 * |point|) at the precision p of `x`. Returns false if the arc is not what it claims to be. */
bool fh_exact_arc_point(fh_interval *x, fh_interval *y, fh_exact_arc *arc, mpq_srcptr u);

/* The arc in doubles, with an error of at most `accuracy` or else near the least that doubles
 * allow. Leaves no message: the status is FH_ERROR_LIMIT for a curve too long for doubles, and
 * FH_ERROR_INTERNAL for an arc that is not what it claims to be. */
fh_status fh_exact_arc_approx(fh_arc_approx *approx, fh_exact_arc *arc, double accuracy);

/* Leaves the message for such a status, if it is a failure, and returns it. */
fh_status fh_exact_arc_report(fh_context *context, fh_status status);

#endif
