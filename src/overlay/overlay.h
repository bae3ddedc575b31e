/* Cuts segments wherever they meet, and counts the rings about every face, in one exact sweep. It
 * takes O((n + k) log n) for n segments that cross at k points, however long or degenerate. */
#ifndef FH_OVERLAY_OVERLAY_H
#define FH_OVERLAY_OVERLAY_H

#include "overlay/event_points.h"

/* How many outlines and how many holes wind about a face. */
typedef struct fh_winding_numbers {
    int32_t solid, hole;
} fh_winding_numbers;

/* A segment between two places that runs the way of the sweep, so that *above* is its left. If its
 * ends are equal it is a dot. */
typedef struct fh_segment {
    uint32_t from, to;
    fh_winding_numbers step; /* the cover above it less the cover below */
    int32_t ink;             /* 1 if its own points are footholds, else 0 */
} fh_segment;

typedef FH_ARRAY(fh_segment) fh_segments;

/* A face, as far as the sweep has told faces apart; see fh_overlay_face(). Face 0 is unbounded. */
typedef struct fh_side {
    fh_winding_numbers cover;
    uint32_t face;
} fh_side;

typedef struct fh_junction {
    uint32_t place;
    fh_side below; /* one of the faces that it touches */
    bool inked;    /* by a dot */
} fh_junction;

/* A part of one or more segments, with no junction inside it. */
typedef struct fh_subsegment {
    uint32_t from, to;           /* junctions */
    uint32_t line_from, line_to; /* sites on its line */
    fh_side below, above;
    bool inked;
} fh_subsegment;

/* Junctions come in sweep order, and pieces in the order of their `to`. All zeros at first; its
 * memory serves from one sweep to the next. */
typedef struct fh_overlay {
    FH_ARRAY(fh_junction) junctions;
    FH_ARRAY(fh_subsegment) pieces;
    FH_ARRAY(uint32_t) same_face;
    struct fh_plane_sweep *sweep;
} fh_overlay;

/* The segments run between sites. Their crossings are added to `places`. If `first_crossing` is not
 * NULL, the sweep stops as soon as it sees the insides of two segments cross, and leaves that place
 * there, or else FH_NONE. */
fh_status fh_overlay_build(fh_context *context, fh_overlay *overlay, fh_event_points *places,
                           const fh_segment *segments, size_t count, uint32_t *first_crossing);
void fh_overlay_clear(fh_overlay *overlay);

/* The one number that all sides of a face share. */
uint32_t fh_overlay_face(fh_overlay *overlay, uint32_t face);

#endif
