/* How the body moves along a carrier, and the equations of what can happen to it there.
 *
 * On a line the body is at s0 + t (s1 - s0), or the reach to the right of that. Elsewhere t goes
 * from -1 to 1 as a unit vector u goes counter-clockwise round the upper (chart 0) or the lower
 * half of its circle. It is the direction from the site to the body on a circle, and otherwise that
 * of the ladder, toward the wall s0 s1. On a line u is its direction, and on an offset its normal.
 */
#ifndef FH_VERIFY_REFERENCE_MOTION_H
#define FH_VERIFY_REFERENCE_MOTION_H

#include "freespace/result/result.h"
#include "verify/reference/terrain.h"
#include "verify/support/poly.h"

/* One chart of a carrier. The body is right of each wall that the carrier names, unless it is a
 * chord. An isolated site is given as the chord from itself to itself. */
typedef struct ref_contact {
    fh_carrier carrier;
    uint8_t chart;
    int8_t hand; /* the half-disk of an ellipse or a conchoid is left (+1) or right of u */
} ref_contact;

/* With P the body, q the site, and the line from a to b, each is positive where: */
typedef enum {
    REF_NO_EQUATION,
    REF_REACH,    /* q: q is strictly in reach */
    REF_SIDE,     /* q: q is left of the line through P along u */
    REF_HEIGHT,   /* a b: P is left of the line */
    REF_SLACK,    /* a b: the line is strictly in reach */
    REF_END,      /* a b: P + factor R u is left of the line */
    REF_FORWARD,  /* a b: u points along the line */
    REF_ACROSS,   /* a b: u points to the right of the line */
    REF_ALONG,    /* a b q: q is further along the line than P */
    REF_LEG,      /* a b q: q + factor R u is left of the line */
    REF_OPPOSITE, /* a b q: zero if P, q and a point of the line at full reach are in line */
    REF_SPAN,     /* a b a' b': zero if a ladder has an end on each line */
    REF_VELOCITY  /* the coordinate `factor` of P grows */
} ref_equation_kind;

typedef struct ref_name {
    uint8_t kind;
    int8_t factor;
    uint32_t site[4]; /* unused ones are 0 */
} ref_name;

/* Lengths are from the anchor site; exact ones are times the reference terrain's scale. */
typedef struct ref_motion {
    const ref_terrain *terrain;
    ref_contact contact;
    uint32_t anchor;
    double origin; /* see fh_ref_poly_parameter() */
    ref_arena arena;
    int kept; /* the polynomials below stay; later ones last until the next call */
    const ref_poly *reach_squared, *reach;
    const ref_poly *turn[2], *weight; /* u, and its denominator where it turns */
    const ref_poly *at[2], *divisor;  /* P; a divisor of NULL is 1, and any other is positive */
    const ref_poly *leg[2];           /* R u, over the same divisor */
} ref_motion;

static inline bool fh_ref_is_straight(const fh_carrier *carrier)
{
    return carrier->kind == FH_CARRIER_CHORD || carrier->kind == FH_CARRIER_OFFSET;
}

void fh_ref_motion_init(ref_motion *motion, const ref_terrain *terrain, bool exact);
void fh_ref_motion_clear(ref_motion *motion);
void fh_ref_motion_start(ref_motion *motion, const ref_contact *contact, double origin);

/* Sets `at` and `divisor`, which are made on demand. */
void fh_ref_motion_locate(ref_motion *motion);

const ref_poly *fh_ref_motion_equation(ref_motion *motion, const ref_name *name);

/* For double-doubles: the body at t, from the anchor; and u there, times a positive number. */
void fh_ref_motion_body(ref_near body[2], ref_motion *motion, ref_near t);
void fh_ref_motion_turn(ref_near turn[2], const ref_motion *motion, ref_near t);

/* The same in doubles, with u as a unit vector. Each error bounds a length, and includes a margin
 * of 2^-40 of that vector's own. */
typedef struct ref_filter_pose {
    double body[2], u[2], error, angle_error;
} ref_filter_pose;

ref_filter_pose fh_ref_motion_pose(ref_motion *motion, ref_near t);

/* For exact arithmetic: the body in the terrain's coordinates. */
void fh_ref_motion_path(ref_path *path, ref_motion *motion);

#endif
