/* Straight segments between doubles, which may cross and overlap, and their repair. The area of a
 * segment soup is where its segments wind a positive number of times. A segment with no area on
 * either side is kept as a line, so nothing vanishes. */
#ifndef FH_IO_FEATURES_NODING_H
#define FH_IO_FEATURES_NODING_H

#include "io/features/simple_geometry.h"
#include "overlay/overlay.h"

/* All zeros is an empty one. */
typedef struct fh_segment_soup {
    /* A segment joins two of these points, either way. Its `step.solid` is the winding number on
     * its left less that on its right, and antennas have `is_foothold`. */
    fh_coordinates xy;
    fh_segments segments;

    /* The latest noding: the exact arrangement of the segments, and the site of each point. */
    bool has_points;
    fh_event_points points;
    fh_overlay overlay;
    FH_ARRAY(uint32_t) site_of;
} fh_segment_soup;

void fh_soup_clear(fh_segment_soup *soup);

/* Appends a point and, if `joined`, a segment to it from the one before, in the manner of `like`.
 * False when memory runs out. */
bool fh_soup_add(fh_segment_soup *soup, const double xy[2], bool joined, const fh_segment *like);

/* Finds the exact arrangement of the segments, which cuts them wherever they meet. */
fh_status fh_soup_node(fh_context *context, fh_segment_soup *soup);

/* Whether an edge of the arrangement ends at a crossing, lies inside the area, or has a winding
 * number other than 0 or 1 on one side. A soup without such edges is valid. */
bool fh_soup_edge_is_invalid(const fh_segment_soup *soup, const fh_subsegment *piece);

/* Moves points by a few units in the last place of the greatest coordinate, at most, until the
 * soup is valid. It must have been noded since it last changed. */
fh_status fh_soup_repair(fh_context *context, fh_segment_soup *soup);

/* Snap rounding, after which no segments cross. The grid's steps along x and y are powers of 2, at
 * least 2^-53 of every coordinate. Nodes the result. */
fh_status fh_soup_snap(fh_context *context, fh_segment_soup *soup, const double step[2]);

/* Finds digits for fh_decimal_of_double() that leave the arrangement of a valid soup as it is, when
 * its points are written as decimals and those are read exactly. */
fh_status fh_soup_digits(fh_context *context, const fh_segment_soup *soup, unsigned *digits);

/* Appends the polygons and lines of a valid, noded soup. */
fh_status fh_soup_polygonize(fh_context *context, fh_segment_soup *soup, fh_simple_geometry *flat);

/* The distance between neighbouring doubles of this size. */
static inline double fh_double_spacing(double size)
{
    return size < 0x1p-1022 ? 0x1p-1074 : ldexp(0x1p-52, ilogb(size));
}

#endif
