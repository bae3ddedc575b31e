/* A graph to choose a route in: the boundary of one component, and the *interior links* where some
 * lines run through its interior. A polyline from start to goal is enough to connect them, because
 * each ring of the boundary that separates them crosses it. Crossings are found to a precision
 * only, so a route is a guess until it has been followed. */
#ifndef FH_PLAN_ROADMAP_ROADMAP_H
#define FH_PLAN_ROADMAP_ROADMAP_H

#include "plan/moves/guide_curve.h"
#include "plan/obstacles/barrier.h"
#include "plan/terrain/foothold_graph.h"

/* Nodes are the free space's vertices, then the extra nodes. Extra nodes 0 and 1 are the ends. */
typedef struct fh_extra_node {
    fh_rational_point place;
    uint32_t edge; /* that it lies on, or FH_NONE */
    mpq_srcptr fraction;
    bool blocked;
} fh_extra_node;

typedef struct fh_interior_link {
    uint32_t nodes[2];
    fh_rational_point places[2];
    bool blocked;
} fh_interior_link;

typedef struct fh_roadmap {
    fh_planner *planner;
    const fh_spider_problem *problem;
    FH_ARRAY(uint32_t) edges; /* of the component, in order */
    fh_barriers barriers;
    fh_foothold_graph footholds; /* among walls: leads past the thin parts of a route */

    long bits; /* crossings are placed to 2^-bits reaches, and guide curves to twice as many bits */
    FH_ARRAY(fh_extra_node) extra_nodes;
    FH_ARRAY(fh_interior_link) interior_links;
    fh_vector_pool pool;

    /* Among walls: the moves tried at a depth of over 64 bits, each weighed by the depth squared.
     */
    double deep_work;
} fh_roadmap;

/* Closing in on a place that cannot be passed would otherwise take hours at high precision. */
static inline bool fh_roadmap_exhausted(const fh_roadmap *map)
{
    return map->deep_work > 0x1p30;
}

void fh_roadmap_init(fh_roadmap *map, fh_planner *planner, const fh_spider_problem *problem);
void fh_roadmap_clear(fh_roadmap *map);

/* Forgets all lines and blocks, but not the barriers. */
void fh_roadmap_begin(fh_roadmap *map, long bits);

/* The guide curve, with its numbers in the planner's pool. */
fh_guide_curve fh_roadmap_guide(fh_roadmap *map, uint32_t edge);

/* Copies its arguments. `fraction` may be NULL if `edge` is FH_NONE. Returns the extra node's
 * index, or 0 on failure. */
uint32_t fh_roadmap_add_extra_node(fh_roadmap *map, const fh_vector *place, uint32_t edge,
                                   mpq_srcptr fraction);

/* Adds the crossings and interior links of the segment between two extra nodes. */
void fh_roadmap_add_line(fh_roadmap *map, uint32_t from, uint32_t to);

/* Part of an edge, or an interior link, in the direction of travel. */
typedef struct fh_route_section {
    uint32_t edge, interior_link; /* one is FH_NONE */
    bool forward;
    mpq_srcptr fractions[2]; /* on an edge; NULL at its vertices */
    uint32_t last_vertex;    /* where it ends, or FH_NONE */
} fh_route_section;

typedef FH_ARRAY(fh_route_section) fh_route;

/* The section's guide curve, and the fractions of it at which the section begins and ends. */
fh_guide_curve fh_route_section_guide(fh_roadmap *map, const fh_route_section *section,
                                      fh_vector *fractions);

/* A short route between the ends that avoids blocks and barriers; false if there is none. */
bool fh_roadmap_route(fh_roadmap *map, fh_route *route);

/* Where a route could not be followed. The numbers are in the planner's pool. */
typedef struct fh_route_failure {
    const fh_route_section *section; /* NULL if no place is to blame */
    mpq_srcptr fraction;
    const fh_vector *place;
    bool at_end;    /* so that no detour can help */
    bool impatient; /* it was the effort that ran out, not the precision */
    bool on_band;   /* the free space is a band there, thinner than any effort puts up with */
} fh_route_failure;

enum { FH_MOST_EFFORT = 2 };

/* Extends a path from the start to the goal by keeping close to the route. `effort` is 0 at first,
 * and grows with the patience that the caller has for narrow places, up to FH_MOST_EFFORT or
 * beyond. */
bool fh_route_follow(fh_roadmap *map, const fh_route *route, int effort, fh_body_path *path,
                     fh_route_failure *failure);

#endif
