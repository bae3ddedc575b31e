/* The merge sort of sort.h, for indices. */
#include "base/sort.h"

typedef struct {
    fh_precedes precedes;
    void *data;
} index_order;

static inline bool index_precedes(const index_order *order, const uint32_t *a, const uint32_t *b)
{
    return order->precedes(order->data, *a, *b);
}

FH_DEFINE_SORT(merge_sort, uint32_t, index_precedes);

bool fh_sort_indices(uint32_t *indices, size_t count, fh_precedes precedes, void *data)
{
    index_order order = {precedes, data};
    if (count <= FH_SHORT_RUN) {
        merge_sort(indices, NULL, count, &order);
        return true;
    }
    uint32_t *spare = fh_allocate(count / 2, sizeof *spare);
    if (!spare)
        return false;
    merge_sort(indices, spare, count, &order);
    fh_free(spare);
    return true;
}
