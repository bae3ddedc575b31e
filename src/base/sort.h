/* Merge sort, by an order that needs data of its own, which qsort() cannot pass. It is stable, and
 * safe even if the order contradicts itself, as it may in the float build. */
#ifndef FH_BASE_SORT_H
#define FH_BASE_SORT_H

#include "base/memory.h"

#include <string.h>

typedef bool (*fh_precedes)(void *data, uint32_t a, uint32_t b);

/* False when memory runs out. */
bool fh_sort_indices(uint32_t *indices, size_t count, fh_precedes precedes, void *data);

/* Runs this short are sorted by insertion, with no spare memory. */
enum { FH_SHORT_RUN = 12 };

/* For other items, or an order that should be inlined, this defines
 *
 *     static void name(type *items, type *spare, size_t count, void *data);
 *
 * precedes(data, a, b) takes two pointers to items. `spare` has room for count / 2 of them. */
#define FH_DEFINE_SORT(name, type, precedes)                                                       \
    typedef type name##_item;                                                                      \
    static void name(name##_item *items, name##_item *spare, size_t count, void *data)             \
    {                                                                                              \
        if (count <= FH_SHORT_RUN) {                                                               \
            for (size_t i = 1; i < count; i++) {                                                   \
                const name##_item moved = items[i];                                                \
                size_t at = i;                                                                     \
                for (; at > 0 && precedes(data, &moved, &items[at - 1]); at--)                     \
                    items[at] = items[at - 1];                                                     \
                items[at] = moved;                                                                 \
            }                                                                                      \
            return;                                                                                \
        }                                                                                          \
        const size_t half = count / 2;                                                             \
        name(items, spare, half, data);                                                            \
        name(items + half, spare, count - half, data);                                             \
        if (!precedes(data, &items[half], &items[half - 1]))                                       \
            return;                                                                                \
        memcpy(spare, items, half * sizeof *spare);                                                \
        for (size_t left = 0, right = half, at = 0; left < half; at++) {                           \
            const bool take_right = right < count && precedes(data, &items[right], &spare[left]);  \
            items[at] = take_right ? items[right++] : spare[left++];                               \
        }                                                                                          \
    }                                                                                              \
    _Static_assert(FH_SHORT_RUN > 0, "the recursion ends")

#endif
