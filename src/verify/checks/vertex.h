/* A claimed vertex as an exact point, which a saved file may have defined wrongly. */
#ifndef FH_VERIFY_CHECKS_VERTEX_H
#define FH_VERIFY_CHECKS_VERTEX_H

#include "verify/reference/curve.h"

typedef struct ref_vertex {
    fh_point point;
    ref_path path;
    ref_place place; /* refers to the two above */
} ref_vertex;

/* False if the definition names no point. Clearing is due either way. */
bool fh_ref_vertex_init(ref_vertex *vertex, const ref_scene *scene, const fh_freespace *space,
                        size_t index);
void fh_ref_vertex_clear(ref_vertex *vertex);

/* For a circle or an ellipse. */
bool fh_ref_vertex_is_on(const ref_vertex *vertex, const ref_scene *scene, const ref_curve *curve);

/* Whether doubles are within 10^-9 (|x| + |y| + R) of the vertex, as far as doubles reach. */
bool fh_ref_vertex_is_near(const ref_vertex *vertex, const ref_scene *scene, const double xy[2]);

#endif
