/* Curves with disjoint domains are already their own envelope. Most curves are short, so packing
 * them into a few rows before the merge saves its first rounds. */
#ifndef FH_FREESPACE_POINTS_PACKING_H
#define FH_FREESPACE_POINTS_PACKING_H

#include "envelope/merge.h"

enum { FH_PACKING_ROWS = 8, FH_PACKING_BINS = 64 };

typedef struct fh_packed_curve {
    uint32_t curve, from, to;
} fh_packed_curve;

/* All zeros is empty. A curve is filed under the first bin that it takes. */
typedef struct fh_packing {
    uint64_t taken[FH_PACKING_ROWS], firsts[FH_PACKING_ROWS];
    fh_packed_curve curves[FH_PACKING_ROWS][FH_PACKING_BINS];
} fh_packing;

/* Turns each row into a diagram, and empties it. False when memory runs out. */
static inline bool fh_packing_unload(fh_packing *packing, fh_diagrams *diagrams)
{
    for (int row = 0; row < FH_PACKING_ROWS && packing->taken[row]; row++) {
        if (!FH_RESERVE(diagrams->breaks, 2 * (size_t)FH_PACKING_BINS))
            return false;
        fh_break *out = diagrams->breaks.items + diagrams->breaks.count;
        for (uint64_t left = packing->firsts[row]; left; left &= left - 1) {
            const fh_packed_curve *curve = &packing->curves[row][__builtin_ctzll(left)];
            *out++ = (fh_break){curve->from, FH_NONE, curve->curve};
            *out++ = (fh_break){curve->to, FH_NONE, FH_NONE};
        }
        packing->taken[row] = packing->firsts[row] = 0;
        diagrams->breaks.count = (size_t)(out - diagrams->breaks.items);
        if (!FH_PUSH(diagrams->ends, diagrams->breaks.count))
            return false;
    }
    return true;
}

/* The curve's domain lies strictly within the bins from `first` to `last`, or ends the circle. */
static inline bool fh_packing_put(fh_packing *packing, fh_diagrams *diagrams, fh_packed_curve curve,
                                  unsigned first, unsigned last)
{
    const uint64_t bins = (~(uint64_t)0 << first) & (~(uint64_t)0 >> (FH_PACKING_BINS - 1 - last));
    unsigned fitting = 0;
#pragma GCC unroll 8
    for (unsigned row = 0; row < FH_PACKING_ROWS; row++)
        fitting |= (unsigned)((packing->taken[row] & bins) == 0) << row;
    if (!fitting && !fh_packing_unload(packing, diagrams))
        return false;
    const int row = fitting ? __builtin_ctz(fitting) : 0;
    packing->taken[row] |= bins;
    packing->firsts[row] |= (uint64_t)1 << first;
    packing->curves[row][first] = curve;
    return true;
}

#endif
