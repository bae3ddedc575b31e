/* Whether a robot can stand at a rational point. doc/queries.md has the method. */
#ifndef FH_QUERY_ROBOT_SUPPORT_H
#define FH_QUERY_ROBOT_SUPPORT_H

#include "query/robot.h"
#include "terrain/nearby.h"

/* The public index. */
struct fh_stability {
    fh_canonical_terrain *canonical;
    fh_nearby *nearby;
    fh_robot robot;
};

typedef enum {
    FH_SUPPORTED,
    FH_UNSUPPORTED,      /* proved */
    FH_SUPPORT_UNDECIDED /* with walls only, on or very near the border between those two */
} fh_support_verdict;

typedef struct fh_robot_support {
    fh_support_verdict verdict;

    /* Where supported: the feet by leg, with zeros for the lifted one. */
    uint32_t lifted;
    fh_vector feet[FH_LEGS];

    /* Where not even the covering spider is stable: as in fh_support. Otherwise zeros. */
    fh_vector direction;
} fh_robot_support;

void fh_robot_support_init(fh_robot_support *support);
void fh_robot_support_clear(fh_robot_support *support);

/* `nearby` indexes `canonical`, whose unit is the robot's span. Safe from many threads. */
fh_status fh_robot_support_find(fh_context *context, fh_robot_support *support,
                                const fh_canonical_terrain *canonical, const fh_nearby *nearby,
                                const fh_robot *robot, const fh_vector *body);

/* Leaves the message for an undecided `place`, such as "the start", and returns FH_ERROR_LIMIT. */
fh_status fh_support_undecided(fh_context *context, const char *place);

#endif
