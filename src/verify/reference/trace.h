/* Splits one curve wherever another can cross it, and classifies the parts by the definition. */
#ifndef FH_VERIFY_REFERENCE_TRACE_H
#define FH_VERIFY_REFERENCE_TRACE_H

#include "verify/reference/atlas.h"

/* The end of a piece, or a stable point that is next to unstable ones. */
typedef struct ref_stop {
    fh_algebraic t; /* on the path of its pieces */
    fh_point point;
    ref_box box;
    uint32_t node; /* the first stop at the same point; not set by tracing */
} ref_stop;

/* A part of the boundary along which neither coordinate turns back. */
typedef struct ref_piece {
    uint32_t entry;   /* its curve, in the atlas */
    uint32_t stop[2]; /* in the order of the parameter, which the rest refers to as well */
    int chart;
    int heading[2]; /* the sign of the change in x and in y */
    int side;       /* of the free space: +1 for the left, -1 for the right, 0 for an antenna */
    int branch;     /* as in fh_carrier */
} ref_piece;

/* All zeros is empty. */
typedef struct ref_drawing {
    FH_ARRAY(ref_stop) stops;
    FH_ARRAY(ref_piece) pieces;
} ref_drawing;

void fh_ref_drawing_clear(ref_drawing *drawing);

/* Adds the boundary that lies on one curve. False when memory runs out. */
bool fh_ref_trace(ref_drawing *drawing, const ref_scene *scene, const ref_atlas *atlas,
                  uint32_t entry);

#endif
