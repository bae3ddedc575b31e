#include "freespace/topology/graph.h"

void fh_groups_clear(fh_groups *groups)
{
    fh_free(groups->first);
    fh_free(groups->items);
    *groups = (fh_groups){0};
}

fh_status fh_groups_build(fh_context *context, fh_groups *groups, size_t group_count,
                          size_t item_count, fh_group_key key, const void *data)
{
    /* Counts sit two places up, so that filling the groups leaves each start in its place. */
    uint32_t *first = fh_allocate_zeroed(group_count + 2, sizeof *first);
    uint32_t *items = fh_allocate(item_count, sizeof *items);
    *groups = (fh_groups){group_count, first, items};
    if (!first || !items) {
        fh_groups_clear(groups);
        return fh_out_of_memory(context);
    }
    for (uint32_t item = 0; item < item_count; item++) {
        const size_t group = key(data, item);
        if (group != FH_NONE)
            first[group + 2]++;
    }
    for (size_t group = 0; group < group_count; group++)
        first[group + 2] += first[group + 1];
    for (uint32_t item = 0; item < item_count; item++) {
        const size_t group = key(data, item);
        if (group != FH_NONE)
            items[first[group + 1]++] = item;
    }
    return FH_OK;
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
