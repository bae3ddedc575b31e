/* A free space as the library holds it. Immutable once finished. */
#ifndef FH_FREESPACE_RESULT_RESULT_H
#define FH_FREESPACE_RESULT_RESULT_H

#include "base/memory.h"
#include "freespace/result/statistics.h"
#include "predicates/algebraic/point.h"
#include "terrain/canonical.h"

#include <foothold/freespace.h>

/* The curve that an edge lies on, named by sites s0 to s3. An edge may run past the walls named. On
 * a circle, a trammel or an ellipse it runs counter-clockwise. */
typedef enum {
    FH_CARRIER_CHORD,   /* the line s0 s1; the edge runs the way from s0 to s1 */
    FH_CARRIER_OFFSET,  /* that line moved by the reach to its right; likewise */
    FH_CARRIER_CIRCLE,  /* about s0 */
    FH_CARRIER_TRAMMEL, /* the circle about the crossing of perpendicular lines s0 s1, s2 s3 */
    FH_CARRIER_ELLIPSE, /* of lines s0 s1 and s2 s3, neither parallel nor perpendicular */
    FH_CARRIER_CONCHOID /* of corner s2, strictly right of line s0 s1; the ladder turns clockwise */
} fh_carrier_kind;

typedef struct fh_carrier {
    uint8_t kind;
    /* A conchoid whose corner is within reach of its line has two relevant branches, which meet at
     * the corner: +1 where the ladder points left of the perpendicular from corner to line, and -1
     * right. Otherwise 0. */
    int8_t branch;
    uint32_t site[4]; /* unused ones are 0 */
} fh_carrier;

/* Only a chord or an offset can be an antenna; any other edge has the free space on its left.
 * from = to only on a whole circle or ellipse. */
typedef struct fh_edge {
    fh_carrier carrier;
    uint32_t from, to;
    bool antenna;
} fh_edge;

/* How a vertex is defined exactly, by sites s0 to s2. */
typedef enum {
    FH_VERTEX_SITE,    /* s0 */
    FH_VERTEX_CIRCLES, /* on the circles about s0 and s1: left of the line s0 s1 if side > 0 */
    FH_VERTEX_CHORD,   /* on the circle about s0 and line s1 s2: the later along it if side > 0 */
    FH_VERTEX_EVENT,   /* events[s0], on a carrier of walls */
    FH_VERTEX_STORED,  /* stored[s0], in a loaded result */
    FH_VERTEX_ROUNDED  /* the float build's: x and y are all there is */
} fh_vertex_form;

typedef struct fh_vertex {
    double x, y; /* in the frame, finite */
    float error; /* bounds the error of each; may be large, even infinite, and is never NaN */
    uint8_t form;
    int8_t side; /* +1 or -1; either where the two candidates coincide */
    uint32_t site[3];
    uint32_t component;
} fh_vertex;

typedef struct fh_event fh_event;
typedef struct fh_topology fh_topology;
typedef struct fh_measures fh_measures;

/* Vertices are distinct, edges are maximal and meet at vertices only, and both come in a canonical
 * order that keeps neighbours close. A vertex without edges is an isolated point. */
struct fh_freespace {
    fh_canonical_terrain *canonical;
    bool certified; /* false for the float build, where none of the invariants can be trusted */
    FH_ARRAY(fh_vertex) vertices;
    FH_ARRAY(fh_edge) edges;
    FH_ARRAY(fh_event) events;
    FH_ARRAY(fh_point) stored;

    /* Set by fh_topology_build(), with each vertex's component. Components are numbered in the
     * order of their first vertices. */
    size_t component_count, hole_count, isolated_count;
    fh_topology *topology;

    fh_measures *measures; /* set by fh_measures_build() */
    fh_statistics statistics;
};

/* The exact position of a vertex (vertex.c). `point` is initialised. Safe from many threads. */
void fh_vertex_exact(fh_point *point, const fh_freespace *space, const fh_vertex *vertex);

enum { FH_MEASURES = FH_MEASURE_ANTENNA_LENGTH + 1 };

#endif
