/* A lower bound on the steps to the goal among point footholds. A *hop* leads from the foot that a
 * step lifts to the one that it puts down; one body reaches both. A step makes one hop, and all
 * three feet must come within reach of the goal. So a stance needs at least the sum of its feet's
 * fewest hops, and those come from a search over single footholds. */
#ifndef FH_PLAN_STANCES_HOPS_H
#define FH_PLAN_STANCES_HOPS_H

#include "plan/stances/samples.h"

/* Release it with fh_free(hops.items). There are FH_LEGS counts for each sample. */
typedef FH_ARRAY(uint32_t) fh_hops;

/* Counts the hops of every foot that a walk of fewer than `steps_to_beat` steps might use. False if
 * that takes too long, or fails. */
bool fh_hops_count(fh_hops *hops, fh_samples *samples, const double start[2], const double goal[2],
                   size_t steps_to_beat);

/* FH_NONE, which is more than any walk has steps, for a foot that no such walk uses. */
static inline uint32_t fh_hops_of(const fh_hops *hops, const fh_robot_model *model, int leg,
                                  uint32_t foot)
{
    const size_t index = FH_LEGS * (size_t)foot + (size_t)model->kind[leg];
    return index < hops->count ? hops->items[index] : FH_NONE;
}

#endif
