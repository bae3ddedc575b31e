/* A tree of boxes over the edges and isolated points of a free space. They are put in the order of
 * a Hilbert curve, and each node covers a run of them. Immutable once built. */
#ifndef FH_TOPOLOGY_EDGE_TREE_H
#define FH_TOPOLOGY_EDGE_TREE_H

#include "freespace/result/shape.h"
#include "spatial/box_tree.h"

enum { FH_TREE_FAN = FH_LEAF_SIZE };

/* An *item* is an edge, or the number of edges plus the vertex of an isolated point. They are the
 * nodes of level 0. Node i of a higher level covers FH_TREE_FAN nodes of the level below, from
 * FH_TREE_FAN * i on. Level `height` has one node, or none if there are no items. Level k + 1 here
 * is level k of `nodes`. */
typedef struct fh_edge_tree {
    const fh_freespace *space;
    size_t height;
    uint32_t *items;
    float *item_boxes; /* floats halve the memory */
    fh_box_tree nodes;
} fh_edge_tree;

/* Afterwards fh_edge_tree_clear() is due, also on failure. */
fh_status fh_edge_tree_build(fh_context *context, fh_edge_tree *tree, const fh_freespace *space);
void fh_edge_tree_clear(fh_edge_tree *tree);

/* Visits each item whose box is wanted, until a visit returns true, and returns whether one did. A
 * box that holds a wanted one must be wanted too. */
bool fh_edge_tree_find(const fh_edge_tree *tree, fh_box_test wanted,
                       bool (*visit)(void *data, uint32_t item), void *data);

static inline fh_box edge_box(const fh_freespace *space, uint32_t edge)
{
    double box[4];
    fh_shape_box(box, space, &space->edges.items[edge]);
    return (fh_box){{box[0], box[1]}, {box[2], box[3]}};
}

static inline bool boxes_meet(const fh_box *a, const fh_box *b)
{
    return a->low[0] <= b->high[0] && b->low[0] <= a->high[0] && a->low[1] <= b->high[1] &&
           b->low[1] <= a->high[1];
}

static inline size_t tree_level_size(const fh_edge_tree *tree, size_t level)
{
    return level ? fh_box_tree_level_size(&tree->nodes, level - 1) : tree->nodes.item_count;
}

static inline fh_box tree_box(const fh_edge_tree *tree, size_t level, size_t node)
{
    if (level > 0)
        return fh_box_tree_level(&tree->nodes, level - 1)[node];
    const float *box = &tree->item_boxes[4 * node];
    return (fh_box){{box[0], box[1]}, {box[2], box[3]}};
}

/* Starts loading what a visit to the node reads, so that the cache misses of siblings overlap. */
FH_PREFETCHER tree_prefetch(const fh_edge_tree *tree, size_t level, size_t node)
{
    const size_t first = FH_TREE_FAN * node, last = first + FH_TREE_FAN - 1;
    if (level == 0 && tree->items[node] < tree->space->edges.count) {
        const fh_edge *edge = &tree->space->edges.items[tree->items[node]];
        __builtin_prefetch(&edge->carrier);
        __builtin_prefetch(&edge->to);
    } else if (level == 1 && last < tree_level_size(tree, 0)) {
        __builtin_prefetch(&tree->items[first]);
        __builtin_prefetch(&tree->items[last]);
        for (size_t i = first; i <= last; i++)
            __builtin_prefetch(&tree->item_boxes[4 * i]);
    } else if (level > 1 && last < tree_level_size(tree, level - 1)) {
        for (size_t i = first; i <= last; i++)
            __builtin_prefetch(&fh_box_tree_level(&tree->nodes, level - 2)[i]);
    }
}

/* The same for what an item's edge names. The edge itself should be on its way. */
FH_PREFETCHER tree_prefetch_ends(const fh_edge_tree *tree, size_t node)
{
    const fh_freespace *space = tree->space;
    if (tree->items[node] >= space->edges.count)
        return;
    const fh_edge *edge = &space->edges.items[tree->items[node]];
    const fh_vertex *from = &space->vertices.items[edge->from];
    const fh_vertex *to = &space->vertices.items[edge->to];
    __builtin_prefetch(&from->x);
    __builtin_prefetch(&from->component);
    __builtin_prefetch(&to->x);
    __builtin_prefetch(&to->error);
    __builtin_prefetch(&space->canonical->sites.xy[2 * (size_t)edge->carrier.site[0]]);
}

/* One past the last child of a node. */
static inline size_t tree_children_end(const fh_edge_tree *tree, size_t level, size_t node)
{
    const size_t end = FH_TREE_FAN * (node + 1);
    return end < tree_level_size(tree, level - 1) ? end : tree_level_size(tree, level - 1);
}

/* The vertex of an item that is an isolated point, or else FH_NONE. */
static inline uint32_t tree_isolated_point(const fh_edge_tree *tree, uint32_t item)
{
    const size_t edges = tree->space->edges.count;
    return item < edges ? FH_NONE : (uint32_t)(item - edges);
}

#endif
