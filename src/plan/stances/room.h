/* What one tripod supports, or two in succession, in doubles: a filter for exact_meeting.h, and
 * the measure by which the search prefers one place to another.
 *
 * The *room* at a place is the least of its distances to the triangles' sides, less the margin, and
 * of FH_LEG_WEIGHT times what each leg has to spare. It is concave, and the place is supported
 * where it is not negative. */
#ifndef FH_PLAN_STANCES_ROOM_H
#define FH_PLAN_STANCES_ROOM_H

#include "plan/stances/model.h"

/* A leg near full reach is less of a worry than a body near tipping. */
#define FH_LEG_WEIGHT 4.0

typedef enum { FH_SURELY_NOT, FH_PERHAPS, FH_SURELY } fh_likelihood;

/* The function normal . p + offset. */
typedef struct fh_linear_bound {
    double normal[2], offset;
} fh_linear_bound;

/* Coordinates are relative to `origin`, which is one of the feet. */
typedef struct fh_supported_set {
    double origin[2];
    fh_linear_bound sides[8];
    double centres[FH_LEGS][2], radii[FH_LEGS];
    int side_count, disk_count;
    bool thin;        /* a triangle is nearly flat, and a rectangle about it stands in for it */
    double size;      /* bounds the distance from the origin of every foot and supported place */
    double error;     /* bounds that of each coordinate */
    double tolerance; /* bounds that of the room, within `size` of the origin */
} fh_supported_set;

void fh_supported_set_init(fh_supported_set *set, const fh_robot_model *model,
                           const fh_tripod *tripod);

/* Cuts the set of `first` down to what the next tripod supports too. */
void fh_supported_set_add(fh_supported_set *set, const fh_robot_model *model,
                          const fh_tripod *first, const fh_tripod *next);

/* The place is local. */
double fh_room_at(const fh_supported_set *set, const double place[2]);

/* Whether a place with that room, whose coordinates are within fh_local_error(), is supported. */
static inline fh_likelihood fh_room_verdict(const fh_supported_set *set, double room)
{
    if (room < -2 * set->tolerance)
        return FH_SURELY_NOT;
    return room > 2 * set->tolerance && !set->thin ? FH_SURELY : FH_PERHAPS;
}

/* Whether the foot that lands is surely across the side that stays down from the one that is
 * lifted. The two triangles then share only that side. `set` is that of `first`. */
static inline bool fh_surely_across(const fh_supported_set *set, const fh_tripod *first,
                                    int lifting, const double landing[2])
{
    int legs[2];
    fh_tripods_shared_legs(legs, first, &(fh_tripod){.lifted = lifting});
    const double *a = first->feet[legs[0]]->xy, *b = first->feet[legs[1]]->xy;
    const double *c = first->feet[lifting]->xy;
    const double x = b[0] - a[0], y = b[1] - a[1], dx = landing[0] - a[0], dy = landing[1] - a[1];
    const double left = x * (c[1] - a[1]) - y * (c[0] - a[0]), right = x * dy - y * dx;

    /* Each vector is at most twice the size, with coordinates off by at most twice the error. */
    const double bound = 32 * set->error * set->size;
    return left * right < 0 && fabs(left) > bound && fabs(right) > bound &&
           fabs(dx) + fabs(dy) < 2 * set->size;
}

/* Where the feet can change. */
typedef struct fh_handover {
    double place[2]; /* local; only a guess unless the tripods surely meet */
    double room;     /* there; 0 on a side, or in doubt */
    bool on_side;    /* it is between the two shared feet, as is all from shares[0] to shares[1] */
    double shares[2];
} fh_handover;

/* Whether two tripods with two feet in common support a common place. `set` is that of `first`.
 * The handover has nearly the most room. */
fh_likelihood fh_handover_find(fh_handover *handover, const fh_robot_model *model,
                               const fh_supported_set *set, const fh_tripod *first,
                               const fh_tripod *next);

#endif
