/* Proofs that every walk has too many steps. Between two walls that are a hair less than two
 * reaches apart the free space is a *band*, along which all moves are tiny. doc/planner.md has the
 * arguments. */
#ifndef FH_PLAN_OBSTACLES_BANDS_H
#define FH_PLAN_OBSTACLES_BANDS_H

#include "plan/obstacles/barrier.h"

/* No walk is searched for that needs more moves than this along one band. */
enum { FH_MOST_BAND_MOVES = 100000 };

/* The part of the free space between two straight edges and two lines across them. */
typedef struct fh_band {
    uint32_t edges[2];       /* they run opposite ways */
    mpq_srcptr fractions[2]; /* of each, from its first vertex: the ends of a segment across */
    const fh_vector *place;  /* close to that segment */
    double moves;            /* no walk gets from one line to the other with fewer */
} fh_band;

/* Release it with fh_free(list.items). The numbers are in the planner's pool. */
typedef FH_ARRAY(fh_band) fh_band_list;

/* Bands of the problem's component that take over FH_MOST_BAND_MOVES, and hold neither end. Those
 * with the most moves come first. */
fh_band_list fh_bands_find(fh_planner *planner, const fh_spider_problem *problem);

/* A band such that each path between the ends passes a barrier that is proved, or the whole of a
 * band with at least as many moves. It is the one with the most, or NULL if there is none. */
const fh_band *fh_bands_bottleneck(fh_planner *planner, const fh_spider_problem *problem,
                                   const fh_band_list *bands, const fh_barriers *barriers);

/* For a point within an edge of the band: whether it lies past the segment across. */
bool fh_band_is_passed(fh_planner *planner, const fh_freespace *space, const fh_band *band,
                       int side, const fh_vector *point);

#endif
