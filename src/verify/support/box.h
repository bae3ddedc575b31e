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

/* fmpz_cmp(), without a call for small numbers. */
static inline int fh_ref_integer_compare(const fmpz_t a, const fmpz_t b)
{
    return COEFF_IS_MPZ(*a) || COEFF_IS_MPZ(*b) ? fmpz_cmp(a, b) : (*a > *b) - (*a < *b);
}

static inline bool fh_ref_boxes_meet(const ref_box *a, const ref_box *b)
{
    for (int axis = 0; axis < 2; axis++)
        if (fh_ref_integer_compare(&a->low[axis], &b->high[axis]) > 0 ||
            fh_ref_integer_compare(&b->low[axis], &a->high[axis]) > 0)
            return false;
    return true;
}

/* All zeros is an empty tree. */
typedef struct ref_tree {
    size_t count;
    ref_box *boxes; /* by item */
    const ref_box **order;
    ref_box *bounds; /* of all at 1; of the halves of the run at k, at 2 k and 2 k + 1 */
} ref_tree;

/* Makes room for the boxes. Fill them in, then build. fh_ref_tree_clear() is due, even if false. */
bool fh_ref_tree_init(ref_tree *tree, size_t count);
void fh_ref_tree_build(ref_tree *tree);
void fh_ref_tree_clear(ref_tree *tree);

/* The box around all items, of which there must be one. */
const ref_box *fh_ref_tree_bounds(const ref_tree *tree);

/* Visits the items that meet `box`, those about `first` early, until the visitor returns false.
 * Returns whether it never did. */
typedef bool (*ref_visitor)(void *data, uint32_t item);
bool fh_ref_tree_visit(const ref_tree *tree, const ref_box *box, const ref_box *first,
                       ref_visitor visit, void *data);

/* Sets `found` to the items that meet `box`, in increasing order. False when memory runs out. */
bool fh_ref_tree_find(const ref_tree *tree, const ref_box *box, ref_list *found);

#endif
