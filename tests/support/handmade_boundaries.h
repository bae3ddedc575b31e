/* Boundaries drawn by hand, which need not be the free space of any terrain. The reach is 1. */
#ifndef FH_TESTS_HANDMADE_BOUNDARIES_H
#define FH_TESTS_HANDMADE_BOUNDARIES_H

#include "freespace/result/result.h"

typedef enum {
    HANDMADE_SHARP,   /* certified, with good doubles */
    HANDMADE_BLURRED, /* certified, with doubles that say nothing */
    HANDMADE_FLOAT    /* not certified */
} handmade_quality;

/* A free space without topology. `path` has blank-separated commands, each a letter and then points
 * such as 1/3,2. Each ends with the vertex to go to:
 *
 *     M to            start afresh; on its own, an isolated point
 *     L to, A to      a segment with the free space on its left; an antenna
 *     O s0 s1 to      an offset             C s0 to           a circle
 *     T s0..s3 to     a trammel's circle    E s0..s3 to       an ellipse
 *     K s0..s2 to     a conchoid, and + or - in place of K for one of two branches */
fh_freespace *handmade_space(fh_context *context, const char *path, handmade_quality quality);

/* Checks all that <foothold/faces.h> promises without geometry, and counts faces and rings. */
void check_faces(fh_context *context, const fh_freespace *space, size_t *faces, size_t *rings);

#endif
