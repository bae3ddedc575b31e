/* Visits every site and wall, in parallel, and finds the features near each. This is the loop of
 * Section 5 of the paper, without its hypotheses of general position. */
#include "freespace/walls/walls.h"

#include "base/parallel.h"
#include "freespace/result/gather.h"
#include "freespace/walls/carriers.h"

enum { SITES_A_BATCH = 16 };

typedef struct {
    fh_context *context;
    const fh_canonical_terrain *canonical;
    fh_nearby *nearby;
    fh_cone *cones;
    fh_tracer **tracers;
} tracing;

static uint32_t far_end(const fh_wall *wall, uint32_t site)
{
    return wall->from == site ? wall->to : wall->from;
}

/* At most one gap between walls that follow each other about the site exceeds a half-turn. */
static fh_cone cone_at(const fh_canonical_terrain *canonical, uint32_t site,
                       fh_decisions *decisions)
{
    const uint32_t *incident = canonical->incident + canonical->first_incident[site];
    const size_t count = canonical->first_incident[site + 1] - canonical->first_incident[site];
    if (count == 0)
        return (fh_cone){site, site};
    for (size_t i = 0; i < count; i++) {
        const fh_wall *before = &canonical->walls[incident[i]];
        const fh_cone cone = {far_end(&canonical->walls[incident[(i + 1) % count]], site),
                              far_end(before, site)};
        const bool solid = before->solid && before->from == site;
        if (!solid && (count == 1 || fh_sites_orientation(&canonical->sites, site, cone.last,
                                                          cone.first, decisions) < 0))
            return cone;
    }
    return (fh_cone){FH_NONE, FH_NONE};
}

static fh_feature feature_of(const fh_sites *sites, uint32_t a, uint32_t b)
{
    const double *from = sites->xy + 2 * (size_t)a;
    const double *to = sites->xy + 2 * (size_t)b;
    return (fh_feature){a,
                        b,
                        from[0],
                        from[1],
                        to[0],
                        to[1],
                        16 * (fh_site_error(sites, a) + fh_site_error(sites, b))};
}

/* Finds the features within two reaches of the segment from a to b. */
static bool find_features(const tracing *job, fh_tracer *tracer, uint32_t a, uint32_t b)
{
    const fh_sites *sites = &job->canonical->sites;
    const double radius = 2 + 2 * (fh_site_error(sites, a) + fh_site_error(sites, b)) + 0x1p-40;
    tracer->features.count = 0;
    if (!fh_nearby_find(job->nearby, sites->xy + 2 * (size_t)a, sites->xy + 2 * (size_t)b, radius,
                        &tracer->found) ||
        !FH_RESERVE(tracer->features, tracer->found.sites.count + tracer->found.walls.count))
        return false;
    for (size_t i = 0; i < tracer->found.sites.count; i++) {
        const uint32_t site = tracer->found.sites.items[i];
        if (job->cones[site].first == site)
            tracer->features.items[tracer->features.count++] = feature_of(sites, site, site);
    }
    for (size_t i = 0; i < tracer->found.walls.count; i++) {
        const fh_wall *wall = &job->canonical->walls[tracer->found.walls.items[i]];
        tracer->features.items[tracer->features.count++] = feature_of(sites, wall->from, wall->to);
    }
    tracer->shortlists.count = 0;
    for (uint32_t i = 0; i < tracer->features.count; i++)
        if (!FH_PUSH(tracer->shortlists, i))
            return false;
    return true;
}

/* The site, and the walls that start at it. */
static bool visit(const tracing *job, fh_tracer *tracer, uint32_t site)
{
    const fh_canonical_terrain *canonical = job->canonical;
    if (job->cones[site].first != FH_NONE) {
        if (!find_features(job, tracer, site, site))
            return false;
        fh_trace_site(tracer, site);
    }
    for (size_t i = canonical->first_incident[site]; i < canonical->first_incident[site + 1]; i++) {
        const fh_wall *wall = &canonical->walls[canonical->incident[i]];
        if (wall->from != site)
            continue;
        if (!find_features(job, tracer, wall->from, wall->to))
            return false;
        fh_trace_wall(tracer, canonical->incident[i]);
    }
    return tracer->sweep.status != FH_ERROR_MEMORY;
}

static fh_status trace_batch(void *shared, size_t worker, size_t index, fh_batch *batch)
{
    const tracing *job = shared;
    fh_tracer *tracer = job->tracers[worker];
    if (!tracer) {
        tracer = job->tracers[worker] = fh_allocate_zeroed(1, sizeof *tracer);
        if (!tracer)
            return fh_out_of_memory(job->context);
        tracer->canonical = job->canonical;
        tracer->cones = job->cones;
        fh_sweep_init(&tracer->sweep, job->canonical);
    }
    tracer->batch = batch;
    const size_t end = (index + 1) * SITES_A_BATCH;
    for (size_t site = index * SITES_A_BATCH; site < end && site < job->canonical->sites.count;
         site++)
        if (!visit(job, tracer, (uint32_t)site))
            return fh_out_of_memory(job->context);
    if (tracer->sweep.status != FH_OK)
        return FH_FAIL(job->context, FH_ERROR_INTERNAL,
                       "internal error: exact arithmetic does not confirm a root found in doubles");
    return FH_OK;
}

static void tracer_free(fh_tracer *tracer, fh_decisions *decisions)
{
    if (!tracer)
        return;
    fh_decisions_add(decisions, &tracer->sweep.decisions);
    fh_sweep_clear(&tracer->sweep);
    fh_free(tracer->found.sites.items);
    fh_free(tracer->found.walls.items);
    fh_free(tracer->features.items);
    fh_free(tracer->ranges.items);
    fh_free(tracer->shortlists.items);
    fh_free(tracer->extremes[0].items);
    fh_free(tracer->extremes[1].items);
    fh_free(tracer);
}

fh_status FH_BUILD_NAME(fh_trace_walls)(fh_context *context, fh_freespace *space, fh_batch *pieces)
{
    tracing job = {.context = context, .canonical = space->canonical};
    const size_t sites = job.canonical->sites.count;
    const size_t count = (sites + SITES_A_BATCH - 1) / SITES_A_BATCH;
    const size_t threads = fh_thread_count(context);
    fh_status status = fh_nearby_build(context, &job.nearby, job.canonical);
    if (status != FH_OK)
        return status;
    fh_phase_done(&space->statistics, "index");

    job.cones = fh_allocate(sites, sizeof *job.cones);
    job.tracers = fh_allocate_zeroed(threads, sizeof(fh_tracer *));
    for (uint32_t site = 0; job.cones && site < sites; site++)
        job.cones[site] = cone_at(job.canonical, site, &space->statistics.decisions);
    status = job.cones && job.tracers
                 ? fh_gather_batches(context, "carriers", count, trace_batch, &job, pieces)
                 : fh_out_of_memory(context);
    for (size_t i = 0; job.tracers && i < threads; i++)
        tracer_free(job.tracers[i], &space->statistics.decisions);
    fh_free(job.tracers);
    fh_free(job.cones);
    fh_nearby_free(job.nearby);
    return status;
}
