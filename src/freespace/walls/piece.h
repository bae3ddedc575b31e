/* Adding what a sweep has found to the batch. */
#ifndef FH_FREESPACE_WALLS_PIECE_H
#define FH_FREESPACE_WALLS_PIECE_H

#include "freespace/walls/tracer.h"

#define fh_add_event_vertex FH_BUILD_NAME(fh_add_event_vertex)
#define fh_flush_piece FH_BUILD_NAME(fh_flush_piece)

/* The index of the vertex at an event. It is added once for all events that are known to be
 * equal. */
uint32_t fh_add_event_vertex(fh_tracer *tracer, uint32_t event);

/* Adds the piece that is under way, if there is one. */
void fh_flush_piece(fh_tracer *tracer);

#endif
