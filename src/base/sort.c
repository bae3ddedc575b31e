#include "base/sort.h"

#include <string.h>

/* Runs this short are sorted by insertion, with no spare memory. */
enum { SHORT_RUN = 12 };

static void sort_by_insertion(uint32_t *indices, size_t count, fh_precedes precedes, void *data)
{
    for (size_t i = 1; i < count; i++) {
        const uint32_t moved = indices[i];
        size_t at = i;
        for (; at > 0 && precedes(data, moved, indices[at - 1]); at--)
            indices[at] = indices[at - 1];
        indices[at] = moved;
    }
}

static void sort_by_merging(uint32_t *indices, uint32_t *spare, size_t count, fh_precedes precedes,
                            void *data)
{
    if (count <= SHORT_RUN) {
        sort_by_insertion(indices, count, precedes, data);
        return;
    }
    const size_t half = count / 2;
    sort_by_merging(indices, spare, half, precedes, data);
    sort_by_merging(indices + half, spare, count - half, precedes, data);
    if (!precedes(data, indices[half], indices[half - 1]))
        return;
    memcpy(spare, indices, half * sizeof *spare);
    for (size_t left = 0, right = half, at = 0; left < half; at++) {
        const bool take_right = right < count && precedes(data, indices[right], spare[left]);
        indices[at] = take_right ? indices[right++] : spare[left++];
    }
}

bool fh_sort_indices(uint32_t *indices, size_t count, fh_precedes precedes, void *data)
{
    if (count <= SHORT_RUN) {
        sort_by_insertion(indices, count, precedes, data);
        return true;
    }
    uint32_t *spare = fh_allocate(count / 2, sizeof *spare);
    if (!spare)
        return false;
    sort_by_merging(indices, spare, count, precedes, data);
    fh_free(spare);
    return true;
}
