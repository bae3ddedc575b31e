/* Polygons, lines or a point in doubles, as GeoJSON and WKT hold them: OGC's simple features. */
#ifndef FH_IO_FEATURES_SIMPLE_GEOMETRY_H
#define FH_IO_FEATURES_SIMPLE_GEOMETRY_H

#include "base/memory.h"
#include "curves/arc_approx.h"

typedef enum {
    FH_FEATURE_AREA,
    FH_FEATURE_ANTENNA,
    FH_FEATURE_COLLAPSED, /* area too thin for doubles, or for the tolerance */
    FH_FEATURE_POINT
} fh_feature_part;

/* A ring, a line or a point, as consecutive points of the geometry. A ring repeats its first point
 * at the end. */
typedef struct fh_run {
    fh_feature_part part;
    bool is_hole; /* in the last outer ring before it */
    size_t first, count;
} fh_run;

/* Runs come in the order of their parts. There is a point only if there is nothing else. */
typedef struct fh_simple_geometry {
    fh_coordinates xy;
    FH_ARRAY(fh_run) runs;
    unsigned digits; /* for fh_decimal_of_double(): with these, it is valid as decimals too */
} fh_simple_geometry;

#endif
