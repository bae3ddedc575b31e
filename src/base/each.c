/* Batches the steps into tasks for fh_run_parallel(). */
#include "base/each.h"

#include "base/parallel.h"

enum { STEPS_PER_TASK = 512 };

typedef struct {
    size_t count;
    fh_small_step step;
    void *shared;
} loop;

static fh_status run_steps(void *shared, size_t worker, size_t task)
{
    (void)worker;
    const loop *job = shared;
    const size_t first = task * STEPS_PER_TASK;
    fh_status status = FH_OK;
    for (size_t i = first; i < job->count && i < first + STEPS_PER_TASK && status == FH_OK; i++)
        status = job->step(job->shared, (uint32_t)i);
    return status;
}

fh_status fh_for_each(fh_context *context, const char *phase, size_t count, fh_small_step step,
                      void *shared)
{
    const size_t tasks = (count + STEPS_PER_TASK - 1) / STEPS_PER_TASK;
    return fh_run_parallel(context, phase, tasks, run_steps, &(loop){count, step, shared});
}
