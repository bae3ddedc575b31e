/* A filter for the outer cycle of a boundary component, which is the only one whose signed area is
 * negative. */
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

/* Each half-edge adds to its cycle an upper bound on twice the area that it sweeps from a fixed
 * origin. Errors of e and f in the ends move the cross product by at most (e + f)(sizes + e + f).
 * A term is rounded by a few times 2^-53 of its parts, and the sum by the number of terms times
 * that; `rounding` is at least twice as much. An infinity or a NaN proves nothing. */
uint32_t fh_clockwise_cycle(const fh_freespace *space, uint32_t boundary, double *areas)
{
    const fh_edge_list edges = boundary_edges(space, boundary);
    const uint32_t *cycle_of = space->topology->cycle_of;
    const fh_vertex *origin = &space->vertices.items[boundary_vertex(space, boundary)];
    const double rounding = 0x1p-51 * ((double)edges.count + 8);
    for (size_t i = 0; i < edges.count; i++) {
        prefetch_boundary_edges(space, &edges.items[i]);
        const size_t index = edges.items[i];
        const fh_edge *edge = &space->edges.items[index];
        const bool arc = edge->carrier.kind == FH_CARRIER_CIRCLE;
        if (!arc && fh_shape_kind(edge) != FH_EDGE_SEGMENT)
            return FH_NONE;
        const fh_vertex *a = &space->vertices.items[edge->from];
        const fh_vertex *b = &space->vertices.items[edge->to];
        const double u[2] = {a->x - origin->x, a->y - origin->y};
        const double v[2] = {b->x - origin->x, b->y - origin->y};
        const double u_size = fabs(u[0]) + fabs(u[1]), v_size = fabs(v[0]) + fabs(v[1]);
        const double errors = (double)a->error + b->error;
        const double bulge =
            arc ? 2 * most_bulge(&space->canonical->sites, edge->carrier.site[0], a, b) : 0;
        const double slack = 2 * errors * (u_size + v_size + errors) +
                             rounding * (u_size * v_size + bulge) + 0x1p-1000;
        const double cross = u[0] * v[1] - u[1] * v[0];
        areas[cycle_of[2 * index]] += cross + bulge + slack;
        areas[cycle_of[2 * index + 1]] += slack - cross;
    }
    for (size_t i = 0; i < edges.count; i++)
        for (size_t side = 0; side < 2; side++)
            if (areas[cycle_of[2 * (size_t)edges.items[i] + side]] < 0)
                return cycle_of[2 * (size_t)edges.items[i] + side];
    return FH_NONE;
}
