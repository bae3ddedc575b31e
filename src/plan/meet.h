/* Where two stances support the same body. */
#ifndef FH_PLAN_MEET_H
#define FH_PLAN_MEET_H

#include "plan/trail.h"

/* Decides exactly whether there is such a place, and gives one from the walker's pool. */
bool fh_stances_meet(fh_walker *walker, const fh_stance *a, const fh_stance *b,
                     fh_rational_point *place);

#endif
