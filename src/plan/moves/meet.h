/* Where two stances support the same body. */
#ifndef FH_PLAN_MOVES_MEET_H
#define FH_PLAN_MOVES_MEET_H

#include "plan/moves/path.h"

/* Decides exactly whether there is such a place, and gives one from the planner's pool. */
bool fh_stances_meet(fh_planner *planner, const fh_stance *a, const fh_stance *b,
                     fh_rational_point *place);

#endif
