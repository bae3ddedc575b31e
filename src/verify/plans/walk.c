/* What three feet support is a triangle, shrunk by the margin, cut by three disks. That is convex,
 * so a straight move is stable if both of its ends are. */
#include "verify/plans/walk.h"

#include "verify/support/describe.h"

#include <stdio.h>

enum { WHERE_SIZE = 64 };

/* False when memory runs out. */
static bool is_foothold(const ref_terrain *terrain, const ref_triple *foot, bool *holds)
{
    ref_box box = {0};
    ref_list near = {0};
    fh_ref_point_box(&box, foot, terrain->level);
    bool done = fh_ref_tree_find(&terrain->features, &box, &near);
    *holds = false;
    for (size_t i = 0; i < near.count && !*holds; i++)
        *holds = fh_ref_feature_holds(terrain, near.items[i], foot);
    int winding = 0;
    done = done && (*holds || fh_ref_winding_at(terrain, foot, &winding));
    *holds |= winding != 0;
    fh_ref_box_clear(&box);
    fh_free(near.items);
    return done;
}

static void distance_squared(fmpq_t square, const ref_triple *vector)
{
    fh_ref_normals_dot(fmpq_numref(square), vector, vector);
    fmpz_mul(fmpq_denref(square), &vector->at[2], &vector->at[2]);
    fmpq_canonicalise(square);
}

/* NULL, or how the feet fail to hold the body. */
static const char *fault_in_hull(const ref_robot *robot, const ref_xy *feet, const ref_xy *body,
                                 const fh_number *claimed_margin)
{
    fmpq_t radius;
    fmpq_init(radius);
    const char *fault = NULL;
    if (!fh_ref_feet_hold(feet, body, robot->margin))
        fault = fh_ref_feet_hold(feet, body, radius)
                    ? "is within the robot's margin of a side of its triangle"
                    : "is outside the triangle of its feet";
    if (!fault && claimed_margin)
        fh_ref_number_get(radius, claimed_margin);
    if (fmpq_cmp(radius, robot->margin) > 0 && !fh_ref_feet_hold(feet, body, radius))
        fault = "has less than the summary's margin";
    fmpq_clear(radius);
    return fault;
}

/* `claimed_margin` may be NULL. */
static fh_status check_support(fh_context *context, const ref_robot *robot, const fh_step *step,
                               const fh_number body[2], const fh_number *claimed_margin,
                               const char *where)
{
    ref_xy feet[REF_FEET], centre;
    fh_ref_xy_init(feet, REF_FEET);
    fh_ref_xy_init(&centre, 1);
    fh_ref_xy_set(&centre, body);
    fh_status status = FH_OK;
    for (uint32_t i = 0; i < REF_FEET && status == FH_OK; i++) {
        const uint32_t leg = fh_ref_leg_of(step->lifted, i);
        fh_ref_xy_set(&feet[i], step->feet[leg]);
        if (!fh_ref_leg_reaches(robot, leg, &centre, &feet[i]))
            status = FH_FAIL(context, FH_REJECTED, "foot %u is out of reach at the %s", leg, where);
    }
    const char *fault = status ? NULL : fault_in_hull(robot, feet, &centre, claimed_margin);
    if (fault)
        status = FH_FAIL(context, FH_REJECTED, "the body %s at the %s", fault, where);
    fh_ref_xy_clear(feet, REF_FEET);
    fh_ref_xy_clear(&centre, 1);
    return status;
}

/* `before` is the step before, or NULL. */
static fh_status check_feet(fh_context *context, const ref_terrain *terrain, const fh_step *step,
                            const fh_step *before, const char *where)
{
    for (uint32_t i = 0; i < REF_FEET; i++) {
        const uint32_t leg = fh_ref_leg_of(step->lifted, i);
        if (before && before->lifted != leg) {
            if (fh_ref_numbers_are_equal(before->feet[leg], step->feet[leg]))
                continue;
            return FH_FAIL(context, FH_REJECTED, "foot %u moves %s without being lifted", leg,
                           where);
        }
        ref_triple foot = {0};
        bool holds = false;
        fh_ref_point_set_numbers(&foot, step->feet[leg]);
        const bool done = is_foothold(terrain, &foot, &holds);
        fh_ref_triple_clear(&foot);
        if (!done)
            return fh_out_of_memory(context);
        if (!holds)
            return FH_FAIL(context, FH_REJECTED, "foot %u is not on the terrain %s", leg, where);
    }
    return FH_OK;
}

