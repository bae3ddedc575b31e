/* What is to be planned: a walk between two places in a free space. */
#ifndef FH_PLAN_MOVES_PROBLEM_H
#define FH_PLAN_MOVES_PROBLEM_H

#include "plan/moves/path.h"
#include "query/locate.h"

typedef struct fh_spider_problem {
    const fh_freespace *space;
    const fh_locator *locator;
    fh_rational_point ends[2];
    fh_location locations[2];
} fh_spider_problem;

/* Outside, once the planner has failed. */
static inline fh_location fh_spider_problem_locate(fh_planner *planner,
                                                   const fh_spider_problem *problem,
                                                   const fh_vector *point)
{
    fh_location location;
    if (fh_planner_ok(planner) &&
        fh_reachable_check(&planner->reachable,
                           fh_locate_mpq(planner->reachable.context, problem->locator, point->xy[0],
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

/* For different ends in one component, neither of them stuck. Returns true with a path from one to
 * the other; or false, either with the planner's failure, or with one of some obstacles that
 * separate the ends. */
bool fh_roadmap_search(fh_planner *planner, const fh_spider_problem *problem, fh_body_path *path,
                       fh_obstacle *barrier);

#endif
