/* Exact Delaunay triangulation and fixed-radius neighbours. This header stands alone.
 *
 * Any finite set of points will do: none, repeats, all in line, or many on a circle. Points are
 * named by their index in the input, and an index must be below its count. A double means its exact
 * binary value; a text means what is typed, as a decimal or as p/q. */
#ifndef FOOTHOLD_DELAUNAY_H
#define FOOTHOLD_DELAUNAY_H

#include <foothold/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A Delaunay triangulation. Immutable, so any number of threads may read one. */
typedef struct fh_delaunay fh_delaunay;

/* Triangulates the points. `xy` holds x, y, x, y, ... of `count` points and is copied. The caller
 * owns *delaunay, which is NULL on failure. Where several triangulations are Delaunay, the choice
 * depends only on the points as a set. */
FH_API fh_status fh_delaunay_build(fh_context *context, const double *xy, size_t count,
                                   fh_delaunay **delaunay);
FH_API fh_status fh_delaunay_build_text(fh_context *context, const char *const *xy, size_t count,
                                        fh_delaunay **delaunay);

/* Releases the triangulation. Accepts NULL. */
FH_API void fh_delaunay_free(fh_delaunay *delaunay);

/* The first of the points equal to this one. It stands for them all in triangles, edges and hull.
 */
FH_API size_t fh_delaunay_vertex(const fh_delaunay *delaunay, size_t point);

/* How many triangles there are, and the three points of each, counter-clockwise. There are none if
 * all points are in line. */
FH_API size_t fh_delaunay_triangle_count(const fh_delaunay *delaunay);
FH_API void fh_delaunay_triangle(const fh_delaunay *delaunay, size_t triangle, size_t corners[3]);

/* How many vertices an edge joins to a point, and each by its index, in no particular order. */
FH_API size_t fh_delaunay_degree(const fh_delaunay *delaunay, size_t point);
FH_API size_t fh_delaunay_adjacent(const fh_delaunay *delaunay, size_t point, size_t index);

/* How many vertices lie on the boundary of the convex hull, and each by its index:
 * counter-clockwise from the least by x and then y, or from end to end if all are in line. */
FH_API size_t fh_delaunay_hull_count(const fh_delaunay *delaunay);
FH_API size_t fh_delaunay_hull(const fh_delaunay *delaunay, size_t index);

/* A search for the points within one radius, the radius included. It serves one call at a time, and
 * must not outlive its triangulation. */
typedef struct fh_neighbours fh_neighbours;

/* Makes a search. The radius may be 0. The caller owns *neighbours, which is NULL on failure. */
FH_API fh_status fh_neighbours_new(fh_context *context, const fh_delaunay *delaunay, double radius,
                                   fh_neighbours **neighbours);
FH_API fh_status fh_neighbours_new_text(fh_context *context, const fh_delaunay *delaunay,
                                        const char *radius, fh_neighbours **neighbours);

/* Releases the search. Accepts NULL. */
FH_API void fh_neighbours_free(fh_neighbours *neighbours);

/* These list points in no particular order, repeats included, and none on failure. The search owns
 * the list until its next call. */

/* All other points within the radius of an input point. */
FH_API fh_status fh_neighbours_of(fh_context *context, fh_neighbours *neighbours, size_t point,
                                  const size_t **found, size_t *count);

/* All points within the radius of any place. */
FH_API fh_status fh_neighbours_at(fh_context *context, fh_neighbours *neighbours, double x,
                                  double y, const size_t **found, size_t *count);
FH_API fh_status fh_neighbours_at_text(fh_context *context, fh_neighbours *neighbours,
                                       const char *x, const char *y, const size_t **found,
                                       size_t *count);

#ifdef __cplusplus
}
#endif
#endif