fh_status fh_ref_check_stand(fh_context *context, const ref_terrain *terrain,
                             const ref_robot *robot, const fh_step *stand, const fh_number place[2],
                             const char *name)
{
    if (!fh_ref_numbers_are_equal(stand->to, place))
        return FH_FAIL(context, FH_REJECTED, "the feet given for the %s are for another place",
                       name);
    char where[WHERE_SIZE];
    (void)snprintf(where, sizeof where, "at the %s", name);
    const fh_status status = check_support(context, robot, stand, place, NULL, name);
    return status == FH_OK ? check_feet(context, terrain, stand, NULL, where) : status;
}

static const fh_number *body_before(const fh_plan *plan, size_t step)
{
    return step ? plan->steps.items[step - 1].to : plan->from;
}

static fh_status check_step(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                            const ref_robot *robot, size_t index)
{
    const fh_step *step = &plan->steps.items[index];
    char where[WHERE_SIZE];
    fh_status status = fh_progress(context, "checking the steps", index, plan->steps.count);
    for (size_t end = 0; end < 2 && status == FH_OK; end++) {
        (void)snprintf(where, sizeof where, "%s of step %zu", end ? "end" : "start", index);
        status = check_support(context, robot, step, body_before(plan, index + end),
                               plan->has_margin ? &plan->margin : NULL, where);
    }
    (void)snprintf(where, sizeof where, "in step %zu", index);
    return status ? status : check_feet(context, terrain, step, index ? step - 1 : NULL, where);
}

static void add_stride(fh_interval *length, const fh_number from[2], const fh_number to[2])
{
    ref_triple point[3] = {0};
    fmpq_t square;
    fh_interval stride;
    fmpq_init(square);
    fh_interval_init(&stride, fh_interval_precision(length));
    fh_ref_point_set_numbers(&point[0], from);
    fh_ref_point_set_numbers(&point[1], to);
    fh_ref_point_difference(&point[2], &point[0], &point[1]);
    distance_squared(square, &point[2]);
    fh_interval_set_fmpq(&stride, square);
    fh_interval_sqrt(&stride, &stride);
    fh_interval_add(length, length, &stride);
    for (int i = 0; i < 3; i++)
        fh_ref_triple_clear(&point[i]);
    fmpq_clear(square);
    fh_interval_clear(&stride);
}

/* No term is negative, so the sum is good to 64 bits more than the bounds are written with. */
static fh_status check_length(fh_context *context, const fh_plan *plan)
{
    mpq_t bounds[2];
    size_t bits = 128;
    for (int i = 0; i < 2; i++) {
        mpq_init(bounds[i]);
        fh_number_get_mpq(bounds[i], &plan->length[i]);
        bits += mpz_sizeinbase(mpq_numref(bounds[i]), 2);
    }
    fh_interval length;
    fh_interval_init(&length, (mpfr_prec_t)bits);
    for (size_t i = 0; i < plan->steps.count; i++)
        add_stride(&length, body_before(plan, i), plan->steps.items[i].to);
    fh_status status = FH_OK;
    if (mpfr_cmp_q(length.high, bounds[0]) < 0 || mpfr_cmp_q(length.low, bounds[1]) > 0)
        status = FH_FAIL(context, FH_REJECTED, "the length is not within its bounds: it is %s",
                         fh_ref_describe_number(length.low, 20).text);
    fh_interval_clear(&length);
    mpq_clears(bounds[0], bounds[1], NULL);
    return status;
}

fh_status fh_ref_check_walk(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                            const ref_robot *robot)
{
    if (!plan->steps.count)
        return FH_FAIL(context, FH_REJECTED, "the walk has no step");
    fh_status status = FH_OK;
    for (size_t i = 0; i < plan->steps.count && status == FH_OK; i++)
        status = check_step(context, terrain, plan, robot, i);
    if (status == FH_OK &&
        !fh_ref_numbers_are_equal(body_before(plan, plan->steps.count), plan->to))
        return FH_FAIL(context, FH_REJECTED, "the last step does not end at the goal");
    return status == FH_OK && plan->has_length ? check_length(context, plan) : status;
}
