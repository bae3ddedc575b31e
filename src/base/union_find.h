/* Disjoint sets of the numbers below a count, as an array of parents that the caller owns. A root
 * is its own parent. Sets that are only joined here have their least member as root, and no parent
 * exceeds its child, so the roots do not depend on the order of the unions. */
#ifndef FH_BASE_UNION_FIND_H
#define FH_BASE_UNION_FIND_H

#include "base/memory.h"

/* Makes each number a set of its own. */
static inline void fh_sets_reset(uint32_t *parents, size_t count)
{
    for (size_t i = 0; i < count; i++)
        parents[i] = (uint32_t)i;
}

/* The root of a member's set. Halves the path to it. */
static inline uint32_t fh_sets_find(uint32_t *parents, uint32_t member)
{
    for (; parents[member] != member; member = parents[member])
        parents[member] = parents[parents[member]];
    return member;
}

/* Returns false if they were in one set already. */
static inline bool fh_sets_unite(uint32_t *parents, uint32_t a, uint32_t b)
{
    a = fh_sets_find(parents, a);
    b = fh_sets_find(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

/* As fh_sets_unite(), while other threads do the same. A parent is only ever replaced by an
 * ancestor, so a stale one does no harm. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the atomic builtins write to it */
static inline void fh_sets_unite_concurrently(uint32_t *parents, uint32_t a, uint32_t b)
{
    for (;;) {
        const uint32_t above_a = __atomic_load_n(&parents[a], __ATOMIC_RELAXED);
        const uint32_t above_b = __atomic_load_n(&parents[b], __ATOMIC_RELAXED);
        if (above_a == above_b)
            return;
        /* The member with the greater parent climbs, or if it is a root joins the other. */
        uint32_t member = above_a > above_b ? a : b;
        const uint32_t above = above_a > above_b ? above_a : above_b;
        b = above_a > above_b ? above_b : above_a;
        if (above != member) {
            a = __atomic_load_n(&parents[above], __ATOMIC_RELAXED);
            if (a != above)
                __atomic_store_n(&parents[member], a, __ATOMIC_RELAXED);
        } else if (__atomic_compare_exchange_n(&parents[above], &member, b, false, __ATOMIC_RELAXED,
                                               __ATOMIC_RELAXED)) {
            return;
        } else {
            a = member;
        }
    }
}

#endif
