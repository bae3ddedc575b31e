/* Stances, and stability from the definition. */
#ifndef FH_QUERY_STANCE_H
#define FH_QUERY_STANCE_H

#include "query/reachable.h"

/* Three feet, which may be in line or the same. The bodies that they support form a convex set. */
typedef struct fh_stance {
    fh_rational_point feet[3];
} fh_stance;

/* Whether the hull of the feet holds the body; and whether they are also within its reach. */
bool fh_stance_surrounds(fh_rational_kernel *kernel, const fh_stance *stance,
                         const fh_rational_point *body);
bool fh_stance_supports(fh_rational_kernel *kernel, const fh_stance *stance,
                        const fh_rational_point *body);

/* The same stance, with its values in `pool`. */
fh_stance fh_stance_copy(fh_vector_pool *pool, const fh_stance *stance);

/* Finds three of the feet gathered whose hull holds the body, in linear time. If there are none but
 * some feet, these all lie counter-clockwise from stance->feet[0] up to stance->feet[1], which is
 * less than a half-turn about the body. */
bool fh_stance_among_feet(fh_reachable *reachable, const fh_rational_point *body,
                          fh_stance *stance);

/* Whether the body is stable. If so the stance supports it, and lasts until the next gathering. If
 * not, the feet gathered span at least the directions of all footholds within reach, and the stance
 * is as fh_stance_among_feet() leaves it. */
bool fh_stance_find(fh_reachable *reachable, const fh_rational_point *body, fh_stance *stance);

#endif
