/* An *offset line* is a line at full reach from a wall. It can run through the interior of the free
 * space with no stance that spans it, so that a step must end exactly on it. Another wall, or the
 * line of two sites, or a second offset line then lies on it, and so it is rational. */
#ifndef FH_PLAN_MOVES_OFFSET_LINE_H
#define FH_PLAN_MOVES_OFFSET_LINE_H

#include "plan/moves/path.h"

/* Finds where a short way crosses a rational offset line, strictly between its ends. */
bool fh_offset_line_crossing(fh_planner *planner, const fh_rational_point *from,
                             const fh_rational_point *to, fh_rational_point *crossing);

#endif
