/* The treap of Seidel and Aragon, with its nodes also linked in order. */
#include "overlay/sweep_line.h"

#include "base/hash.h"

/* A parent's priority exceeds its children's. Scrambling the index keeps the tree shallow. */
static uint64_t priority(uint32_t node)
{
    return fh_hash_mix(node);
}

static void replace_child(fh_sweep_line *line, uint32_t parent, uint32_t old, uint32_t fresh)
{
    fh_line_node *nodes = line->nodes.items;
    if (parent)
        nodes[parent].child[nodes[parent].child[FH_ABOVE] == old] = fresh;
    else
        line->root = fresh;
    if (fresh)
        nodes[fresh].parent = parent;
}

static void rotate_up(fh_sweep_line *line, uint32_t node)
{
    fh_line_node *nodes = line->nodes.items;
    const uint32_t parent = nodes[node].parent;
    const bool side = nodes[parent].child[FH_ABOVE] == node;
    const uint32_t between = nodes[node].child[!side];
    replace_child(line, nodes[parent].parent, parent, node);
    nodes[parent].child[side] = between;
    if (between)
        nodes[between].parent = parent;
    nodes[node].child[!side] = parent;
    nodes[parent].parent = node;
}

static void make_neighbours(fh_sweep_line *line, uint32_t below, uint32_t above)
{
    if (below)
        line->nodes.items[below].neighbour[FH_ABOVE] = above;
    else
        line->lowest = above;
    if (above)
        line->nodes.items[above].neighbour[FH_BELOW] = below;
}

void fh_sweep_line_reset(fh_sweep_line *line)
{
    line->nodes.count = 0;
    line->root = line->lowest = line->unused = 0;
}

static uint32_t new_node(fh_sweep_line *line)
{
    uint32_t node = line->unused;
    if (node) {
        line->unused = line->nodes.items[node].parent;
    } else {
        if (!FH_RESERVE(line->nodes, 2))
            return 0;
        node = line->nodes.count ? (uint32_t)line->nodes.count : 1;
        line->nodes.count = node + (size_t)1;
    }
    line->nodes.items[node] = (fh_line_node){0};
    return node;
}

uint32_t fh_sweep_line_insert(fh_sweep_line *line, uint32_t below)
{
    const uint32_t node = new_node(line);
    if (!node)
        return 0;
    fh_line_node *nodes = line->nodes.items;
    const uint32_t above = fh_sweep_line_above(line, below);
    make_neighbours(line, below, node);
    make_neighbours(line, node, above);

    /* Of two neighbours, one has no child on the side of the other. */
    if (below && !nodes[below].child[FH_ABOVE]) {
        nodes[below].child[FH_ABOVE] = node;
        nodes[node].parent = below;
    } else if (above) {
        nodes[above].child[FH_BELOW] = node;
        nodes[node].parent = above;
    } else {
        line->root = node;
    }
    while (nodes[node].parent && priority(node) > priority(nodes[node].parent))
        rotate_up(line, node);
    return node;
}

void fh_sweep_line_remove(fh_sweep_line *line, uint32_t node)
{
    fh_line_node *self = &line->nodes.items[node];
    const uint32_t *child = self->child;
    while (child[FH_BELOW] && child[FH_ABOVE])
        rotate_up(line, child[priority(child[FH_ABOVE]) > priority(child[FH_BELOW])]);
    replace_child(line, self->parent, node, child[FH_BELOW] ? child[FH_BELOW] : child[FH_ABOVE]);
    make_neighbours(line, self->neighbour[FH_BELOW], self->neighbour[FH_ABOVE]);
    self->parent = line->unused;
    line->unused = node;
}
