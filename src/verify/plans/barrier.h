/* A stable point is *stuck* if every triple of feet that supports it supports nothing else. No step
 * that moves touches one, so no walk leads from one place to another if stuck points part them.
 * Nor does one lead through a closed side of a gate (exits.h). */
#ifndef FH_VERIFY_PLANS_BARRIER_H
#define FH_VERIFY_PLANS_BARRIER_H

#include "verify/reference/nesting.h"

typedef enum {
    REF_NOT_PARTED,
    REF_PARTED,
    REF_PARTED_BESIDE,   /* the example is a vertex or the middle of an antenna next to the start's
                            side, but on no way between the ends */
    REF_PARTED_ELSEWHERE /* it is any other point that lies on no such way */
} ref_parting;

/* Whether stuck nodes and antennas, and gates, part two stable points. `example` is NULL, or a
 * stuck point or a gate that is said to be one of them. False when memory runs out. */
bool fh_ref_are_parted(const ref_nesting *nesting, const ref_boundary *boundary,
                       const ref_triple ends[2], const ref_triple *example, ref_parting *parting);

#endif
