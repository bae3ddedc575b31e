/* A *seam* is a line at full reach from a wall. It can run through the interior of the free space
 * with no stance that spans it, so that a step must end exactly on it. Another wall, or the line of
 * two sites, or a second seam then lies on it, and so it is rational. */
#ifndef FH_PLAN_SEAM_H
#define FH_PLAN_SEAM_H

#include "plan/trail.h"

/* Finds where a short way crosses a rational seam, strictly between its ends. */
bool fh_seam_crossing(fh_walker *walker, const fh_rational_point *from, const fh_rational_point *to,
                      fh_rational_point *crossing);

#endif
