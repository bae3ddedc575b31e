/* The stages from a canonical terrain to its boundary, in the order in which compute.c runs them.
 */
#ifndef FH_FREESPACE_PHASES_H
#define FH_FREESPACE_PHASES_H

#include "freespace/result/pieces.h"

/* Records the time since the last call under a name. */
void fh_phase_done(fh_statistics *statistics, const char *phase);

/* Find the pieces of the boundary, carrier by carrier. */
fh_status fh_trace_points(fh_context *context, fh_freespace *space, fh_batch *pieces);
fh_status fh_trace_points_float(fh_context *context, fh_freespace *space, fh_batch *pieces);
fh_status fh_trace_walls(fh_context *context, fh_freespace *space, fh_batch *pieces);
fh_status fh_trace_walls_float(fh_context *context, fh_freespace *space, fh_batch *pieces);

/* In the rest, the space holds the vertices, edges and events of the pieces. */

/* Makes one vertex of all that are the same point. */
fh_status fh_join_vertices(fh_context *context, fh_freespace *space, fh_chord_end *ends,
                           size_t count);

/* Sorts the ends along their lines, and adds the straight edges between them. */
fh_status fh_link_chords(fh_context *context, fh_freespace *space, const fh_chord_end *ends,
                         size_t count);

/* Checks that the boundary closes up, and merges edges that continue each other. */
fh_status fh_merge_edges(fh_context *context, fh_freespace *space);

/* The failure for a boundary that makes no sense at a vertex: a fault, unless it is the float's. */
fh_status fh_boundary_broken(fh_context *context, const fh_freespace *space,
                             const fh_vertex *vertex);

#endif
