/* The upper layer of loading: the vertices are placed, the boundary is nested, and the counts of
 * the file must come out. */
#include "base/argument.h"
#include "base/host.h"
#include "base/parallel.h"
#include "freespace/result/round_vertex.h"
#include "freespace/topology/topology.h"
#include "io/common/freespace_writers.h"
#include "io/saved/freespace_parse.h"
#include "io/stream/source.h"

enum { VERTICES_A_TASK = 1024 };

/* A vertex that names no point is marked by a negative error. */
static fh_status place_part(void *shared, size_t worker, size_t part)
{
    (void)worker;
    const fh_freespace *space = shared;
    const double *site_xy = space->canonical->sites.xy;
    const size_t end = (part + 1) * VERTICES_A_TASK;
    for (size_t i = part * VERTICES_A_TASK; i < end && i < space->vertices.count; i++) {
        fh_vertex *vertex = &space->vertices.items[i];
        if (vertex->form == FH_VERTEX_ROUNDED) {
            vertex->error = 0;
        } else if (vertex->form == FH_VERTEX_SITE && !space->certified) {
            vertex->x = site_xy[2 * (size_t)vertex->site[0]];
            vertex->y = site_xy[2 * (size_t)vertex->site[0] + 1];
            vertex->error = 0;
        } else if (!fh_vertex_place(vertex, space)) {
            vertex->error = -1;
        }
    }
    return FH_OK;
}

static fh_status place_vertices(fh_context *context, fh_freespace *space)
{
    const size_t parts = (space->vertices.count + VERTICES_A_TASK - 1) / VERTICES_A_TASK;
    const fh_status status = fh_run_parallel(context, "placing vertices", parts, place_part, space);
    for (size_t i = 0; i < space->vertices.count && status == FH_OK; i++)
        if (space->vertices.items[i].error < 0)
            return FH_FAIL(context, FH_REJECTED, "the curves that define vertex %zu do not meet",
                           i);
    return status;
}

static fh_status compare_components(fh_context *context, const fh_freespace *space,
                                    const fh_claims *claims)
{
    if (claims->components.count != space->component_count)
        return FH_FAIL(context, FH_REJECTED, "%zu components are listed, but the boundary has %zu",
                       claims->components.count, space->component_count);
    fh_component_counts *counts = NULL;
    fh_status status = fh_count_components(context, space, &counts);
    for (size_t i = 0; i < space->component_count && status == FH_OK; i++) {
        const size_t *claimed = claims->components.items[i].count;
        if (claimed[FH_COUNT_HOLES] != counts[i].holes ||
            claimed[FH_COUNT_VERTICES] != counts[i].vertices ||
            claimed[FH_COUNT_EDGES] != counts[i].edges)
            status = FH_FAIL(context, FH_REJECTED,
                             "the counts of component %zu are not those of the boundary", i);
    }
    fh_free(counts);
    return status;
}

static fh_status nest(fh_context *context, fh_freespace *space)
{
    const size_t count = space->vertices.count;
    uint32_t *claimed = fh_allocate(count, sizeof *claimed);
    if (!claimed)
        return fh_out_of_memory(context);
    for (size_t i = 0; i < count; i++)
        claimed[i] = space->vertices.items[i].component;
    fh_status status = fh_topology_build(context, space);
    if (status == FH_ERROR_INTERNAL || status == FH_NOT_CLOSED)
        status = FH_REJECTED;
    for (size_t i = 0; i < count && status == FH_OK; i++)
        if (claimed[i] != space->vertices.items[i].component)
            status = FH_FAIL(context, FH_REJECTED, "vertex %zu is in component %u, not in %u", i,
                             space->vertices.items[i].component, claimed[i]);
    fh_free(claimed);
    return status;
}

static fh_status finish(fh_context *context, fh_freespace *space, const fh_claims *claims)
{
    fh_status status = place_vertices(context, space);
    if (status == FH_OK)
        status = nest(context, space);
    for (fh_count what = 0; what < (fh_count)FH_COUNTS && status == FH_OK; what++)
        if (claims->summary.count[what] != fh_freespace_count(space, what))
            status = FH_FAIL(context, FH_REJECTED, "\"%s\" is %zu, but the boundary has %zu",
                             fh_count_names[what], claims->summary.count[what],
                             fh_freespace_count(space, what));
    return status == FH_OK ? compare_components(context, space, claims) : status;
}

fh_status fh_freespace_read(fh_context *context, fh_source *source, fh_freespace **space)
{
    if (space)
        *space = NULL;
    if (!source || !space)
        return fh_null_argument(context, "source or space");
    fh_host host;
    fh_host_enter(&host);
    fh_claims claims;
    fh_status status = fh_freespace_parse(context, source, space, &claims);
    if (status == FH_OK) {
        status = finish(context, *space, &claims);
        if (status == FH_REJECTED)
            fh_set_message(context, "%s: %s", fh_source_name(source), fh_context_message(context));
    }
    fh_claims_clear(&claims);
    if (status != FH_OK) {
        fh_freespace_free(*space);
        *space = NULL;
    }
    fh_host_leave(&host);
    return status == FH_REJECTED ? FH_ERROR_INPUT : status;
}
