/* What one thread needs to trace carriers among walls. The functions that take a tracer leave their
 * failures in its sweep's status. Also compiled for the float build. */
#ifndef FH_FREESPACE_WALLS_TRACER_H
#define FH_FREESPACE_WALLS_TRACER_H

#include "freespace/result/pieces.h"
#include "freespace/walls/feature.h"
#include "freespace/walls/sweep.h"
#include "terrain/nearby.h"

/* A ladder or a circle can rest on a site only if the walls there fit a cone narrower than a
 * half-turn, with nothing solid outside it. `first` and `last` are the far ends of the cone's
 * walls; both are the site itself if it has none, and FH_NONE if nothing can rest on it. */
typedef struct fh_cone {
    uint32_t first, last;
} fh_cone;

/* An extreme point of what is in reach: a corner, or an end of a wall's chord of reach. */
typedef struct fh_extreme_point {
    uint32_t a, b; /* a corner if equal */
    int end;       /* +1 for the chord's end towards b, -1 towards a */
} fh_extreme_point;

/* A range of a carrier on which it is valid, and the sides of the ladder that may be empty. */
typedef struct fh_parameter_range {
    uint32_t from, to;
    unsigned sides;
} fh_parameter_range;

/* One a thread. */
typedef struct fh_tracer {
    const fh_canonical_terrain *canonical;
    const fh_cone *cones;
    fh_carrier_sweep sweep;
    fh_batch *batch;
    fh_features found;
    FH_ARRAY(fh_feature) features; /* within two reaches of the site or wall at hand */

    /* The piece under way, with the sides that are outside. There is none if they are 0. */
    fh_parameter_range piece;
    bool smooth; /* the conchoid keeps clear of its corner */
    FH_ARRAY(fh_parameter_range) ranges;
    FH_ARRAY(uint32_t) shortlists; /* of features: all, then fewer as ranges are halved */
    FH_ARRAY(fh_extreme_point) extremes[2];
    const uint32_t *obstacles; /* the shortlist that a rule works on */
    size_t obstacle_count;
    bool on_wall; /* the line carrier is a wall, rather than the gap between two corners */
} fh_tracer;

static inline const fh_feature *fh_candidate_obstacle(const fh_tracer *tracer, size_t index)
{
    return &tracer->features.items[tracer->obstacles[index]];
}

/* Whether P projects to the inside of a wall. */
static inline bool fh_foot_is_inside(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    return fh_sweep_sign_of_line(sweep, FH_WALL_FOOT, a, b) > 0 &&
           fh_sweep_sign_of_line(sweep, FH_WALL_FOOT, b, a) > 0;
}

/* +1 if P's projection on the line is left of u. */
static inline int fh_foot_side(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    return -fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, a, b) *
           fh_sweep_sign_of_directed(sweep, FH_WALL_TILT, a, b);
}

#endif
