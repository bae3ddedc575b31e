/* The ways out of a point. A move must shorten each leg that is at full reach, so the body may be
 * unable to enter some parts of the free space that touch it. */
#ifndef FH_PLAN_HEADINGS_H
#define FH_PLAN_HEADINGS_H

#include "plan/trail.h"

/* Release it with fh_free(spots.items). The spots are in the walker's pool. */
typedef FH_ARRAY(fh_rational_point) fh_spots;

/* All rational footholds at full reach, some perhaps twice. Nearer ones are left gathered. */
fh_spots fh_stretched_feet(fh_walker *walker, const fh_rational_point *body);

/* Places to head for: each part of the free space that the body can enter is entered on the way to
 * one of them. There are none for an unstable body. */
fh_spots fh_headings_find(fh_walker *walker, const fh_rational_point *body);

/* Whether one stance takes the body about 2^log_length reaches towards the target. If so, `move` is
 * that move, and is in the walker's pool. */
bool fh_head_for(fh_walker *walker, const fh_rational_point *body, const fh_rational_point *target,
                 double log_length, fh_move *move);

#endif
