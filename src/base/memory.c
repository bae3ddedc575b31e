/* Allocation that checks sizes for overflow, and puts large blocks on huge pages. */
#define _DEFAULT_SOURCE /* for madvise() */
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_PAGE = 2 << 20, ALLOCATOR_HEADER = 64 };

/* Linux aligns a mapping to huge pages, also when it moves, if it is a whole number of them. */
static size_t padded(size_t bytes)
{
    if (bytes < 4 * (size_t)HUGE_PAGE)
        return bytes ? bytes : 1;
    return ((bytes + ALLOCATOR_HEADER - 1) | (HUGE_PAGE - 1)) + 1 - ALLOCATOR_HEADER;
}

static bool measure(size_t *bytes, size_t count, size_t size)
{
    if (__builtin_mul_overflow(count, size, bytes) || *bytes > PTRDIFF_MAX - HUGE_PAGE)
        return false;
    *bytes = padded(*bytes);
    return true;
}

/* Large arrays are filled once and then read all over, so huge pages save both faults and misses.
 * The advice covers the block's first and last page too: a part left out would split its mapping,
 * and a split mapping can grow only by copying. */
static void *advised(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const long page = block && bytes >= HUGE_PAGE ? sysconf(_SC_PAGESIZE) : 0;
    if (page > 0) {
        const size_t before = (uintptr_t)block % (size_t)page;
        (void)madvise((char *)block - before, before + bytes, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return block;
}

void *fh_reallocate(void *block, size_t count, size_t size)
{
    size_t bytes = 0;
    return measure(&bytes, count, size) ? advised(realloc(block, bytes), bytes) : NULL;
}

void *fh_allocate(size_t count, size_t size)
{
    return fh_reallocate(NULL, count, size);
}

void *fh_allocate_zeroed(size_t count, size_t size)
{
    size_t bytes = 0;
    return measure(&bytes, count, size) ? advised(calloc(bytes, 1), bytes) : NULL;
}

void fh_free(void *block)
{
    free(block);
}

bool fh_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    size_t wanted = *capacity + *capacity / 2 + 16;
    if (wanted < needed)
        wanted = needed;
    void *block = NULL;
    memcpy(&block, items, sizeof block);
    block = fh_reallocate(block, wanted, size);
    if (!block)
        return false;
    memcpy(items, &block, sizeof block);
    *capacity = wanted;
    return true;
}
