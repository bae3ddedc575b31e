/* Rules out a conchoid or an ellipse on short walls before any polynomial is built. A corner that
 * is in reach wherever the body is, and on the empty side of every ladder, blocks it. The sides are
 * exact, so this also serves where the walls are in line to 16 digits. */
#ifndef FH_FREESPACE_WALLS_BLOCKERS_H
#define FH_FREESPACE_WALLS_BLOCKERS_H

#include "freespace/walls/tracer.h"

#define fh_unblocked_sides FH_BUILD_NAME(fh_unblocked_sides)

/* Those of `sides` for which the visible features show no such corner. */
unsigned fh_unblocked_sides(fh_tracer *tracer, const fh_wall_carrier *carrier, unsigned sides);

#endif
