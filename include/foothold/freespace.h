/* The free space of a terrain: computing it, and reading its boundary. */
#ifndef FOOTHOLD_FREESPACE_H
#define FOOTHOLD_FREESPACE_H

#include <foothold/terrain.h>

#ifdef __cplusplus
extern "C" {
#endif

/* How the signs that shape a free space are decided. */
typedef enum fh_arithmetic {
    FH_ARITHMETIC_EXACT = 0,
    FH_ARITHMETIC_FLOAT = 1 /* the same algorithm in plain doubles: may be wrong */
} fh_arithmetic;

/* The reach, the digits of the measures and the arithmetic. The reach must be set before use. */
typedef struct fh_options fh_options;

/* Options with no reach yet, 9 digits and exact arithmetic, or NULL when memory runs out. */
FH_API fh_options *fh_options_new(void);

/* Releases the options. Accepts NULL. */
FH_API void fh_options_free(fh_options *options);

/* Sets the length of a leg, which is positive and finite, to the double's exact binary value. */
FH_API fh_status fh_options_set_reach(fh_context *context, fh_options *options, double reach);

/* Sets it to a positive decimal, p/q, or sqrt(Q). An irrational reach serves point footholds
 * only. */
FH_API fh_status fh_options_set_reach_text(fh_context *context, fh_options *options,
                                           const char *reach);

/* Measures are enclosed to a relative width of 10^-digits. `digits` is from 1 to 100000; past 5000,
 * the length of an ellipse or a conchoid gives FH_ERROR_LIMIT when it is computed. */
FH_API fh_status fh_options_set_digits(fh_context *context, fh_options *options, unsigned digits);

/* Chooses exact or float arithmetic. A float result cannot be verified or planned in. */
FH_API fh_status fh_options_set_arithmetic(fh_context *context, fh_options *options,
                                           fh_arithmetic arithmetic);

/* The places where the robot is stable, held as their boundary. Immutable, so any number of threads
 * may read one. It keeps its own copy of the terrain. */
typedef struct fh_freespace fh_freespace;

/* Computes the boundary, the components and the measures. In float arithmetic it may give
 * FH_NOT_CLOSED. The caller owns *space, which is NULL on failure. */
FH_API fh_status fh_freespace_compute(fh_context *context, const fh_terrain *terrain,
                                      const fh_options *options, fh_freespace **space);

/* Releases the free space. Accepts NULL. */
FH_API void fh_freespace_free(fh_freespace *space);

/* The arithmetic that it was computed in. Only an exact result is sure to be right. */
FH_API fh_arithmetic fh_freespace_arithmetic(const fh_freespace *space);

/* What fh_freespace_count() counts. */
typedef enum fh_count {
    FH_COUNT_COMPONENTS = 0, /* connected parts; an isolated point is one */
    FH_COUNT_HOLES = 1,      /* bounded parts of what lies outside */
    FH_COUNT_ISOLATED_POINTS = 2,
    FH_COUNT_VERTICES = 3,    /* isolated points included */
    FH_COUNT_EDGES = 4,       /* antennas included */
    FH_COUNT_CIRCLE_EDGES = 5 /* edges of the kind FH_EDGE_CIRCLE */
} fh_count;

/* How many of these the whole free space has. */
FH_API size_t fh_freespace_count(const fh_freespace *space, fh_count what);

/* What fh_freespace_measure() measures, in the terrain's units. */
typedef enum fh_measure {
    FH_MEASURE_AREA = 0,
    FH_MEASURE_PERIMETER = 1, /* the length of the edges that are not antennas */
    FH_MEASURE_ANTENNA_LENGTH = 2
} fh_measure;

/* Decimals that enclose the measure to the digits asked for. The free space owns them. */
FH_API void fh_freespace_measure_text(const fh_freespace *space, fh_measure what, const char **low,
                                      const char **high);

/* The same, rounded outward to doubles. */
FH_API void fh_freespace_measure(const fh_freespace *space, fh_measure what, double *low,
                                 double *high);

/* The curve that an edge is a part of. */
typedef enum fh_edge_kind {
    FH_EDGE_SEGMENT = 0,
    FH_EDGE_CIRCLE = 1,
    FH_EDGE_ELLIPSE = 2,
    FH_EDGE_CONCHOID = 3
} fh_edge_kind;

/* Vertices, edges and components are numbered from 0, and an index must be below its count. */

/* The position of a vertex, rounded to doubles. fh_freespace_vertex_text() gives more digits. */
FH_API void fh_freespace_vertex(const fh_freespace *space, size_t vertex, double *x, double *y);

/* The component that a vertex lies in. An edge is in the component of its vertices. */
FH_API size_t fh_freespace_vertex_component(const fh_freespace *space, size_t vertex);

/* The curve that the edge follows. fh_freespace_edge_flatten() gives points along it. */
FH_API fh_edge_kind fh_freespace_edge_kind(const fh_freespace *space, size_t edge);

/* The vertices where the edge starts and ends. They are the same only on a whole circle or
 * ellipse. */
FH_API size_t fh_freespace_edge_from(const fh_freespace *space, size_t edge);
FH_API size_t fh_freespace_edge_to(const fh_freespace *space, size_t edge);

/* Nonzero if the free space is on neither side of the edge; otherwise it is on the left. */
FH_API int fh_freespace_edge_is_antenna(const fh_freespace *space, size_t edge);

#ifdef __cplusplus
}
#endif
#endif
