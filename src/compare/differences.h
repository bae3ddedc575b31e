/* Finding where two flat boundaries differ. strays.c finds the parts of each that are far from the
 * other, and pairing.c pairs off their components and their holes. */
#ifndef FH_COMPARE_DIFFERENCES_H
#define FH_COMPARE_DIFFERENCES_H

#include "compare/flat_boundary.h"

#include <foothold/compare.h>

enum { FH_DIFFERENCE_KINDS = FH_DIFFERENCE_ISOLATED_POINT_INVENTED + 1 };

/* In the frame. */
typedef struct fh_difference {
    fh_difference_kind kind;
    bool has_place;
    double place[2];
    double distance; /* from the place to the other boundary, or across a gap; 0 if there is none */
} fh_difference;

typedef FH_ARRAY(fh_difference) fh_differences;

typedef enum { FH_EXACT_SIDE, FH_OTHER_SIDE, FH_COMPARED_SIDES } fh_compared_side;

/* A *stray* is a part of a segment that is farther than the tolerance from the other boundary. */
typedef struct fh_stray {
    fh_difference difference;
    const fh_flat_segment *segment, *nearest; /* the latter is the other's, or NULL */
    fh_compared_side side;
    bool reaches[2]; /* the segment's ends */
} fh_stray;

/* What is known of a component or a hole. */
typedef struct fh_labelled {
    const fh_flat_segment *sample; /* one of its segments, with area if any has */
    uint32_t partner;              /* the other side's that lies along most of it, or FH_NONE */
    uint32_t mate;                 /* the one that it is paired with, or FH_NONE */
    double lead;                   /* of the partner, in the vote for it */
    double area, length, shared;   /* what it encloses, its boundary, and how much of that voted */
    fh_approach gap;               /* to the nearest on its own side that shares its partner */
    bool strays;
    bool is_missing; /* it is reported as lost or invented whole */
} fh_labelled;

typedef struct fh_differencing {
    const fh_flat_boundary *flat[FH_COMPARED_SIDES];
    double tolerance;
    bool strict; /* topology must agree even where the tolerance would explain it */
    fh_differences *found;
    FH_ARRAY(fh_stray) strays;
    fh_labelled *labels[FH_COMPARED_SIDES][FH_LABELLINGS];
} fh_differencing;

/* The steps, in their order. False when memory runs out. */
bool fh_find_strays(fh_differencing *job, fh_compared_side side);
bool fh_pair_off(fh_differencing *job, fh_labelling by);
bool fh_report_strays(fh_differencing *job);

/* Each kind that is lost is followed by the same, invented; and merged by split. */
static inline fh_difference_kind fh_kind_for(fh_difference_kind lost, bool invented)
{
    return (fh_difference_kind)(lost + invented);
}

#endif
