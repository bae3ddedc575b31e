/* Encloses the places where an ellipse or a conchoid crosses a line or a circle, without isolating
 * any root: in steps that shrink wherever the arc comes near it. */
#ifndef FH_TOPOLOGY_WALK_H
#define FH_TOPOLOGY_WALK_H

#include "freespace/topology/arc.h"

/* A function of the plane, enclosed over a box. */
typedef fh_adaptive_ball (*fh_field)(fh_adaptive_pool *pool, fh_adaptive_vector box,
                                     const void *data);

typedef struct fh_arc_crossings {
    fh_arc arc;
    fh_field field;
    const void *data;
    int side;                 /* the field's sign where the walk stands */
    fh_adaptive_vector touch; /* holds the latest stretch over which it changed sign */

    fh_adaptive_ball share, step;
    long depth, deepest; /* the step is 2^-depth */
    long steps_left;
} fh_arc_crossings;

/* Starts at the edge's first vertex, or its last if `backward`, where the field has sign `side`. */
fh_arc_crossings fh_arc_crossings_start(fh_evaluator *evaluator, const fh_edge *edge, bool backward,
                                        fh_field field, const void *data, int side);

typedef enum {
    FH_CROSSINGS_CROSSED,
    FH_CROSSINGS_ENDED,
    FH_CROSSINGS_IN_DOUBT
} fh_arc_crossings_outcome;

/* Goes on past the next zeros of the field, which then lie in `touch` and have changed `side`.
 * `last_side` is the field's sign at the far vertex. Zeros that leave the sign as it was are a
 * doubt. Do not go on after any outcome but FH_CROSSINGS_CROSSED. */
fh_arc_crossings_outcome fh_arc_crossings_next(fh_adaptive_pool *pool, fh_arc_crossings *walk,
                                               int last_side);

#endif
