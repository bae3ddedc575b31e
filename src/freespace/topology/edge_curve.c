/* Reads the sites and vertices of an edge at the precision of the current round. */
#include "freespace/topology/edge_curve.h"

/* Sets line 0 or 1 of `data` to that of the edge's carrier. */
static void read_line(fh_evaluator *evaluator, fh_adaptive_arc_data *data, const fh_edge *edge,
                      size_t which)
{
    data->anchor[which] = evaluator_site(evaluator, edge->carrier.site[2 * which]);
    const fh_adaptive_vector to = evaluator_site(evaluator, edge->carrier.site[2 * which + 1]);
    data->step[which] = fh_adaptive_vector_sub(&evaluator->pool, to, data->anchor[which]);
}

fh_adaptive_vector fh_circle_centre(fh_evaluator *evaluator, const fh_edge *edge)
{
    if (edge->carrier.kind == FH_CARRIER_CIRCLE)
        return evaluator_site(evaluator, edge->carrier.site[0]);
    fh_adaptive_arc_data data;
    read_line(evaluator, &data, edge, 0);
    read_line(evaluator, &data, edge, 1);
    return fh_ladder_arc_centre(&evaluator->pool, &data);
}

fh_adaptive_arc_data fh_edge_carrier_data(fh_evaluator *evaluator, const fh_edge *edge)
{
    fh_adaptive_arc_data data = {.kind = fh_shape_kind(edge),
                                 .branch = edge->carrier.branch,
                                 .whole = edge->from == edge->to};
    if (data.kind == FH_EDGE_CIRCLE)
        data.anchor[0] = fh_circle_centre(evaluator, edge);
    else if (data.kind != FH_EDGE_SEGMENT)
        read_line(evaluator, &data, edge, 0);
    if (data.kind == FH_EDGE_ELLIPSE)
        read_line(evaluator, &data, edge, 1);
    else if (data.kind == FH_EDGE_CONCHOID)
        data.anchor[1] = evaluator_site(evaluator, edge->carrier.site[2]);
    return data;
}

fh_ladder_arc fh_edge_ladder_arc(fh_evaluator *evaluator, const fh_edge *edge)
{
    fh_adaptive_arc_data data = fh_edge_carrier_data(evaluator, edge);
    data.start = evaluator_vertex(evaluator, edge->from);
    data.end = data.whole ? data.start : evaluator_vertex(evaluator, edge->to);
    return fh_ladder_arc_from(&evaluator->pool, &data, evaluator->space->certified);
}

fh_adaptive_ball fh_edge_span(fh_evaluator *evaluator, const fh_edge *edge,
                              fh_adaptive_vector point)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    if (edge->from == edge->to)
        return fh_adaptive_exactly(pool, -1);
    const fh_adaptive_vector from =
        fh_adaptive_vector_sub(pool, evaluator_vertex(evaluator, edge->from), point);
    const fh_adaptive_vector to =
        fh_adaptive_vector_sub(pool, evaluator_vertex(evaluator, edge->to), point);
    switch (fh_shape_kind(edge)) {
    case FH_EDGE_SEGMENT:
        return fh_adaptive_dot(pool, from, to);
    case FH_EDGE_CONCHOID: {
        /* Between corner and line, a conchoid never turns back along its line. */
        fh_adaptive_arc_data data;
        read_line(evaluator, &data, edge, 0);
        const fh_adaptive_vector normal = fh_adaptive_vector_left(pool, data.step[0]);
        return fh_adaptive_mul(pool, fh_adaptive_cross(pool, normal, from),
                               fh_adaptive_cross(pool, normal, to));
    }
    default: /* a counter-clockwise arc is right of its chord */
        return fh_adaptive_cross(pool, from, to);
    }
}
