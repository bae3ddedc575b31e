/* Sorts indices by an order that needs data of its own, which qsort() cannot pass. */
#ifndef FH_BASE_SORT_H
#define FH_BASE_SORT_H

#include "base/memory.h"

typedef bool (*fh_precedes)(void *data, uint32_t a, uint32_t b);

/* Stable, and safe even if the order contradicts itself. False when memory runs out. */
bool fh_sort_indices(uint32_t *indices, size_t count, fh_precedes precedes, void *data);

#endif
