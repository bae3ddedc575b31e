/* The carriers among walls, each with a parameter t; and the predicates along them, each of which
 * is the sign of one polynomial in t. Also compiled for the float build. */
#ifndef FH_PREDICATES_CARRIERS_WALL_PREDICATES_H
#define FH_PREDICATES_CARRIERS_WALL_PREDICATES_H

#include "predicates/carriers/poly_expr.h"

/* The *wall side* a b is the wall from site a to site b seen from its right, which is not solid.
 * Along a carrier the body P moves with a unit vector u: the ladder's direction, or for an offset
 * or a circle the direction away from the contact. Where u turns, it is chart * (1 - t^2,
 * 2t) / (1 + t^2) for t from -1 to 1; elsewhere t runs from 0 to 1. */
typedef enum {
    FH_WALL_CARRIER_SITE,     /* P stays at s0 */
    FH_WALL_CARRIER_LINE,     /* P runs from s0 to s1 */
    FH_WALL_CARRIER_OFFSET,   /* likewise, one reach in front of the wall side s0 s1 */
    FH_WALL_CARRIER_CIRCLE,   /* P is one reach from s0 */
    FH_WALL_CARRIER_CONCHOID, /* the ladder touches corner s2; its front end is on s0 s1 */
    FH_WALL_CARRIER_ELLIPSE   /* its front end is on s0 s1, and its back end on s2 s3 */
} fh_wall_carrier_kind;

/* Unused sites repeat s0, here and in predicates. */
typedef struct fh_wall_carrier {
    uint32_t site[4];
    uint8_t kind;
    int8_t chart;
} fh_wall_carrier;

/* With sites a, b, c, d, each is positive when: */
typedef enum {
    FH_WALL_NOTHING,      /* (marks a parameter that is a given number) */
    FH_WALL_IN_REACH,     /* a is strictly in reach */
    FH_WALL_SIDE,         /* a is left of the line through P along u */
    FH_WALL_FACING,       /* P is left of the line a b */
    FH_WALL_LINE_NEAR,    /* the line a b is strictly in reach */
    FH_WALL_FOOT,         /* P projects on that line to b's side of a */
    FH_WALL_TILT,         /* u . (b - a) > 0 */
    FH_WALL_HEADING,      /* u points to the left of the line a b */
    FH_WALL_FRONT_FACING, /* P + R u is left of the line a b */
    FH_WALL_BACK_FACING,  /* P - R u is */
    FH_WALL_FRONT_FOOT,   /* P + R u projects on it to b's side of a */
    FH_WALL_BACK_FOOT,    /* P - R u does */

    /* For a conchoid, the distance along the ladder from corner to wall: */
    FH_WALL_PAST_CORNER,  /* is more than R */
    FH_WALL_HOLDS_CORNER, /* is less than 2R */
    FH_WALL_SMOOTH,       /* is always more than R */

    /* The parts of (c - P) x (E - P), for an end E of the chord of reach on the line a b: */
    FH_WALL_CORNER_DOT,   /* (c - P) . (b - a) > 0 */
    FH_WALL_CORNER_CROSS, /* (c - P) x (b - a) > 0 */
    FH_WALL_CORNER_NORM,  /* the part without the square root is the larger */

    /* For such an end E, and the opposite point E' = 2P - E: */
    FH_WALL_OPPOSITE_MEAN, /* the middle of the two E' is left of the line c d */
    FH_WALL_OPPOSITE_NORM, /* both E' are on one side of the line c d */
    FH_WALL_OPPOSITE_DOT   /* both E' are on one side of the perpendicular from P to it */
} fh_wall_predicate_kind;

typedef struct fh_wall_predicate {
    uint32_t site[4];
    uint32_t kind;
} fh_wall_predicate;

/* The parts of a motion that are built only once they are needed. */
enum { FH_MOTION_PLACE = 1, FH_MOTION_DISTANCES = 2 };

/* A carrier as polynomials in t. From the anchor, P is place / weight and R u is spoke / weight.
 * The weight is positive where the carrier is valid, and `heading` is a positive multiple of u. */
typedef struct fh_motion {
    fh_wall_carrier carrier;
    uint32_t anchor;
    unsigned parts;
    fh_expr_vector heading;
    const fh_poly_expr *reach, *norm; /* the latter is 1 + t^2, where u turns */

    /* For a conchoid. Its corner and wall are rise / toward apart, and `run` is R * toward. */
    const fh_poly_expr *rise, *toward, *run;

    /* FH_MOTION_PLACE */
    fh_expr_vector place, spoke;
    const fh_poly_expr *weight;

    /* FH_MOTION_DISTANCES. For a point p from the anchor, R^2 - |P - p|^2 is a positive multiple of
     * slack + pull . p - mass |p|^2. */
    const fh_poly_expr *slack, *mass;
    fh_expr_vector pull;
} fh_motion;

#define fh_motion_start FH_BUILD_NAME(fh_motion_start)
#define fh_motion_add_parts FH_BUILD_NAME(fh_motion_add_parts)
#define fh_wall_predicate_polynomial FH_BUILD_NAME(fh_wall_predicate_polynomial)

void fh_motion_start(fh_motion *motion, fh_expr_arena *arena, const fh_wall_carrier *carrier);
void fh_motion_add_parts(fh_motion *motion, fh_expr_arena *arena, unsigned parts);

/* The parts that a predicate needs. */
static inline unsigned fh_motion_parts_for(const fh_wall_carrier *carrier, uint32_t kind)
{
    if (kind == FH_WALL_IN_REACH)
        return FH_MOTION_DISTANCES;
    const bool turns_on_anchor =
        carrier->kind == FH_WALL_CARRIER_CIRCLE || carrier->kind == FH_WALL_CARRIER_CONCHOID;
    return (kind == FH_WALL_SIDE && turns_on_anchor) || kind == FH_WALL_TILT ||
                   kind == FH_WALL_HEADING ||
                   (kind >= FH_WALL_PAST_CORNER && kind <= FH_WALL_SMOOTH)
               ? 0
               : FH_MOTION_PLACE;
}

/* The motion has those parts. */
const fh_poly_expr *fh_wall_predicate_polynomial(fh_expr_arena *arena, const fh_motion *motion,
                                                 const fh_wall_predicate *predicate);

#endif
