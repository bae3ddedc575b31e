/* A counting sort of indices into numbered groups. */
#ifndef FH_BASE_GROUPS_H
#define FH_BASE_GROUPS_H

#include "base/context.h"
#include "base/memory.h"

/* Group g is items[first[g]] up to items[first[g + 1]]. */
typedef struct fh_groups {
    size_t count;
    uint32_t *first, *items;
} fh_groups;

/* The group of an item, or FH_NONE to leave it out. It is asked twice, and from any thread. */
typedef uint32_t (*fh_group_key)(const void *data, uint32_t item);

/* Sorts the numbers below `item_count` into groups, each in increasing order. */
fh_status fh_groups_build(fh_context *context, fh_groups *groups, size_t group_count,
                          size_t item_count, fh_group_key key, const void *data);

/* Also safe on all zeros, and after a failed call. */
void fh_groups_clear(fh_groups *groups);

/* The same sort for entries of any type, any number to an item. A pass takes the items from `first`
 * up to `end` in order, and adds 1 to cursors[group] for each entry. When `placing`, it also stores
 * the entry at the index that the cursor had. */
typedef void (*fh_cursor_pass)(void *shared, size_t first, size_t end, uint32_t *cursors,
                               bool placing);

/* `first` is group_count + 1 zeros, and ends up as in fh_groups. */
fh_status fh_counting_sort(fh_context *context, uint32_t *first, size_t group_count,
                           size_t item_count, fh_cursor_pass pass, void *shared);

#endif
