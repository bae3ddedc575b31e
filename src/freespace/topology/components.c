/* From the order of the edges to cycles and boundary components, and from their nesting to the
 * components of the free space. */
#include "base/union_find.h"
#include "freespace/topology/evaluator.h"
#include "freespace/topology/graph.h"
#include "freespace/topology/topology.h"

#include <string.h>

static uint32_t *new_sets(size_t count)
{
    uint32_t *parent = fh_allocate(count, sizeof *parent);
    if (parent)
        fh_sets_reset(parent, count);
    return parent;
}

static bool find_cycles(fh_topology *topology, size_t half_count)
{
    memset(topology->cycle_of, 0xff, half_count * sizeof *topology->cycle_of);
    for (uint32_t first = 0; first < half_count; first++) {
        if (topology->cycle_of[first] != FH_NONE)
            continue;
        const uint32_t cycle = (uint32_t)topology->cycles.count;
        if (!FH_PUSH(topology->cycles, (fh_cycle){first, FH_NONE}))
            return false;
        uint32_t half = first;
        do {
            topology->cycle_of[half] = cycle;
            half = half_next(topology, half);
        } while (half != first);
    }
    return true;
}

static uint32_t edge_boundary(const void *topology, uint32_t edge)
{
    return half_boundary(topology, 2 * edge);
}

/* The two sides of an edge are in one boundary component. */
static fh_status group_boundaries(fh_context *context, fh_topology *topology, size_t edge_count)
{
    uint32_t *parent = new_sets(topology->cycles.count);
    if (!parent)
        return fh_out_of_memory(context);
    for (size_t edge = 0; edge < edge_count; edge++)
        (void)fh_sets_unite(parent, topology->cycle_of[2 * edge], topology->cycle_of[2 * edge + 1]);
    fh_cycle *cycles = topology->cycles.items;
    uint32_t count = 0;
    for (uint32_t cycle = 0; cycle < topology->cycles.count; cycle++) {
        const uint32_t first = fh_sets_find(parent, cycle);
        cycles[cycle].boundary = first < cycle ? cycles[first].boundary : count++;
    }
    fh_free(parent);
    topology->outer = fh_allocate(count, sizeof *topology->outer);
    if (!topology->outer)
        return fh_out_of_memory(context);
    return fh_groups_build(context, &topology->edges, count, edge_count, edge_boundary, topology);
}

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

static fh_status number_components(fh_context *context, fh_freespace *space,
                                   const uint32_t *leaving)
{
    const fh_topology *topology = space->topology;
    uint32_t *parent = new_sets(topology->edges.count);
    uint32_t *number = fh_allocate(topology->edges.count, sizeof *number);
    const fh_status status = parent && number
                                 ? join_inner_boundaries(context, space, parent, number)
                                 : fh_out_of_memory(context);
    if (status == FH_OK) {
        memset(number, 0xff, topology->edges.count * sizeof *number);
        space->component_count = 0;
        for (size_t vertex = 0; vertex < space->vertices.count; vertex++) {
            uint32_t alone = FH_NONE, *component = &alone;
            if (leaving[vertex] != FH_NONE)
                component = &number[fh_sets_find(parent, half_boundary(topology, leaving[vertex]))];
            if (*component == FH_NONE)
                *component = (uint32_t)space->component_count++;
            space->vertices.items[vertex].component = *component;
        }
    }
    fh_free(parent);
    fh_free(number);
    return status;
}

/* Every cycle with the outside on its left bounds a hole, but for one around each component. */
static fh_status count_holes(fh_context *context, fh_freespace *space)
{
    fh_topology *topology = space->topology;
    topology->holes = fh_allocate_zeroed(space->component_count, sizeof *topology->holes);
    if (!topology->holes)
        return fh_out_of_memory(context);
    for (uint32_t cycle = 0; cycle < topology->cycles.count; cycle++)
        topology->holes[cycle_component(space, cycle)] += !cycle_is_free(space, cycle);
    space->hole_count = 0;
    for (size_t component = 0; component < space->component_count; component++) {
        topology->holes[component] -= topology->holes[component] > 0;
        space->hole_count += topology->holes[component];
    }
    return FH_OK;
}

size_t fh_component_holes(const fh_freespace *space, size_t component)
{
    return space->topology->holes[component];
}

static fh_status build(fh_context *context, fh_freespace *space, uint32_t *leaving)
{
    fh_topology *topology = space->topology;
    fh_status status = fh_order_half_edges(context, space, leaving);
    if (status != FH_OK)
        return status;
    if (!find_cycles(topology, 2 * space->edges.count))
        return fh_out_of_memory(context);
    status = group_boundaries(context, topology, space->edges.count);
    if (status != FH_OK)
        return status;

    space->isolated_count = 0;
    for (size_t vertex = 0; vertex < space->vertices.count; vertex++)
        space->isolated_count += leaving[vertex] == FH_NONE;
    /* Euler's formula, summed over the boundary components. */
    if (space->vertices.count - space->isolated_count + topology->cycles.count !=
        space->edges.count + 2 * topology->edges.count)
        return fh_bad_boundary(context, space, "its edges cross");

    status = fh_find_outer_cycles(context, space);
    if (status == FH_OK)
        status = number_components(context, space, leaving);
    return status == FH_OK ? count_holes(context, space) : status;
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
