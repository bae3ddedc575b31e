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

/* The group of an item, or FH_NONE to leave it out. It is asked twice. */
typedef uint32_t (*fh_group_key)(const void *data, uint32_t item);

/* Sorts the numbers below `item_count` into groups, each in increasing order. */
fh_status fh_groups_build(fh_context *context, fh_groups *groups, size_t group_count,
                          size_t item_count, fh_group_key key, const void *data);

/* Also safe on all zeros, and after a failed call. */
void fh_groups_clear(fh_groups *groups);

#endif
