/* Encloses the points where an ellipse or a conchoid crosses a line or a circle, without isolating
 * any root. The line or circle is given as the zeros of a function of the plane. */
#ifndef FH_FREESPACE_TOPOLOGY_ARC_CROSSINGS_H
#define FH_FREESPACE_TOPOLOGY_ARC_CROSSINGS_H

#include "freespace/topology/edge_curve.h"

/* A function of the plane, enclosed over a box. */
typedef fh_adaptive_ball (*fh_plane_function)(fh_adaptive_pool *pool, fh_adaptive_vector box,
                                              const void *data);

typedef struct fh_arc_crossings {
    fh_ladder_arc arc;
    fh_plane_function function;
    const void *data;
    int side;                 /* the function's sign at `u` */
    fh_adaptive_vector zeros; /* holds the latest change of sign */

    fh_adaptive_ball u, step; /* in the normalised parameter */
    long depth, deepest;      /* the step is 2^-depth */
    long steps_left;
} fh_arc_crossings;

/* Starts at the edge's first vertex, or its last if `backward`, where the function has sign
 * `side`. */
fh_arc_crossings fh_arc_crossings_start(fh_evaluator *evaluator, const fh_edge *edge, bool backward,
                                        fh_plane_function function, const void *data, int side);

typedef enum {
    FH_CROSSINGS_CROSSED,
    FH_CROSSINGS_ENDED,
    FH_CROSSINGS_IN_DOUBT
} fh_arc_crossings_outcome;

/* Goes on past the next zeros of the function, which then lie in `zeros` and have changed `side`.
 * `last_side` is the function's sign at the far vertex. Zeros that leave the sign as it was are a
 * doubt. Do not go on after any outcome but FH_CROSSINGS_CROSSED. */
fh_arc_crossings_outcome fh_arc_crossings_next(fh_adaptive_pool *pool, fh_arc_crossings *stepper,
                                               int last_side);

#endif
