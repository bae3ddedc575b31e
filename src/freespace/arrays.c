/* The public calls that give all vertices, edges or components of a free space at once. */
#include "base/argument.h"
#include "base/each.h"
#include "base/host.h"
#include "freespace/measure/measure.h"
#include "freespace/result/round_vertex.h"
#include "freespace/result/shape.h"
#include "freespace/topology/topology.h"

#include <foothold/arrays.h>
#include <mpfr.h>

typedef struct {
    const fh_freespace *space;
    double *xy;
} rounding;

static fh_status round_vertex(void *shared, uint32_t vertex)
{
    const rounding *job = shared;
    fh_scaled_double xy[2];
    fh_vertex_round(xy, job->space, &job->space->vertices.items[vertex]);
    for (size_t axis = 0; axis < 2; axis++)
        job->xy[2 * (size_t)vertex + axis] = fh_scaled_double_get_double(xy[axis]);
    return FH_OK;
}

fh_status fh_freespace_vertices(fh_context *context, const fh_freespace *space, double *xy,
                                size_t *components)
{
    if (!space)
        return fh_null_argument(context, "space");
    for (size_t i = 0; components && i < space->vertices.count; i++)
        components[i] = space->vertices.items[i].component;
    if (!xy)
        return FH_OK;
    fh_host host;
    fh_host_enter(&host);
    rounding job = {.space = space};
    job.xy = xy;
    const fh_status status =
        fh_for_each(context, "rounding", space->vertices.count, round_vertex, &job);
    fh_host_leave(&host);
    return status;
}

void fh_freespace_edges(const fh_freespace *space, size_t *ends, fh_edge_kind *kinds,
                        unsigned char *antennas)
{
    for (size_t i = 0; i < space->edges.count; i++) {
        const fh_edge *edge = &space->edges.items[i];
        if (ends) {
            ends[2 * i] = edge->from;
            ends[2 * i + 1] = edge->to;
        }
        if (kinds)
            kinds[i] = fh_shape_kind(edge);
        if (antennas)
            antennas[i] = edge->antenna;
    }
}

static fh_status find_areas(fh_context *context, const fh_freespace *space, double *areas)
{
    fh_area_text *texts = fh_allocate(space->component_count, sizeof *texts);
    const fh_status status =
        texts ? fh_component_areas(context, space, texts) : fh_out_of_memory(context);
    mpfr_t area;
    mpfr_init2(area, DBL_MANT_DIG);
    for (size_t i = 0; status == FH_OK && i < space->component_count; i++) {
        mpfr_set_str(area, texts[i].text, 10, MPFR_RNDN);
        areas[i] = mpfr_get_d(area, MPFR_RNDN);
    }
    mpfr_clear(area);
    fh_free(texts);
    return status;
}

fh_status fh_freespace_components(fh_context *context, const fh_freespace *space, double *areas,
                                  size_t *holes)
{
    if (!space)
        return fh_null_argument(context, "space");
    for (size_t i = 0; holes && i < space->component_count; i++)
        holes[i] = fh_component_holes(space, i);
    if (!areas)
        return FH_OK;
    fh_host host;
    fh_host_enter(&host);
    const fh_status status = find_areas(context, space, areas);
    fh_host_leave(&host);
    return status;
}
