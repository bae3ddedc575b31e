/* The boundary of a free space, as precisely as the caller likes. */
#ifndef FOOTHOLD_BOUNDARY_H
#define FOOTHOLD_BOUNDARY_H

#include <foothold/curves.h>
#include <foothold/freespace.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A vertex to any number of significant digits, written to buffers of FH_DIGITS_SIZE(digits). Each
 * coordinate is right to one unit in its last digit, and is "0" only if it is 0. Trailing zeros are
 * dropped. A result of float arithmetic gives the digits of its doubles. */
FH_API fh_status fh_freespace_vertex_text(fh_context *context, const fh_freespace *space,
                                          size_t vertex, unsigned digits, char *x, char *y);

/* Encloses the measures anew, as fh_options_set_digits() says: for a loaded free space, or where
 * more digits turn out to be needed. This is the one call that changes a free space. No other
 * thread may use it meanwhile, and texts from fh_freespace_measure_text() end unless the call
 * fails. */
FH_API fh_status fh_freespace_measure_again(fh_context *context, fh_freespace *space,
                                            unsigned digits);

/* An edge as a polyline, in the manner of fh_curve_flatten(). Edges that share a vertex share that
 * point to the last bit. For a result of float arithmetic the tolerance is no guarantee. */
FH_API fh_status fh_freespace_edge_flatten(fh_context *context, const fh_freespace *space,
                                           size_t edge, double tolerance, double **xy,
                                           size_t *count);

#ifdef __cplusplus
}
#endif
#endif
