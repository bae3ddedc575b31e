/* A priority queue of numbered items, with the least key first. */
#ifndef FH_PLAN_STANCES_QUEUE_H
#define FH_PLAN_STANCES_QUEUE_H

#include "base/heap.h"
#include "base/memory.h"

typedef struct fh_queue_entry {
    double key;
    uint32_t item, tag;
} fh_queue_entry;

/* Release it with fh_free(queue.items). */
typedef FH_ARRAY(fh_queue_entry) fh_queue;

static inline bool fh_queue_precedes(const void *lesser, const void *greater)
{
    return ((const fh_queue_entry *)lesser)->key < ((const fh_queue_entry *)greater)->key;
}

/* False when memory runs out. */
static inline bool fh_queue_push(fh_queue *queue, double key, uint32_t item, uint32_t tag)
{
    if (!FH_RESERVE(*queue, 1))
        return false;
    const fh_queue_entry entry = {key, item, tag};
    fh_heap_push(queue->items, &queue->count, sizeof entry, fh_queue_precedes, &entry);
    return true;
}

/* The queue must not be empty. */
static inline fh_queue_entry fh_queue_pop(fh_queue *queue)
{
    const fh_queue_entry least = queue->items[0];
    fh_heap_pop(queue->items, &queue->count, sizeof least, fh_queue_precedes);
    return least;
}

#endif
