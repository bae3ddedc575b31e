/* The counts that the public predicates keep. */
#ifndef FH_PREDICATES_SIGNS_DECISIONS_H
#define FH_PREDICATES_SIGNS_DECISIONS_H

/* First, so that the public header declares the calls that take GMP's types. */
#include <gmp.h>

#include <foothold/predicates.h>

enum { FH_PREDICATE_COUNT = FH_PREDICATE_ORDER + 1, FH_STAGE_COUNT = FH_STAGE_GMP + 1 };

struct fh_decisions {
    uint64_t count[FH_PREDICATE_COUNT][FH_STAGE_COUNT];
};

/* Counts a decision, if there is something to count in, and passes its sign on. */
static inline int fh_decided(fh_decisions *decisions, fh_predicate predicate, fh_stage stage,
                             int sign)
{
    if (decisions)
        decisions->count[predicate][stage]++;
    return sign;
}

#endif
