/* Tiny cells that bring together the vertices that may be the same point. */
#ifndef FH_FREESPACE_ASSEMBLE_CELLS_H
#define FH_FREESPACE_ASSEMBLE_CELLS_H

#include "base/context.h"
#include "freespace/result/result.h"

/* A vertex is entered in each cell that its box meets: nearly always one. Cells may be confused
 * with each other, which only makes them larger. */
typedef struct fh_cell_entry {
    uint32_t vertex;
    uint32_t earlier; /* the entry before it in the same cell, or FH_NONE */
    bool last;        /* in its cell */
    bool whole;       /* the cell holds the vertex's whole box */
} fh_cell_entry;

typedef struct fh_cells {
    fh_cell_entry *entries; /* those that are unused are all zeros */
    size_t count;
} fh_cells;

/* Sharpens the vertices whose errors are too large for a cell. Release `entries` in any case. */
fh_status fh_cells_build(fh_context *context, fh_cells *cells, fh_freespace *space);

/* The sign of a - b in x (axis 0) or y, or 0 if their boxes overlap in it. */
int fh_boxes_compare(const fh_freespace *space, const fh_vertex *a, const fh_vertex *b, int axis);

#endif
