/* Appends the batches of parallel workers to one, in the order of their numbers, so that the result
 * does not depend on the threads. A batch that is finished early is copied and waits. */
#include "freespace/result/gather.h"

#include "base/parallel.h"

#include <pthread.h>

typedef struct {
    fh_batch batch;
    char apart[64]; /* keeps workers off each other's cache lines */
} workspace;

typedef struct {
    fh_context *context;
    fh_batch_task task;
    void *shared;
    size_t count;
    workspace *scratch; /* by worker */

    fh_batch *all;        /* belongs to whoever holds the batch numbered `next` */
    pthread_mutex_t lock; /* guards the rest */
    size_t next;
    fh_batch *early; /* by number: one that waits has an array of vertices */
} gathering;

/* Growing an array means copying it, so it grows at once to what the batches so far suggest for all
 * of them. They may be untypical, hence the cap of 8 times. */
static bool grow(const gathering *job, void *items, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity)
        return true;
    const double factor = fmin(1.125 * (double)job->count / (double)(job->next + 1), 8);
    return fh_grow(items, capacity, (size_t)(factor * (double)needed), size) ||
           fh_grow(items, capacity, needed, size);
}

#define MAKE_ROOM(array, extra)                                                                    \
    grow(job, &all->array.items, &all->array.capacity,                                             \
         all->array.count + batch->array.count + (extra), sizeof *all->array.items)

static fh_status make_room(const gathering *job, const fh_batch *batch)
{
    fh_batch *all = job->all;
    /* Each end may yet make an edge. Half-edges, two an edge, are numbered in 32 bits. */
    const size_t ends = all->chord_ends.count + batch->chord_ends.count;
    if (all->vertices.count + batch->vertices.count > INT32_MAX ||
        all->edges.count + batch->edges.count + ends > INT32_MAX)
        return FH_FAIL(job->context, FH_ERROR_LIMIT, "the boundary has more than 2^31 pieces");
    return MAKE_ROOM(vertices, 0) && MAKE_ROOM(edges, ends) && MAKE_ROOM(chord_ends, 0) &&
                   MAKE_ROOM(events, 0)
               ? FH_OK
               : fh_out_of_memory(job->context);
}

/* Leaves the batch empty. */
static void append(fh_batch *all, fh_batch *batch)
{
    const uint32_t first_vertex = (uint32_t)all->vertices.count;
    for (size_t i = 0; i < batch->vertices.count; i++) {
        fh_vertex *vertex = &all->vertices.items[all->vertices.count++];
        *vertex = batch->vertices.items[i];
        if (vertex->form == FH_VERTEX_EVENT)
            vertex->site[0] += (uint32_t)all->events.count;
    }
    for (size_t i = 0; i < batch->edges.count; i++) {
        fh_edge *edge = &all->edges.items[all->edges.count++];
        *edge = batch->edges.items[i];
        edge->from += first_vertex;
        edge->to += first_vertex;
    }
    for (size_t i = 0; i < batch->chord_ends.count; i++) {
        fh_chord_end *end = &all->chord_ends.items[all->chord_ends.count++];
        *end = batch->chord_ends.items[i];
        end->vertex += first_vertex;
    }
    for (size_t i = 0; i < batch->events.count; i++)
        all->events.items[all->events.count++] = batch->events.items[i];
    batch->vertices.count = batch->edges.count = batch->chord_ends.count = batch->events.count = 0;
}

/* Appends batch number `next`, and those that wait behind it, while other workers go on. */
static fh_status append_due(gathering *job, fh_batch *batch)
{
    while (batch) {
        const fh_status status = make_room(job, batch);
        if (status != FH_OK)
            return status;
        append(job->all, batch);
        fh_batch_clear(&job->early[job->next]);
        (void)pthread_mutex_lock(&job->lock);
        const size_t next = ++job->next;
        batch = next < job->count && job->early[next].vertices.items ? &job->early[next] : NULL;
        (void)pthread_mutex_unlock(&job->lock);
    }
    return FH_OK;
}

static fh_status run_task(void *shared, size_t worker, size_t index)
{
    gathering *job = shared;
    fh_batch *batch = &job->scratch[worker].batch;
    const fh_status status = job->task(job->shared, worker, index, batch);
    if (status != FH_OK)
        return status;
    (void)pthread_mutex_lock(&job->lock);
    const bool due = index == job->next;
    const bool kept = due || fh_batch_keep(&job->early[index], batch);
    if (!kept)
        fh_batch_clear(&job->early[index]);
    (void)pthread_mutex_unlock(&job->lock);
    return due ? append_due(job, batch) : kept ? FH_OK : fh_out_of_memory(job->context);
}

fh_status fh_gather_batches(fh_context *context, const char *phase, size_t count,
                            fh_batch_task task, void *shared, fh_batch *all)
{
    const size_t threads = fh_thread_count(context);
    gathering job = {context, task, shared, count, .all = all, .lock = PTHREAD_MUTEX_INITIALIZER};
    job.scratch = fh_allocate_zeroed(threads, sizeof *job.scratch);
    job.early = fh_allocate_zeroed(count, sizeof *job.early);
    const fh_status status = job.scratch && job.early
                                 ? fh_run_parallel(context, phase, count, run_task, &job)
                                 : fh_out_of_memory(context);
    for (size_t i = 0; job.scratch && i < threads; i++)
        fh_batch_clear(&job.scratch[i].batch);
    for (size_t i = job.next; job.early && i < count; i++)
        fh_batch_clear(&job.early[i]);
    fh_free(job.scratch);
    fh_free(job.early);
    (void)pthread_mutex_destroy(&job.lock);
    return status;
}
