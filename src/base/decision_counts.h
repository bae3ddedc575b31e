/* Counts of decisions, by predicate and by the arithmetic that settled them. One a thread. */
#ifndef FH_BASE_DECISION_COUNTS_H
#define FH_BASE_DECISION_COUNTS_H

#include "base/float_build.h"

#include <stdint.h>

typedef enum {
    FH_DECISION_ORIENTATION,
    FH_DECISION_INCIRCLE,
    FH_DECISION_DISTANCE,
    FH_DECISION_SIGN,  /* the sign of a number with square roots, or of an event polynomial */
    FH_DECISION_ORDER, /* the order of two such numbers, or of two parameters of a carrier */
    FH_DECISION_SAME_POINT,
    FH_DECISION_TOPOLOGY, /* the order of the edges at a vertex, or what a ray meets */
    FH_DECISION_KINDS
} fh_decision_kind;

typedef enum {
    FH_BY_DOUBLES,
    FH_BY_INTEGERS, /* machine integers, or error-free sums of doubles */
    FH_BY_MPFR,
    FH_BY_GMP,
    FH_DECISION_STAGES
} fh_decision_stage;

typedef struct fh_decisions {
    uint64_t count[FH_DECISION_KINDS][FH_DECISION_STAGES];
} fh_decisions;

static inline void fh_count_decision(fh_decisions *decisions, fh_decision_kind predicate,
                                     fh_decision_stage stage)
{
    if (!FH_FLOAT)
        decisions->count[predicate][stage]++;
}

static inline void fh_decisions_add(fh_decisions *sum, const fh_decisions *part)
{
    for (int predicate = 0; predicate < FH_DECISION_KINDS; predicate++)
        for (int stage = 0; stage < FH_DECISION_STAGES; stage++)
            sum->count[predicate][stage] += part->count[predicate][stage];
}

#endif
