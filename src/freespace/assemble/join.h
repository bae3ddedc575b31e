/* The first step from pieces to a boundary: their ends become shared vertices. */
#ifndef FH_FREESPACE_ASSEMBLE_JOIN_H
#define FH_FREESPACE_ASSEMBLE_JOIN_H

#include "freespace/result/pieces.h"

/* The `component` of a vertex that was already made one of several, and may so have the end of a
 * straight edge twice. That of any other is 0. */
enum { FH_ALREADY_JOINED = 1 };

/* The space holds the vertices, edges and events of the pieces. Makes one vertex of all that are
 * the same point, and renumbers the edges and the `ends` to match. */
fh_status fh_join_vertices(fh_context *context, fh_freespace *space, fh_chord_end *ends,
                           size_t count);

#endif
