/* The outer cycle is the only one whose signed area is negative. Areas have closed forms, where a
 * ray takes several steps along an ellipse or a conchoid for each bit of precision. */
#include "freespace/topology/outer_by_area.h"

#include "freespace/topology/edge_curve.h"
#include "freespace/topology/graph.h"

/* Adds twice the area that a half-edge sweeps from `origin`. */
static bool add_swept_area(fh_evaluator *evaluator, fh_adaptive_ball *sum, uint32_t half,
                           fh_adaptive_vector origin, const fh_adaptive_vector ends[2])
{
    fh_adaptive_pool *pool = &evaluator->pool;
    fh_adaptive_arc_data data =
        fh_edge_carrier_data(evaluator, &evaluator->space->edges.items[half / 2]);
    data.start = ends[half % 2];
    data.end = ends[1 - half % 2];
    fh_adaptive_arc arc;
    if (!fh_adaptive_arc_set(pool, &arc, &data))
        return false;
    const fh_adaptive_ball swept = fh_adaptive_add(
        pool, fh_adaptive_cross(pool, fh_adaptive_vector_sub(pool, data.start, origin), arc.chord),
        fh_adaptive_times(pool, fh_adaptive_arc_bulge(pool, &arc), 2));
    *sum = half % 2 ? fh_adaptive_sub(pool, *sum, swept) : fh_adaptive_add(pool, *sum, swept);
    return true;
}

/* Of the cycle of a half-edge; 0 in doubt. */
static int area_sign(fh_evaluator *evaluator, uint32_t first)
{
    const fh_freespace *space = evaluator->space;
    const fh_adaptive_vector origin = evaluator_vertex(evaluator, half_origin(space, first));
    fh_adaptive_ball sum = fh_adaptive_exactly(&evaluator->pool, 0);
    fh_adaptive_vector ends[2] = {origin, origin};
    uint32_t half = first;
    do {
        const uint32_t next = half_next(space->topology, half);
        ends[0] = ends[1];
        ends[1] = next == first ? origin : evaluator_vertex(evaluator, half_origin(space, next));
        if (!add_swept_area(evaluator, &sum, half, origin, ends))
            return 0;
        half = next;
    } while (half != first);
    return fh_adaptive_sign(&evaluator->pool, sum);
}

/* A cycle is measured only once another is found, since the last is outer if no other is. */
bool fh_outer_by_area(fh_evaluator *evaluator, uint32_t boundary, uint32_t *half)
{
    const fh_topology *topology = evaluator->space->topology;
    const fh_edge_list edges = boundary_edges(evaluator->space, boundary);
    bool others_positive = true;
    *half = FH_NONE;
    for (size_t i = 0; i < 2 * edges.count; i++) {
        const uint32_t first = 2 * edges.items[i / 2] + (uint32_t)(i % 2);
        if (topology->cycles.items[topology->cycle_of[first]].half != first)
            continue;
        fh_mpfr_ball *mark = evaluator->pool.latest;
        const int sign = *half == FH_NONE ? 1 : area_sign(evaluator, *half);
        fh_adaptive_pool_release(&evaluator->pool, mark);
        if (sign < 0)
            return true;
        others_positive = others_positive && sign > 0;
        *half = first;
    }
    return others_positive;
}
