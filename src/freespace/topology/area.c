/* A filter for the outer cycle of a boundary component, which is the only one whose signed area is
 * negative. */
#include "base/inline.h"
#include "freespace/result/shape.h"
#include "freespace/topology/graph.h"

/* Bounds the area between an arc and its chord. Over the cube of the chord, that area grows with
 * the arc up to pi / 16 at a half-turn; 0.2 leaves room for rounding. With errors below 1/16, the
 * cross product of the two radii is off by less than twice their sum. */
static double most_bulge(const fh_sites *sites, size_t site, const fh_vertex *a, const fh_vertex *b)
{
    const double *centre = sites->xy + 2 * site;
    const double error = (double)a->error + b->error + 2 * fh_site_error(sites, site) + 0x1p-48;
    const double sine =
        (a->x - centre[0]) * (b->y - centre[1]) - (a->y - centre[1]) * (b->x - centre[0]);
    const double chord =
        sqrt((b->x - a->x) * (b->x - a->x) + (b->y - a->y) * (b->y - a->y)) + 2 * error;
    return ((error < 0x1p-4) & (sine > 2 * error)) ? 0.2 * chord * chord * chord : 3.2;
}

/* What each half of an edge adds to its cycle: an upper bound on twice the area that it sweeps from
 * `origin`. Errors of e and f in the ends move the cross product by at most (e + f)(sizes + e + f).
 * A term is rounded by a few times 2^-53 of its parts, and the sum by the number of terms times
 * that; `rounding` is at least twice as much. An infinity or a NaN proves nothing. False for an
 * edge of another kind. */
FH_INLINE bool swept_areas(double areas[2], const fh_freespace *space, size_t index,
                           const fh_vertex *origin, double rounding)
{
    const fh_edge *edge = &space->edges.items[index];
    const bool arc = edge->carrier.kind == FH_CARRIER_CIRCLE;
    if (!arc && fh_shape_kind(edge) != FH_EDGE_SEGMENT)
        return false;
    const fh_vertex *a = &space->vertices.items[edge->from];
    const fh_vertex *b = &space->vertices.items[edge->to];
    const double u[2] = {a->x - origin->x, a->y - origin->y};
    const double v[2] = {b->x - origin->x, b->y - origin->y};
    const double u_size = fabs(u[0]) + fabs(u[1]), v_size = fabs(v[0]) + fabs(v[1]);
    const double errors = (double)a->error + b->error;
    const double bulge =
        arc ? 2 * most_bulge(&space->canonical->sites, edge->carrier.site[0], a, b) : 0;
    const double slack =
        2 * errors * (u_size + v_size + errors) + rounding * (u_size * v_size + bulge) + 0x1p-1000;
    const double cross = u[0] * v[1] - u[1] * v[0];
    areas[0] = cross + bulge + slack;
    areas[1] = slack - cross;
    return true;
}

/* The first edges of a large boundary component lie at a corner of it, so its outer cycle is likely
 * to start among them, and is far shorter than the whole. */
enum { LARGE = 4096, FIRST_EDGES = 256 };

static uint32_t guess_clockwise_cycle(const fh_freespace *space, fh_edge_list edges,
                                      const fh_vertex *origin, double rounding)
{
    const fh_topology *topology = space->topology;
    size_t budget = edges.count / 4;
    for (size_t i = 0; i < 2 * (size_t)FIRST_EDGES; i++) {
        const uint32_t first = 2 * edges.items[i / 2] + (uint32_t)(i % 2);
        if (topology->cycles.items[topology->cycle_of[first]].half != first)
            continue;
        double area = 0, terms[2];
        uint32_t half = first;
        do {
            if (budget-- == 0 || !swept_areas(terms, space, half / 2, origin, rounding))
                return FH_NONE;
            area += terms[half % 2];
            half = half_next(topology, half);
        } while (half != first);
        if (area < 0)
            return topology->cycle_of[first];
    }
    return FH_NONE;
}

uint32_t fh_clockwise_cycle(const fh_freespace *space, uint32_t boundary, double *areas)
{
    const fh_edge_list edges = boundary_edges(space, boundary);
    const uint32_t *cycle_of = space->topology->cycle_of;
    const fh_vertex *origin = &space->vertices.items[boundary_vertex(space, boundary)];
    const double rounding = 0x1p-51 * ((double)edges.count + 8);
    const uint32_t guess =
        edges.count < LARGE ? FH_NONE : guess_clockwise_cycle(space, edges, origin, rounding);
    if (guess != FH_NONE)
        return guess;
    for (size_t i = 0; i < edges.count; i++) {
        prefetch_boundary_edges(space, &edges.items[i]);
        const size_t index = edges.items[i];
        double terms[2];
        if (!swept_areas(terms, space, index, origin, rounding))
            return FH_NONE;
        areas[cycle_of[2 * index]] += terms[0];
        areas[cycle_of[2 * index + 1]] += terms[1];
    }
    for (size_t i = 0; i < edges.count; i++)
        for (size_t side = 0; side < 2; side++)
            if (areas[cycle_of[2 * (size_t)edges.items[i] + side]] < 0)
                return cycle_of[2 * (size_t)edges.items[i] + side];
    return FH_NONE;
}
