/* The components, holes and faces of a free space, as the writers need them. The counts and each
 * vertex's component are in result.h; the lists here are made on demand.
 *
 * A loader may hand fh_topology_build() any geometry, and gets an error if it makes no sense. It
 * must first check that every index (from, to, sites, events, stored points) is in range, that
 * every kind and form is known, that x and y are finite and `error` is not NaN or negative, and
 * that fh_vertex_exact() gives a well-formed fh_point for every vertex. */
#ifndef FH_FREESPACE_TOPOLOGY_TOPOLOGY_H
#define FH_FREESPACE_TOPOLOGY_TOPOLOGY_H

#include "base/groups.h"
#include "freespace/result/result.h"

#include <foothold/faces.h>

/* Nests the boundary into components and holes. An uncertified boundary that makes no sense gives
 * FH_NOT_CLOSED, a certified one FH_ERROR_INTERNAL. */
fh_status fh_topology_build(fh_context *context, fh_freespace *space);
void fh_topology_free(fh_topology *topology);

/* One group a component, in increasing order. A component without edges is an isolated point. */
fh_status fh_component_edges(fh_context *context, const fh_freespace *space, fh_groups *edges);
fh_status fh_component_vertices(fh_context *context, const fh_freespace *space,
                                fh_groups *vertices);

/* The holes whose outer boundary is a part of the component. Over all they add up to hole_count. */
size_t fh_component_holes(const fh_freespace *space, size_t component);

/* See <foothold/faces.h>. Here faces and rings are numbered across all components. */
struct fh_faces {
    size_t count;
    uint32_t *first_face; /* component c has faces first_face[c] up to first_face[c + 1] */
    uint32_t *first_ring; /* likewise for a face: its outline comes first, then its holes */
    fh_groups rings;      /* the edges of each ring */
};

#endif
