#include "overlay/crossing_queue.h"

static int compare(const fh_queued_crossing *a, const fh_queued_crossing *b)
{
    return fh_sweep_compare(a->at.xy, a->at.rounded, b->at.xy, b->at.rounded);
}

bool fh_crossing_queue_push(fh_crossing_queue *queue, fh_queued_crossing crossing)
{
    if (!FH_RESERVE(*queue, 1)) {
        fh_crossing_clear(&crossing.at);
        return false;
    }
    size_t at = queue->count++;
    for (; at > 0 && compare(&crossing, &queue->items[(at - 1) / 2]) < 0; at = (at - 1) / 2)
        queue->items[at] = queue->items[(at - 1) / 2];
    queue->items[at] = crossing;
    return true;
}

static void remove_front(fh_crossing_queue *queue)
{
    fh_queued_crossing *heap = queue->items;
    const fh_queued_crossing moved = heap[--queue->count];
    size_t at = 0;
    for (size_t child = 1; child < queue->count; child = 2 * at + 1) {
        if (child + 1 < queue->count && compare(&heap[child + 1], &heap[child]) < 0)
            child++;
        if (compare(&heap[child], &moved) >= 0)
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = moved;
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
