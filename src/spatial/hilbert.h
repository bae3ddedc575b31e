/* Puts items in the order of a Hilbert curve, so that every run of them is compact. */
#ifndef FH_SPATIAL_HILBERT_H
#define FH_SPATIAL_HILBERT_H

#include "base/memory.h"

/* Gives an item's position, which must be finite. */
typedef void (*fh_position_of)(const void *data, uint32_t item, double xy[2]);

/* Takes linear time. False when memory runs out. */
bool fh_hilbert_sort(uint32_t *items, size_t count, fh_position_of position_of, const void *data);

#endif
