/* The public calls that give a vertex to any number of digits, and an edge as a polyline. */
#include "base/argument.h"
#include "base/host.h"
#include "curves/polyline.h"
#include "freespace/result/shape.h"
#include "predicates/numbers/decimal_digits.h"

#include <foothold/boundary.h>

static fh_status check_index(fh_context *context, const char *what, size_t index, size_t count)
{
    if (index >= count)
        return FH_FAIL(context, FH_ERROR_INPUT, "there is no %s %zu: the free space has %zu", what,
                       index, count);
    return FH_OK;
}

static void write_vertex(char *const text[2], const fh_freespace *space, size_t vertex,
                         unsigned digits)
{
    fh_point point;
    mpfr_t value;
    fh_point_init(&point);
    mpfr_init2(value, fh_digits_to_bits(digits) + 8);
    fh_vertex_exact(&point, space, &space->vertices.items[vertex]);
    for (int axis = 0; axis < 2; axis++) {
        fh_point_approximate(value, &point, axis);
        fh_digits_format(text[axis], value, digits, MPFR_RNDN, true);
    }
    mpfr_clear(value);
    fh_point_clear(&point);
}

fh_status fh_freespace_vertex_text(fh_context *context, const fh_freespace *space, size_t vertex,
                                   unsigned digits, char *x, char *y)
{
    if (!space || !x || !y)
        return fh_null_argument(context, "space, x or y");
    fh_status status = check_index(context, "vertex", vertex, space->vertices.count);
    if (status == FH_OK)
        status = fh_point_digits_check(context, digits);
    if (status == FH_OK) {
        fh_host host;
        fh_host_enter(&host);
        write_vertex((char *[]){x, y}, space, vertex, digits);
        fh_host_leave(&host);
    }
    return status;
}

static fh_status flatten_certified(fh_context *context, fh_polyline_request *request,
                                   const fh_freespace *space, const fh_edge *edge)
{
    fh_exact_arc arc;
    fh_exact_arc_init(&arc);
    fh_shape_exact(&arc, space, edge);
    const fh_status status = fh_polyline_from_arc(context, request, &arc);
    fh_exact_arc_clear(&arc);
    return status;
}

static fh_status flatten_float(fh_context *context, fh_polyline_request *request,
                               const fh_freespace *space, const fh_edge *edge)
{
    fh_freespace_vertex(space, edge->from, &request->ends[0][0], &request->ends[0][1]);
    fh_freespace_vertex(space, edge->to, &request->ends[1][0], &request->ends[1][1]);
    fh_arc_approx approx;
    fh_status status =
        fh_polyline_request_init(context, request, space->canonical->sites.unit_squared);
    if (status == FH_OK)
        status = fh_shape_approx(context, &approx, space, edge, fh_polyline_accuracy(request));
    return status == FH_OK ? fh_polyline_from_approx(context, request, &approx) : status;
}

fh_status fh_freespace_edge_flatten(fh_context *context, const fh_freespace *space, size_t edge,
                                    double tolerance, double **xy, size_t *count)
{
    if (xy)
        *xy = NULL;
    if (count)
        *count = 0;
    if (!space || !xy || !count)
        return fh_null_argument(context, "space, xy or count");
    fh_status status = check_index(context, "edge", edge, space->edges.count);
    if (status != FH_OK)
        return status;
    fh_host host;
    fh_host_enter(&host);
    fh_polyline_request request = {tolerance, .xy = xy, .count = count};
    status = (space->certified ? flatten_certified : flatten_float)(context, &request, space,
                                                                    &space->edges.items[edge]);
    fh_host_leave(&host);
    return status;
}
