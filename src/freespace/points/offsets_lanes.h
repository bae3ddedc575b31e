/* The lengths and directions of neighbours, in lanes. */
#ifndef FH_FREESPACE_POINTS_OFFSETS_LANES_H
#define FH_FREESPACE_POINTS_OFFSETS_LANES_H

#include "base/lanes.h"
#include "freespace/points/offsets.h"
#include "predicates/enclosures/fast_angle.h"

/* fh_fast_angle() in each lane. */
FH_LANES_INLINE fh_floats fast_angles(fh_floats x, fh_floats y)
{
    const fh_floats across = fh_floats_abs(x);
    const fh_floats up = fh_floats_abs(y);
    const fh_floats ratio = fh_floats_min(across, up) / fh_floats_max(across, up);
    const fh_floats eighth = FH_FAST_ANGLE_OF(ratio);
    const fh_floats quarter = 0.125F - fh_floats_copysign(0.125F - eighth, across - up);
    return 0.5F - fh_floats_copysign(0.25F + fh_floats_copysign(0.25F - quarter, x), y);
}

/* For each lane, 1 shifted by its number modulo 32. */
FH_LANES_INLINE fh_ints bits_at(fh_ints places)
{
    typedef uint32_t words __attribute__((vector_size(sizeof places)));
    return (fh_ints)((1U + (words){0}) << (words)(places & 31));
}

FH_LANES_TARGET uint64_t FH_LANES_NAME(fh_offsets_measure)(const fh_offsets *offsets, size_t first,
                                                           float shortest)
{
    const fh_offsets all = *offsets;
    fh_ints lower = {0}, upper = {0};
    for (size_t i = first; i < all.count; i += FH_LANES) {
        const fh_floats x = fh_floats_load(all.x + i), y = fh_floats_load(all.y + i);
        const fh_floats length = fh_floats_sqrt(x * x + y * y);
        const fh_ints directed = (length > shortest) & (fh_ints_from(0) < (int32_t)(all.count - i));
        const fh_floats direction = fh_floats_select(directed, fast_angles(x, y), (fh_floats){0});
        fh_floats_store(all.length + i, length);
        fh_floats_store(all.direction + i, direction);
        const fh_ints bin = fh_floats_truncate(direction * (float)FH_DIRECTION_BINS);
        const fh_ints bit = bits_at(bin) & directed & (length < 1 - FH_LENGTH_MARGIN);
        lower |= bit & ((bin & 32) == 0);
        upper |= bit & ((bin & 32) != 0);
    }
    return (uint64_t)fh_ints_union(upper) << 32 | fh_ints_union(lower);
}

#endif
