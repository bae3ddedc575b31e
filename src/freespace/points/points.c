/* Visits every foothold and its circle, in parallel: the loop of Section 4 of the paper. */
#include "freespace/points/points.h"

#include "base/parallel.h"
#include "freespace/points/circle.h"
#include "freespace/points/pattern.h"
#include "freespace/result/gather.h"

enum { SITES_A_BATCH = 256, SITES_FOR_PATTERNS = 12 };

typedef struct {
    fh_torus torus;
    fh_decisions decisions;
    fh_patterns *patterns; /* NULL unless the sites are a coarse lattice */
} worker;

typedef struct {
    fh_context *context;
    const fh_sites *sites;
    fh_graph graph;
    double box[4];
    worker **workers;
} tracing;

static void worker_free(worker *self, fh_decisions *decisions)
{
    if (!self)
        return;
    fh_torus *torus = &self->torus;
    fh_decisions_add(decisions, &self->decisions);
    fh_search_clear(&torus->neighbourhood.search);
    fh_free(torus->neighbourhood.neighbours.items);
    fh_circle_kernel_clear(&torus->neighbourhood.kernel);
    fh_diagrams_clear(&torus->envelopes[FH_AHEAD]);
    fh_diagrams_clear(&torus->envelopes[FH_BEHIND]);
    fh_free(torus->parameters.items);
    fh_free(torus->intervals.items);
    fh_free(torus->spans.items);
    fh_free(torus->chosen.items);
    fh_free(torus->neighbourhood.reached[0].items);
    fh_free(torus->neighbourhood.reached[1].items);
    fh_patterns_free(self->patterns);
    fh_free(self);
}

static bool worker_start(const tracing *job, worker **slot)
{
    worker *self = *slot = fh_allocate_zeroed(1, sizeof *self);
    if (!self)
        return false;
    fh_neighbourhood *neighbourhood = &self->torus.neighbourhood;
    neighbourhood->sites = job->sites;
    neighbourhood->decisions = &self->decisions;
    for (int i = 0; i < 4; i++)
        neighbourhood->box[i] = job->box[i];
    fh_circle_kernel_init(&neighbourhood->kernel, job->sites, &self->decisions);
    if (job->sites->count >= SITES_FOR_PATTERNS && fh_patterns_apply(&neighbourhood->kernel)) {
        self->patterns = fh_patterns_new(neighbourhood);
        if (!self->patterns)
            return false;
    }
    return fh_search_init(&neighbourhood->search, job->sites, &job->graph, &self->decisions);
}

static fh_status trace_batch(void *shared, size_t number, size_t index, fh_batch *batch)
{
    const tracing *job = shared;
    if (!job->workers[number] && !worker_start(job, &job->workers[number]))
        return fh_out_of_memory(job->context);
    worker *self = job->workers[number];
    fh_torus *torus = &self->torus;
    const size_t end = (index + 1) * SITES_A_BATCH;
    for (size_t site = index * SITES_A_BATCH; site < end && site < job->sites->count; site++) {
        const bool done = self->patterns
                              ? fh_trace_pattern(self->patterns, torus, (uint32_t)site, batch)
                              : fh_neighbourhood_visit(&torus->neighbourhood, (uint32_t)site) &&
                                    fh_trace_neighbourhood(torus, batch);
        if (!done)
            return fh_out_of_memory(job->context);
    }
    return FH_OK;
}

static void measure_box(tracing *job)
{
    for (size_t i = 0; i < 2 * job->sites->count; i++) {
        const double value = job->sites->xy[i];
        double *least = &job->box[i % 2];
        if (i < 2 || value < least[0])
            least[0] = value;
        if (i < 2 || value > least[2])
            least[2] = value;
    }
}

fh_status FH_BUILD_NAME(fh_trace_points)(fh_context *context, fh_freespace *space, fh_batch *pieces)
{
    tracing job = {.context = context, .sites = &space->canonical->sites};
    const size_t count = (job.sites->count + SITES_A_BATCH - 1) / SITES_A_BATCH;
    const size_t threads = fh_thread_count(context);
    measure_box(&job);
    fh_status status = fh_graph_build(context, &job.graph, job.sites, &space->statistics.decisions);
    if (status != FH_OK)
        return status;
    fh_phase_done(&space->statistics, "triangulation");

    job.workers = fh_allocate_zeroed(threads, sizeof(worker *));
    status = job.workers ? fh_gather_batches(context, "circles", count, trace_batch, &job, pieces)
                         : fh_out_of_memory(context);
    for (size_t i = 0; job.workers && i < threads; i++)
        worker_free(job.workers[i], &space->statistics.decisions);
    fh_free(job.workers);
    fh_graph_clear(&job.graph);
    return status;
}
