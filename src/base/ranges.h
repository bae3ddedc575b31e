/* Parallel loops over long arrays, whose steps take a few nanoseconds each. */
#ifndef FH_BASE_RANGES_H
#define FH_BASE_RANGES_H

#include "base/parallel.h"

#include <stdbool.h>
#include <stdint.h>

enum { FH_RANGE = 1 << 15 };

typedef void (*fh_range_task)(void *shared, size_t worker, size_t first, size_t end);

/* As fh_run_parallel(), with FH_RANGE of the indices below `count` to a task. */
fh_status fh_for_ranges(fh_context *context, const char *phase, size_t count, fh_range_task task,
                        void *shared);

/* As fh_run_parallel(), for tasks that fill a fresh array in order. Those that run together are far
 * apart, since two threads that touch one huge page would both clear it. */
fh_status fh_run_apart(fh_context *context, const char *phase, size_t count, fh_task task,
                       void *shared);

/* As memset(). Fresh memory is slow to touch, and this shares that out. */
fh_status fh_fill_bytes(fh_context *context, const char *phase, void *block, int byte, size_t size);

/* For work that costs more in all if it is divided: into how many parts to divide `count` steps. */
enum { FH_MOST_RANGES = 16 };
size_t fh_part_count(const fh_context *context, size_t count);

/* A loop in which each item updates a few targets, mostly near those of the item before it. Each
 * thread owns a run of the targets, so no update needs a lock. Each is made once, but in an order
 * that depends on the threads. */
typedef struct fh_scatter {
    size_t item_count, target_count;
    void *shared;

    /* Any target of the item. */
    uint32_t (*target_of)(const void *shared, size_t item);

    /* Makes the updates of the items from `first` up to `end` that fall on the `count` targets from
     * `low`. Returns whether those were all. */
    bool (*update)(void *shared, size_t first, size_t end, uint32_t low, uint32_t count);
} fh_scatter;

fh_status fh_scatter_run(fh_context *context, const char *phase, const fh_scatter *loop);

#endif
