/* The canonical terrain as the reference sees it: exact sites and walls, and nothing derived by
 * others. */
#ifndef FH_VERIFY_REFERENCE_TERRAIN_H
#define FH_VERIFY_REFERENCE_TERRAIN_H

#include "terrain/canonical.h"
#include "verify/support/position.h"

/* A *feature* is a site, or site_count plus a wall. */
typedef struct ref_terrain {
    uint32_t site_count, wall_count;
    ref_triple *sites;
    const fh_wall *walls;
    ref_triple *lines; /* of the walls, each from its first corner to its second */
    bool has_regions;

    fmpq_t reach_squared;
    fmpq_t reach; /* 0 unless rational */

    slong level;        /* boxes are in units of 2^level, far below the reach and the extent */
    slong extent;       /* the sites span less than 2^extent along each axis */
    ref_tree features;  /* the box of each */
    fmpz_t reach_cells; /* at least the reach, in the units of boxes */
    fmpz_t scale;       /* makes most coordinates whole, which only speeds exact arithmetic up */

    /* For filters, in the unit of positions. */
    ref_fine_position *positions; /* of the sites */
    double (*directions)[2];      /* of the walls: unit vectors, within 2^-49 */
    ref_near near_reach, near_reach_squared;
    double least_reach, most_reach; /* bounds, with a margin of 2^-40 */
} ref_terrain;

/* Rejects a canonical terrain whose features repeat or cross, or whose regions make no sense. The
 * canonical terrain must outlive the reference terrain. fh_ref_terrain_clear() is due, also on
 * failure. */
fh_status fh_ref_terrain_build(fh_context *context, ref_terrain *terrain,
                               const fh_canonical_terrain *canonical);
void fh_ref_terrain_clear(ref_terrain *terrain);

/* The part of fh_ref_terrain_build() that rejects. */
fh_status fh_ref_terrain_check(fh_context *context, const ref_terrain *terrain);

void fh_ref_number_get(fmpq_t value, const fh_number *number);
void fh_ref_point_set_numbers(ref_triple *point, const fh_number xy[2]);

/* The features that may be within reach of a place. False when memory runs out. */
bool fh_ref_terrain_near(const ref_terrain *terrain, const ref_place *place, ref_list *features);

/* Sets `around` to a box that holds all within so many reaches of another. */
void fh_ref_terrain_around(ref_box *around, const ref_terrain *terrain, const ref_box *box,
                           ulong reaches);

/* For sites: the sign of the cross product of the vectors from a to b and from c to d. */
int fh_ref_sites_turn(const ref_terrain *terrain, uint32_t a, uint32_t b, uint32_t c, uint32_t d);

/* +1 if the site c is left of the line from a to b, and -1 if it is right. */
static inline int fh_ref_sites_side(const ref_terrain *terrain, uint32_t a, uint32_t b, uint32_t c)
{
    return c == a || c == b ? 0 : fh_ref_sites_turn(terrain, a, b, a, c);
}

/* Whether a point is the site, or on the wall, ends included. */
bool fh_ref_feature_holds(const ref_terrain *terrain, uint32_t feature, const ref_triple *point);

/* How often the solid walls wind about a place that is on none. False when memory runs out. */
bool fh_ref_winding(const ref_terrain *terrain, const ref_place *place, int *winding);
bool fh_ref_winding_at(const ref_terrain *terrain, const ref_triple *point, int *winding);

#endif
