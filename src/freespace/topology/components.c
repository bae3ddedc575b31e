/* Runs the steps of graph.h, and numbers the components of the free space from the nesting of the
 * boundary components. */
#include "base/ranges.h"
#include "base/union_find.h"
#include "freespace/topology/evaluator.h"
#include "freespace/topology/graph.h"
#include "freespace/topology/topology.h"

/* `enclosing` is scratch. */
static fh_status join_inner_boundaries(fh_context *context, const fh_freespace *space,
                                       uint32_t *parent, uint32_t *enclosing)
{
    const fh_status status = fh_find_enclosing_components(context, space, enclosing);
    for (uint32_t boundary = 0; status == FH_OK && boundary < space->topology->edges.count;
         boundary++)
        if (enclosing[boundary] != FH_NONE && !fh_sets_unite(parent, boundary, enclosing[boundary]))
            return boundary_outcome(space, boundary,
                                    fh_bad_boundary(context, space, "holes lie inside each other"));
    return status;
}

typedef struct {
    fh_freespace *space;
    uint32_t *by_vertex; /* a half-edge, then the root of its boundary, then its component */
    uint32_t *root;      /* by boundary component: the first in the same component */
    uint32_t *number;    /* of the component of each root */
} numbering;

static void find_roots(void *shared, size_t worker, size_t first, size_t end)
{
    (void)worker;
    const numbering *job = shared;
    for (uint32_t *at = job->by_vertex + first; at < job->by_vertex + end; at++)
        if (*at != FH_NONE)
            *at = job->root[half_boundary(job->space->topology, *at)];
}

static void store_components(void *shared, size_t worker, size_t first, size_t end)
{
    (void)worker;
    const numbering *job = shared;
    for (size_t vertex = first; vertex < end; vertex++)
        job->space->vertices.items[vertex].component = job->by_vertex[vertex];
}

static fh_status number_vertices(fh_context *context, numbering *job)
{
    const size_t boundaries = job->space->topology->edges.count;
    const size_t vertices = job->space->vertices.count;
    for (size_t boundary = 0; boundary < boundaries; boundary++) {
        job->root[boundary] = job->root[job->root[boundary]];
        job->number[boundary] = FH_NONE;
    }
    const fh_status status = fh_for_ranges(context, FH_NESTING, vertices, find_roots, job);
    if (status != FH_OK)
        return status;
    uint32_t count = 0;
    for (uint32_t *at = job->by_vertex; at < job->by_vertex + vertices; at++) {
        uint32_t alone = FH_NONE, *component = *at == FH_NONE ? &alone : &job->number[*at];
        if (*component == FH_NONE)
            *component = count++;
        *at = *component;
    }
    job->space->component_count = count;
    return fh_for_ranges(context, FH_NESTING, vertices, store_components, job);
}

/* Every cycle with the outside on its left bounds a hole, but for one around each component. */
static fh_status count_holes(fh_context *context, const numbering *job)
{
    fh_freespace *space = job->space;
    fh_topology *topology = space->topology;
    topology->holes = fh_allocate_zeroed(space->component_count, sizeof *topology->holes);
    if (!topology->holes)
        return fh_out_of_memory(context);
    for (size_t i = 0; i < topology->cycles.count; i++) {
        const fh_cycle *cycle = &topology->cycles.items[i];
        topology->holes[job->number[job->root[cycle->boundary]]] += !cycle->is_free;
    }
    space->hole_count = 0;
    for (size_t component = 0; component < space->component_count; component++) {
        topology->holes[component] -= topology->holes[component] > 0;
        space->hole_count += topology->holes[component];
    }
    return FH_OK;
}

