/* Where vertical lines meet the boundary. */
#ifndef FH_VERIFY_REFERENCE_VERTICAL_RAY_H
#define FH_VERIFY_REFERENCE_VERTICAL_RAY_H

#include "verify/reference/boundary.h"

/* A node on the line, or a point inside a piece that crosses it. */
typedef struct ref_hit {
    ref_position position;
    uint32_t node;  /* that node, or one at an end of the piece */
    uint32_t piece; /* FH_NONE for a node */
} ref_hit;

/* All zeros is empty. */
typedef FH_ARRAY(ref_hit) ref_hits;

void fh_ref_hits_clear(ref_hits *hits);

/* Calls that return a bool return false when memory runs out. */

/* Sets an empty array to the hits on the line at x, from the bottom up: all from `low` to `high` in
 * the units of boxes, and perhaps some beyond. */
bool fh_ref_vertical_ray(ref_hits *hits, const ref_boundary *boundary, const fmpq_t x,
                         const fmpz_t low, const fmpz_t high);

/* An x strictly inside the range of a piece that is not vertical; another for each attempt. */
void fh_ref_pick_abscissa(fmpq_t x, const ref_boundary *boundary, uint32_t piece, ulong attempt);

/* The `node` and `piece` of the lowest hit at or above a point; both FH_NONE if there is none. */
bool fh_ref_first_above(const ref_boundary *boundary, const ref_triple *point, uint32_t *node,
                        uint32_t *piece);

/* Sets `ends` to those at a node, counter-clockwise from straight down. */
bool fh_ref_ends_around(const ref_boundary *boundary, uint32_t node, bool with_antennas,
                        ref_list *ends);

#endif
