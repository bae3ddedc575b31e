/* Encloses the places where an ellipse or a conchoid crosses a line or a circle, without isolating
 * any root: in steps that shrink wherever the arc comes near it. */
#ifndef FH_TOPOLOGY_WALK_H
#define FH_TOPOLOGY_WALK_H

#include "freespace/topology/arc.h"

/* A function of the plane, enclosed over a box. */
typedef fh_real (*fh_field)(fh_reals *pool, fh_real_vector box, const void *data);

typedef struct fh_walk {
    fh_arc arc;
    fh_field field;
    const void *data;
    int side;             /* the field's sign where the walk stands */
    fh_real_vector touch; /* holds the latest stretch over which it changed sign */

    fh_real share, step;
    long depth, deepest; /* the step is 2^-depth */
    long steps_left;
} fh_walk;

/* Starts at the edge's first vertex, or its last if `backward`, where the field has sign `side`. */
fh_walk fh_walk_start(fh_gauge *gauge, const fh_edge *edge, bool backward, fh_field field,
                      const void *data, int side);

typedef enum { FH_WALK_CROSSED, FH_WALK_ENDED, FH_WALK_IN_DOUBT } fh_walk_outcome;

/* Goes on past the next zeros of the field, which then lie in `touch` and have changed `side`.
 * `last_side` is the field's sign at the far vertex. Zeros that leave the sign as it was are a
 * doubt. Do not go on after any outcome but FH_WALK_CROSSED. */
fh_walk_outcome fh_walk_on(fh_reals *pool, fh_walk *walk, int last_side);

#endif
