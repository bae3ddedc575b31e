/* What one thread needs to trace carriers among walls. The functions that take a tracer leave their
 * failures in its sweep's status. Also compiled for the float build. */
#ifndef FH_FREESPACE_WALLS_TRACER_H
#define FH_FREESPACE_WALLS_TRACER_H

#include "freespace/result/pieces.h"
#include "freespace/walls/feature.h"
#include "freespace/walls/runs.h"
#include "freespace/walls/sweep.h"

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

/* The line from one site to another, through (x, y). For a point of a feature, the cross product
 * of (dx, dy) and the vector to it is off by at most `weight` times the sum of the two errors. */
typedef struct fh_site_line {
    uint32_t from, to;
    double x, y, dx, dy, weight, error;
} fh_site_line;

/* The site or the wall that the carriers at hand rest on. If there are `bounds`, only what is
 * strictly right of one of them can meet their disks or half-disks. */
typedef struct fh_contact {
    fh_feature feature;
    fh_site_line bounds[2];
    size_t bound_count;
} fh_contact;

typedef struct fh_ranked_root {
    double remoteness;
    uint32_t root;
} fh_ranked_root;

/* Tests of a conchoid's validity, as bits. */
enum { FH_CONE_TEST = 1, FH_PAST_TEST = 2, FH_HOLDS_TEST = 4 };

/* One a thread. */
typedef struct fh_tracer {
    const fh_canonical_terrain *canonical;
    const fh_cone *cones;
    const fh_precise_sites *precise;
    const fh_runs *runs;
    fh_carrier_sweep sweep;
    fh_batch *batch;

    /* The first `root_count` features are the roots near the site `origin`, from which coordinates
     * are taken. Parts of them follow as they are needed. */
    fh_features found;
    FH_ARRAY(fh_feature) features;
    uint32_t origin;
    size_t root_count;
    bool has_chords;                 /* among those roots */
    FH_ARRAY(fh_ranked_root) ranked; /* room to sort them by their distance */
    fh_contact contact;
    uint32_t wall; /* the contact, if it is one */

    /* The piece under way, with the sides that are outside. There is none if they are 0. */
    fh_parameter_range piece;
    FH_ARRAY(fh_parameter_range) ranges;
    FH_ARRAY(uint32_t) shortlists; /* of features: those visible, then fewer as ranges are halved */
    FH_ARRAY(uint32_t) pending;    /* features that are yet to be looked at */
    FH_ARRAY(fh_extreme_point) extremes[2];
    const uint32_t *obstacles; /* the shortlist that a rule works on */
    size_t obstacle_count;
    unsigned spared; /* the tests of validity that the conchoid is known to pass */
    bool on_wall;    /* the line carrier is a wall, rather than the gap between two corners */
} fh_tracer;

static inline const fh_feature *fh_candidate_obstacle(const fh_tracer *tracer, size_t index)
{
    return &tracer->features.items[tracer->obstacles[index]];
}

/* Records a lack of memory, unless there was `enough`, and passes that on. */
static inline bool fh_tracer_has_room(fh_tracer *tracer, bool enough)
{
    if (!enough)
        tracer->sweep.status = FH_ERROR_MEMORY;
    return enough;
}

/* Makes the rules work on these features, on a range with this pose. */
static inline void fh_set_obstacles(fh_tracer *tracer, const uint32_t *obstacles, size_t count,
                                    const fh_pose *pose)
{
    tracer->obstacles = obstacles;
    tracer->obstacle_count = count;
    for (size_t i = 0; i < count; i++) {
        fh_feature *feature = &tracer->features.items[obstacles[i]];
        feature->sure = fh_feature_signs(feature, pose);
    }
}

/* The sign of FH_WALL_IN_REACH for an end of an obstacle: a (0) or b (1). */
static inline int fh_end_in_reach(fh_carrier_sweep *sweep, const fh_feature *obstacle, int end)
{
    return obstacle->sure.in_reach[end]
               ? obstacle->sure.in_reach[end]
               : fh_sweep_sign_of_site(sweep, FH_WALL_IN_REACH, end ? obstacle->b : obstacle->a);
}

/* Whether P projects to the inside of a wall. */
static inline bool fh_foot_is_inside(fh_carrier_sweep *sweep, const fh_feature *wall)
{
    if (wall->sure.foot_inside)
        return wall->sure.foot_inside > 0;
    return fh_sweep_sign_of_line(sweep, FH_WALL_FOOT, wall->a, wall->b) > 0 &&
           fh_sweep_sign_of_line(sweep, FH_WALL_FOOT, wall->b, wall->a) > 0;
}

/* +1 if P's projection on the line is left of u. */
static inline int fh_foot_side(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    return -fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, a, b) *
           fh_sweep_sign_of_directed(sweep, FH_WALL_TILT, a, b);
}

#endif
