/* Lists of indices, and the reference's own union-find. */
#include "verify/support/list.h"

#include <stdlib.h>

static int by_value(const void *left, const void *right)
{
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

void fh_ref_list_sort(ref_list *list)
{
    if (list->count < 2)
        return;
    qsort(list->items, list->count, sizeof *list->items, by_value);
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++)
        if (list->items[i] != list->items[kept - 1])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

uint32_t *fh_ref_unnamed_new(size_t count)
{
    uint32_t *indices = fh_allocate(count, sizeof *indices);
    for (size_t i = 0; indices && i < count; i++)
        indices[i] = FH_NONE;
    return indices;
}

uint32_t *fh_ref_sets_new(size_t count)
{
    uint32_t *sets = fh_allocate(count, sizeof *sets);
    for (uint32_t i = 0; sets && i < count; i++)
        sets[i] = i;
    return sets;
}

uint32_t fh_ref_sets_find(uint32_t *sets, uint32_t member)
{
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

void fh_ref_sets_join(uint32_t *sets, uint32_t a, uint32_t b)
{
    a = fh_ref_sets_find(sets, a);
    b = fh_ref_sets_find(sets, b);
    if (a < b)
        sets[b] = a;
    else
        sets[a] = b;
}
