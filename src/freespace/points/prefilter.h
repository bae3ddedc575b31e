/* A filter before the envelopes: it drops the curves that cannot shape the boundary.
 *
 * From a point of the circle, a foothold in reach is seen at some *angle* from the radius, between
 * 0 and a half-turn, on one of two sides. The point is inside the free space if the least angles of
 * the two sides add up to less than a half-turn. The prefilter bounds all angles over each of a few
 * sectors of the circle, by a table. A sector is *live* unless the bounds show it to be inside. The
 * curves kept have the true envelopes in the live sectors, and say nothing about the others. */
#ifndef FH_FREESPACE_POINTS_PREFILTER_H
#define FH_FREESPACE_POINTS_PREFILTER_H

#include "freespace/points/neighbourhood.h"

/* Going counter-clockwise round the circle, a foothold in reach is first ahead and then behind. */
enum { FH_AHEAD, FH_BEHIND, FH_SIDES };

enum { FH_SECTORS = 56, FH_PREFILTER_WINDOW = 16, FH_PREFILTER_RINGS = 64, FH_SUBSECTORS = 4 };

typedef struct fh_prefilter_row {
    uint8_t least[FH_SIDES][FH_PREFILTER_WINDOW], most[FH_SIDES][FH_PREFILTER_WINDOW];
} fh_prefilter_row;

/* All zeros at first. */
typedef struct fh_prefilter {
    fh_prefilter_row rows[FH_PREFILTER_RINGS][FH_SUBSECTORS];
    bool ring_is_ready[FH_PREFILTER_RINGS];
    /* By side and sector: an angle must be below this to matter. Windows run past the end. */
    uint8_t bar[FH_SIDES][FH_SECTORS + FH_PREFILTER_WINDOW];
} fh_prefilter;

/* Bounds the envelopes of one circle. Returns whether any sector is live. */
bool fh_prefilter_load(fh_prefilter *prefilter, const fh_neighbour *neighbours, size_t count);

/* Bit s is set if the neighbour's curve on side s is kept. */
unsigned fh_prefilter_keeps(const fh_prefilter *prefilter, const fh_neighbour *neighbour);

/* Whether the circle's point in this unit direction is in a live sector. True points of the
 * boundary get true, and points where the kept curves mislead get false. */
bool fh_prefilter_is_live(const fh_prefilter *prefilter, double x, double y);

#endif
