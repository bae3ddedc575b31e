/* A component of a free space as simple features in doubles: valid polygons, lines or a point. */
#ifndef FH_IO_FEATURES_FLATTEN_H
#define FH_IO_FEATURES_FLATTEN_H

#include "curves/arc_approx.h"
#include "freespace/result/result.h"

typedef enum {
    FH_PART_AREA,
    FH_PART_ANTENNA,
    FH_PART_COLLAPSED, /* area too thin for doubles, or for the tolerance */
    FH_PART_POINT
} fh_part;

/* Points of the figure. A ring repeats its first point at the end. */
typedef struct fh_run {
    fh_part part;
    bool is_hole; /* of the latest ring that is none */
    size_t first, count;
} fh_run;

/* Runs come in the order of their parts. There is a point only if there is nothing else. */
typedef struct fh_simple_geometry {
    fh_coordinates xy;
    FH_ARRAY(fh_run) runs;
    unsigned digits; /* for fh_decimal_of_double(): with these, it is valid as decimals too */
} fh_simple_geometry;

typedef struct fh_flattener fh_flattener;

/* A tolerance of 0 stands for the default. Fails if a vertex is past the range of doubles. The
 * caller owns *flattener, also on failure. */
fh_status fh_flattener_new(fh_context *context, const fh_freespace *space,
                           const fh_number *tolerance, fh_flattener **flattener);
void fh_flattener_free(fh_flattener *flattener);

/* The figure is valid until the next call. */
fh_status fh_flattener_geometry(fh_flattener *flattener, size_t component,
                                const fh_simple_geometry **figure);

/* Whether, in some figure so far, doubles lay too far apart to promise the tolerance. */
bool fh_flattener_was_coarse(const fh_flattener *flattener);

#endif
