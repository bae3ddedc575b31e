/* The footholds within reach of a body at a rational point. */
#ifndef FH_QUERY_REACHABLE_H
#define FH_QUERY_REACHABLE_H

#include "predicates/sites/rational_point.h"
#include "terrain/nearby.h"

/* Each thread needs its own. The first failure sticks in `status`; from then on nothing is found,
 * so look at it before taking a "no" for an answer. */
typedef struct fh_reachable {
    fh_context *context;
    fh_status status;
    const fh_canonical_terrain *canonical;
    const fh_nearby *nearby;
    fh_rational_kernel kernel;

    /* Of the latest fh_reachable_gather(). */
    fh_features near;
    FH_ARRAY(fh_rational_point) feet;
    fh_vector_pool feet_pool;

    fh_features crossed;
} fh_reachable;

void fh_reachable_init(fh_reachable *reachable, fh_context *context,
                       const fh_canonical_terrain *canonical, const fh_nearby *nearby);
void fh_reachable_clear(fh_reachable *reachable);

/* These make a failure stick, and return whether all is still well. */
bool fh_reachable_check(fh_reachable *reachable, fh_status status);
bool fh_reachable_allocated(fh_reachable *reachable, bool allocated);

/* Sets `feet` to the sites within reach of both bodies, which may be the same. */
void fh_reachable_gather(fh_reachable *reachable, const fh_rational_point *a,
                         const fh_rational_point *b);

void fh_reachable_add(fh_reachable *reachable, const fh_rational_point *foot);

/* After that, adds the ends of the part of each wall within reach of both. An irrational end is
 * rounded along its wall by about 2^log_error reaches at most: inward for FH_DOWN, which gives true
 * feet, and outward for FH_UP, which gives points whose hull holds all true feet on walls. */
void fh_reachable_add_walls(fh_reachable *reachable, const fh_rational_point *a,
                            const fh_rational_point *b, double log_error, fh_direction direction);

/* True inside a region and false outside; on its boundary, either. */
bool fh_reachable_in_region(fh_reachable *reachable, const fh_rational_point *point);

bool fh_reachable_is_foothold(fh_reachable *reachable, const fh_rational_point *point);

#endif
