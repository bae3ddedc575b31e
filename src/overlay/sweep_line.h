/* A sequence that can be searched from its root and walked both ways: a treap with no keys of its
 * own. Nodes are small indices, so that the caller can keep their contents in an array. */
#ifndef FH_OVERLAY_SWEEP_LINE_H
#define FH_OVERLAY_SWEEP_LINE_H

#include "base/memory.h"

enum { FH_BELOW, FH_ABOVE };

/* Node 0 is never handed out, and stands for none. */
typedef struct fh_line_node {
    uint32_t child[2], neighbour[2]; /* by FH_BELOW and FH_ABOVE */
    uint32_t parent;
} fh_line_node;

/* All zeros is an empty one; release it with fh_free(line.nodes.items). */
typedef struct fh_sweep_line {
    FH_ARRAY(fh_line_node) nodes;
    uint32_t root, lowest, unused;
} fh_sweep_line;

void fh_sweep_line_reset(fh_sweep_line *line);

/* A new node just above `below`, or lowest if that is 0. Returns 0 when memory runs out. */
uint32_t fh_sweep_line_insert(fh_sweep_line *line, uint32_t below);

void fh_sweep_line_remove(fh_sweep_line *line, uint32_t node);

/* The node above `node`; above 0 comes the lowest. */
static inline uint32_t fh_sweep_line_above(const fh_sweep_line *line, uint32_t node)
{
    return node ? line->nodes.items[node].neighbour[FH_ABOVE] : line->lowest;
}

#endif
