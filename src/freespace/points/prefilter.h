/* A filter before the envelopes: it drops the curves that cannot shape the boundary.
 *
 * From a point of the circle, a foothold in reach is seen at some *angle* from the radius, between
 * 0 and a half-turn, on one of two sides. The point is inside the free space if the least angles of
 * the two sides add up to less than a half-turn. The prefilter bounds all angles over each of a few
 * sectors of the circle, by a table. A sector is *live* unless the bounds show it to be inside. The
 * curves kept have the true envelopes in the live sectors, and say nothing about the others. */
#ifndef FH_FREESPACE_POINTS_PREFILTER_H
#define FH_FREESPACE_POINTS_PREFILTER_H

#include "freespace/points/offsets.h"
#include "predicates/enclosures/fast_angle.h"

/* Going counter-clockwise round the circle, a foothold in reach is first ahead and then behind. */
enum { FH_AHEAD, FH_BEHIND, FH_SIDES };

enum { FH_SECTORS = 56, FH_PREFILTER_WINDOW = 16, FH_PREFILTER_RINGS = 64, FH_SUBSECTORS = 4 };

/* Windows run past both ends of the circle, so sectors are laid on a line, with a window's length
 * of the last ones before the first, and of the first ones after the last. */
enum { FH_PREFILTER_LINE = 6 * FH_PREFILTER_WINDOW };

/* The greatest angles stand between windows that bound nothing, so that they can be read shifted.
 */
typedef struct fh_prefilter_row {
    uint8_t most[(2 * FH_SIDES + 1) * FH_PREFILTER_WINDOW];
    uint8_t least[FH_SIDES][FH_PREFILTER_WINDOW];
} fh_prefilter_row;

/* All zeros at first. */
typedef struct fh_prefilter {
    fh_prefilter_row rows[FH_PREFILTER_RINGS * FH_SUBSECTORS]; /* a ring is filled when first met */
    uint8_t bar[FH_SIDES][FH_PREFILTER_LINE]; /* an angle must be below this to matter */
    uint64_t live; /* a bit for each sector, and for the first again after the last */
} fh_prefilter;

/* Bounds the envelopes of one circle. Returns whether any sector is live. */
bool fh_prefilter_load(fh_prefilter *prefilter, const fh_offsets *offsets);

/* Lists the neighbours with a curve that is kept, each times 4 plus its sides as bits, and returns
 * their number. `chosen` has room for all. */
size_t fh_prefilter_choose(const fh_prefilter *prefilter, const fh_offsets *offsets,
                           uint32_t *chosen);

/* Whether the circle's point in this unit direction is in a live sector. True points of the
 * boundary get true, and points where the kept curves mislead get false: the direction picks a
 * sector whose widened form holds the point. */
static inline bool fh_prefilter_is_live(const fh_prefilter *prefilter, double x, double y)
{
    return prefilter->live >> (unsigned)(fh_fast_angle((float)x, (float)y) * FH_SECTORS) & 1;
}

#endif
