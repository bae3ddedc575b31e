/* Hands a path of the exact search back to the search over stances, which now knows the way and the
 * feet that pass its thin places. So the walk has margin and short numbers wherever there is room.
 */
#ifndef FH_PLAN_IMPROVE_SEARCH_AGAIN_H
#define FH_PLAN_IMPROVE_SEARCH_AGAIN_H

#include "plan/moves/path.h"
#include "query/robot.h"

/* Replaces the parts of the path for which that search succeeds, and marks their moves as final. */
void fh_body_path_search_again(fh_planner *planner, const fh_robot *spider, bool fewest_steps,
                               fh_body_path *path);

#endif
