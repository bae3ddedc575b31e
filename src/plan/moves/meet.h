/* Where two stances support the same body. */
#ifndef FH_PLAN_MOVES_MEET_H
#define FH_PLAN_MOVES_MEET_H

#include "plan/moves/path.h"

/* Decides exactly whether there is such a place, and gives one from the planner's pool. */
bool fh_stances_meet(fh_planner *planner, const fh_stance *a, const fh_stance *b,
                     fh_rational_point *place);

/* Whether legs of the squared length `enough` would do, and if so sets a place where they do. If
 * not it is where the longest leg is shortest, provided that the triangles meet. */
bool fh_stances_meet_nearest(fh_planner *planner, const fh_stance *a, const fh_stance *b,
                             mpq_srcptr enough, fh_vector *place);

#endif
