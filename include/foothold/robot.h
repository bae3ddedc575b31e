/* A robot with a body: four legs, each with its own reach and hip, and a stability margin. */
#ifndef FOOTHOLD_ROBOT_H
#define FOOTHOLD_ROBOT_H

#include <foothold/context.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The number of legs. They are numbered from 0. */
enum { FH_LEGS = 4 };

/* Immutable. A leg is attached at the body's position plus its hip, and the body does not turn.
 * Three feet support the body if each is within its leg's reach of its hip, and their triangle
 * holds the closed disk about the body whose radius is the margin. With equal legs, no hips and no
 * margin this is the spider. */
typedef struct fh_robot fh_robot;

/* Makes a robot from the legs' positive reaches, their hips as x0, y0, ... x3, y3, and a margin
 * that is not negative. `hips` may be NULL for zeros, and so may a `margin` given as text. A double
 * means its exact binary value; a text means what is typed, as a decimal or as p/q, and a reach may
 * be sqrt(Q). The caller owns *robot, which is NULL on failure. */
FH_API fh_status fh_robot_build(fh_context *context, const double legs[4], const double hips[8],
                                double margin, fh_robot **robot);
FH_API fh_status fh_robot_build_text(fh_context *context, const char *const legs[4],
                                     const char *const hips[8], const char *margin,
                                     fh_robot **robot);

/* Releases the robot. Accepts NULL. */
FH_API void fh_robot_free(fh_robot *robot);

/* A leg's reach, its hip, and the margin, rounded to doubles. `leg` must be below FH_LEGS. */
FH_API double fh_robot_reach(const fh_robot *robot, size_t leg);
FH_API void fh_robot_hip(const fh_robot *robot, size_t leg, double *x, double *y);
FH_API double fh_robot_margin(const fh_robot *robot);

#ifdef __cplusplus
}
#endif
#endif
