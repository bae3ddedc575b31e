/* The footholds that decide stability at an exact point: the sites in reach, and the points where
 * walls leave the reach. */
#ifndef FH_EXPLAIN_SIGHTING_H
#define FH_EXPLAIN_SIGHTING_H

#include "explain/explanation.h"

typedef struct fh_sighting {
    fh_duo leg;     /* from the point to the foothold, and not 0 */
    size_t feature; /* as in fh_features_at() */
    bool stretched; /* the leg is at full reach */
    bool tangent;   /* the wall has no other point in reach */
} fh_sighting;

typedef struct fh_sightings {
    FH_ARRAY(fh_sighting) all;
    bool stands; /* the point is itself a site, or lies on a wall */
    size_t underfoot;
} fh_sightings;

/* Looks among the inquiry's `near`. Release with fh_free(found.all.items). */
fh_sightings fh_sightings_from(fh_inquiry *self, fh_duo point);

#endif
