/* The curves that a boundary can lie on, each in one form however it arises. */
#ifndef FH_VERIFY_REFERENCE_CURVE_H
#define FH_VERIFY_REFERENCE_CURVE_H

#include "freespace/result/result.h"
#include "verify/reference/terrain.h"

typedef enum {
    REF_LINE,    /* the line `first` */
    REF_OFFSET,  /* the line `first` moved right by the reach, where that is no rational line */
    REF_CIRCLE,  /* about the point `first` */
    REF_ELLIPSE, /* of the lines `first` and `second` */
    REF_CONCHOID /* of the line `first` and the point `second` */
} ref_curve_kind;

/* All zeros is an initialised curve. */
typedef struct ref_curve {
    ref_curve_kind kind;
    ref_triple first, second;
} ref_curve;

void fh_ref_curve_clear(ref_curve *curve);

/* Returns the direction of an edge on the carrier, against one that is fixed for the curve: +1 or
 * -1. Returns 0 if the sites give no curve of the carrier's kind. The curve must be as new. */
int fh_ref_curve_set(ref_curve *curve, const ref_terrain *terrain, const fh_carrier *carrier);

/* For the carrier of a contact and any other: +1 if an edge on the other runs along the same curve
 * and branch as the contact's parameter grows, -1 if against it, and otherwise 0. */
int fh_ref_carrier_way(const ref_terrain *terrain, const fh_carrier *own, const fh_carrier *other);

/* For a circle or an ellipse. */
bool fh_ref_curve_holds(const ref_curve *curve, const ref_terrain *terrain, const ref_place *place);

#endif
