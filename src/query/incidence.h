/* Whether a rational point lies on a vertex or a curve of the boundary: the only equalities that
 * locating a point needs. */
#ifndef FH_QUERY_INCIDENCE_H
#define FH_QUERY_INCIDENCE_H

#include "freespace/result/result.h"

bool fh_is_at_vertex(const fh_freespace *space, uint32_t vertex, mpq_srcptr x, mpq_srcptr y);

/* The curve is the edge's whole line, circle or ellipse, or all of its conchoid that lies strictly
 * between corner and line. */
bool fh_is_on_curve(const fh_freespace *space, const fh_edge *edge, mpq_srcptr x, mpq_srcptr y);

#endif
