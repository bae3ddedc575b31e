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

static size_t level_size(const fh_box_tree *tree, size_t level)
{
    return tree->level_start[level + 1] - tree->level_start[level];
}

bool fh_box_tree_build(fh_box_tree *tree, size_t item_count, fh_box_of_item box_of,
                       const void *data)
{
    *tree = (fh_box_tree){.item_count = item_count, .level_count = 1};
    size_t size = tree->level_start[1] = (item_count + FH_LEAF_SIZE - 1) / FH_LEAF_SIZE;
    for (; size > FAN_OUT; tree->level_count++) {
        size = (size + FAN_OUT - 1) / FAN_OUT;
        tree->level_start[tree->level_count + 1] = tree->level_start[tree->level_count] + size;
    }
    tree->boxes = fh_allocate_zeroed(tree->level_start[tree->level_count], sizeof *tree->boxes);
    if (!tree->boxes)
        return false;
    for (size_t item = 0; item < item_count; item++)
        add_to_group(tree->boxes, FH_LEAF_SIZE, item, box_of(data, item));
    for (size_t level = 0; level + 1 < tree->level_count; level++)
        for (size_t i = 0; i < level_size(tree, level); i++)
            add_to_group(&tree->boxes[tree->level_start[level + 1]], FAN_OUT, i,
                         tree->boxes[tree->level_start[level] + i]);
    return true;
}

fh_box fh_box_tree_bounds(const fh_box_tree *tree)
{
    fh_box bounds = {{0, 0}, {0, 0}};
    const size_t top = tree->level_count - 1;
    for (size_t i = 0; i < level_size(tree, top); i++)
        add_to_group(&bounds, FAN_OUT, i, tree->boxes[tree->level_start[top] + i]);
    return bounds;
}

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
    const fh_box *boxes = &tree->boxes[tree->level_start[level]], *bounds = &query->bounds;
    const size_t size = level_size(tree, level);
    for (size_t i = first; i < first + FAN_OUT && i < size; i++) {
        const int misses =
            (boxes[i].low[0] > bounds->high[0]) | (boxes[i].high[0] < bounds->low[0]) |
            (boxes[i].low[1] > bounds->high[1]) | (boxes[i].high[1] < bounds->low[1]);
        if (misses || (query->is_long && lies_aside(query, &boxes[i])))
            continue;
        const size_t end = (i + 1) * FH_LEAF_SIZE;
        if (!(level ? search_level(query, level - 1, i * FAN_OUT)
                    : query->visit(query->data, i * FH_LEAF_SIZE,
                                   end < tree->item_count ? end : tree->item_count)))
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
    return search_level(&query, tree->level_count - 1, 0);
}
