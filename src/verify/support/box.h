/* Closed boxes with integer corners, in units of a power of two, and a tree to search them. */
#ifndef FH_VERIFY_SUPPORT_BOX_H
#define FH_VERIFY_SUPPORT_BOX_H

#include "predicates/enclosures/mpfr_interval.h"
#include "verify/support/list.h"

/* All zeros is a box. Arrays are indexed by axis: 0 for x, 1 for y. */
typedef struct ref_box {
    fmpz low[2], high[2];
} ref_box;

void fh_ref_box_clear(ref_box *box);

/* The least box around two, either of which may be the result. */
void fh_ref_box_join(ref_box *box, const ref_box *a, const ref_box *b);

/* Multiplies by 2^-bits, rounding outward. */
void fh_ref_box_coarsen(ref_box *box, const ref_box *fine, ulong bits);

/* All zeros is an empty tree. */
typedef struct ref_tree {
    size_t count;
    ref_box *boxes; /* by item */
    const ref_box **order;
    ref_box *bounds; /* of a run of `order` longer than one, at the index where it is halved */
} ref_tree;

/* Makes room for the boxes. Fill them in, then build. fh_ref_tree_clear() is due, even if false. */
bool fh_ref_tree_init(ref_tree *tree, size_t count);
void fh_ref_tree_build(ref_tree *tree);
void fh_ref_tree_clear(ref_tree *tree);

/* The box around all items, of which there must be one. */
const ref_box *fh_ref_tree_bounds(const ref_tree *tree);

/* Sets `found` to the items that meet `box`, in increasing order. False when memory runs out. */
bool fh_ref_tree_find(const ref_tree *tree, const ref_box *box, ref_list *found);

#endif
