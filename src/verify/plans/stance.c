/* Reach and support in FLINT's rationals. */
#include "verify/plans/stance.h"

#include <flint/fmpq_vec.h>

void fh_ref_xy_init(ref_xy *points, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++)
        fmpq_init(&points[i / 2].at[i % 2]);
}

void fh_ref_xy_clear(ref_xy *points, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++)
        fmpq_clear(&points[i / 2].at[i % 2]);
}

void fh_ref_xy_set(ref_xy *point, const fh_number xy[2])
{
    fh_ref_number_get(&point->at[0], &xy[0]);
    fh_ref_number_get(&point->at[1], &xy[1]);
}

void fh_ref_xy_subtract(ref_xy *difference, const ref_xy *a, const ref_xy *b)
{
    fmpq_sub(&difference->at[0], &a->at[0], &b->at[0]);
    fmpq_sub(&difference->at[1], &a->at[1], &b->at[1]);
}

void fh_ref_xy_dot(fmpq_t product, const ref_xy *a, const ref_xy *b)
{
    fmpq_mul(product, &a->at[0], &b->at[0]);
    fmpq_addmul(product, &a->at[1], &b->at[1]);
}

void fh_ref_xy_cross(fmpq_t product, const ref_xy *a, const ref_xy *b)
{
    fmpq_mul(product, &a->at[0], &b->at[1]);
    fmpq_submul(product, &a->at[1], &b->at[0]);
}

/* R + h <= S just when S^2 - R^2 - h^2 is at least 2 R h. */
static bool is_covered(const ref_robot *robot, uint32_t leg, const fmpq_t cover_squared)
{
    fmpq *terms = _fmpq_vec_init(2);
    fmpq *spare = &terms[0], *product = &terms[1];
    fh_ref_xy_dot(product, &robot->hips[leg], &robot->hips[leg]);
    fmpq_sub(spare, cover_squared, product);
    fmpq_sub(spare, spare, &robot->reach_squared[leg]);
    fmpq_mul(product, product, &robot->reach_squared[leg]);
    fmpq_mul_2exp(product, product, 2);
    fmpq_submul(product, spare, spare);
    const bool covered = fmpq_sgn(spare) >= 0 && fmpq_sgn(product) <= 0;
    _fmpq_vec_clear(terms, 2);
    return covered;
}

static void set_unit(ref_robot *robot, mpq_srcptr reach_squared)
{
    MPFR_DECL_INIT(root, 20);
    mpfr_set_q(root, reach_squared, MPFR_RNDU);
    mpfr_sqrt(root, root, MPFR_RNDU);
    fh_ref_fmpq_set_mpfr(robot->unit, root);
}

void fh_ref_robot_init(ref_robot *robot, const fh_plan *plan)
{
    fmpq_t cover_squared, share;
    ref_xy origin;
    fmpq_init(cover_squared);
    fmpq_init(share);
    fmpq_init(robot->margin);
    fmpq_init(robot->unit);
    fh_ref_xy_init(&origin, 1);
    fh_ref_xy_init(robot->hips, FH_LEGS);
    fmpq_set_mpq(cover_squared, plan->canonical->sites.unit_squared);
    set_unit(robot, plan->canonical->sites.unit_squared);
    fmpq_set_mpq(robot->margin, plan->robot.margin);
    fmpq_div(share, robot->margin, robot->unit);
    robot->filter_margin = fmin(fmpq_get_d(share), 2);
    robot->is_spider = fmpq_is_zero(robot->margin);
    robot->is_covered = true;
    for (uint32_t leg = 0; leg < FH_LEGS; leg++) {
        fmpq *squared = &robot->reach_squared[leg];
        fmpq_init(squared);
        fmpq_set_mpq(squared, plan->robot.reach_squared[leg]);
        for (int axis = 0; axis < 2; axis++)
            fmpq_set_mpq(&robot->hips[leg].at[axis], plan->robot.hips[leg].xy[axis]);
        fh_ref_filter_offset(robot->filter_hips[leg], robot, &origin, &robot->hips[leg]);
        fmpq_div(share, squared, robot->unit);
        fmpq_div(share, share, robot->unit);
        robot->filter_reach[leg] = sqrt(fmpq_get_d(share));
        robot->is_covered &= is_covered(robot, leg, cover_squared);
        robot->is_spider &= robot->is_covered && fmpq_equal(squared, cover_squared);
    }
    fh_ref_xy_clear(&origin, 1);
    fmpq_clear(cover_squared);
    fmpq_clear(share);
}

