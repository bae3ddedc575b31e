/* The robot and its feet as the search over stances sees them: exactly, and in doubles. The doubles
 * are *local*: in the terrain's unit, from an origin beside the place where the search begins. So
 * they are precise wherever the robot can get, however far that is from the rest of the terrain. */
#ifndef FH_PLAN_STANCES_MODEL_H
#define FH_PLAN_STANCES_MODEL_H

#include "predicates/sites/rational_point.h"
#include "query/robot.h"

typedef struct fh_robot_model {
    const fh_robot *robot;
    const fh_sites *sites;
    double reach[FH_LEGS], hip[FH_LEGS][2], margin;
    bool has_margin;
    int kind[FH_LEGS]; /* the first leg with the same reach and hip */
    double extent;     /* about the farthest that a foot can be from the body */
    double stride;     /* the scale, or less where the margin shortens the steps */
    double comfort;    /* the room beyond which a walk is no better */
    double scale;      /* the length of a typical leg, by which all choices are sized */

    fh_vector origin; /* of few digits */
    fh_rational_point origin_in_frame;
    bool uses_frame;    /* whether a site's local coordinates come from those in the frame */
    double frame_error; /* what that adds to their error */
} fh_robot_model;

void fh_robot_model_init(fh_robot_model *model, const fh_robot *robot, const fh_sites *sites,
                         const fh_vector *start);
void fh_robot_model_clear(fh_robot_model *model);

/* A decimal exponent whose power of ten is at most a local length. */
long fh_local_decimal_exponent(const fh_robot_model *model, double length);

void fh_local_from_vector(double xy[2], const fh_robot_model *model, const fh_vector *point);
void fh_local_from_point(double xy[2], const fh_robot_model *model, const fh_rational_point *point);

/* These are off by about 2^-50 of the local size. */
void fh_local_to_length(mpq_ptr length, const fh_robot_model *model, double local);
void fh_local_to_vector(fh_vector *point, const fh_robot_model *model, const double xy[2]);

/* Bounds the error of each local coordinate within 4 extents of a place, and that of each length of
 * the robot. A conversion is off by 2^-50 of the coordinates' size, and the frame's error. */
static inline double fh_local_error(const fh_robot_model *model, const double xy[2])
{
    return model->frame_error + 0x1p-48 * (fabs(xy[0]) + fabs(xy[1]) + 8 * model->extent);
}

/* Far more than the error of any distance between things near a place. */
static inline double fh_local_allowance(const fh_robot_model *model, const double xy[2])
{
    return 64 * fh_local_error(model, xy);
}

static inline double fh_local_distance(const double a[2], const double b[2])
{
    return sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
}

/* The share of the way from a to b, between 0 and 1, that is nearest to p; `nearest` is there. */
static inline double fh_local_nearest(double nearest[2], const double a[2], const double b[2],
                                      const double p[2])
{
    const double dx = b[0] - a[0], dy = b[1] - a[1];
    double share = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy);
    share = share > 0 ? (share < 1 ? share : 1) : 0;
    nearest[0] = a[0] + share * dx;
    nearest[1] = a[1] + share * dy;
    return share;
}

typedef struct fh_foot {
    double xy[2]; /* local */
    fh_rational_point point;
    bool on_wall; /* or so near one that the foot may slip off */
} fh_foot;

/* The foot's own value, or `buffer` filled with it. */
const fh_vector *fh_foot_value(const fh_robot_model *model, const fh_foot *foot, fh_vector *buffer);

/* A stance whose feet belong to named legs. The lifted leg has NULL. */
typedef struct fh_tripod {
    const fh_foot *feet[FH_LEGS];
    int lifted;
} fh_tripod;

/* The legs that are down are numbered 0 to 2. */
static inline int fh_tripod_leg(const fh_tripod *tripod, int down)
{
    return down + (down >= tripod->lifted);
}

static inline const fh_foot *fh_tripod_foot(const fh_tripod *tripod, int down)
{
    return tripod->feet[fh_tripod_leg(tripod, down)];
}

/* Where the body is if the feet are under their hips, on average. */
static inline void fh_tripod_mean_body(double mean[2], const fh_robot_model *model,
                                       const fh_tripod *tripod)
{
    mean[0] = mean[1] = 0;
    for (int i = 0; i < 3; i++) {
        const int leg = fh_tripod_leg(tripod, i);
        mean[0] += (tripod->feet[leg]->xy[0] - model->hip[leg][0]) * (1.0 / 3);
        mean[1] += (tripod->feet[leg]->xy[1] - model->hip[leg][1]) * (1.0 / 3);
    }
}

/* The two legs that stay down from one tripod to the next, which lifts another. */
static inline void fh_tripods_shared_legs(int legs[2], const fh_tripod *a, const fh_tripod *b)
{
    legs[0] = 0;
    while (legs[0] == a->lifted || legs[0] == b->lifted)
        legs[0]++;
    legs[1] = 6 - a->lifted - b->lifted - legs[0];
}

#endif
