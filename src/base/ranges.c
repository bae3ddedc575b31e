/* Divides the loops of ranges.h into tasks for fh_run_parallel(). */
#include "base/ranges.h"

#include "base/memory.h"

#include <string.h>

typedef struct {
    size_t count;
    fh_range_task task;
    void *shared;
} range_loop;

static fh_status run_range(void *shared, size_t worker, size_t index)
{
    const range_loop *loop = shared;
    const size_t first = index * FH_RANGE;
    loop->task(loop->shared, worker, first,
               loop->count - first < FH_RANGE ? loop->count : first + FH_RANGE);
    return FH_OK;
}

fh_status fh_for_ranges(fh_context *context, const char *phase, size_t count, fh_range_task task,
                        void *shared)
{
    return fh_run_parallel(context, phase, (count + FH_RANGE - 1) / FH_RANGE, run_range,
                           &(range_loop){count, task, shared});
}

/* The indices are written in rows, one a thread, and taken column by column. */
typedef struct {
    size_t count, rows, columns;
    fh_task task;
    void *shared;
} spread_loop;

static fh_status run_spread(void *shared, size_t worker, size_t turn)
{
    const spread_loop *loop = shared;
    const size_t index = turn % loop->rows * loop->columns + turn / loop->rows;
    return index < loop->count ? loop->task(loop->shared, worker, index) : FH_OK;
}

fh_status fh_run_apart(fh_context *context, const char *phase, size_t count, fh_task task,
                       void *shared)
{
    const size_t threads = fh_thread_count(context), rows = count < 2 * threads ? 1 : threads;
    spread_loop loop = {count, rows, (count + rows - 1) / rows, task, shared};
    return fh_run_parallel(context, phase, rows * loop.columns, run_spread, &loop);
}

size_t fh_part_count(const fh_context *context, size_t count)
{
    const size_t threads = fh_thread_count(context), worthwhile = 1 + count / FH_RANGE / 2;
    const size_t parts = threads < worthwhile ? threads : worthwhile;
    return parts < FH_MOST_RANGES ? parts : FH_MOST_RANGES;
}

typedef struct {
    char *block;
    int byte;
    size_t size, parts;
} filling;

static fh_status fill_part(void *shared, size_t worker, size_t part)
{
    (void)worker;
    const filling *job = shared;
    const size_t share = job->size / job->parts, first = part * share;
    memset(job->block + first, job->byte, part + 1 < job->parts ? share : job->size - first);
    return FH_OK;
}

fh_status fh_fill_bytes(fh_context *context, const char *phase, void *block, int byte, size_t size)
{
    filling job = {block, byte, size, fh_part_count(context, size / 32)};
    return job.parts == 1 ? fill_part(&job, 0, 0)
                          : fh_run_parallel(context, phase, job.parts, fill_part, &job);
}

/* A block of items is first taken by the owner of one of its targets. If that leaves updates, all
 * the other owners take it in a second round. */
enum { BLOCK = 256, DONE = UINT8_MAX };

typedef struct {
    const fh_scatter *loop;
    size_t parts, blocks;
    uint8_t *taken_by; /* for each block: the part, or DONE */
    bool is_second_round;
} scattering;

static fh_status scatter_part(void *shared, size_t worker, size_t part)
{
    (void)worker;
    const scattering *job = shared;
    const fh_scatter *loop = job->loop;
    const uint32_t low = (uint32_t)((uint64_t)loop->target_count * part / job->parts);
    const uint32_t count = (uint32_t)((uint64_t)loop->target_count * (part + 1) / job->parts) - low;
    for (size_t block = 0; block < job->blocks; block++) {
        const size_t first = block * BLOCK;
        const size_t end = block + 1 < job->blocks ? first + BLOCK : loop->item_count;
        if (job->is_second_round) {
            if (job->taken_by[block] != DONE && job->taken_by[block] != part)
                (void)loop->update(loop->shared, first, end, low, count);
        } else if (loop->target_of(loop->shared, first) - low < count) {
            job->taken_by[block] =
                loop->update(loop->shared, first, end, low, count) ? DONE : (uint8_t)part;
        }
    }
    return FH_OK;
}

fh_status fh_scatter_run(fh_context *context, const char *phase, const fh_scatter *loop)
{
    scattering job = {loop, fh_part_count(context, loop->item_count),
                      .blocks = (loop->item_count + BLOCK - 1) / BLOCK};
    if (job.parts == 1) {
        (void)loop->update(loop->shared, 0, loop->item_count, 0, (uint32_t)loop->target_count);
        return FH_OK;
    }
    job.taken_by = fh_allocate(job.blocks, sizeof *job.taken_by);
    fh_status status = job.taken_by ? fh_run_parallel(context, phase, job.parts, scatter_part, &job)
                                    : fh_out_of_memory(context);
    job.is_second_round = true;
    if (status == FH_OK)
        status = fh_run_parallel(context, phase, job.parts, scatter_part, &job);
    fh_free(job.taken_by);
    return status;
}
