/* A Delaunay triangulation as half-edges, built by divide and conquer. Also compiled for the float
 * build: with wrong signs the rings may mean nothing, but every index stays in range and every loop
 * is bounded. */
#ifndef FH_DELAUNAY_MESH_H
#define FH_DELAUNAY_MESH_H

#include "predicates/sites/sites.h"

/* Halves 2k and 2k + 1 make an edge. `next` turns counter-clockwise about the origin. An edge whose
 * halves have one origin is not in use. */
typedef struct fh_half_edge {
    uint32_t origin, next, previous;
} fh_half_edge;

typedef struct fh_mesh {
    fh_half_edge *halves;
    size_t count;
    uint32_t outer; /* a half with the outer face on its right; FH_NONE without edges */
} fh_mesh;

#define fh_mesh_build FH_BUILD_NAME(fh_mesh_build)

/* The sites are as fh_sites_build() leaves them. fh_free(mesh->halves) is due, also on failure. */
fh_status fh_mesh_build(fh_context *context, fh_mesh *mesh, const fh_sites *sites,
                        fh_decisions *decisions);

#endif
