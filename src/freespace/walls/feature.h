/* The walls and lone footholds near a carrier, and the filters that keep only those that can matter
 * on a range of its parameter. */
#ifndef FH_FREESPACE_WALLS_FEATURE_H
#define FH_FREESPACE_WALLS_FEATURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A wall with its two corners, or with a = b a lone foothold. */
typedef struct fh_feature {
    uint32_t a, b;
    double ax, ay, bx, by; /* in the frame */
    double error;          /* covers theirs, and the rounding of the filter's arithmetic on them */
} fh_feature;

/* The body on a range of its carrier, near the place (x, y) and the unit vector (ux, uy). */
typedef struct fh_pose {
    double x, y, ux, uy;
    double position_bound;   /* on how far the body is from that place */
    double transverse_bound; /* on how far a point in reach moves across u, seen from the body */
    double total_bound;      /* on how far such a point moves in any direction */
} fh_pose;

/* The sides of u, as bits. */
enum { FH_RIGHT = 1, FH_LEFT = 2 };

/* Indices of features. A filter appends those that it keeps at `kept`, where there is room. */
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

/* For a circle or an offset. Returns false if the range is surely off the boundary, and else keeps
 * the features that may be seen at the least angle from the contact on either side. */
bool fh_filter_reach_curve(fh_shortlist *list, const fh_pose *pose);

#endif
