/* A binary heap in an array that the caller owns, with the least item at index 0. It is inline, so
 * that a constant size and order cost no calls. */
#ifndef FH_BASE_HEAP_H
#define FH_BASE_HEAP_H

#include <stdbool.h>
#include <string.h>

typedef bool (*fh_heap_order)(const void *lesser, const void *greater);

/* Adds a copy of `added` to `*count` items of `size` bytes. There must be room for it. */
static inline void fh_heap_push(void *items, size_t *count, size_t size, fh_heap_order is_less,
                                const void *added)
{
    char *heap = items;
    size_t at = (*count)++;
    for (; at > 0 && is_less(added, heap + (at - 1) / 2 * size); at = (at - 1) / 2)
        memcpy(heap + at * size, heap + (at - 1) / 2 * size, size);
    memcpy(heap + at * size, added, size);
}

/* Removes the least item. There must be one. */
static inline void fh_heap_pop(void *items, size_t *count, size_t size, fh_heap_order is_less)
{
    char *heap = items;
    const size_t left = --*count;
    const char *last = heap + left * size;
    size_t at = 0;
    for (size_t child = 1; child < left; child = 2 * at + 1) {
        child += child + 1 < left && is_less(heap + (child + 1) * size, heap + child * size);
        if (!is_less(heap + child * size, last))
            break;
        memcpy(heap + at * size, heap + child * size, size);
        at = child;
    }
    memmove(heap + at * size, last, size);
}

#endif
