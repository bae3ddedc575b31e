/* The boundary of one slice of the free space of the half-disk (Proposition 3.5 of the paper). The
 * half-disk about P holds a foothold just if P is in the opposite half-disk about that foothold. So
 * the slice is the outside of the *cover*: the terrain, swept by the opposite half-disk. */
#ifndef FH_EXPLAIN_SLICE_H
#define FH_EXPLAIN_SLICE_H

#include "explain/explanation.h"

/* A maximal part of a line, or of the circle about a site, with the cover on its left. */
typedef struct fh_slice_edge {
    bool is_arc;
    fh_xy from, to;
    const uint32_t *features; /* those whose own covers it runs along, as in fh_features_at() */
    size_t feature_count;
} fh_slice_edge;

typedef void (*fh_slice_visitor)(void *data, const fh_slice_edge *edge);

/* Visits each edge once. The heading is rational, and not 0. */
void fh_slice_trace(fh_explainer *self, fh_xy heading, fh_slice_visitor visit, void *data);

#endif
