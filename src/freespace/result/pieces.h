/* The boundary in pieces, as carriers find it on their own: ends are not yet matched, nor edges
 * maximal. A piece is split wherever another edge could end on it. */
#ifndef FH_FREESPACE_RESULT_PIECES_H
#define FH_FREESPACE_RESULT_PIECES_H

#include "base/context.h"
#include "freespace/result/event.h"
#include "freespace/result/result.h"

/* Along the line from site `from` to site `to`, with no foothold between them, the outside of the
 * free space begins or ceases to lie on the right at a vertex. */
typedef struct fh_chord_end {
    uint32_t from, to, vertex;
    bool begins;
} fh_chord_end;

/* Indices are into the batch's own arrays. Several vertices may be the same point. */
typedef struct fh_batch {
    FH_ARRAY(fh_vertex) vertices;
    FH_ARRAY(fh_edge) edges;
    FH_ARRAY(fh_chord_end) chord_ends;
    FH_ARRAY(fh_event) events;
} fh_batch;

void fh_batch_clear(fh_batch *batch);

/* Appends a vertex and returns its index, or FH_NONE when memory runs out. */
static inline uint32_t fh_batch_add_vertex(fh_batch *batch, fh_vertex vertex)
{
    return FH_PUSH(batch->vertices, vertex) ? (uint32_t)batch->vertices.count - 1 : FH_NONE;
}

/* Copies a worker's batch into one of just the size, and empties it for reuse. */
bool fh_batch_keep(fh_batch *kept, fh_batch *scratch);

static inline float fh_error_as_float(double error)
{
    return error < 0x1p100 ? (float)(error * (1 + 0x1p-20) + 0x1p-126) : INFINITY;
}

/* Starts a vertex at a place in the frame, with `error` rounded up. It is written where it will
 * stay, since copying a struct that was just filled field by field stalls the processor. */
static inline void fh_vertex_start(fh_vertex *vertex, double x, double y, double error)
{
    const bool known = error < 0x1p100 && fabs(x) + fabs(y) < 2 * FH_FRAME_LIMIT;
    *vertex = (fh_vertex){.side = 1};
    vertex->x = known ? x : 0;
    vertex->y = known ? y : 0;
    vertex->error = known ? fh_error_as_float(error) : INFINITY;
}

fh_vertex fh_vertex_at_site(const fh_sites *sites, uint32_t site);

#endif
