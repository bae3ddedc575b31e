/* The allocator that YAJL is given, which can free all that the parser holds. */
#include "io/json/heap.h"

/* Where the block is listed, or the count if it is not. */
static size_t position_of(const fh_json_heap *heap, const void *block)
{
    size_t position = 0;
    while (position < heap->blocks.count && heap->blocks.items[position] != block)
        position++;
    return position;
}

static void *reallocate(void *user, void *block, size_t size)
{
    fh_json_heap *heap = user;
    const size_t position = position_of(heap, block);
    void *moved = FH_RESERVE(heap->blocks, 1) ? fh_reallocate(block, size, 1) : NULL;
    if (!moved)
        longjmp(heap->escape, 1);
    heap->blocks.items[position] = moved;
    heap->blocks.count += position == heap->blocks.count;
    return moved;
}

static void *allocate(void *user, size_t size)
{
    return reallocate(user, NULL, size);
}

static void release(void *user, void *block)
{
    fh_json_heap *heap = user;
    const size_t position = position_of(heap, block);
    if (position < heap->blocks.count)
        heap->blocks.items[position] = heap->blocks.items[--heap->blocks.count];
    fh_free(block);
}

yajl_alloc_funcs fh_json_heap_functions(fh_json_heap *heap)
{
    return (yajl_alloc_funcs){allocate, reallocate, release, heap};
}

void fh_json_heap_clear(fh_json_heap *heap)
{
    for (size_t i = 0; i < heap->blocks.count; i++)
        fh_free(heap->blocks.items[i]);
    fh_free(heap->blocks.items);
}
