/* The order of two events on a carrier whose intervals in doubles meet. */
#ifndef FH_FREESPACE_WALLS_CLOSE_EVENTS_H
#define FH_FREESPACE_WALLS_CLOSE_EVENTS_H

#include "freespace/walls/sweep.h"

/* The sign of a - b. Events that prove equal are marked so. */
int fh_order_close_events(fh_carrier_sweep *sweep, uint32_t a, uint32_t b);

/* A predicate's exact roots on the sweep's carrier, until the next call; NULL after a failure. */
const fh_solution *fh_sweep_solve(fh_carrier_sweep *sweep, const fh_wall_predicate *predicate);

/* Frees the arena down to the motion, which gains the parts that it lacks. */
static inline void fh_keep_motion(fh_expr_arena *arena, fh_motion *motion, size_t *size,
                                  unsigned parts)
{
    arena->used = *size;
    if (parts & ~motion->parts) {
        fh_motion_add_parts(motion, arena, parts);
        *size = arena->used;
    }
}

#endif
