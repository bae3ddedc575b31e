/* A heap of crossings in sweep order. It owns their numbers, and may hold one point many times. */
#include "overlay/crossing_queue.h"

#include "base/heap.h"

static int compare(const fh_queued_crossing *a, const fh_queued_crossing *b)
{
    return fh_sweep_compare(a->at.xy, a->at.rounded, b->at.xy, b->at.rounded);
}

static bool is_earlier(const void *a, const void *b)
{
    return compare(a, b) < 0;
}

bool fh_crossing_queue_push(fh_crossing_queue *queue, fh_queued_crossing crossing)
{
    if (!FH_RESERVE(*queue, 1)) {
        fh_crossing_clear(&crossing.at);
        return false;
    }
    fh_heap_push(queue->items, &queue->count, sizeof crossing, is_earlier, &crossing);
    return true;
}

static void remove_front(fh_crossing_queue *queue)
{
    fh_heap_pop(queue->items, &queue->count, sizeof *queue->items, is_earlier);
}

fh_queued_crossing fh_crossing_queue_pop(fh_crossing_queue *queue)
{
    const fh_queued_crossing earliest = queue->items[0];
    remove_front(queue);
    while (queue->count && compare(&queue->items[0], &earliest) == 0) {
        fh_crossing_clear(&queue->items[0].at);
        remove_front(queue);
    }
    return earliest;
}

void fh_crossing_queue_reset(fh_crossing_queue *queue)
{
    while (queue->count)
        fh_crossing_clear(&queue->items[--queue->count].at);
}
