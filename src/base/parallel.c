#include "base/parallel.h"

#include "base/memory.h"
#include "base/thread.h"

#include <flint/flint.h>
#include <mpfr.h>
#include <stdatomic.h>

typedef struct {
    fh_task task;
    void *shared;
    size_t count;
    atomic_size_t next;
    atomic_int status;
} job;

typedef struct {
    fh_thread thread;
    job *work;
    size_t number;
} helper;

static void record(job *work, fh_status status)
{
    int expected = FH_OK;
    if (status != FH_OK)
        atomic_compare_exchange_strong(&work->status, &expected, (int)status);
}

static bool claim(job *work, size_t *index)
{
    *index = atomic_fetch_add(&work->next, 1);
    return *index < work->count && atomic_load(&work->status) == FH_OK;
}

/* A new thread inherits the floating-point environment that the public call has set. */
static void *help(void *argument)
{
    const helper *self = argument;
    for (size_t index = 0; claim(self->work, &index);)
        record(self->work, self->work->task(self->work->shared, self->number, index));
    flint_cleanup();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

fh_status fh_run_parallel(fh_context *context, const char *phase, size_t count, fh_task task,
                          void *shared)
{
    job work = {task, shared, count, 0, FH_OK};
    size_t threads = fh_thread_count(context);
    if (threads > count)
        threads = count;
    helper *helpers = fh_allocate(threads, sizeof *helpers);
    if (!helpers)
        return fh_out_of_memory(context);

    /* A thread that cannot be started only leaves more work for the others. */
    size_t started = 1;
    for (; started < threads; started++) {
        helpers[started] = (helper){.work = &work, .number = started};
        if (!fh_thread_start(&helpers[started].thread, help, &helpers[started]))
            break;
    }
    for (size_t index = 0; claim(&work, &index);) {
        const fh_status status = fh_progress(context, phase, index, count);
        record(&work, status == FH_OK ? task(shared, 0, index) : status);
    }
    for (size_t i = 1; i < started; i++)
        fh_thread_join(&helpers[i].thread);
    fh_free(helpers);
    return (fh_status)atomic_load(&work.status);
}
