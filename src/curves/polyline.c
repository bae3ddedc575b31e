/* From a flattened arc, which is offsets in reaches, to a polyline in the terrain's units that is
 * still within the tolerance after rounding. */
#include "curves/polyline.h"

#include <float.h>
#include <foothold/curves.h>

fh_status fh_polyline_request_init(fh_context *context, fh_polyline_request *request,
                                   mpq_srcptr reach_squared)
{
    MPFR_DECL_INIT(reach, 64);
    mpfr_set_q(reach, reach_squared, MPFR_RNDN);
    mpfr_sqrt(reach, reach, MPFR_RNDN);
    request->reach = mpfr_get_d(reach, MPFR_RNDN);
    if (!(request->tolerance > 0) || isinf(request->tolerance))
        return FH_FAIL(context, FH_ERROR_INPUT, "the tolerance must be positive and finite");
    return FH_OK;
}

/* Moves the offsets between the ends into place. Returns the largest coordinate's size. */
static double place(fh_coordinates *points, const fh_polyline_request *request)
{
    double largest = 0;
    for (size_t i = 0; i < points->count; i++) {
        double *value = points->items + i;
        if (i < 2 || i + 2 >= points->count)
            *value = request->ends[i >= 2][i % 2];
        else
            *value = request->ends[0][i % 2] + request->reach * *value;
        largest = fmax(largest, fabs(*value));
    }
    return largest;
}

fh_status fh_polyline_from_approx(fh_context *context, const fh_polyline_request *request,
                                  const fh_arc_approx *approx)
{
    if (approx->kind != FH_EDGE_SEGMENT && !isnormal(request->reach))
        return FH_FAIL(context, FH_ERROR_LIMIT, "the reach is beyond the range of doubles");
    fh_coordinates points = {0};
    if (!FH_RESERVE(points, 2))
        return fh_out_of_memory(context);
    points.count = 2;
    /* The start, the reach, a product and a sum move a coordinate by 7 * 2^-53 of the largest, and
     * a point by less than 2^-49 of it. An eighth of the tolerance is kept for that. */
    const double finest = 0x1p-46 * fmax(fabs(request->ends[0][0]), fabs(request->ends[0][1]));
    fh_status status = FH_OK;
    if (request->tolerance >= finest)
        status = fh_arc_approx_flatten(context, approx, request->tolerance / request->reach * 0.87,
                                       &points);
    if (status == FH_OK && !FH_RESERVE(points, 2))
        status = fh_out_of_memory(context);
    points.count += 2;
    if (status == FH_OK && !(request->tolerance >= 0x1p-46 * place(&points, request) + DBL_MIN))
        status = FH_FAIL(context, FH_ERROR_LIMIT,
                         "doubles cannot hold these coordinates to within the tolerance");
    if (status != FH_OK) {
        fh_free(points.items);
        return status;
    }
    *request->xy = points.items;
    *request->count = points.count / 2;
    return FH_OK;
}

fh_status fh_polyline_from_arc(fh_context *context, fh_polyline_request *request, fh_exact_arc *arc)
{
    fh_status status = fh_polyline_request_init(context, request, arc->reach_squared);
    if (status != FH_OK)
        return status;
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    for (int i = 0; i < 4; i++) {
        fh_point_approximate(value, arc->end + i / 2, i % 2);
        request->ends[i / 2][i % 2] = mpfr_get_d(value, MPFR_RNDN);
    }
    fh_arc_approx approx = {.kind = FH_EDGE_SEGMENT};
    if (arc->kind != FH_EDGE_SEGMENT)
        status = fh_exact_arc_approx(&approx, arc, fh_polyline_accuracy(request));
    return status == FH_OK ? fh_polyline_from_approx(context, request, &approx)
                           : fh_exact_arc_report(context, status);
}

void fh_polyline_free(double *xy)
{
    fh_free(xy);
}

fh_status fh_point_digits_check(fh_context *context, unsigned digits)
{
    if (digits < 1 || digits > FH_MOST_POINT_DIGITS)
        return FH_FAIL(context, FH_ERROR_INPUT, "the digits must be from 1 to %d",
                       FH_MOST_POINT_DIGITS);
    return FH_OK;
}
