/* A robot's exact dimensions, and the definition of what its feet support. */
#ifndef FH_QUERY_ROBOT_H
#define FH_QUERY_ROBOT_H

#include "predicates/numbers/rational_vector.h"

#include <foothold/robot.h>

struct fh_robot {
    mpq_t reach_squared[FH_LEGS]; /* positive */
    fh_vector hips[FH_LEGS];
    mpq_t margin; /* not negative */
};

/* All zeros, which is no robot until its legs are set. */
void fh_robot_init(fh_robot *robot);
void fh_robot_clear(fh_robot *robot);
void fh_robot_set(fh_robot *robot, const fh_robot *other);
void fh_robot_set_spider(fh_robot *robot, mpq_srcptr reach_squared);

/* Equal legs, no hips and no margin. */
bool fh_robot_is_spider(const fh_robot *robot);

/* The square of the *span*: a length that no foot's distance from the body exceeds. The spider of
 * that reach, the *covering spider*, can take every step that the robot can. It is a spider's own
 * reach; for any other robot it is rational, as walls require. */
void fh_robot_span_squared(mpq_ptr span_squared, const fh_robot *robot);

bool fh_robot_reaches(const fh_robot *robot, unsigned leg, const fh_vector *body,
                      const fh_vector *foot);

/* Whether the hull of three feet holds the body. If so, sets the square of its distance from the
 * nearest side, which is 0 for feet in line. */
bool fh_clearance_squared(mpq_ptr clearance_squared, const fh_vector *const feet[3],
                          const fh_vector *body);

/* The feet are by leg, with NULL for the one that is lifted. */
bool fh_robot_supports(const fh_robot *robot, const fh_vector *const feet[FH_LEGS],
                       const fh_vector *body);

#endif
