/* Curves with disjoint domains are already their own envelope. Most curves are short, so packing
 * them on a few shelves before the merge saves its first rounds. */
#ifndef FH_FREESPACE_POINTS_PACKING_H
#define FH_FREESPACE_POINTS_PACKING_H

#include "envelope/merge.h"

enum { FH_SHELVES = 8, FH_SHELF_BINS = 64 };

typedef struct fh_shelved {
    uint32_t curve, from, to;
} fh_shelved;

/* All zeros is empty. A curve is filed under the first bin that it takes. */
typedef struct fh_shelves {
    uint64_t taken[FH_SHELVES], firsts[FH_SHELVES];
    fh_shelved curves[FH_SHELVES][FH_SHELF_BINS];
} fh_shelves;

/* Turns each shelf into a diagram, and empties it. False when memory runs out. */
static inline bool fh_shelves_unload(fh_shelves *shelves, fh_diagrams *diagrams)
{
    for (int shelf = 0; shelf < FH_SHELVES && shelves->taken[shelf]; shelf++) {
        if (!FH_RESERVE(diagrams->breaks, 2 * (size_t)FH_SHELF_BINS))
            return false;
        fh_break *out = diagrams->breaks.items + diagrams->breaks.count;
        for (uint64_t left = shelves->firsts[shelf]; left; left &= left - 1) {
            const fh_shelved *curve = &shelves->curves[shelf][__builtin_ctzll(left)];
            *out++ = (fh_break){curve->from, FH_NONE, curve->curve};
            *out++ = (fh_break){curve->to, FH_NONE, FH_NONE};
        }
        shelves->taken[shelf] = shelves->firsts[shelf] = 0;
        diagrams->breaks.count = (size_t)(out - diagrams->breaks.items);
        if (!FH_PUSH(diagrams->ends, diagrams->breaks.count))
            return false;
    }
    return true;
}

/* The curve's domain lies strictly within the bins from `first` to `last`, or ends the circle. */
static inline bool fh_shelves_put(fh_shelves *shelves, fh_diagrams *diagrams, fh_shelved curve,
                                  unsigned first, unsigned last)
{
    const uint64_t bins = (~(uint64_t)0 << first) & (~(uint64_t)0 >> (FH_SHELF_BINS - 1 - last));
    unsigned fitting = 0;
#pragma GCC unroll 8
    for (unsigned shelf = 0; shelf < FH_SHELVES; shelf++)
        fitting |= (unsigned)((shelves->taken[shelf] & bins) == 0) << shelf;
    if (!fitting && !fh_shelves_unload(shelves, diagrams))
        return false;
    const int shelf = fitting ? __builtin_ctz(fitting) : 0;
    shelves->taken[shelf] |= bins;
    shelves->firsts[shelf] |= (uint64_t)1 << first;
    shelves->curves[shelf][first] = curve;
    return true;
}

#endif
