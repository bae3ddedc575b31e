/* Splits segments wherever they meet, and counts the rings about every face, in one exact sweep. It
 * takes O((n + k) log n) for n segments that cross at k points, however long or degenerate. */
#ifndef FH_OVERLAY_OVERLAY_H
#define FH_OVERLAY_OVERLAY_H

#include "overlay/event_points.h"

/* How many outlines and how many holes wind about a face. */
typedef struct fh_winding_numbers {
    int32_t solid, hole;
} fh_winding_numbers;

/* A segment between two event points that runs the way of the sweep, so that *above* is its left.
 * If its ends are equal it is a lone point. A counter-clockwise outline steps like this:
 *
 *        from *------->* to     step.solid = -1
 *             | inside |
 *        from *------->* to     step.solid = +1
 */
typedef struct fh_segment {
    uint32_t from, to;
    fh_winding_numbers step; /* the winding numbers above it less those below */
    int32_t is_foothold;     /* 1 if its own points are footholds, whatever its sides are; else 0 */
} fh_segment;

typedef FH_ARRAY(fh_segment) fh_segments;

/* A face, as far as the sweep has told faces apart; see fh_overlay_face(). Face 0 is unbounded. */
typedef struct fh_side {
    fh_winding_numbers winding;
    uint32_t face;
} fh_side;

/* An end or a crossing of segments. */
typedef struct fh_junction {
    uint32_t point;   /* an event point */
    fh_side below;    /* one of the faces that it touches */
    bool is_foothold; /* by a segment of no length */
} fh_junction;

/* A part of one or more segments, with no junction inside it. */
typedef struct fh_subsegment {
    uint32_t from, to;           /* junctions */
    uint32_t line_from, line_to; /* sites on its line */
    fh_side below, above;
    bool is_foothold;
} fh_subsegment;

/* Junctions come in sweep order, and subsegments in the order of their `to`. All zeros at first;
 * its memory serves from one sweep to the next. */
typedef struct fh_overlay {
    FH_ARRAY(fh_junction) junctions;
    FH_ARRAY(fh_subsegment) subsegments;
    FH_ARRAY(uint32_t) same_face; /* disjoint sets: see base/union_find.h */
    struct fh_plane_sweep *sweep;
} fh_overlay;

/* The segments run between sites. Their crossings are added to `points`. If `first_crossing` is not
 * NULL, the sweep stops as soon as it sees the insides of two segments cross, and leaves that point
 * there, or else FH_NONE. */
fh_status fh_overlay_build(fh_context *context, fh_overlay *overlay, fh_event_points *points,
                           const fh_segment *segments, size_t count, uint32_t *first_crossing);
void fh_overlay_clear(fh_overlay *overlay);

/* The one number that all sides of a face share. */
uint32_t fh_overlay_face(fh_overlay *overlay, uint32_t face);

#endif
