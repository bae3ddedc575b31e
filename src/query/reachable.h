/* Finds footholds for a body at rational points. */
#ifndef FH_QUERY_REACHABLE_H
#define FH_QUERY_REACHABLE_H

#include "predicates/sites/rational_point.h"
#include "terrain/nearby.h"

/* One a thread. The first failure sticks in `status`; from then on nothing is found, so look at it
 * before taking a "no" for an answer. */
typedef struct fh_footing {
    fh_context *context;
    fh_status status;
    const fh_ground *ground;
    const fh_nearby *nearby;
    fh_plane plane;

    /* Of the latest fh_footing_gather(). */
    fh_features near;
    FH_ARRAY(fh_spot) feet;
    fh_pool feet_pool;

    fh_features crossed;
} fh_footing;

void fh_footing_init(fh_footing *footing, fh_context *context, const fh_ground *ground,
                     const fh_nearby *nearby);
void fh_footing_clear(fh_footing *footing);

/* These make a failure stick, and return whether all is still well. */
bool fh_footing_check(fh_footing *footing, fh_status status);
bool fh_footing_allocated(fh_footing *footing, bool allocated);

/* Sets `feet` to the sites within reach of both bodies, which may be the same. */
void fh_footing_gather(fh_footing *footing, const fh_spot *a, const fh_spot *b);

void fh_footing_add(fh_footing *footing, const fh_spot *foot);

/* After that, adds the ends of the part of each wall within reach of both. An irrational end is
 * rounded along its wall by about 2^log_error reaches at most: inward for FH_DOWN, which gives true
 * feet, and outward for FH_UP, which gives points whose hull holds all true feet on walls. */
void fh_footing_add_walls(fh_footing *footing, const fh_spot *a, const fh_spot *b, double log_error,
                          fh_direction direction);

/* True inside a region and false outside; on its boundary, either. */
bool fh_footing_in_region(fh_footing *footing, const fh_spot *spot);

bool fh_footing_is_foothold(fh_footing *footing, const fh_spot *spot);

#endif
