/* Tiny cells that bring together the vertices that may be the same point. */
#ifndef FH_FREESPACE_ASSEMBLE_CELLS_H
#define FH_FREESPACE_ASSEMBLE_CELLS_H

#include "base/context.h"
#include "freespace/result/result.h"

/* A vertex is entered in each cell that its box meets, nearly always one, unless it is surely alone
 * there. Cells may be confused with each other, which only makes them larger. */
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

/* Cells are 2^-18 wide, and from 2^22 outward 2^-40 of their distance from the origin. */
#define FH_LARGEST_ERROR 0x1p-22F

/* Ends computed on different carriers differ by rounding, and the float build has nothing else to
 * match them by. It takes two within FH_FLOAT_TOLERANCE for one, and looks as far as
 * FH_FLOAT_SEARCH for the only partner that an end has. The exact path uses neither. */
#define FH_FLOAT_TOLERANCE 1e-10
#define FH_FLOAT_SEARCH 2e-8

/* A larger error than FH_LARGEST_ERROR is that of a sharpened vertex. The extra 2^-51 covers the
 * rounding of the sums that the radius goes into. */
static inline double fh_vertex_radius(const fh_freespace *space, const fh_vertex *vertex,
                                      double value)
{
    if (!space->certified)
        return FH_FLOAT_TOLERANCE + 0x1p-46 * fabs(value);
    if (vertex->error > FH_LARGEST_ERROR)
        return 0x1p-49 * fabs(value) + 0x1p-999;
    return (double)vertex->error + 0x1p-51 * fabs(value);
}

/* The sign of a - b in x (axis 0) or y, or 0 if their boxes overlap in it. */
static inline int fh_boxes_compare(const fh_freespace *space, const fh_vertex *a,
                                   const fh_vertex *b, int axis)
{
    const double first = axis ? a->y : a->x;
    const double second = axis ? b->y : b->x;
    const double margin = fh_vertex_radius(space, a, first) + fh_vertex_radius(space, b, second);
    return (first - second > margin) - (second - first > margin);
}

static inline bool fh_vertex_boxes_meet(const fh_freespace *space, uint32_t a, uint32_t b)
{
    const fh_vertex *vertices = space->vertices.items;
    return fh_boxes_compare(space, &vertices[a], &vertices[b], 0) == 0 &&
           fh_boxes_compare(space, &vertices[a], &vertices[b], 1) == 0;
}

#endif
