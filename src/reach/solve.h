/* Finds a least reach: rules out the two extremes, and then brackets it. */
#ifndef FH_REACH_SOLVE_H
#define FH_REACH_SOLVE_H

#include "predicates/numbers/rational_vector.h"
#include "terrain/canonical.h"

/* The caller initialises the numbers, as zeros. */
typedef struct fh_reach_solution {
    uint32_t outside_end; /* unless it is FH_NONE, no reach will do */
    fh_vector squares;    /* of a bound from below and one from above, equal if exact */
    fh_vector neck;       /* unless the reach is 0 */
    bool neck_is_exact;
} fh_reach_solution;

/* The terrain's own reach plays no part. The ends may be equal. */
fh_status fh_reach_solve(fh_context *context, const fh_canonical_terrain *terrain,
                         const fh_vector ends[2], long digits, fh_reach_solution *solution);

#endif
