/* The Delaunay graph of a set of sites. Also compiled for the float build, where it may be wrong
 * but is still a graph. */
#ifndef FH_DELAUNAY_GRAPH_H
#define FH_DELAUNAY_GRAPH_H

#include "delaunay/mesh.h"

/* The sites next to site i are adjacent[first[i]] up to adjacent[first[i + 1]], in no particular
 * order. The sites in any disk, open or closed, are connected in it. */
typedef struct fh_graph {
    uint32_t *first;
    uint32_t *adjacent;
} fh_graph;

/* `adjacent` can be read this far past its end, so that lists can be copied in whole blocks. */
#define FH_GRAPH_BLOCK 8U

#define fh_graph_build FH_BUILD_NAME(fh_graph_build)
#define fh_graph_from_mesh FH_BUILD_NAME(fh_graph_from_mesh)
#define fh_graph_clear FH_BUILD_NAME(fh_graph_clear)

/* The sites are as fh_sites_build() leaves them. The graph does not depend on the threads.
 * fh_graph_clear() is safe after a failure, and on all zeros. */
fh_status fh_graph_build(fh_context *context, fh_graph *graph, const fh_sites *sites,
                         fh_decisions *decisions);
fh_status fh_graph_from_mesh(fh_context *context, fh_graph *graph, const fh_mesh *mesh,
                             size_t site_count);
void fh_graph_clear(fh_graph *graph);

#endif
