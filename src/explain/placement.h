/* A placement of the ladder, and whether it is free (Section 5.3.1 of the paper). */
#ifndef FH_EXPLAIN_PLACEMENT_H
#define FH_EXPLAIN_PLACEMENT_H

#include "explain/explanation.h"

/* The ladder runs from (middle - half) / w to (middle + half) / w, with w > 0. */
typedef struct fh_placement {
    fh_xy middle, half;
    fh_element w;
} fh_placement;

/* From the middle to a site, times w. */
fh_xy fh_placement_leg(fh_explainer *self, const fh_placement *ladder, size_t site);

/* Where the end of such a leg lies along the ladder: -2 before it, -1 at its start, 0 within, 1 at
 * its end, and 2 beyond. */
int fh_placement_along(const fh_placement *ladder, fh_xy leg);

/* Whether the corners of a wall lie strictly on either side of the ladder's line. */
bool fh_placement_parts(fh_explainer *self, const fh_placement *ladder, const fh_wall *wall);

/* Whether a ray from a site starts inside a region. */
bool fh_enters_region(fh_explainer *self, uint32_t site, fh_xy ray);

/* Whether the ladder crosses a wall, or a chain of walls at one of its corners, or enters a region
 * at either. */
bool fh_wall_blocks(fh_explainer *self, const fh_placement *ladder, const fh_wall *wall);

/* Whether none of the explainer's `near` walls blocks a ladder that touches the terrain. */
bool fh_placement_is_free(fh_explainer *self, const fh_placement *ladder);

#endif
