/* A stable point is a *gate* if it is not in the hull of the footholds strictly within its reach.
 * Each triple of feet that lets the body move there has one or two at full reach, and supports a
 * move towards their middle. So finitely many moves show all the sides that steps can enter. */
#ifndef FH_VERIFY_PLANS_EXITS_H
#define FH_VERIFY_PLANS_EXITS_H

#include "verify/reference/terrain.h"

/* All zeros is empty. */
typedef struct ref_exits {
    bool is_gate;
    FH_ARRAY(ref_triple) places;
} ref_exits;

/* For a stable point; regions count by their walls. At a gate, the places are the ends of those
 * moves, each shorter than 2^level along both axes. Clearing is due. False when memory runs out. */
bool fh_ref_exits_find(ref_exits *exits, const ref_terrain *terrain, const ref_triple *point,
                       slong level);
void fh_ref_exits_clear(ref_exits *exits);

#endif
