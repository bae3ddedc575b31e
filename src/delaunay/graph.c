/* Turns the half-edges of a mesh into one list of neighbours for each site. */
#include "delaunay/graph.h"

#include "base/memory.h"

fh_status fh_graph_from_mesh(fh_context *context, fh_graph *graph, const fh_mesh *mesh,
                             size_t site_count)
{
    uint32_t *first = fh_allocate_zeroed(site_count + 1, sizeof *first);
    uint32_t *adjacent = fh_allocate_zeroed(mesh->count + FH_GRAPH_BLOCK, sizeof *adjacent);
    *graph = (fh_graph){first, adjacent};
    if (!first || !adjacent) {
        fh_graph_clear(graph);
        return fh_out_of_memory(context);
    }
    const fh_half_edge *halves = mesh->halves;
    for (size_t half = 0; half < mesh->count; half++)
        first[halves[half].origin] += halves[half].origin != halves[half ^ 1].origin;
    for (size_t site = 0; site < site_count; site++)
        first[site + 1] += first[site];

    /* Each entry of `first` is now the end of its list, and moves to the start as that fills. */
    for (size_t half = 0; half < mesh->count; half += 2) {
        const uint32_t from = halves[half].origin;
        const uint32_t to = halves[half + 1].origin;
        if (from != to) {
            adjacent[--first[from]] = to;
            adjacent[--first[to]] = from;
        }
    }
    return FH_OK;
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
