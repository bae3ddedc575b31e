/* Finds the footholds in the interior of dense terrain, before any triangulation or search. */
#ifndef FH_FREESPACE_POINTS_INTERIOR_H
#define FH_FREESPACE_POINTS_INTERIOR_H

#include "predicates/sites/sites.h"

/* Any closed half-disk of one reach that holds a foothold which is not exposed has a foothold
 * strictly inside it which is not dropped. So only exposed footholds can touch the boundary, and
 * the free space is the same without those that are dropped. */
typedef enum {
    FH_FOOTHOLD_EXPOSED,
    FH_FOOTHOLD_STAND_IN, /* kept, in place of those that are dropped around it */
    FH_FOOTHOLD_DROPPED
} fh_foothold_role;

/* Sets `roles` to NULL if all are exposed, and else to a role for each site, from fh_allocate().
 * The sites are as fh_sites_build() leaves them. False when memory runs out. */
bool fh_find_interior(uint8_t **roles, const fh_sites *sites);

#endif