void fh_ref_robot_clear(ref_robot *robot)
{
    for (int leg = 0; leg < FH_LEGS; leg++)
        fmpq_clear(&robot->reach_squared[leg]);
    fh_ref_xy_clear(robot->hips, FH_LEGS);
    fmpq_clear(robot->margin);
    fmpq_clear(robot->unit);
}

void fh_ref_filter_offset(double xy[2], const ref_robot *robot, const ref_xy *origin,
                          const ref_xy *point)
{
    fmpq_t offset;
    MPFR_DECL_INIT(rounded, 53);
    fmpq_init(offset);
    for (int axis = 0; axis < 2; axis++) {
        fmpq_sub(offset, &point->at[axis], &origin->at[axis]);
        fmpq_div(offset, offset, robot->unit);
        fmpq_get_mpfr(rounded, offset, MPFR_RNDN);
        xy[axis] = mpfr_get_d(rounded, MPFR_RNDN);
    }
    fmpq_clear(offset);
}

bool fh_ref_leg_reaches(const ref_robot *robot, uint32_t leg, const ref_xy *body,
                        const ref_xy *foot)
{
    ref_xy stretch;
    fmpq_t square;
    fh_ref_xy_init(&stretch, 1);
    fmpq_init(square);
    fh_ref_xy_subtract(&stretch, foot, body);
    fh_ref_xy_subtract(&stretch, &stretch, &robot->hips[leg]);
    fh_ref_xy_dot(square, &stretch, &stretch);
    const bool reaches = fmpq_cmp(square, &robot->reach_squared[leg]) <= 0;
    fh_ref_xy_clear(&stretch, 1);
    fmpq_clear(square);
    return reaches;
}

static bool is_in_box(const ref_xy feet[REF_FEET], const ref_xy *body)
{
    for (int axis = 0; axis < 2; axis++) {
        int sides = 0;
        for (int i = 0; i < REF_FEET; i++) {
            const int order = fmpq_cmp(&feet[i].at[axis], &body->at[axis]);
            sides += (order > 0) - (order < 0);
        }
        if (sides == REF_FEET || sides == -REF_FEET)
            return false;
    }
    return true;
}

/* The body is in the hull if it is on the left of no side or on the right of none, and, as the feet
 * may be in line, within their box. */
bool fh_ref_feet_hold(const ref_xy feet[REF_FEET], const ref_xy *body, const fmpq_t radius)
{
    ref_xy vectors[2];
    fmpq *terms = _fmpq_vec_init(2);
    fmpq *area = &terms[0], *needed = &terms[1];
    fh_ref_xy_init(vectors, 2);
    bool left = false, right = false, roomy = true;
    for (int i = 0; i < REF_FEET; i++) {
        fh_ref_xy_subtract(&vectors[0], &feet[(i + 1) % REF_FEET], &feet[i]);
        fh_ref_xy_subtract(&vectors[1], body, &feet[i]);
        fh_ref_xy_cross(area, &vectors[0], &vectors[1]);
        left |= fmpq_sgn(area) > 0;
        right |= fmpq_sgn(area) < 0;
        if (fmpq_sgn(radius) > 0) {
            fh_ref_xy_dot(needed, &vectors[0], &vectors[0]);
            fmpq_mul(needed, needed, radius);
            fmpq_mul(needed, needed, radius);
            fmpq_submul(needed, area, area);
            roomy &= !fmpq_is_zero(area) && fmpq_sgn(needed) <= 0;
        }
    }
    fh_ref_xy_clear(vectors, 2);
    _fmpq_vec_clear(terms, 2);
    return roomy && !(left && right) && is_in_box(feet, body);
}

bool fh_ref_stance_supports(const ref_robot *robot, const ref_stance *stance, const ref_xy *body)
{
    for (uint32_t i = 0; i < REF_FEET; i++)
        if (!fh_ref_leg_reaches(robot, fh_ref_leg_of(stance->lifted, i), body, &stance->feet[i]))
            return false;
    return fh_ref_feet_hold(stance->feet, body, robot->margin);
}
