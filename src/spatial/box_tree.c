/* Builds the tree level by level, and searches it depth first. */
#include "spatial/box_tree.h"

#include <math.h>

enum { FAN_OUT = 4 };

void fh_box_include(fh_box *box, const fh_box *other)
{
    for (int axis = 0; axis < 2; axis++) {
        const double low = other->low[axis], high = other->high[axis];
        box->low[axis] = low < box->low[axis] ? low : box->low[axis];
        box->high[axis] = high > box->high[axis] ? high : box->high[axis];
    }
}

static void add_to_group(fh_box *groups, size_t group_size, size_t member, fh_box box)
{
    if (member % group_size)
        fh_box_include(&groups[member / group_size], &box);
    else
        groups[member / group_size] = box;
}

bool fh_box_tree_allocate(fh_box_tree *tree, size_t item_count, size_t fan_out)
{
    *tree = (fh_box_tree){.item_count = item_count, .fan_out = fan_out, .level_count = 1};
    size_t size = tree->level_start[1] = (item_count + FH_LEAF_SIZE - 1) / FH_LEAF_SIZE;
    for (; size > 1; tree->level_count++) {
        size = (size + fan_out - 1) / fan_out;
        tree->level_start[tree->level_count + 1] = tree->level_start[tree->level_count] + size;
    }
    tree->boxes = fh_allocate_zeroed(tree->level_start[tree->level_count], sizeof *tree->boxes);
    return tree->boxes != NULL;
}

void fh_box_tree_bound_levels(fh_box_tree *tree)
{
    for (size_t level = 0; level + 1 < tree->level_count; level++)
        for (size_t i = 0; i < fh_box_tree_level_size(tree, level); i++)
            add_to_group(&tree->boxes[tree->level_start[level + 1]], tree->fan_out, i,
                         fh_box_tree_level(tree, level)[i]);
}

bool fh_box_tree_build(fh_box_tree *tree, size_t item_count, fh_box_of_item box_of,
                       const void *data)
{
    if (!fh_box_tree_allocate(tree, item_count, FAN_OUT))
        return false;
    for (size_t item = 0; item < item_count; item++)
        add_to_group(tree->boxes, FH_LEAF_SIZE, item, box_of(data, item));
    fh_box_tree_bound_levels(tree);
    return true;
}

fh_box fh_box_tree_bounds(const fh_box_tree *tree)
{
    return tree->item_count ? *fh_box_tree_level(tree, tree->level_count - 1)
                            : (fh_box){{0, 0}, {0, 0}};
}

/* One past the last sibling of node `first`, which is a first child or the root. */
static size_t siblings_end(const fh_box_tree *tree, size_t level, size_t first)
{
    const size_t size = fh_box_tree_level_size(tree, level);
    return first + tree->fan_out < size ? first + tree->fan_out : size;
}

static bool visit_leaf(const fh_box_tree *tree, size_t leaf, fh_leaf_visitor visit, void *data)
{
    const size_t end = (leaf + 1) * FH_LEAF_SIZE;
    return visit(data, leaf * FH_LEAF_SIZE, end < tree->item_count ? end : tree->item_count);
}

typedef struct {
    const fh_box_tree *tree;
    fh_box_test wanted;
    fh_leaf_visitor visit;
    void *data;
} traversal;

static bool visit_level(const traversal *query, size_t level, size_t first)
{
    const fh_box_tree *tree = query->tree;
    const fh_box *boxes = fh_box_tree_level(tree, level);
    for (size_t i = first, end = siblings_end(tree, level, first); i < end; i++)
        if (query->wanted(query->data, &boxes[i]) &&
            !(level ? visit_level(query, level - 1, i * tree->fan_out)
                    : visit_leaf(tree, i, query->visit, query->data)))
            return false;
    return true;
}

bool fh_box_tree_visit(const fh_box_tree *tree, fh_box_test wanted, fh_leaf_visitor visit,
                       void *data)
{
    return visit_level(&(traversal){tree, wanted, visit, data}, tree->level_count - 1, 0);
}

/* The search for a capsule has its test inline, since the walls spend much of their time here. */
typedef struct {
    const fh_box_tree *tree;
    const fh_capsule *capsule;
    fh_box bounds;
    bool is_long;     /* then its bounds hold much that it does not */
    double normal[2]; /* of a long capsule, of unit length */
    fh_leaf_visitor visit;
    void *data;
} search;

/* Whether the box lies wholly to one side of a long capsule. The normal is off by under 2^-51 in
 * angle and length, so the capsule's own margin covers its far end, and the term in 2^-48 the
 * rounding here. An infinite box gives an infinity or NaN, and is kept. */
static bool lies_aside(const search *query, const fh_box *box)
{
    double least = 0, most = 0, size = 0;
    for (int axis = 0; axis < 2; axis++) {
        const double low = (box->low[axis] - query->capsule->a[axis]) * query->normal[axis];
        const double high = (box->high[axis] - query->capsule->a[axis]) * query->normal[axis];
        least += low < high ? low : high;
        most += low < high ? high : low;
        size += fabs(low) + fabs(high);
    }
    const double limit = query->capsule->radius + 0x1p-48 * size;
    return least > limit || most < -limit;
}

static bool search_level(const search *query, size_t level, size_t first)
{
    const fh_box_tree *tree = query->tree;
    const fh_box *boxes = fh_box_tree_level(tree, level), *bounds = &query->bounds;
    for (size_t i = first, end = siblings_end(tree, level, first); i < end; i++) {
        const int misses =
            (boxes[i].low[0] > bounds->high[0]) | (boxes[i].high[0] < bounds->low[0]) |
            (boxes[i].low[1] > bounds->high[1]) | (boxes[i].high[1] < bounds->low[1]);
        if (misses || (query->is_long && lies_aside(query, &boxes[i])))
            continue;
        if (!(level ? search_level(query, level - 1, i * tree->fan_out)
                    : visit_leaf(tree, i, query->visit, query->data)))
            return false;
    }
    return true;
}

bool fh_box_tree_search(const fh_box_tree *tree, const fh_capsule *capsule, fh_leaf_visitor visit,
                        void *data)
{
    search query = {.tree = tree, .capsule = capsule, .visit = visit, .data = data};
    const double *a = capsule->a, *b = capsule->b;
    for (int axis = 0; axis < 2; axis++) {
        query.bounds.low[axis] = (a[axis] < b[axis] ? a[axis] : b[axis]) - capsule->radius;
        query.bounds.high[axis] = (a[axis] < b[axis] ? b[axis] : a[axis]) + capsule->radius;
    }
    const double dx = b[0] - a[0], dy = b[1] - a[1];
    query.is_long = fabs(dx) > capsule->radius + 1 && fabs(dy) > capsule->radius + 1;
    if (query.is_long) {
        const double length = sqrt(dx * dx + dy * dy);
        query.normal[0] = -dy / length;
        query.normal[1] = dx / length;
    }
    /* Most capsules meet the root, so begin with its children. */
    return search_level(&query, tree->level_count > 1 ? tree->level_count - 2 : 0, 0);
}
