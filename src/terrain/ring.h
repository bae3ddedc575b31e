/* Which way a ring winds, and whether it crosses itself. */
#ifndef FH_TERRAIN_RING_H
#define FH_TERRAIN_RING_H

#include "overlay/overlay.h"

typedef struct fh_ring_verdict {
    int orientation; /* +1 counter-clockwise, -1 clockwise; either if it has no area */
    uint32_t fault;  /* FH_NONE, or a point where the ring crosses itself */
} fh_ring_verdict;

/* The segments are the ring's edges in order, with step.solid +1 for those that it runs along and
 * -1 for those that it runs against. A ring may touch itself and retrace its steps. It crosses
 * itself if the insides of two edges cross, or it winds about some face twice, or about two faces
 * in opposite ways. `scratch` is overwritten. */
fh_status fh_ring_judge(fh_context *context, fh_overlay *scratch, fh_event_points *points,
                        const fh_segment *segments, size_t count, fh_ring_verdict *verdict);

#endif
