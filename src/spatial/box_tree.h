/* Nested boxes over a sequence of items. It serves well if neighbours in the sequence are close. */
#ifndef FH_SPATIAL_BOX_TREE_H
#define FH_SPATIAL_BOX_TREE_H

#include "base/memory.h"

enum { FH_LEAF_SIZE = 8, FH_MOST_LEVELS = 17 };

/* Closed, and possibly infinite. */
typedef struct fh_box {
    double low[2], high[2];
} fh_box;

/* Release it with fh_free(tree.boxes). */
typedef struct fh_box_tree {
    fh_box *boxes; /* the leaves, then each level above */
    size_t item_count, level_count;
    size_t level_start[FH_MOST_LEVELS + 1];
} fh_box_tree;

/* The points within `radius` of the segment from a to b. The radius must exceed the wanted one by
 * 2^-48 of the sum of the sizes of the four coordinates, to cover rounding. */
typedef struct fh_capsule {
    double a[2], b[2], radius;
} fh_capsule;

typedef fh_box (*fh_box_of_item)(const void *data, size_t item);

/* Receives the items from `first` up to `end`, at most FH_LEAF_SIZE. False stops the search. */
typedef bool (*fh_leaf_visitor)(void *data, size_t first, size_t end);

/* False when memory runs out. */
bool fh_box_tree_build(fh_box_tree *tree, size_t item_count, fh_box_of_item box_of,
                       const void *data);

/* Visits, in their order, all items whose box meets the capsule, and some others. False if it was
 * stopped. */
bool fh_box_tree_search(const fh_box_tree *tree, const fh_capsule *capsule, fh_leaf_visitor visit,
                        void *data);

/* A box about all items; the origin if there are none. */
fh_box fh_box_tree_bounds(const fh_box_tree *tree);

void fh_box_include(fh_box *box, const fh_box *other);

#endif
