/* Polylines and digits in the terrain's units, for the public calls on curves and on edges. */
#ifndef FH_CURVES_POLYLINE_H
#define FH_CURVES_POLYLINE_H

#include "curves/exact_arc.h"

typedef struct fh_polyline_request {
    double tolerance, reach;
    double ends[2][2]; /* to one unit in the last place */
    double **xy;
    size_t *count;
} fh_polyline_request;

/* Checks the tolerance and sets the reach. Leaves the ends to the caller. */
fh_status fh_polyline_request_init(fh_context *context, fh_polyline_request *request,
                                   mpq_srcptr reach_squared);

/* The accuracy to ask of an fh_arc_approx. */
static inline double fh_polyline_accuracy(const fh_polyline_request *request)
{
    return request->tolerance / request->reach / 32;
}

fh_status fh_polyline_from_approx(fh_context *context, const fh_polyline_request *request,
                                  const fh_arc_approx *approx);

/* Initialises the request, sets its ends, and flattens the arc. */
fh_status fh_polyline_from_arc(fh_context *context, fh_polyline_request *request,
                               fh_exact_arc *arc);

fh_status fh_point_digits_check(fh_context *context, unsigned digits);

#endif
