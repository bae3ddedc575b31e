/* Terrains: any mix of points, polylines and polygons, meaning their union. */
#ifndef FOOTHOLD_TERRAIN_H
#define FOOTHOLD_TERRAIN_H

#include <foothold/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The footholds, as they are added. Shapes may repeat, touch, cross and overlap. */
typedef struct fh_terrain fh_terrain;

/* An empty terrain, or NULL when memory runs out. */
FH_API fh_terrain *fh_terrain_new(void);

/* Releases the terrain. Accepts NULL. */
FH_API void fh_terrain_free(fh_terrain *terrain);

/* Adds `count` point footholds. Here and below `xy` holds x, y, x, y, ... and is copied. A double
 * means its exact binary value; a text means what is typed, as a decimal or as p/q. A failed call
 * adds nothing. */
FH_API fh_status fh_terrain_add_points(fh_context *context, fh_terrain *terrain, const double *xy,
                                       size_t count);
FH_API fh_status fh_terrain_add_points_text(fh_context *context, fh_terrain *terrain,
                                            const char *const *xy, size_t count);

/* Adds the segments that join `count` points in order. Two points make one segment. */
FH_API fh_status fh_terrain_add_polyline(fh_context *context, fh_terrain *terrain, const double *xy,
                                         size_t count);
FH_API fh_status fh_terrain_add_polyline_text(fh_context *context, fh_terrain *terrain,
                                              const char *const *xy, size_t count);

/* Adds a polygon with its interior. The first ring is the outline and the others are holes; ring i
 * has ring_sizes[i] points. Rings may wind either way, may touch themselves and each other, and
 * need not repeat their first point. A ring that crosses itself is refused by the call that uses
 * the terrain. */
FH_API fh_status fh_terrain_add_polygon(fh_context *context, fh_terrain *terrain, const double *xy,
                                        const size_t *ring_sizes, size_t ring_count);
FH_API fh_status fh_terrain_add_polygon_text(fh_context *context, fh_terrain *terrain,
                                             const char *const *xy, const size_t *ring_sizes,
                                             size_t ring_count);

#ifdef __cplusplus
}
#endif
#endif
