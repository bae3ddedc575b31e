/* Counts of decisions, by predicate and by the arithmetic that settled them. One a thread. */
#ifndef FH_BASE_DECISION_COUNTS_H
#define FH_BASE_DECISION_COUNTS_H

#include "base/float_build.h"

#include <stdint.h>

typedef enum {
    FH_TALLY_ORIENTATION,
    FH_TALLY_INCIRCLE,
    FH_TALLY_DISTANCE,
    FH_TALLY_SIGN,  /* the sign of a number with square roots, or of an event polynomial */
    FH_TALLY_ORDER, /* the order of two such numbers, or of two parameters of a carrier */
    FH_TALLY_SAME_POINT,
    FH_TALLY_TOPOLOGY, /* the order of the edges at a vertex, or what a ray meets */
    FH_TALLY_PREDICATES
} fh_tally_predicate;

typedef enum {
    FH_BY_DOUBLES,
    FH_BY_INTEGERS, /* machine integers, or error-free sums of doubles */
    FH_BY_MPFR,
    FH_BY_GMP,
    FH_TALLY_STAGES
} fh_tally_stage;

typedef struct fh_tally {
    uint64_t count[FH_TALLY_PREDICATES][FH_TALLY_STAGES];
} fh_tally;

static inline void fh_tally_count(fh_tally *tally, fh_tally_predicate predicate,
                                  fh_tally_stage stage)
{
    if (!FH_FLOAT)
        tally->count[predicate][stage]++;
}

static inline void fh_tally_add(fh_tally *sum, const fh_tally *part)
{
    for (int predicate = 0; predicate < FH_TALLY_PREDICATES; predicate++)
        for (int stage = 0; stage < FH_TALLY_STAGES; stage++)
            sum->count[predicate][stage] += part->count[predicate][stage];
}

#endif
