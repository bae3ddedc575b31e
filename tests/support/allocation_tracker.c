/* Wrappers around the allocators of the library, GMP and FLINT, which count blocks and fail on
 * request. */
#include "tests/support/allocation_tracker.h"

#include "tests/support/support.h"

#include <flint/flint.h>
#include <gmp.h>
#include <mpfr.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

static atomic_long blocks;
static atomic_long allocations;
static atomic_long doomed;

static void *counted(void *block, bool is_new)
{
    blocks += block && is_new;
    return block;
}

static void release(void *block)
{
    blocks -= block != NULL;
    free(block);
}

#if FH_LINKER_WRAPS
void *real_allocate(size_t count, size_t size) __asm__("__real_fh_allocate");
void *real_allocate_zeroed(size_t count, size_t size) __asm__("__real_fh_allocate_zeroed");
void *real_reallocate(void *block, size_t count, size_t size) __asm__("__real_fh_reallocate");
bool real_grow(void *items, size_t *capacity, size_t needed, size_t size) __asm__("__real_fh_grow");

void *wrap_allocate(size_t count, size_t size) __asm__("__wrap_fh_allocate");
void *wrap_allocate_zeroed(size_t count, size_t size) __asm__("__wrap_fh_allocate_zeroed");
void *wrap_reallocate(void *block, size_t count, size_t size) __asm__("__wrap_fh_reallocate");
bool wrap_grow(void *items, size_t *capacity, size_t needed, size_t size) __asm__("__wrap_fh_grow");
void wrap_free(void *block) __asm__("__wrap_fh_free");

static bool allowed(void)
{
    return ++allocations != doomed;
}

void *wrap_allocate(size_t count, size_t size)
{
    return allowed() ? counted(real_allocate(count, size), true) : NULL;
}

void *wrap_allocate_zeroed(size_t count, size_t size)
{
    return allowed() ? counted(real_allocate_zeroed(count, size), true) : NULL;
}

void *wrap_reallocate(void *block, size_t count, size_t size)
{
    return allowed() ? counted(real_reallocate(block, count, size), !block) : NULL;
}

bool wrap_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    const bool is_new = !*(void **)items;
    const bool grown = allowed() && real_grow(items, capacity, needed, size);
    blocks += grown && is_new;
    return grown;
}

void wrap_free(void *block)
{
    release(block);
}
#endif

static void *foreign_allocate(size_t size)
{
    return counted(malloc(size), true);
}

static void *foreign_allocate_zeroed(size_t count, size_t size)
{
    return counted(calloc(count, size), true);
}

static void *foreign_reallocate(void *block, size_t size)
{
    const bool is_new = !block;
    return counted(realloc(block, size), is_new);
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return foreign_reallocate(block, size);
}

static void gmp_release(void *block, size_t size)
{
    (void)size;
    release(block);
}

bool allocation_tracker_serves(const char *test)
{
    return test_can_run(test, FH_LINKER_WRAPS, "a linker with --wrap");
}

void allocation_tracker_open(void)
{
    mp_set_memory_functions(foreign_allocate, gmp_reallocate, gmp_release);
    __flint_set_memory_functions(foreign_allocate, foreign_allocate_zeroed, foreign_reallocate,
                                 release);
}

long allocation_tracker_blocks(void)
{
    flint_cleanup();
    mpfr_free_cache();
    return blocks;
}

void allocation_tracker_fail_at(long allocation)
{
    allocations = 0;
    doomed = allocation;
}

long allocation_tracker_allocations(void)
{
    return allocations;
}
