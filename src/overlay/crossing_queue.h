/* The crossings that lie ahead of a sweep, as a heap with the earliest in front. */
#ifndef FH_OVERLAY_CROSSING_QUEUE_H
#define FH_OVERLAY_CROSSING_QUEUE_H

#include "overlay/event_points.h"

typedef struct fh_queued_crossing {
    fh_crossing at;
    uint32_t segment[2];
} fh_queued_crossing;

typedef FH_ARRAY(fh_queued_crossing) fh_crossing_queue;

/* Takes over the crossing, also when memory runs out, which returns false. */
bool fh_crossing_queue_push(fh_crossing_queue *queue, fh_queued_crossing crossing);

/* Hands over the earliest crossing, and drops any others at the same point. */
fh_queued_crossing fh_crossing_queue_pop(fh_crossing_queue *queue);

/* Drops all crossings, and keeps the memory. */
void fh_crossing_queue_reset(fh_crossing_queue *queue);

#endif
