/* A parameter of a course, held by name until its exact value is wanted. */
#ifndef FH_FREESPACE_RESULT_EVENT_H
#define FH_FREESPACE_RESULT_EVENT_H

#include "freespace/result/result.h"
#include "predicates/carriers/wall_predicates.h"

/* Root number `ordinal` of a question's polynomial from `low` to `high`; with FH_ASK_NOTHING, the
 * number `low`. */
typedef struct fh_root_name {
    double low, high;
    fh_question question;
    uint32_t ordinal;
} fh_root_name;

struct fh_event {
    fh_root_name root;
    fh_course course;
};

/* Starts an exact workshop afresh, and builds the motion and the question's polynomial in it. That
 * is NULL for FH_ASK_NOTHING. */
const fh_term *fh_question_exact(fh_workshop *shop, fh_motion *motion, const fh_course *course,
                                 const fh_question *question);

/* Also leaves the exact motion in the workshop. False if there is no such root, which is a fault.
 */
bool fh_event_parameter(fh_algebraic *parameter, fh_workshop *shop, fh_motion *motion,
                        const fh_event *event);

void fh_event_point(fh_point *point, const fh_ground *ground, const fh_event *event);

#endif
