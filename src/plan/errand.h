/* What is to be planned: a walk between two places in a free space. */
#ifndef FH_PLAN_ERRAND_H
#define FH_PLAN_ERRAND_H

#include "plan/trail.h"
#include "query/locate.h"

typedef struct fh_errand {
    const fh_freespace *space;
    const fh_locator *locator;
    fh_rational_point ends[2];
    fh_location locations[2];
} fh_errand;

/* Outside, once the walker has failed. */
static inline fh_location fh_errand_locate(fh_walker *walker, const fh_errand *errand,
                                           const fh_vector *point)
{
    fh_location location;
    if (fh_walker_ok(walker) &&
        fh_reachable_check(&walker->reachable,
                           fh_locate_mpq(walker->reachable.context, errand->locator, point->xy[0],
                                         point->xy[1], &location)))
        return location;
    return (fh_location){
        .where = FH_OUTSIDE, .component = FH_NONE, .vertex = FH_NONE, .edge = FH_NONE};
}

/* A stuck point or a gate (barrier.h). The caller provides the vector. */
typedef struct fh_obstacle {
    fh_vector *place;
    bool is_gate;
} fh_obstacle;

/* For different ends in one component, neither of them stuck. Returns true with a trail from one to
 * the other; or false, either with the walker's failure, or with one of some obstacles that
 * separate the ends. */
bool fh_errand_search(fh_walker *walker, const fh_errand *errand, fh_trail *trail,
                      fh_obstacle *barrier);

#endif
