/* A polyline from the start to the goal, along which the robot seems to have room. It only orders
 * the search, so all of it is guesswork in doubles. */
#ifndef FH_PLAN_STANCES_GUIDE_H
#define FH_PLAN_STANCES_GUIDE_H

#include "plan/stances/samples.h"

typedef struct fh_guide_corner {
    double xy[2]; /* local */
    double left;  /* the length from here to the goal */
} fh_guide_corner;

/* Release it with fh_free(guide.items). */
typedef FH_ARRAY(fh_guide_corner) fh_guide;

/* Finds a guide on a grid, or else takes the straight line. It shuns the `blocked` places, where
 * earlier searches stopped. A failure sticks in the samples' `reachable`. */
void fh_guide_find(fh_guide *guide, fh_samples *samples, const fh_vector *const ends[2],
                   const fh_vector *blocked, size_t blocked_count);

/* Makes one through given places, in their order or `backward`. */
void fh_guide_through(fh_guide *guide, fh_samples *samples, const fh_vector *const ends[2],
                      const fh_rational_point *places, size_t count, bool backward);

/* The segment nearest to a place, among those about `segment`. */
uint32_t fh_guide_locate(const fh_guide *guide, uint32_t segment, const double place[2]);

/* Estimates the length of the way from a place beside that segment or the next. Being off the guide
 * by less than `slack` counts for little. */
double fh_guide_length_left(const fh_guide *guide, uint32_t segment, const double place[2],
                            double slack);

#endif
