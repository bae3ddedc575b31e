/* Visits every site and wall, in parallel, and finds the features near each. This is the loop of
 * Section 5 of the paper, without its hypotheses of general position. */
#include "freespace/walls/walls.h"

#include "base/parallel.h"
#include "freespace/result/gather.h"
#include "freespace/walls/carriers.h"
#include "freespace/walls/visible.h"

/* These only affect speed. The length is in reaches. */
enum { SITES_A_BATCH = 16 };
#define LONG_WALL 1.0

typedef struct {
    fh_context *context;
    const fh_canonical_terrain *canonical;
    fh_precise_sites precise;
    fh_runs runs;
    fh_cone *cones;
    fh_tracer **tracers;
} tracing;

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
        const fh_cone cone = {fh_far_end(&canonical->walls[incident[(i + 1) % count]], site),
                              fh_far_end(before, site)};
        const bool solid = before->solid && before->from == site;
        if (!solid && (count == 1 || fh_sites_orientation(&canonical->sites, site, cone.last,
                                                          cone.first, decisions) < 0))
            return cone;
    }
    return (fh_cone){FH_NONE, FH_NONE};
}

/* A bound on the length of a wall that starts at the site, and -1 for any other. */
static double length_from(const fh_tracer *tracer, uint32_t site, uint32_t wall)
{
    const fh_wall *ends = &tracer->canonical->walls[wall];
    if (ends->from != site)
        return -1;
    const fh_rounded_step step = fh_step_between(tracer->precise, site, ends->to);
    return sqrt(step.x * step.x + step.y * step.y) + 8 * step.error;
}

/* The site, and the walls that start at it. One search serves them all, but for long walls. */
static void visit(fh_tracer *tracer, uint32_t site)
{
    const fh_canonical_terrain *canonical = tracer->canonical;
    const uint32_t *first = canonical->incident + canonical->first_incident[site];
    const uint32_t *end = canonical->incident + canonical->first_incident[site + 1];
    double longest = tracer->cones[site].first == FH_NONE ? -1 : 0;
    for (const uint32_t *wall = first; wall < end; wall++) {
        const double length = length_from(tracer, site, *wall);
        longest = length > longest && length < LONG_WALL ? length : longest;
    }
    if (longest >= 0)
        fh_find_roots(tracer, site, site, 2 + longest);
    if (tracer->cones[site].first != FH_NONE)
        fh_trace_site(tracer, site);
    for (const uint32_t *wall = first; wall < end; wall++) {
        const double length = length_from(tracer, site, *wall);
        if (length >= 0 && length < LONG_WALL)
            fh_trace_wall(tracer, *wall);
    }
    for (const uint32_t *wall = first; wall < end; wall++)
        if (length_from(tracer, site, *wall) >= LONG_WALL) {
            fh_find_roots(tracer, site, canonical->walls[*wall].to, 2);
            fh_trace_wall(tracer, *wall);
        }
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
        tracer->precise = &job->precise;
        tracer->runs = &job->runs;
        fh_sweep_init(&tracer->sweep, job->canonical, &job->precise);
    }
    tracer->batch = batch;
    const size_t end = (index + 1) * SITES_A_BATCH;
    for (size_t site = index * SITES_A_BATCH; site < end && site < job->canonical->sites.count;
         site++)
        visit(tracer, (uint32_t)site);
    if (tracer->sweep.status == FH_ERROR_MEMORY)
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
    fh_free(tracer->pending.items);
    fh_free(tracer->ranked.items);
    fh_free(tracer->extremes[0].items);
    fh_free(tracer->extremes[1].items);
    fh_free(tracer);
}

static fh_status trace_all(tracing *job, fh_decisions *decisions, fh_batch *pieces)
{
    const size_t sites = job->canonical->sites.count;
    const size_t count = (sites + SITES_A_BATCH - 1) / SITES_A_BATCH;
    const size_t threads = fh_thread_count(job->context);
    job->cones = fh_allocate(sites, sizeof *job->cones);
    job->tracers = fh_allocate_zeroed(threads, sizeof(fh_tracer *));
    for (uint32_t site = 0; job->cones && site < sites; site++)
        job->cones[site] = cone_at(job->canonical, site, decisions);
    const fh_status status =
        job->cones && job->tracers
            ? fh_gather_batches(job->context, "carriers", count, trace_batch, job, pieces)
            : fh_out_of_memory(job->context);
    for (size_t i = 0; job->tracers && i < threads; i++)
        tracer_free(job->tracers[i], decisions);
    fh_free(job->tracers);
    fh_free(job->cones);
    return status;
}

fh_status FH_BUILD_NAME(fh_trace_walls)(fh_context *context, fh_freespace *space, fh_batch *pieces)
{
    const fh_canonical_terrain *canonical = space->canonical;
    fh_decisions *decisions = &space->statistics.decisions;
    tracing job = {.context = context, .canonical = canonical};
    fh_status status = fh_precise_sites_build(&job.precise, &canonical->sites, canonical->reach)
                           ? fh_runs_build(context, &job.runs, canonical, &job.precise, decisions)
                           : fh_out_of_memory(context);
    if (status == FH_OK) {
        fh_phase_done(&space->statistics, "index");
        status = trace_all(&job, decisions, pieces);
    }
    fh_runs_clear(&job.runs);
    fh_free(job.precise.items);
    return status;
}
