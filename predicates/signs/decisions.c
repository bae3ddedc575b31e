/* The public calls on counts of decisions. */
#include "predicates/signs/decisions.h"

#include "base/memory.h"

fh_decisions *fh_decisions_new(void)
{
    return fh_allocate_zeroed(1, sizeof(fh_decisions));
}

void fh_decisions_free(fh_decisions *decisions)
{
    fh_free(decisions);
}

uint64_t fh_decisions_count(const fh_decisions *decisions, fh_predicate predicate, fh_stage stage)
{
    const bool known =
        (unsigned)predicate <= FH_PREDICATE_TOPOLOGY && (unsigned)stage <= FH_STAGE_MPFR;
    return known ? decisions->count[predicate][fh_decision_stage_of(stage)] : 0;
}
