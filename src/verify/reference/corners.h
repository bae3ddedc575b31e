/* Which sites can touch an empty half-disk, and from which directions. */
#ifndef FH_VERIFY_REFERENCE_CORNERS_H
#define FH_VERIFY_REFERENCE_CORNERS_H

#include "verify/reference/terrain.h"

typedef struct ref_corner {
    /* The far ends of its walls that are most clockwise and most counter-clockwise, which are less
     * than a half-turn apart; FH_NONE if it has no walls. */
    uint32_t edge[2];
    bool is_hidden; /* it is the contact of no circle, gap or conchoid, and `edge` means nothing */
} ref_corner;

/* Fills in an entry for each site. */
fh_status fh_ref_corners_find(fh_context *context, ref_corner *corners, const ref_terrain *terrain);

#endif
