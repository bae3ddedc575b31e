/* Compares claimed vertices and edges with the reference boundary. */
#ifndef FH_VERIFY_CHECKS_MATCH_H
#define FH_VERIFY_CHECKS_MATCH_H

#include "verify/reference/boundary.h"

/* Rejects unless they are just the vertices and edges of the boundary. Then nodes[i] is the node at
 * vertex i; or, for the vertex of a closed edge, some node of that edge. `plot` is NULL, or has the
 * coordinates that are claimed for plotting. */
fh_status fh_ref_match(fh_context *context, const ref_boundary *boundary, const fh_freespace *space,
                       const double *plot, uint32_t *nodes);

#endif
