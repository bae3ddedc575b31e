/* Counting the decisions of the public predicates, whose kinds and stages are some of ours. */
#ifndef FH_PREDICATES_SIGNS_DECISIONS_H
#define FH_PREDICATES_SIGNS_DECISIONS_H

/* First, so that the public header declares the calls that take GMP's types. */
#include <gmp.h>

#include "base/decision_counts.h"

#include <foothold/predicates.h>

_Static_assert((int)FH_PREDICATE_ORIENTATION == FH_DECISION_ORIENTATION &&
                   (int)FH_PREDICATE_INCIRCLE == FH_DECISION_INCIRCLE &&
                   (int)FH_PREDICATE_DISTANCE == FH_DECISION_DISTANCE &&
                   (int)FH_PREDICATE_SIGN == FH_DECISION_SIGN &&
                   (int)FH_PREDICATE_ORDER == FH_DECISION_ORDER,
               "a public predicate is its own kind of decision");

static inline fh_decision_stage fh_decision_stage_of(fh_stage stage)
{
    return stage == FH_STAGE_DOUBLES    ? FH_BY_DOUBLES
           : stage == FH_STAGE_INTEGERS ? FH_BY_INTEGERS
           : stage == FH_STAGE_MPFR     ? FH_BY_MPFR
                                        : FH_BY_GMP;
}

/* Counts a decision, if there is something to count in, and passes its sign on. */
static inline int fh_decided(fh_decisions *decisions, fh_predicate predicate, fh_stage stage,
                             int sign)
{
    if (decisions)
        fh_count_decision(decisions, (fh_decision_kind)predicate, fh_decision_stage_of(stage));
    return sign;
}

#endif
