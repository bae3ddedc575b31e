/* The outer cycle of a boundary component of few edges, from the areas of its cycles. */
#ifndef FH_FREESPACE_TOPOLOGY_OUTER_BY_AREA_H
#define FH_FREESPACE_TOPOLOGY_OUTER_BY_AREA_H

#include "freespace/topology/evaluator.h"

/* Gives a half-edge of that cycle, or returns false in doubt. The boundary component has area. */
bool fh_outer_by_area(fh_evaluator *evaluator, uint32_t boundary, uint32_t *half);

#endif
