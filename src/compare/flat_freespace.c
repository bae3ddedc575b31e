/* The flat boundary of a free space, exact or float. Its labels are those of the free space's own
 * topology, however close two edges come. */
#include "compare/flat_boundary.h"
#include "freespace/result/shape.h"
#include "freespace/result/vertex.h"
#include "freespace/topology/graph.h"

typedef struct {
    fh_context *context;
    fh_flat_boundary *flat;
    const fh_freespace *space;
    double accuracy;
    double (*places)[2]; /* of the vertices */
    bool *has_edge;
    fh_coordinates offsets;
} flattening;

static double within_frame(double coordinate)
{
    return fmax(-FH_FRAME_LIMIT, fmin(FH_FRAME_LIMIT, coordinate));
}

static void place_vertices(flattening *self)
{
    for (size_t i = 0; i < self->space->vertices.count; i++) {
        fh_vertex vertex = self->space->vertices.items[i];
        if (self->space->certified && vertex.error > self->accuracy / 2)
            fh_vertex_sharpen(self->space, &vertex);
        self->places[i][0] = vertex.x;
        self->places[i][1] = vertex.y;
    }
}

/* For now, a segment's hole label is its cycle. */
static fh_status flatten_edge(flattening *self, uint32_t index)
{
    const fh_freespace *space = self->space;
    const fh_edge *edge = &space->edges.items[index];
    self->has_edge[edge->from] = self->has_edge[edge->to] = true;
    self->offsets.count = 0;
    const fh_status status =
        fh_shape_kind(edge) == FH_EDGE_SEGMENT
            ? FH_OK
            : fh_shape_flatten(self->context, space, edge, self->accuracy / 2, &self->offsets);
    const double *start = self->places[edge->from];
    const uint32_t *cycles = &space->topology->cycle_of[2 * (size_t)index];
    fh_flat_segment segment = {{{0}, {start[0], start[1]}},
                               {0, edge->from},
                               {space->vertices.items[edge->from].component, cycles[1]},
                               edge->antenna ? FH_FEATURE_ANTENNA : FH_FEATURE_AREA,
                               false};
    for (size_t i = 0; i <= self->offsets.count && status == FH_OK; i += 2) {
        const bool last = i == self->offsets.count;
        for (size_t axis = 0; axis < 2; axis++) {
            segment.end[0][axis] = segment.end[1][axis];
            segment.end[1][axis] = last ? self->places[edge->to][axis]
                                        : within_frame(start[axis] + self->offsets.items[i + axis]);
        }
        segment.node[0] = segment.node[1];
        segment.node[1] = last ? edge->to : (uint32_t)self->flat->node_count++;
        if (!fh_flat_add(self->flat, segment, cycles[0]))
            return fh_out_of_memory(self->context);
    }
    return status;
}

/* Of each component's cycles that face the outside, all but one bound holes. The topology names
 * that one, unless the component is all antennas: then it is the one of least signed area. */
static void find_outer_cycles(const flattening *self, double *areas, uint32_t *outer)
{
    const fh_freespace *space = self->space;
    const fh_topology *topology = space->topology;
    for (size_t i = 0; i < self->flat->segments.count; i++) {
        const fh_flat_segment *segment = &self->flat->segments.items[i];
        const uint32_t cycle = segment->label[FH_BY_HOLE];
        const double origin =
            self->places[half_origin(space, topology->cycles.items[cycle].half)][0];
        areas[cycle] += (segment->end[0][0] - origin + (segment->end[1][0] - origin)) *
                        (segment->end[0][1] - segment->end[1][1]);
    }
    for (size_t i = 0; i < space->component_count; i++)
        outer[i] = FH_NONE;
    for (uint32_t cycle = 0; cycle < topology->cycles.count; cycle++) {
        if (topology->outer[topology->cycles.items[cycle].boundary] == cycle)
            areas[cycle] = -INFINITY;
        uint32_t *least = &outer[cycle_component(space, cycle)];
        if (!cycle_is_free(space, cycle) && (*least == FH_NONE || areas[cycle] < areas[*least]))
            *least = cycle;
    }
}

static bool label_holes(const flattening *self)
{
    const fh_freespace *space = self->space;
    fh_flat_boundary *flat = self->flat;
    const size_t count = space->topology->cycles.count;
    double *areas = fh_allocate_zeroed(count, sizeof *areas);
    uint32_t *outer = fh_allocate(space->component_count, sizeof *outer);
    uint32_t *hole = fh_allocate_zeroed(count, sizeof *hole);
    const bool allocated = areas && outer && hole;
    if (allocated) {
        find_outer_cycles(self, areas, outer);
        for (uint32_t cycle = 0; cycle < count; cycle++)
            if (!cycle_is_free(space, cycle) && outer[cycle_component(space, cycle)] != cycle)
                hole[cycle] = (uint32_t)flat->label_count[FH_BY_HOLE]++;
        for (size_t i = 0; i < flat->segments.count; i++) {
            uint32_t *label = &flat->segments.items[i].label[FH_BY_HOLE];
            *label = hole[*label];
        }
    }
    fh_free(areas);
    fh_free(outer);
    fh_free(hole);
    return allocated;
}

static bool add_isolated_points(const flattening *self)
{
    for (uint32_t i = 0; i < self->space->vertices.count; i++) {
        const double *at = self->places[i];
        const fh_flat_segment point = {{{at[0], at[1]}, {at[0], at[1]}},
                                       {i, i},
                                       {self->space->vertices.items[i].component, FH_NONE},
                                       FH_FEATURE_POINT,
                                       false};
        if (!self->has_edge[i] && !fh_flat_add(self->flat, point, FH_NONE))
            return false;
    }
    return true;
}

fh_status fh_flat_from_freespace(fh_context *context, fh_flat_boundary *flat,
                                 const fh_freespace *space, double accuracy)
{
    flattening self = {.context = context, .flat = flat, .space = space, .accuracy = accuracy};
    self.places = fh_allocate(space->vertices.count, sizeof *self.places);
    self.has_edge = fh_allocate_zeroed(space->vertices.count, sizeof *self.has_edge);
    flat->node_count = space->vertices.count;
    flat->label_count[FH_BY_COMPONENT] = space->component_count;
    flat->label_count[FH_BY_HOLE] = 1;
    fh_status status = self.places && self.has_edge ? FH_OK : fh_out_of_memory(context);
    if (status == FH_OK)
        place_vertices(&self);
    for (uint32_t i = 0; i < space->edges.count && status == FH_OK; i++)
        status = flatten_edge(&self, i);
    if (status == FH_OK &&
        !(label_holes(&self) && add_isolated_points(&self) && fh_flat_index(flat)))
        status = fh_out_of_memory(context);
    fh_free(self.places);
    fh_free(self.has_edge);
    fh_free(self.offsets.items);
    return status;
}
