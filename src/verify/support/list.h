/* Lists of indices, and partitions of them. */
#ifndef FH_VERIFY_SUPPORT_LIST_H
#define FH_VERIFY_SUPPORT_LIST_H

#include "base/memory.h"

typedef FH_ARRAY(uint32_t) ref_list;

/* Puts the list in increasing order and drops repeats. */
void fh_ref_list_sort(ref_list *list);

/* An array that holds FH_NONE throughout; NULL when memory runs out. */
uint32_t *fh_ref_unnamed_new(size_t count);

/* The indices below `count`, each in a set of its own; NULL when memory runs out. */
uint32_t *fh_ref_sets_new(size_t count);

/* The least member of the set. */
uint32_t fh_ref_sets_find(uint32_t *sets, uint32_t member);

void fh_ref_sets_join(uint32_t *sets, uint32_t a, uint32_t b);

#endif
