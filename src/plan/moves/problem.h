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
                           fh_locate_rational(planner->reachable.context, problem->locator,
                                              point->xy[0], point->xy[1], &location)))
        return location;
    return (fh_location){
        .where = FH_OUTSIDE, .component = FH_NONE, .vertex = FH_NONE, .edge = FH_NONE};
}

/* Sets one end, which refers to `place`, and locates it. */
static inline void fh_spider_problem_set_end(fh_planner *planner, fh_spider_problem *problem,
                                             int end, const fh_vector *place)
{
    problem->ends[end] = fh_rational_point_at(fh_planner_kernel(planner), place);
    problem->locations[end] = fh_spider_problem_locate(planner, problem, place);
}

#endif
