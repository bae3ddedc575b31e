/* Walking the boundary of a component, ring by ring. */
#ifndef FOOTHOLD_FACES_H
#define FOOTHOLD_FACES_H

#include <foothold/freespace.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The faces are the connected parts of the interior of the free space: a pinch or an antenna joins
 * faces into one component. A ring is a simple closed curve, given as edges head to tail with the
 * face on their left. Every edge but the antennas is in just one ring. Rings may touch at vertices,
 * as in a valid OGC multipolygon. Immutable, so any number of threads may read one. */
typedef struct fh_faces fh_faces;

/* Finds the faces and rings of every component. The caller owns *faces, which is NULL on
 * failure. */
FH_API fh_status fh_faces_build(fh_context *context, const fh_freespace *space, fh_faces **faces);

/* Releases the faces. Accepts NULL. */
FH_API void fh_faces_free(fh_faces *faces);

/* How many faces a component has. Faces are numbered from 0 within a component, and rings within a
 * face. An index must be below its count. A component without area has no faces. */
FH_API size_t fh_faces_count(const fh_faces *faces, size_t component);

/* How many rings a face has. Ring 0 is the outline, counter-clockwise. The others run clockwise,
 * around what it leaves out. */
FH_API size_t fh_faces_ring_count(const fh_faces *faces, size_t component, size_t face);

/* Returns the number of the ring's edges, and writes the first `capacity` of them to `edges`. */
FH_API size_t fh_faces_ring(const fh_faces *faces, size_t component, size_t face, size_t ring,
                            size_t *edges, size_t capacity);

#ifdef __cplusplus
}
#endif
#endif
