/* The neighbours of a foothold as arrays of floats, from it and in the frame. Filters run over
 * these several at a time. */
#ifndef FH_FREESPACE_POINTS_OFFSETS_H
#define FH_FREESPACE_POINTS_OFFSETS_H

#include "base/processor.h"

#include <stddef.h>
#include <stdint.h>

/* Bounds the error of a `length`, up to 4. Rounding x and y to floats, their squares, the sum and
 * the root move it by 3 * 2^-24 of itself, and x and y were off by less than 2^-30. */
#define FH_LENGTH_ERROR 0x1p-20

/* A length up to 4, or its square, that is this far from a limit is truly on that side of it. The
 * square is off by 8 FH_LENGTH_ERROR, and by 2 more from rounding: a tenth of the margin. */
#define FH_LENGTH_MARGIN 1e-4F

enum { FH_DIRECTION_BINS = 64 };

/* All zeros is empty. Each array has room for FH_MOST_LANES items past `count`. */
typedef struct fh_offsets {
    size_t count, capacity;
    uint32_t *site;
    float *x, *y;  /* rounded from doubles that are within 2^-30 of the truth */
    float *length; /* within FH_LENGTH_ERROR */

    /* In turns, from 0 to 1. Within FH_FAST_ANGLE_ERROR_TURNS, unless the length is below 2^-20. */
    float *direction;
} fh_offsets;

/* Sets the lengths and directions from `first` on. Returns the bins of direction, as bits, of those
 * that are surely in reach. One that is no longer than `shortest` gets the direction 0, and is in
 * no bin. */
FH_LANES_DECLARE(uint64_t, fh_offsets_measure, const fh_offsets *offsets, size_t first,
                 float shortest);

/* Whether `width` bins in a row are empty. */
static inline bool fh_bins_have_gap(uint64_t filled, unsigned width)
{
    uint64_t run = ~filled;
    for (unsigned have = 1; have < width;) {
        const unsigned step = have < width - have ? have : width - have;
        run &= run >> step | run << (FH_DIRECTION_BINS - step);
        have += step;
    }
    return run != 0;
}

#endif
