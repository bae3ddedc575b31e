/* Exact comparison of vertices, and their doubles recomputed from the exact point. */
#ifndef FH_FREESPACE_RESULT_VERTEX_H
#define FH_FREESPACE_RESULT_VERTEX_H

#include "freespace/result/result.h"
#include "predicates/carriers/circle_line_precise.h"

/* By x, then y. */
int fh_vertices_compare(const fh_freespace *space, const fh_vertex *a, const fh_vertex *b,
                        fh_decisions *decisions);

/* For two vertices whose boxes meet. */
bool fh_vertices_coincide(const fh_freespace *space, fh_circle_kernel *kernel, const fh_vertex *a,
                          const fh_vertex *b);

/* Recomputes x and y from the exact point: each is then within 2^-50 of itself plus 2^-1000, or
 * clamped to FH_FRAME_LIMIT. */
void fh_vertex_sharpen(const fh_freespace *space, fh_vertex *vertex);

/* For a vertex on a circle, and a site within four units of its centre. */
bool fh_vertex_is_at_site(fh_circle_kernel *kernel, const fh_vertex *vertex, uint32_t site);

/* In double-doubles. Says nothing of a stored or rounded vertex, or at a multiple root. */
fh_precise_point fh_vertex_precise(const fh_freespace *space, const fh_vertex *vertex);

#endif
