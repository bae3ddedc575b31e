/* Two passes over the items: one counts each group, and one fills it. */
#include "base/groups.h"

void fh_groups_clear(fh_groups *groups)
{
    fh_free(groups->first);
    fh_free(groups->items);
    *groups = (fh_groups){0};
}

fh_status fh_groups_build(fh_context *context, fh_groups *groups, size_t group_count,
                          size_t item_count, fh_group_key key, const void *data)
{
    /* Counts sit two entries up: filling group g moves first[g + 1] from its start to its end. */
    uint32_t *first = fh_allocate_zeroed(group_count + 2, sizeof *first);
    uint32_t *items = fh_allocate(item_count, sizeof *items);
    *groups = (fh_groups){group_count, first, items};
    if (!first || !items) {
        fh_groups_clear(groups);
        return fh_out_of_memory(context);
    }
    for (uint32_t item = 0; item < item_count; item++) {
        const size_t group = key(data, item);
        if (group != FH_NONE)
            first[group + 2]++;
    }
    for (size_t group = 0; group < group_count; group++)
        first[group + 2] += first[group + 1];
    for (uint32_t item = 0; item < item_count; item++) {
        const size_t group = key(data, item);
        if (group != FH_NONE)
            items[first[group + 1]++] = item;
    }
    return FH_OK;
}
