/* From a chain of stances to steps: where the body goes on each. */
#ifndef FH_PLAN_STANCES_WAYPOINTS_H
#define FH_PLAN_STANCES_WAYPOINTS_H

#include "plan/plan.h"
#include "plan/stances/graph.h"

/* The steps of the walk that ends with a node. */
size_t fh_steps_to_node(const fh_stance_graph *graph, uint32_t node);

/* Appends them to the plan; `backward` if the graph was searched from the plan's goal. */
void fh_append_steps(fh_plan *plan, const fh_stance_graph *graph, uint32_t node, bool backward);

#endif
