/* A packed tree of boxes over a sequence of items. A leaf bounds a run of FH_LEAF_SIZE items, and a
 * higher node a run of nodes of the level below, so no links are stored:
 *
 *     level 2   [            0            ]     the root
 *     level 1   [      0      ] [    1    ]
 *     level 0   [0] [1] [2] [3] [4] [5] [6]     the leaves
 *
 * It serves well if neighbours in the sequence are close, as in k-d or Hilbert order. */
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
    fh_box *boxes;                           /* the leaves, then each level above */
    size_t item_count, fan_out, level_count; /* the top level has one node, or none if no items */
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

/* The same in steps, for a caller that bounds the leaves itself: allocate, set boxes[i] for each
 * leaf i, and then bound the levels above. `fan_out` is at least 4. False when memory runs out. */
bool fh_box_tree_allocate(fh_box_tree *tree, size_t item_count, size_t fan_out);
void fh_box_tree_bound_levels(fh_box_tree *tree);

static inline size_t fh_box_tree_level_size(const fh_box_tree *tree, size_t level)
{
    return tree->level_start[level + 1] - tree->level_start[level];
}

static inline const fh_box *fh_box_tree_level(const fh_box_tree *tree, size_t level)
{
    return &tree->boxes[tree->level_start[level]];
}

/* Visits, in their order, the leaves whose box is wanted. A box that holds a wanted one must be
 * wanted too. False if it was stopped. */
typedef bool (*fh_box_test)(void *data, const fh_box *box);
bool fh_box_tree_visit(const fh_box_tree *tree, fh_box_test wanted, fh_leaf_visitor visit,
                       void *data);

/* Visits, in their order, all items whose box meets the capsule, and some others. False if it was
 * stopped. */
bool fh_box_tree_search(const fh_box_tree *tree, const fh_capsule *capsule, fh_leaf_visitor visit,
                        void *data);

/* A box about all items; the origin if there are none. */
fh_box fh_box_tree_bounds(const fh_box_tree *tree);

void fh_box_include(fh_box *box, const fh_box *other);

#endif
