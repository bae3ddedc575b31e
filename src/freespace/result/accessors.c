/* The public calls that read the counts, vertices and edges of a finished free space. */
#include "base/host.h"
#include "freespace/result/round_vertex.h"
#include "freespace/result/shape.h"

fh_arithmetic fh_freespace_arithmetic(const fh_freespace *space)
{
    return space->certified ? FH_ARITHMETIC_EXACT : FH_ARITHMETIC_FLOAT;
}

static size_t count_circle_edges(const fh_freespace *space)
{
    size_t count = 0;
    for (size_t i = 0; i < space->edges.count; i++)
        count += fh_shape_kind(&space->edges.items[i]) == FH_EDGE_CIRCLE;
    return count;
}

size_t fh_freespace_count(const fh_freespace *space, fh_count what)
{
    switch (what) {
    case FH_COUNT_COMPONENTS:
        return space->component_count;
    case FH_COUNT_HOLES:
        return space->hole_count;
    case FH_COUNT_ISOLATED_POINTS:
        return space->isolated_count;
    case FH_COUNT_VERTICES:
        return space->vertices.count;
    case FH_COUNT_EDGES:
        return space->edges.count;
    case FH_COUNT_CIRCLE_EDGES:
        return count_circle_edges(space);
    }
    return 0;
}

void fh_freespace_vertex(const fh_freespace *space, size_t vertex, double *x, double *y)
{
    fh_host host;
    fh_host_enter(&host);
    fh_scaled_double xy[2];
    fh_vertex_round(xy, space, &space->vertices.items[vertex]);
    *x = fh_scaled_double_get_double(xy[0]);
    *y = fh_scaled_double_get_double(xy[1]);
    fh_host_leave(&host);
}

size_t fh_freespace_vertex_component(const fh_freespace *space, size_t vertex)
{
    return space->vertices.items[vertex].component;
}

fh_edge_kind fh_freespace_edge_kind(const fh_freespace *space, size_t edge)
{
    return fh_shape_kind(&space->edges.items[edge]);
}

size_t fh_freespace_edge_from(const fh_freespace *space, size_t edge)
{
    return space->edges.items[edge].from;
}

size_t fh_freespace_edge_to(const fh_freespace *space, size_t edge)
{
    return space->edges.items[edge].to;
}

int fh_freespace_edge_is_antenna(const fh_freespace *space, size_t edge)
{
    return space->edges.items[edge].antenna;
}
