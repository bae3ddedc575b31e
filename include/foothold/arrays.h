/* Whole arrays at once: the parts of a result, and many queries on all threads. The caller provides
 * each array. An output that is not wanted may be NULL, and after a failure holds nothing of use.
 */
#ifndef FOOTHOLD_ARRAYS_H
#define FOOTHOLD_ARRAYS_H

#include <foothold/delaunay.h>
#include <foothold/locate.h>
#include <foothold/stability.h>

#ifdef __cplusplus
extern "C" {
#endif

/* For each vertex, its x and y as by fh_freespace_vertex(), and its component. */
FH_API fh_status fh_freespace_vertices(fh_context *context, const fh_freespace *space, double *xy,
                                       size_t *components);

/* For each edge, the two vertices that it runs from and to, its kind, and 1 if it is an antenna or
 * else 0. */
FH_API void fh_freespace_edges(const fh_freespace *space, size_t *ends, fh_edge_kind *kinds,
                               unsigned char *antennas);

/* For each component, its area rounded to 8 significant digits, and how many holes it has. The
 * areas are computed by this call. One that is too large for a double is infinite. */
FH_API fh_status fh_freespace_components(fh_context *context, const fh_freespace *space,
                                         double *areas, size_t *holes);

/* As fh_locate() and fh_locate_text(), for `count` points. `xy` holds x, y, x, y, ... */
FH_API fh_status fh_locate_many(fh_context *context, const fh_locator *locator, const double *xy,
                                size_t count, fh_where *where, size_t *components);
FH_API fh_status fh_locate_many_text(fh_context *context, const fh_locator *locator,
                                     const char *const *xy, size_t count, fh_where *where,
                                     size_t *components);

/* For each of `count` points, 1 if the body is stable there and else 0, with no witness. */
FH_API fh_status fh_stability_test_many(fh_context *context, const fh_stability *stability,
                                        const double *xy, size_t count, unsigned char *stable);
FH_API fh_status fh_stability_test_many_text(fh_context *context, const fh_stability *stability,
                                             const char *const *xy, size_t count,
                                             unsigned char *stable);

/* What lies across a side of the hull. */
#define FH_NO_TRIANGLE ((size_t)-1)

/* For each triangle, its three corners as by fh_delaunay_triangle(), and for each of them the
 * triangle across the opposite side. */
FH_API fh_status fh_delaunay_triangles(fh_context *context, const fh_delaunay *delaunay,
                                       size_t *corners, size_t *across);

#ifdef __cplusplus
}
#endif
#endif
