/* The canonical terrain: the sites, the walls and the reach. It depends only on the footholds as a
 * set, not on the shapes that they were given as. */
#ifndef FH_TERRAIN_CANONICAL_H
#define FH_TERRAIN_CANONICAL_H

#include "predicates/sites/sites.h"

typedef struct fh_terrain fh_terrain;

/* A wall bounds a region on its left, or is bare: free on both sides, with from < to. */
typedef struct fh_wall {
    uint32_t from, to;
    bool solid;
} fh_wall;

/* Sites are the ends of walls (corners) and the lone footholds. Walls meet at sites only, and no
 * site lies inside a wall. Nothing lies inside a region, and where just two walls meet they are not
 * in line. Walls are sorted by (from, to). The frame's unit is the reach. */
typedef struct fh_canonical_terrain {
    fh_sites sites;
    size_t wall_count;
    fh_wall *walls;

    /* NULL without walls. The walls at site i are incident[first_incident[i]] up to
     * incident[first_incident[i + 1]], counter-clockwise about it. */
    uint32_t *first_incident, *incident;

    /* The reach squared is sites.unit_squared. With walls the reach is always rational. */
    bool reach_is_rational;
    mpq_t reach; /* 0 unless rational */

    char *crs; /* the terrain's, which only passes through to the output; or NULL */
} fh_canonical_terrain;

/* Refuses an irrational reach if there are walls. */
fh_status fh_canonical_terrain_build(fh_context *context, fh_canonical_terrain **canonical,
                                     const fh_terrain *terrain, mpq_srcptr reach_squared);

/* Likewise for a reach of 1, where the reach does not matter or is not yet known. */
fh_status fh_canonical_terrain_build_unit(fh_context *context, fh_canonical_terrain **canonical,
                                          const fh_terrain *terrain);

/* The same footholds for another reach, as fh_canonical_terrain_build() would give them. */
fh_status fh_canonical_terrain_rebuild(fh_context *context, fh_canonical_terrain **canonical,
                                       const fh_canonical_terrain *other, mpq_srcptr reach_squared);

/* From a saved file: takes over both arrays, also on failure, and keeps their order. Checks the
 * indices, but trusts the geometry. */
fh_status fh_canonical_terrain_adopt(fh_context *context, fh_canonical_terrain **canonical,
                                     fh_number *exact, size_t site_count, fh_wall *walls,
                                     size_t wall_count, mpq_srcptr reach_squared);

/* Gives a new terrain a copy of `crs`, unless that is NULL. Frees and clears it on failure. */
fh_status fh_canonical_terrain_set_crs(fh_context *context, fh_canonical_terrain **canonical,
                                       const char *crs);

void fh_canonical_terrain_free(fh_canonical_terrain *canonical);

#endif