/* Uses up `leaving`. */
static fh_status number_components(fh_context *context, fh_freespace *space, uint32_t *leaving)
{
    const size_t boundaries = space->topology->edges.count;
    numbering job = {space, NULL, fh_allocate(boundaries, sizeof *job.root),
                     fh_allocate(boundaries, sizeof *job.number)};
    job.by_vertex = leaving;
    fh_status status = job.root && job.number ? FH_OK : fh_out_of_memory(context);
    if (status == FH_OK) {
        fh_sets_reset(job.root, boundaries);
        status = join_inner_boundaries(context, space, job.root, job.number);
    }
    if (status == FH_OK)
        status = number_vertices(context, &job);
    if (status == FH_OK)
        status = count_holes(context, &job);
    fh_free(job.root);
    fh_free(job.number);
    return status;
}

size_t fh_component_holes(const fh_freespace *space, size_t component)
{
    return space->topology->holes[component];
}

static fh_status build(fh_context *context, fh_freespace *space, uint32_t *leaving)
{
    fh_topology *topology = space->topology;
    fh_status status = fh_order_half_edges(context, space, leaving);
    if (status == FH_OK)
        status = fh_trace_cycles(context, space);
    if (status != FH_OK)
        return status;

    size_t isolated = 0;
    for (size_t vertex = 0; vertex < space->vertices.count; vertex++)
        isolated += leaving[vertex] == FH_NONE;
    space->isolated_count = isolated;
    /* Euler's formula, summed over the boundary components. */
    if (space->vertices.count - space->isolated_count + topology->cycles.count !=
        space->edges.count + 2 * topology->edges.count)
        return fh_bad_boundary(context, space, "its edges cross");

    topology->outer = fh_allocate(topology->edges.count, sizeof *topology->outer);
    status = topology->outer ? fh_find_outer_cycles(context, space) : fh_out_of_memory(context);
    return status == FH_OK ? number_components(context, space, leaving) : status;
}

fh_status fh_topology_build(fh_context *context, fh_freespace *space)
{
    if (space->edges.count >= FH_NONE / 2 || space->vertices.count >= FH_NONE / 2)
        return FH_FAIL(context, FH_ERROR_LIMIT, "the boundary has too many edges or vertices");
    fh_topology_free(space->topology);
    fh_topology *topology = space->topology = fh_allocate_zeroed(1, sizeof *topology);
    if (!topology)
        return fh_out_of_memory(context);
    topology->clockwise = fh_allocate(2 * space->edges.count, sizeof *topology->clockwise);
    topology->cycle_of = fh_allocate(2 * space->edges.count, sizeof *topology->cycle_of);
    uint32_t *leaving = fh_allocate(space->vertices.count, sizeof *leaving);
    const fh_status status = topology->clockwise && topology->cycle_of && leaving
                                 ? build(context, space, leaving)
                                 : fh_out_of_memory(context);
    fh_free(leaving);
    if (status != FH_OK) {
        fh_topology_free(topology);
        space->topology = NULL;
    }
    return status;
}

void fh_topology_free(fh_topology *topology)
{
    if (!topology)
        return;
    fh_free(topology->clockwise);
    fh_free(topology->cycle_of);
    fh_free(topology->cycles.items);
    fh_groups_clear(&topology->edges);
    fh_free(topology->outer);
    fh_free(topology->holes);
    fh_free(topology);
}

static uint32_t vertex_component(const void *data, uint32_t vertex)
{
    const fh_freespace *space = data;
    return space->vertices.items[vertex].component;
}

static uint32_t edge_component(const void *data, uint32_t edge)
{
    const fh_freespace *space = data;
    return vertex_component(space, space->edges.items[edge].from);
}

fh_status fh_component_edges(fh_context *context, const fh_freespace *space, fh_groups *edges)
{
    return fh_groups_build(context, edges, space->component_count, space->edges.count,
                           edge_component, space);
}

fh_status fh_component_vertices(fh_context *context, const fh_freespace *space, fh_groups *vertices)
{
    return fh_groups_build(context, vertices, space->component_count, space->vertices.count,
                           vertex_component, space);
}
