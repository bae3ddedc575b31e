/* What the writers of a free space share: names, and counts and areas by component. */
#include "io/common/freespace_writers.h"

#include "freespace/topology/topology.h"

const char *const fh_count_names[FH_COUNTS] = {"components", "holes", "isolated_points",
                                               "vertices",   "edges", "circle_edges"};
const char *const fh_measure_names[FH_MEASURES] = {"area", "perimeter", "antenna_length"};
const char *const fh_edge_kind_names[FH_EDGE_KINDS] = {"segment", "circle", "ellipse", "conchoid"};

fh_status fh_count_components(fh_context *context, const fh_freespace *space,
                              fh_component_counts **counts)
{
    fh_component_counts *of = fh_allocate_zeroed(space->component_count, sizeof *of);
    *counts = of;
    if (!of)
        return fh_out_of_memory(context);
    const fh_vertex *vertices = space->vertices.items;
    for (size_t i = 0; i < space->component_count; i++)
        of[i].holes = (uint32_t)fh_component_holes(space, i);
    for (size_t i = 0; i < space->vertices.count; i++)
        of[vertices[i].component].vertices++;
    for (size_t i = 0; i < space->edges.count; i++)
        of[vertices[space->edges.items[i].from].component].edges++;
    return FH_OK;
}

fh_status fh_find_areas(fh_context *context, const fh_freespace *space, fh_area_text **areas)
{
    *areas = fh_allocate(space->component_count, sizeof **areas);
    return *areas ? fh_component_areas(context, space, *areas) : fh_out_of_memory(context);
}
