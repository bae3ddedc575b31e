/* What every call that computes a plan comes down to. */
#ifndef FH_PLAN_DRIVER_REQUEST_H
#define FH_PLAN_DRIVER_REQUEST_H

#include <foothold/plan.h>
#include <stdbool.h>

typedef struct fh_plan_request {
    /* One of these. A free space that is not the robot's own only lends its terrain. */
    const fh_terrain *terrain;
    const fh_freespace *space;

    const fh_robot *robot; /* NULL for the spider of `space` */

    /* The start and the goal, as text unless that is NULL. */
    const char *const *texts[2];
    const double *doubles[2];

    bool fewest_steps;
} fh_plan_request;

/* The caller owns *plan, which is NULL on failure. */
fh_status fh_plan_answer(fh_context *context, const fh_plan_request *request, fh_plan **plan);

#endif
