/* The boundary as a plane graph. Edge e is two half-edges: 2e runs its way and 2e + 1 against it. A
 * *cycle* is a closed sequence of half-edges with one face on its left. A *boundary component*,
 * `boundary` in names, is a connected part of the graph. It is an *inner boundary* if the free
 * space is all around it, and an *outer boundary* if it has area and is not inner.
 *
 *     +-----------------+
 *     |#################|     # is the free space, here one component with one hole.
 *     |###+-------+#####|
 *     |###|       |#####|     The large rectangle is an outer boundary, and the small
 *     |###+-------+#####|     one an inner boundary. Each has two cycles.
 *     +-----------------+
 *
 * The paper ends with the edges of the boundary (sections 4.5 and 5.4). Their nesting is ours. */
#ifndef FH_FREESPACE_TOPOLOGY_GRAPH_H
#define FH_FREESPACE_TOPOLOGY_GRAPH_H

#include "freespace/topology/topology.h"

#define FH_NESTING "nesting holes" /* the phase */

typedef struct fh_cycle {
    uint32_t half; /* its least half-edge */
    uint32_t boundary;
    bool is_free; /* on its left */
} fh_cycle;

struct fh_topology {
    uint32_t *clockwise; /* for each half-edge, the next one clockwise about its origin */
    uint32_t *cycle_of;  /* for each half-edge */
    FH_ARRAY(fh_cycle) cycles;
    fh_groups edges; /* of each boundary component */

    /* For each boundary component, the cycle with its exterior on the left; FH_NONE if it is all
     * antennas. */
    uint32_t *outer;

    uint32_t *holes; /* for each component */
};

typedef struct fh_edge_list {
    const uint32_t *items;
    size_t count;
} fh_edge_list;

static inline uint32_t half_origin(const fh_freespace *space, uint32_t half)
{
    const fh_edge *edge = &space->edges.items[half / 2];
    return half % 2 ? edge->to : edge->from;
}

/* Whether the free space is on the left. */
static inline bool half_is_free(const fh_freespace *space, uint32_t half)
{
    return ((half % 2) | space->edges.items[half / 2].antenna) == 0;
}

static inline uint32_t half_next(const fh_topology *topology, uint32_t half)
{
    return topology->clockwise[half ^ 1];
}

static inline uint32_t half_boundary(const fh_topology *topology, uint32_t half)
{
    return topology->cycles.items[topology->cycle_of[half]].boundary;
}

static inline bool cycle_is_free(const fh_freespace *space, uint32_t cycle)
{
    return space->topology->cycles.items[cycle].is_free;
}

static inline uint32_t cycle_component(const fh_freespace *space, uint32_t cycle)
{
    const uint32_t half = space->topology->cycles.items[cycle].half;
    return space->vertices.items[half_origin(space, half)].component;
}

static inline fh_edge_list boundary_edges(const fh_freespace *space, uint32_t boundary)
{
    const fh_groups *edges = &space->topology->edges;
    const uint32_t *first = &edges->first[boundary];
    return (fh_edge_list){&edges->items[first[0]], first[1] - first[0]};
}

/* For a loop over the edges of one boundary component after another: starts loading those a little
 * after `at`. */
FH_PREFETCHER prefetch_boundary_edges(const fh_freespace *space, const uint32_t *at)
{
    if (space->edges.count - (size_t)(at - space->topology->edges.items) <= 16)
        return;
    __builtin_prefetch(&space->edges.items[at[16]]);
    __builtin_prefetch(&space->vertices.items[space->edges.items[at[8]].from]);
    __builtin_prefetch(&space->vertices.items[space->edges.items[at[8]].to]);
}

/* Any one of them. */
static inline uint32_t boundary_vertex(const fh_freespace *space, uint32_t boundary)
{
    return space->edges.items[boundary_edges(space, boundary).items[0]].from;
}

/* Passes a status on. If floats have failed on this boundary component, a recorder learns where. */
static inline fh_status boundary_outcome(const fh_freespace *space, uint32_t boundary,
                                         fh_status status)
{
    if (status == FH_NOT_CLOSED) {
        const fh_vertex *vertex = &space->vertices.items[boundary_vertex(space, boundary)];
        fh_record_open_end(vertex->x, vertex->y);
    }
    return status;
}

static inline bool boundary_is_inner(const fh_freespace *space, uint32_t boundary)
{
    const uint32_t outer = space->topology->outer[boundary];
    return outer != FH_NONE && cycle_is_free(space, outer);
}

/* Fills `clockwise`, and gives each vertex one of its half-edges in `leaving`, or FH_NONE. */
fh_status fh_order_half_edges(fh_context *context, const fh_freespace *space, uint32_t *leaving);

/* Fills `cycle_of`, `cycles` and `edges`, from `clockwise`. */
fh_status fh_trace_cycles(fh_context *context, const fh_freespace *space);

/* The boundary component's outer cycle if doubles show its area to be negative, or else FH_NONE.
 * `areas` has a 0 for each of its cycles, and is scratch. */
uint32_t fh_clockwise_cycle(const fh_freespace *space, uint32_t boundary, double *areas);

/* Fills `outer`. */
fh_status fh_find_outer_cycles(fh_context *context, const fh_freespace *space);

/* These two have an answer for each boundary component, which is FH_NONE unless it is inner. The
 * first gives another boundary component of the same component of the free space. The second gives
 * the cycle that holds the outline of the face around it, and keeps the answers that are not
 * FH_NONE already. */
fh_status fh_find_enclosing_components(fh_context *context, const fh_freespace *space,
                                       uint32_t *enclosing);
fh_status fh_find_enclosing_faces(fh_context *context, const fh_freespace *space,
                                  uint32_t *face_of);

/* Sets every answer to FH_NONE, and returns whether there are inner boundaries. */
bool fh_clear_enclosing(const fh_freespace *space, uint32_t *answers);

#endif
