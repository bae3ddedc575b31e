/* The two envelopes of a circle, evaluated in floats at each *candidate*: a point at which the
 * boundary could join or leave the circle. Few curves have few candidates, and taking all at once
 * in lanes is quicker than merging the envelopes. This is a filter: it answers only if every sign
 * is sure, so that nothing degenerate happens on the circle. doc/error-bounds.md argues it. */
#ifndef FH_FREESPACE_POINTS_CANDIDATES_H
#define FH_FREESPACE_POINTS_CANDIDATES_H

#include "base/processor.h"

#include <stdint.h>

enum { FH_FEW_CURVES = 48, FH_MOST_CHANGES = 64 };

/* What a candidate is, for its neighbours a and b. */
typedef enum {
    FH_AT_ENTER,  /* a comes into reach */
    FH_AT_LEAVE,  /* a goes out of reach */
    FH_AT_MIDDLE, /* a crosses the line of the radius, outside the circle */
    FH_AT_OPENS,  /* the earlier intersection with the line from a, ahead, to b, behind */
    FH_AT_CLOSES  /* the later one */
} fh_candidate_kind;

/* What happens there, as bits: an arc of the boundary starts or ends; at FH_AT_MIDDLE, no other
 * foothold is in reach ahead, or behind. */
enum { FH_ARC_STARTS = 1, FH_ARC_ENDS = 2, FH_NONE_AHEAD = 4, FH_NONE_BEHIND = 8 };

/* Four bytes in one number, to fit a lane. From the lowest: a, b, the kind, and what happens. */
typedef int32_t fh_candidate;
enum { FH_CANDIDATE_A = 0, FH_CANDIDATE_B = 8, FH_CANDIDATE_KIND = 16, FH_CANDIDATE_WHAT = 24 };

static inline unsigned fh_candidate_part(fh_candidate candidate, int part)
{
    return (unsigned)candidate >> part & 0xff;
}

typedef struct fh_candidates {
    /* Given: neighbours as in fh_offsets, with finite values past them, and as bits the sectors in
     * which they have the true envelopes. The other sectors must be inside the free space. */
    int count;
    float x[FH_FEW_CURVES + FH_MOST_LANES], y[FH_FEW_CURVES + FH_MOST_LANES];
    uint64_t live;

    /* Found: how many candidates there were, and those at which something happens. */
    int evaluated, change_count;
    fh_candidate changes[FH_MOST_CHANGES + FH_MOST_LANES];
} fh_candidates;

/* False if a sign is in doubt, the candidates are too many, or the whole circle is an arc. */
FH_LANES_DECLARE(bool, fh_candidates_evaluate, fh_candidates *circle);

#endif
