/* Visits every foothold and its circle, in parallel: the loop of Section 4 of the paper. */
#include "freespace/points/points.h"

#include "base/parallel.h"
#include "freespace/points/circle.h"
#include "freespace/points/interior.h"
#include "freespace/points/pattern.h"
#include "freespace/points/twins.h"
#include "freespace/result/gather.h"
#include "predicates/sites/subset.h"

enum { SITES_A_BATCH = 512, SITES_FOR_PATTERNS = 12, TIES_IN_A_ROW = 3 };

typedef struct {
    fh_torus torus;
    fh_shared_search shared;
    fh_twins twins;
    fh_decisions decisions;
    fh_patterns *patterns; /* NULL unless the sites are a coarse lattice */
} worker;

typedef struct {
    fh_context *context;
    const fh_sites *sites; /* the terrain's, or `kept` if there are roles */
    uint8_t *roles;
    fh_subset kept;
    fh_graph graph;
    double box[4];
    worker **workers;
} tracing;

static void worker_free(worker *self, fh_decisions *decisions)
{
    if (!self)
        return;
    fh_patterns_free(self->patterns);
    fh_decisions_add(decisions, &self->decisions);
    fh_torus_clear(&self->torus);
    fh_shared_search_clear(&self->shared);
    fh_free(self->twins.numbers.items);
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
    return fh_search_init(&neighbourhood->search, job->sites, &job->graph, &self->decisions) &&
           fh_search_init(&self->shared.search, job->sites, &job->graph, &self->decisions);
}

/* Names the sites of the pieces as the terrain does. */
static void rename_sites(fh_batch *batch, const uint32_t *original)
{
    for (size_t i = 0; i < batch->vertices.count; i++) {
        fh_vertex *vertex = &batch->vertices.items[i];
        const int named = vertex->form == FH_VERTEX_SITE      ? 1
                          : vertex->form == FH_VERTEX_CIRCLES ? 2
                                                              : 3;
        for (int k = 0; k < named; k++)
            vertex->site[k] = original[vertex->site[k]];
    }
    for (size_t i = 0; i < batch->edges.count; i++)
        batch->edges.items[i].carrier.site[0] = original[batch->edges.items[i].carrier.site[0]];
    for (size_t i = 0; i < batch->chord_ends.count; i++) {
        fh_chord_end *end = &batch->chord_ends.items[i];
        end->from = original[end->from];
        end->to = original[end->to];
    }
}

/* Where ties are the rule, the filters for general position only cost time. `tied` counts the
 * latest circles that had ties. */
static bool trace_site(worker *self, uint32_t site, size_t limit, unsigned *tied, fh_batch *batch)
{
    fh_torus *torus = &self->torus;
    torus->expects_ties = *tied >= TIES_IN_A_ROW;
    if (site >= self->shared.end && !torus->expects_ties)
        fh_shared_search_start(&self->shared, site, limit);
    torus->tied = false;
    if (!(torus->expects_ties
              ? fh_neighbourhood_visit(&torus->neighbourhood, site)
              : fh_neighbourhood_share(&torus->neighbourhood, &self->shared, site)) ||
        !fh_trace_neighbourhood(torus, batch))
        return false;
    *tied = torus->tied ? *tied + 1 : 0;
    return true;
}

static bool trace_exposed(const tracing *job, worker *self, size_t first, size_t end,
                          fh_batch *batch)
{
    unsigned tied = 0;
    for (size_t site = first; site < end; site++)
        if ((!job->roles || job->roles[job->kept.original[site]] == FH_FOOTHOLD_EXPOSED) &&
            !trace_site(self, (uint32_t)site, end, &tied, batch))
            return false;
    return true;
}

static fh_status trace_batch(void *shared, size_t number, size_t index, fh_batch *batch)
{
    const tracing *job = shared;
    if (!job->workers[number] && !worker_start(job, &job->workers[number]))
        return fh_out_of_memory(job->context);
    worker *self = job->workers[number];
    const size_t first = index * SITES_A_BATCH, count = job->sites->count;
    const size_t end = first + SITES_A_BATCH < count ? first + SITES_A_BATCH : count;
    self->shared.end = 0;
    const bool traced = self->patterns ? fh_trace_patterns(self->patterns, &self->torus,
                                                           &self->shared, first, end, batch)
                                       : trace_exposed(job, self, first, end, batch);
    if (!traced || !fh_join_twins(&self->twins, batch, job->sites))
        return fh_out_of_memory(job->context);
    if (job->roles)
        rename_sites(batch, job->kept.original);
    return FH_OK;
}

static fh_status trace_sites(tracing *job, fh_freespace *space, fh_batch *pieces)
{
    fh_context *context = job->context;
    const size_t count = (job->sites->count + SITES_A_BATCH - 1) / SITES_A_BATCH;
    const size_t threads = fh_thread_count(context);
    fh_sites_box(job->box, job->sites, 0, job->sites->count);
    fh_status status =
        fh_graph_build(context, &job->graph, job->sites, &space->statistics.decisions);
    if (status != FH_OK)
        return status;
    fh_phase_done(&space->statistics, "triangulation");

    job->workers = fh_allocate_zeroed(threads, sizeof(worker *));
    status = job->workers ? fh_gather_batches(context, "circles", count, trace_batch, job, pieces)
                          : fh_out_of_memory(context);
    for (size_t i = 0; job->workers && i < threads; i++)
        worker_free(job->workers[i], &space->statistics.decisions);
    fh_free(job->workers);
    fh_graph_clear(&job->graph);
    return status;
}

static bool drop_interior(tracing *job)
{
    const fh_sites *all = job->sites;
    if (!fh_find_interior(&job->roles, all))
        return false;
    if (!job->roles)
        return true;
    job->sites = &job->kept.sites;
    return fh_subset_take(&job->kept, all, job->roles, FH_FOOTHOLD_DROPPED);
}

fh_status FH_BUILD_NAME(fh_trace_points)(fh_context *context, fh_freespace *space, fh_batch *pieces)
{
    tracing job = {.context = context, .sites = &space->canonical->sites};
    const fh_status status =
        drop_interior(&job) ? trace_sites(&job, space, pieces) : fh_out_of_memory(context);
    fh_subset_clear(&job.kept);
    fh_free(job.roles);
    return status;
}
