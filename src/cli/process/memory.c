/* Limits the memory of the process, and ends it cleanly when an allocation fails. */
#define _DEFAULT_SOURCE /* for madvise() */
#include "cli/process/memory.h"

#include "base/machine.h"
#include "cli/process/draft.h"
#include "cli/process/report.h"

#include <flint/flint.h>
#include <gmp.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Sanitizers map terabytes of shadow memory, which would count against any limit. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED 1
#elif defined(__has_feature)
#define SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define SANITIZED 0
#endif

static rlim_t limit_on(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

void cli_say_out_of_memory(void)
{
    const rlim_t data = limit_on(RLIMIT_DATA);
    const rlim_t addresses = limit_on(RLIMIT_AS);
    if (addresses < data)
        cli_say("out of memory (the limit is %.0f MiB: see ulimit -v)", (double)addresses / 0x1p20);
    else if (data != RLIM_INFINITY)
        cli_say("out of memory (the limit is %.0f MiB: see --max-memory and ulimit -d)",
                (double)data / 0x1p20);
    else
        cli_say("out of memory");
}

static void *or_exit(void *block)
{
    static pthread_mutex_t first = PTHREAD_MUTEX_INITIALIZER;
    if (block)
        return block;
    /* Other threads that run out wait here for the end. */
    (void)pthread_mutex_lock(&first);
    cli_say_out_of_memory();
    cli_drafts_discard();
    _exit(CLI_FAILED);
}

static void *allocate(size_t size)
{
    return or_exit(malloc(size ? size : 1));
}

static void *allocate_zeroed(size_t count, size_t size)
{
    return or_exit(calloc(count ? count : 1, size ? size : 1));
}

static void *reallocate(void *block, size_t size)
{
    return or_exit(realloc(block, size ? size : 1));
}

static void *reallocate_sized(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size);
}

void cli_memory_guard(void)
{
    /* MPFR allocates through GMP. NULL keeps GMP's own call to free(). */
    mp_set_memory_functions(allocate, reallocate_sized, NULL);
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
}

void cli_memory_limit(uint64_t bytes)
{
    if (bytes == 0) {
        const uint64_t available = fh_available_memory("");
        if (available == UINT64_MAX)
            return;
        /* The rest is for code, page tables and the pages of files being written. */
        bytes = available - available / 16;
    }
    struct rlimit limit;
    if (!SANITIZED && getrlimit(RLIMIT_DATA, &limit) == 0 && bytes < limit.rlim_cur) {
        limit.rlim_cur = (rlim_t)bytes;
        (void)setrlimit(RLIMIT_DATA, &limit);
    }
}

/* A small page costs a fault, and in a virtual machine those can be half of a short run. So glibc's
 * heap is grown once, on huge pages, and is never handed back. Blocks that do not fit it and are
 * worth huge pages of their own are mapped as usual. */
void cli_memory_prepare(void)
{
#ifdef __GLIBC__
    /* Each of malloc's arenas counts against the limit with the most it ever held. One for each
     * core is enough. */
    (void)mallopt(M_ARENA_MAX, (int)fh_available_cores());
#endif
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    enum { HEAP = 30 << 20, HUGE_PAGE = 2 << 20 };
    /* Under a tight limit, the threads' heaps need the room. */
    if (SANITIZED || limit_on(RLIMIT_DATA) / 16 < HEAP || limit_on(RLIMIT_AS) / 64 < HEAP)
        return;
    (void)mallopt(M_MMAP_THRESHOLD, HEAP + HUGE_PAGE);
    (void)mallopt(M_TRIM_THRESHOLD, 2 * HEAP);
    char *block = malloc(HEAP);
    (void)mallopt(M_MMAP_THRESHOLD, HUGE_PAGE);
    if (!block)
        return;
    /* What lies before the first huge page stays allocated, and so is never touched. */
    const size_t before = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
    (void)madvise(block + before, HEAP - before, MADV_HUGEPAGE);
    static void *volatile unused;
    unused = realloc(block, before);
    (void)unused;
#endif
}
