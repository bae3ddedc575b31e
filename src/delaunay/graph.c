/* Turns the half-edges of a mesh into one list of neighbours for each site. */
#include "delaunay/graph.h"

#include "base/groups.h"

typedef struct {
    const fh_mesh *mesh;
    uint32_t *adjacent;
} listing;

/* The items are the edges, from the last. One that is unused has both ends at one site. */
static void pass_edges(void *shared, size_t first, size_t end, uint32_t *cursors, bool placing)
{
    const listing *job = shared;
    const fh_half_edge *halves = job->mesh->halves + job->mesh->count - 2 * first;
    for (size_t i = first; i < end; i++) {
        halves -= 2;
        const uint32_t from = halves[0].origin, to = halves[1].origin;
        if (placing && from != to) {
            job->adjacent[cursors[from]] = to;
            job->adjacent[cursors[to]] = from;
        }
        cursors[from] += from != to;
        cursors[to] += from != to;
    }
}

fh_status fh_graph_from_mesh(fh_context *context, fh_graph *graph, const fh_mesh *mesh,
                             size_t site_count)
{
    uint32_t *first = fh_allocate_zeroed(site_count + 1, sizeof *first);
    uint32_t *adjacent = fh_allocate_zeroed(mesh->count + FH_GRAPH_BLOCK, sizeof *adjacent);
    *graph = (fh_graph){first, adjacent};
    fh_status status = first && adjacent ? FH_OK : fh_out_of_memory(context);
    if (status == FH_OK && site_count > 0)
        status = fh_counting_sort(context, first, site_count, mesh->count / 2, pass_edges,
                                  &(listing){mesh, adjacent});
    if (status != FH_OK)
        fh_graph_clear(graph);
    return status;
}

fh_status fh_graph_build(fh_context *context, fh_graph *graph, const fh_sites *sites,
                         fh_decisions *decisions)
{
    *graph = (fh_graph){0};
    fh_mesh mesh;
    fh_status status = fh_mesh_build(context, &mesh, sites, decisions);
    if (status == FH_OK)
        status = fh_graph_from_mesh(context, graph, &mesh, sites->count);
    fh_free(mesh.halves);
    return status;
}

void fh_graph_clear(fh_graph *graph)
{
    fh_free(graph->first);
    fh_free(graph->adjacent);
    *graph = (fh_graph){0};
}
