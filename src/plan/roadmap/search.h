/* The spider's exact search, which keeps to the boundary of the free space or to the terrain. */
#ifndef FH_PLAN_ROADMAP_SEARCH_H
#define FH_PLAN_ROADMAP_SEARCH_H

#include "plan/obstacles/barrier.h"

/* For different ends in one component, neither of them stuck. Returns true with a path from one to
 * the other; or false, either with the planner's failure, or with one of some obstacles that
 * separate the ends. */
bool fh_roadmap_search(fh_planner *planner, const fh_spider_problem *problem, fh_body_path *path,
                       fh_obstacle *barrier);

/* For different ends in one component: lists places that lead from one to the other, close to the
 * free space all the way. None of them is a site. The list stays empty if no route is found. */
void fh_roadmap_polyline(fh_planner *planner, const fh_spider_problem *problem,
                         fh_point_list *places);

#endif
