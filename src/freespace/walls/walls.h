/* The boundary pieces of a terrain with walls. Also compiled for the float build. */
#ifndef FH_FREESPACE_WALLS_WALLS_H
#define FH_FREESPACE_WALLS_WALLS_H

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

/* A stretch of a carrier on which it is valid, and the sides of the ladder that may be empty. */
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

    fh_parameter_range
        piece;   /* under way, with the sides that are outside; none if there are none */
    bool smooth; /* the conchoid keeps clear of its corner */
    FH_ARRAY(fh_parameter_range) stretches;
    FH_ARRAY(uint32_t) shortlists; /* of features: all, then fewer as stretches are halved */
    FH_ARRAY(fh_extreme_point) tips[2];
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

#define fh_trace_site FH_BUILD_NAME(fh_trace_site)
#define fh_trace_wall FH_BUILD_NAME(fh_trace_wall)
#define fh_trace_wall_carrier FH_BUILD_NAME(fh_trace_wall_carrier)
#define fh_add_event_vertex FH_BUILD_NAME(fh_add_event_vertex)
#define fh_flush_piece FH_BUILD_NAME(fh_flush_piece)
#define fh_rule_valid FH_BUILD_NAME(fh_rule_valid)
#define fh_rule_ladder FH_BUILD_NAME(fh_rule_ladder)
#define fh_rule_reach_curve FH_BUILD_NAME(fh_rule_reach_curve)
#define fh_find_isolated FH_BUILD_NAME(fh_find_isolated)
#define fh_site_is_alone FH_BUILD_NAME(fh_site_is_alone)

/* Failures are left in the sweep's status. */

/* All the carriers that a site or a wall answers for, given its features. */
void fh_trace_site(fh_tracer *tracer, uint32_t site);
void fh_trace_wall(fh_tracer *tracer, uint32_t wall);

/* Adds a carrier's pieces to the batch. For a line, `sides` are those that its ends allow. */
void fh_trace_wall_carrier(fh_tracer *tracer, const fh_wall_carrier *carrier, unsigned sides);

uint32_t fh_add_event_vertex(fh_tracer *tracer, uint32_t event);

/* Adds the piece that is under way, if there is one. */
void fh_flush_piece(fh_tracer *tracer);

/* Rules, for just after the sweep's `now`. Those of `sides` on which the carrier's own contacts
 * allow the outside of the free space; 0 where it is not valid. */
unsigned fh_rule_valid(fh_tracer *tracer, unsigned sides);

/* Those of `sides` on which no obstacle is in reach. */
unsigned fh_rule_ladder(fh_tracer *tracer, unsigned sides);

/* For a circle or an offset, the sides of its direction of travel that are outside. */
unsigned fh_rule_reach_curve(fh_tracer *tracer);

/* After a rim's stretch has been swept: adds its isolated points, ends included. */
void fh_find_isolated(fh_tracer *tracer, uint32_t from, uint32_t to);

/* Whether no other foothold is in reach of a site without walls. */
bool fh_site_is_alone(fh_tracer *tracer, uint32_t site);

#endif
