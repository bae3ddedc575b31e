/* Straight segments between doubles, which may cross and overlap, and their repair. The area of a
 * segment soup is where its segments wind a positive number of times. A segment with no area on
 * either side is kept as a line, so nothing vanishes. */
#ifndef FH_IO_FEATURES_NODING_H
#define FH_IO_FEATURES_NODING_H

#include "io/features/flatten.h"
#include "overlay/overlay.h"

/* All zeros is an empty one. */
typedef struct fh_segment_soup {
    /* A segment joins two of these points, either way. Its `step.solid` is the winding number on
     * its left less that on its right, and antennas have `ink`. */
    fh_coordinates xy;
    fh_segments segments;

    /* The latest survey: the exact arrangement of the segments, and the site of each point. */
    bool has_places;
    fh_event_points places;
    fh_overlay overlay;
    FH_ARRAY(uint32_t) site_of;
} fh_segment_soup;

void fh_soup_clear(fh_segment_soup *soup);

/* Appends a point and, if `joined`, a segment to it from the one before, in the manner of `like`.
 * False when memory runs out. */
bool fh_soup_add(fh_segment_soup *soup, const double xy[2], bool joined, const fh_segment *like);

fh_status fh_soup_node(fh_context *context, fh_segment_soup *soup);

/* Whether a piece of the survey ends at a crossing, lies inside the area, or borders a place that
 * is wound about other than once or not at all. */
bool fh_soup_edge_is_invalid(const fh_segment_soup *soup, const fh_subsegment *piece);

/* Moves points by a few units in the last place of the greatest coordinate, at most, until the
 * survey, which must be up to date, has no flaw. */
fh_status fh_soup_repair(fh_context *context, fh_segment_soup *soup);

/* Snap rounding, after which no segments cross. The grid's steps along x and y are powers of 2, at
 * least 2^-53 of every coordinate. Surveys the result. */
fh_status fh_soup_snap(fh_context *context, fh_segment_soup *soup, const double step[2]);

/* Finds digits for fh_decimal_of_double() that leave a survey without flaws as it is, when its
 * points are written as decimals and those are read exactly. */
fh_status fh_soup_digits(fh_context *context, const fh_segment_soup *soup, unsigned *digits);

/* Appends the polygons and lines of a survey without flaws. */
fh_status fh_soup_polygonize(fh_context *context, fh_segment_soup *soup,
                             fh_simple_geometry *figure);

/* The distance between neighbouring doubles of this size. */
static inline double fh_double_spacing(double size)
{
    return size < 0x1p-1022 ? 0x1p-1074 : ldexp(0x1p-52, ilogb(size));
}

#endif
