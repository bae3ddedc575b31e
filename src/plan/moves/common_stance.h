/* Finds one stance that supports two bodies. A search may miss one; what it finds is right. The
 * stance lasts until the next gathering of feet. */
#ifndef FH_PLAN_MOVES_COMMON_STANCE_H
#define FH_PLAN_MOVES_COMMON_STANCE_H

#include "plan/moves/path.h"

bool fh_common_stance_any(fh_planner *planner, const fh_rational_point *from,
                          const fh_rational_point *to, fh_stance *stance);

/* Keeps as many feet as it can of `current`, which supports `from` or is NULL, and puts the others
 * far ahead. */
bool fh_common_stance_best(fh_planner *planner, const fh_rational_point *from,
                           const fh_rational_point *to, const fh_stance *current,
                           fh_stance *stance);

#endif
