/* Where one leg can put its foot, for a body that stands still, as pieces that can be halved.
 *
 * Moving a foot away from the body only widens its sector (cover.h). So within a region it is
 * enough to look at the walls and at the *rim*, the circle that the leg just reaches. */
#ifndef FH_QUERY_LEG_ROOM_H
#define FH_QUERY_LEG_ROOM_H

#include "query/reachable.h"
#include "query/robot.h"

/* A site, or the part of a wall within reach. Its exact ends are footholds within reach. */
typedef struct fh_leg_feature {
    const fh_vector *ends[2];
    double xy[2][2];
    uint32_t wall; /* or FH_NONE */
} fh_leg_feature;

typedef struct fh_leg_piece {
    uint32_t feature; /* or FH_NONE for the rim */
    double range[2];  /* shares of the feature, equal for a point; or angles on the rim */
    bool has_foot;    /* its middle is a foothold */
    bool is_clear;    /* no wall cuts this part of the rim */

    /* All of it is within `bulge` of the segment between its ends. Lengths are in spans from the
     * body, and good to half of FH_COVER_SLACK. */
    double ends[2][2], middle[2], bulge;
} fh_leg_piece;

typedef struct fh_leg_room {
    fh_reachable *reachable; /* holds any failure */
    const fh_robot *robot;
    unsigned leg;
    const fh_vector *body;
    mpq_srcptr span;

    fh_vector hip; /* on the terrain */
    mpq_t reach;   /* a little less than the true one */
    double centre[2], radius;
    fh_vector_pool pool;
    FH_ARRAY(fh_leg_feature) features;
    FH_ARRAY(fh_leg_piece) pieces; /* may be thinned out by the caller */
    bool has_walls;
} fh_leg_room;

/* Set the first five members, and all else to zero. The reachable must have gathered at the body.
 * Clearing is due. */
void fh_leg_room_fill(fh_leg_room *room);
void fh_leg_room_clear(fh_leg_room *room);

/* Halves the pieces, or if they are many only those that a wall cuts. False if there were none. */
bool fh_leg_room_refine(fh_leg_room *room);

/* The middle of a piece, exactly on its feature and within reach. */
void fh_leg_room_foot(const fh_leg_room *room, const fh_leg_piece *piece, fh_vector *foot);

/* The ends of a wall as a point and a step. */
void fh_wall_step(fh_vector *origin, fh_vector *step, const fh_canonical_terrain *canonical,
                  uint32_t wall);

#endif
