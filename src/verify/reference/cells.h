/* Quarters the plane until each cell either holds no boundary or is a leaf: small, or simple. */
#ifndef FH_VERIFY_REFERENCE_CELLS_H
#define FH_VERIFY_REFERENCE_CELLS_H

#include "verify/reference/survey.h"

typedef struct ref_leaf {
    ref_square square;
    ref_list features;     /* that decide stability in it, as in a cell */
    ref_contacts contacts; /* that can give boundary in it */
    uint32_t *curves;      /* of each contact, or FH_NONE: for the atlas to fill in */
} ref_leaf;

typedef FH_ARRAY(ref_leaf) ref_leaves;

/* By level, then x, then y. */
int fh_ref_square_compare(const ref_square *a, const ref_square *b);

/* Sets an empty array to the leaves in that order. Clearing it is due, also on failure. */
fh_status fh_ref_leaves_find(fh_context *context, ref_leaves *leaves, const ref_scene *scene);
void fh_ref_leaves_clear(ref_leaves *leaves);

#endif
