/* The boundary as a plane graph. Edge e is two half-edges: 2e runs its way and 2e + 1 against it. A
 * *cycle* is a closed walk of half-edges with one face on its left, and a *piece* a connected part
 * of the graph. A piece with the free space all around it is a *rim*. */
#ifndef FH_TOPOLOGY_GRAPH_H
#define FH_TOPOLOGY_GRAPH_H

#include "freespace/topology/topology.h"

#define FH_NESTING "nesting holes" /* the phase */

typedef struct fh_cycle {
    uint32_t half; /* its least half-edge */
    uint32_t piece;
} fh_cycle;

struct fh_topology {
    uint32_t *clockwise; /* for each half-edge, the next one clockwise about its origin */
    uint32_t *cycle_of;  /* for each half-edge */
    FH_ARRAY(fh_cycle) cycles;
    fh_groups edges; /* of each piece */

    /* For each piece, the cycle with its exterior on the left; FH_NONE if it is all antennas. */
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

static inline uint32_t half_piece(const fh_topology *topology, uint32_t half)
{
    return topology->cycles.items[topology->cycle_of[half]].piece;
}

static inline bool cycle_is_free(const fh_freespace *space, uint32_t cycle)
{
    return half_is_free(space, space->topology->cycles.items[cycle].half);
}

static inline uint32_t cycle_component(const fh_freespace *space, uint32_t cycle)
{
    const uint32_t half = space->topology->cycles.items[cycle].half;
    return space->vertices.items[half_origin(space, half)].component;
}

static inline fh_edge_list piece_edges(const fh_freespace *space, uint32_t piece)
{
    const fh_groups *edges = &space->topology->edges;
    const uint32_t *first = &edges->first[piece];
    return (fh_edge_list){&edges->items[first[0]], first[1] - first[0]};
}

/* For a loop over the edges of one piece after another: starts loading those a little after `at`.
 */
FH_PREFETCHER prefetch_piece_edges(const fh_freespace *space, const uint32_t *at)
{
    if (space->edges.count - (size_t)(at - space->topology->edges.items) <= 16)
        return;
    __builtin_prefetch(&space->edges.items[at[16]]);
    __builtin_prefetch(&space->vertices.items[space->edges.items[at[8]].from]);
    __builtin_prefetch(&space->vertices.items[space->edges.items[at[8]].to]);
}

/* Any one of them. */
static inline uint32_t piece_vertex(const fh_freespace *space, uint32_t piece)
{
    return space->edges.items[piece_edges(space, piece).items[0]].from;
}

static inline bool piece_is_rim(const fh_freespace *space, uint32_t piece)
{
    const uint32_t outer = space->topology->outer[piece];
    return outer != FH_NONE && cycle_is_free(space, outer);
}

/* Fills `clockwise`, and gives each vertex one of its half-edges in `leaving`, or FH_NONE. */
fh_status fh_order_half_edges(fh_context *context, const fh_freespace *space, uint32_t *leaving);

/* The piece's outer cycle if doubles show its area to be negative, or else FH_NONE. `areas` has a 0
 * for each of the piece's cycles, and is scratch. */
uint32_t fh_clockwise_cycle(const fh_freespace *space, uint32_t piece, double *areas);

/* Fills `outer`. */
fh_status fh_find_outer_cycles(fh_context *context, const fh_freespace *space);

/* These two have an answer for each piece, which is FH_NONE unless it is a rim: a piece in its
 * component, or the cycle that holds the outline of the face around it. */
fh_status fh_find_enclosing_components(fh_context *context, const fh_freespace *space,
                                       uint32_t *host);
fh_status fh_find_enclosing_faces(fh_context *context, const fh_freespace *space, uint32_t *home);

/* Sets every answer to FH_NONE, and returns whether there are rims. */
bool fh_clear_for_rims(const fh_freespace *space, uint32_t *answers);

#endif
