/* A claimed vertex as a point, which a saved file may have defined wrongly. */
#ifndef FH_VERIFY_CHECKS_VERTEX_H
#define FH_VERIFY_CHECKS_VERTEX_H

#include "verify/reference/boundary.h"

typedef struct ref_vertex {
    fh_point point;
    ref_path path;
    ref_place place; /* refers to the two above */
} ref_vertex;

/* False if the definition names no point. Clearing is due either way. */
bool fh_ref_vertex_init(ref_vertex *vertex, const ref_terrain *terrain, const fh_freespace *space,
                        size_t index);
void fh_ref_vertex_clear(ref_vertex *vertex);

/* Sets the position of a vertex. False if its definition names no point. */
bool fh_ref_vertex_position(ref_position *position, const ref_terrain *terrain,
                            const fh_freespace *space, size_t index);

/* Whether the names of a vertex and of a stop show that they are one point. */
bool fh_ref_vertex_is_named(const fh_vertex *vertex, const ref_boundary *boundary,
                            const ref_stop *stop);

/* Whether doubles are within 10^-9 (|x| + |y| + R) of a position, as far as doubles reach. */
bool fh_ref_position_is_near(const ref_position *position, const ref_terrain *terrain,
                             const double xy[2]);

#endif
