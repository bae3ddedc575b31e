/* The walls, runs and lone footholds near a carrier, and the filters that keep only those that can
 * matter on a range of its parameter. Coordinates are in reaches, from a site nearby. */
#ifndef FH_FREESPACE_WALLS_FEATURE_H
#define FH_FREESPACE_WALLS_FEATURE_H

#include "base/processor.h"
#include "spatial/box_tree.h"

/* The filters add this to every bound on the body's motion. Rounding that grows with the
 * coordinates is as if the feature had moved, and its `error` covers that. This covers the rest,
 * which is on the scale of the reach:
 * - the length of u, and the levels, radii and squared distances compared: below 2^-48;
 * - the squared half of a chord in clip_to_disk(), which is off by less than 2^-48, as if the
 *   radius were;
 * - a segment shorter than FH_FEATURE_MARGIN^1.5, which is not clipped and sticks out by that much;
 * - the rounding of a pseudo-angle: 2^-51. */
#define FH_FEATURE_MARGIN 0x1p-44

/* The signs that hold for a feature on a whole range. Each is 0 if unsure. */
typedef struct fh_sure_signs {
    int8_t in_reach[2]; /* of a and b */
    int8_t side[2];     /* of u, for a and b while in reach; if they agree, for all in reach */
    int8_t facing;      /* +1 if the body is left of the line a b */
    int8_t foot_inside; /* +1 if it projects to the inside of the wall, -1 if outside */
} fh_sure_signs;

/* A wall with its two corners, the chord of a run, or with a = b one foothold. */
typedef struct fh_feature {
    uint32_t a, b;
    uint32_t run;  /* what it stands for; FH_NONE for a corner of a hull */
    bool is_chord; /* of a run of several walls */
    bool solid;
    fh_sure_signs sure; /* while it is an obstacle of a sweep */
    double ax, ay, bx, by;

    /* Covers the error of the coordinates, the rounding of the filters' arithmetic on them, and the
     * thickness of a run. */
    double error;
} fh_feature;

/* The body on a range of its carrier, near the place (x, y) and the unit vector (ux, uy). */
typedef struct fh_pose {
    double x, y, ux, uy;
    double position_bound;   /* on how far the body is from that place */
    double transverse_bound; /* on how far a point in reach moves across u, seen from the body */
    double total_bound;      /* on how far such a point moves in any direction */

    double along_bound; /* on a reach curve, on how far the body is from that place along u */

    /* A ladder may turn about a point of its own, `pivot` along u from the place. A point then
     * moves across u by at most `turn` times its distance from there, plus `transverse_bound`. */
    double pivot, turn;
} fh_pose;

/* The sides of u, as bits. */
enum { FH_RIGHT = 1, FH_LEFT = 2 };

/* Indices of features. A filter puts those that it keeps at `kept`, where there is room. */
typedef struct fh_shortlist {
    const fh_feature *features;
    uint32_t *given;
    size_t given_count;
    uint32_t *kept;
    size_t kept_count;
} fh_shortlist;

/* For a ladder. Returns those of `sides` whose half-disk may be empty somewhere on the range, and
 * keeps the features that may touch one of them. One that leaves no side is moved to the front of
 * those given, since it is likely to block the next ladder too. */
unsigned fh_filter_ladder(fh_shortlist *list, const fh_pose *pose, unsigned sides);

typedef enum {
    FH_RANGE_OFF,   /* no point of the range is on the boundary */
    FH_RANGE_ON,    /* all of it bounds the free space, and no other edge touches it */
    FH_RANGE_UNSURE /* the features kept are those that may be at the least angle on a side */
} fh_range_verdict;

/* For a circle or an offset. */
fh_range_verdict fh_filter_reach_curve(fh_shortlist *list, const fh_pose *pose);
FH_LANES_DECLARE(fh_range_verdict, fh_filter_in_lanes, fh_shortlist *list, const fh_pose *pose);

/* Holds every point of the feature that comes into reach, as the body sees it then, with u along x.
 * It is infinite where doubles fail. */
fh_box fh_feature_box(const fh_feature *feature, const fh_pose *pose);

/* +1 if some of the feature is strictly in reach on the whole range, -1 if none of it is ever in
 * reach, and 0 if unsure. */
int fh_feature_nearness(const fh_feature *feature, const fh_pose *pose);

/* For a feature that is no chord. */
fh_sure_signs fh_feature_signs(const fh_feature *feature, const fh_pose *pose);

/* Whether all of it is strictly in reach on the whole range. */
bool fh_feature_stays_in_reach(const fh_feature *feature, const fh_pose *pose);

#endif
