/* The calling thread and its helpers draw tasks from one counter until none is left or one fails.
 */
#include "base/parallel.h"

#include "base/host.h"
#include "base/memory.h"
#include "base/thread.h"
#include "base/thread_decisions.h"

#include <signal.h>
#include <stdatomic.h>

_Thread_local fh_decisions fh_thread_decisions;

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
    fh_decisions decisions;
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

/* New threads inherit the mask, so the caller's handlers run on the caller's threads. Faults belong
 * to the thread that makes them, and profilers should see all threads. */
static void block_signals(sigset_t *callers)
{
    static const int kept[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGABRT, SIGPROF};
    sigset_t blocked;
    (void)sigfillset(&blocked);
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++)
        (void)sigdelset(&blocked, kept[i]);
    (void)pthread_sigmask(SIG_BLOCK, &blocked, callers);
}

static void *help(void *argument)
{
    helper *self = argument;
    fh_host host;
    fh_host_enter(&host);
    for (size_t index = 0; claim(self->work, &index);)
        record(self->work, self->work->task(self->work->shared, self->number, index));
    fh_host_leave(&host);
    fh_release_caches();
    self->decisions = fh_thread_decisions;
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

    sigset_t callers;
    if (threads > 1)
        block_signals(&callers);
    /* A thread that cannot be started only leaves more work for the others. */
    size_t started = 1;
    for (; started < threads; started++) {
        helpers[started] = (helper){.work = &work, .number = started};
        if (!fh_thread_start(&helpers[started].thread, help, &helpers[started]))
            break;
    }
    if (threads > 1)
        (void)pthread_sigmask(SIG_SETMASK, &callers, NULL);
    for (size_t index = 0; claim(&work, &index);) {
        const fh_status status = fh_progress(context, phase, index, count);
        record(&work, status == FH_OK ? task(shared, 0, index) : status);
    }
    for (size_t i = 1; i < started; i++) {
        fh_thread_join(&helpers[i].thread);
        fh_decisions_add(&fh_thread_decisions, &helpers[i].decisions);
    }
    fh_free(helpers);
    return (fh_status)atomic_load(&work.status);
}
