/* Vertices as rounded numbers, from their exact definitions alone. Safe from many threads. */
#ifndef FH_FREESPACE_RESULT_ROUND_VERTEX_H
#define FH_FREESPACE_RESULT_ROUND_VERTEX_H

#include "freespace/result/result.h"
#include "predicates/numbers/scaled_double.h"

/* In the terrain's units, rounded to nearest; within 2^-90 of a tie, to either neighbour. */
void fh_vertex_round(fh_scaled_double xy[2], const fh_freespace *space, const fh_vertex *vertex);
void fh_point_round(fh_scaled_double xy[2], const fh_point *point);

/* The vertex less the point (x, y), each coordinate within an ulp of its own precision. */
void fh_vertex_offset(mpfr_t offset[2], const fh_freespace *space, const fh_vertex *vertex,
                      mpq_srcptr x, mpq_srcptr y);

/* Sets x, y and `error` of a vertex that has only its definition. Returns false if that names no
 * point: the circles, or the circle and the line, do not meet. */
bool fh_vertex_place(fh_vertex *vertex, const fh_freespace *space);

#endif
