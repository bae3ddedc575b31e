/* The verifier's own robot, and what three of its feet support, by the definition. */
#ifndef FH_VERIFY_PLANS_STANCE_H
#define FH_VERIFY_PLANS_STANCE_H

#include "plan/plan.h"
#include "verify/reference/terrain.h"

enum { REF_FEET = FH_LEGS - 1 };

typedef struct ref_xy {
    fmpq at[2];
} ref_xy;

void fh_ref_xy_init(ref_xy *points, size_t count);
void fh_ref_xy_clear(ref_xy *points, size_t count);
void fh_ref_xy_set(ref_xy *point, const fh_number xy[2]);
void fh_ref_xy_subtract(ref_xy *difference, const ref_xy *a, const ref_xy *b);
void fh_ref_xy_dot(fmpq_t product, const ref_xy *a, const ref_xy *b);
void fh_ref_xy_cross(fmpq_t product, const ref_xy *a, const ref_xy *b);

typedef struct ref_robot {
    fmpq reach_squared[FH_LEGS];
    ref_xy hips[FH_LEGS];
    fmpq_t margin;
    bool is_spider;  /* of the plan's reach */
    bool is_covered; /* no foot is ever further from the body than the plan's reach */

    /* For filters: a length just above the plan's reach, and the robot in that unit. */
    fmpq_t unit;
    double filter_reach[FH_LEGS], filter_hips[FH_LEGS][2], filter_margin;
} ref_robot;

void fh_ref_robot_init(ref_robot *robot, const fh_plan *plan);
void fh_ref_robot_clear(ref_robot *robot);

/* The vector from `origin` to `point` in the robot's unit, each coordinate within an ulp. */
void fh_ref_filter_offset(double xy[2], const ref_robot *robot, const ref_xy *origin,
                          const ref_xy *point);

bool fh_ref_leg_reaches(const ref_robot *robot, uint32_t leg, const ref_xy *body,
                        const ref_xy *foot);

/* The feet of the legs that are down, in the order of the legs. */
typedef struct ref_stance {
    ref_xy feet[REF_FEET];
    uint32_t lifted;
} ref_stance;

static inline uint32_t fh_ref_leg_of(uint32_t lifted, uint32_t foot)
{
    return foot + (foot >= lifted);
}

/* Whether the hull of the feet holds the closed disk of this radius about the body. A radius below
 * 0 counts as 0. */
bool fh_ref_feet_hold(const ref_xy feet[REF_FEET], const ref_xy *body, const fmpq_t radius);

bool fh_ref_stance_supports(const ref_robot *robot, const ref_stance *stance, const ref_xy *body);

#endif
