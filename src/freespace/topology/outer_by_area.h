/* The outer cycle of a boundary component that is too small or thin for doubles. */
#ifndef FH_FREESPACE_TOPOLOGY_OUTER_BY_AREA_H
#define FH_FREESPACE_TOPOLOGY_OUTER_BY_AREA_H

#include "freespace/topology/evaluator.h"

/* Gives a half-edge of that cycle, or returns false in doubt. The boundary component has area.
 * Serves MPFR's stage only. */
bool fh_outer_by_area(fh_evaluator *evaluator, uint32_t boundary, uint32_t *half);

#endif
