/* What a robot's feet support, in plain rational arithmetic. */
#include "query/robot.h"

/* How far below a length the grain lies to which an irrational one is rounded up. */
enum { SPAN_BITS = 12 };

void fh_robot_init(fh_robot *robot)
{
    for (int leg = 0; leg < FH_LEGS; leg++) {
        mpq_init(robot->reach_squared[leg]);
        fh_vector_init(&robot->hips[leg]);
    }
    mpq_init(robot->margin);
}

void fh_robot_clear(fh_robot *robot)
{
    for (int leg = 0; leg < FH_LEGS; leg++) {
        mpq_clear(robot->reach_squared[leg]);
        fh_vector_clear(&robot->hips[leg]);
    }
    mpq_clear(robot->margin);
}

void fh_robot_set(fh_robot *robot, const fh_robot *other)
{
    for (int leg = 0; leg < FH_LEGS; leg++) {
        mpq_set(robot->reach_squared[leg], other->reach_squared[leg]);
        fh_vector_set(&robot->hips[leg], &other->hips[leg]);
    }
    mpq_set(robot->margin, other->margin);
}

void fh_robot_set_spider(fh_robot *robot, mpq_srcptr reach_squared)
{
    for (int leg = 0; leg < FH_LEGS; leg++) {
        mpq_set(robot->reach_squared[leg], reach_squared);
        for (int axis = 0; axis < 2; axis++)
            mpq_set_ui(robot->hips[leg].xy[axis], 0, 1);
    }
    mpq_set_ui(robot->margin, 0, 1);
}

bool fh_robot_is_spider(const fh_robot *robot)
{
    for (int leg = 0; leg < FH_LEGS; leg++)
        if (!mpq_equal(robot->reach_squared[leg], robot->reach_squared[0]) ||
            mpq_sgn(robot->hips[leg].xy[0]) != 0 || mpq_sgn(robot->hips[leg].xy[1]) != 0)
            return false;
    return mpq_sgn(robot->margin) == 0;
}

static void root_above(mpq_ptr root, mpq_srcptr square)
{
    if (mpq_sgn(square) == 0)
        mpq_set_ui(root, 0, 1);
    else
        fh_rational_root(root, square,
                         fh_decimal_exponent_below(fh_rational_log(square) / 2 - SPAN_BITS), FH_UP);
}

void fh_robot_span_squared(mpq_ptr span_squared, const fh_robot *robot)
{
    if (fh_robot_is_spider(robot)) {
        mpq_set(span_squared, robot->reach_squared[0]);
        return;
    }
    mpq_t reach;
    mpq_t offset;
    mpq_inits(reach, offset, NULL);
    mpq_set_ui(span_squared, 0, 1);
    for (int leg = 0; leg < FH_LEGS; leg++) {
        root_above(reach, robot->reach_squared[leg]);
        fh_vector_dot(offset, &robot->hips[leg], &robot->hips[leg]);
        root_above(offset, offset);
        mpq_add(reach, reach, offset);
        mpq_mul(reach, reach, reach);
        if (mpq_cmp(reach, span_squared) > 0)
            mpq_set(span_squared, reach);
    }
    mpq_clears(reach, offset, NULL);
}

bool fh_robot_reaches(const fh_robot *robot, unsigned leg, const fh_vector *body,
                      const fh_vector *foot)
{
    fh_vector offset;
    mpq_t squared;
    fh_vector_init(&offset);
    mpq_init(squared);
    fh_vector_subtract(&offset, foot, body);
    fh_vector_distance_squared(squared, &offset, &robot->hips[leg]);
    const bool reaches = mpq_cmp(squared, robot->reach_squared[leg]) <= 0;
    mpq_clear(squared);
    fh_vector_clear(&offset);
    return reaches;
}

bool fh_clearance_squared(mpq_ptr clearance_squared, const fh_vector *const feet[3],
                          const fh_vector *body)
{
    fh_vector rays[3];
    mpq_t product;
    mpq_t side;
    mpq_inits(product, side, NULL);
    for (int i = 0; i < 3; i++) {
        fh_vector_init(&rays[i]);
        fh_vector_subtract(&rays[i], feet[i], body);
    }
    int turns = 0;
    bool on_a_side = false;
    for (int i = 0; i < 3 && !on_a_side; i++) {
        const fh_vector *next = &rays[(i + 1) % 3];
        fh_vector_cross(product, &rays[i], next);
        turns += mpq_sgn(product);
        if (mpq_sgn(product) == 0) {
            fh_vector_dot(product, &rays[i], next);
            on_a_side = mpq_sgn(product) <= 0;
            continue;
        }
        fh_vector_distance_squared(side, &rays[i], next);
        mpq_mul(product, product, product);
        mpq_div(product, product, side);
        if (i == 0 || mpq_cmp(product, clearance_squared) < 0)
            mpq_set(clearance_squared, product);
    }
    if (on_a_side)
        mpq_set_ui(clearance_squared, 0, 1);
    for (int i = 0; i < 3; i++)
        fh_vector_clear(&rays[i]);
    mpq_clears(product, side, NULL);
    return on_a_side || turns == 3 || turns == -3;
}

bool fh_robot_supports(const fh_robot *robot, const fh_vector *const feet[FH_LEGS],
                       const fh_vector *body)
{
    const fh_vector *down[FH_LEGS];
    unsigned count = 0;
    for (unsigned leg = 0; leg < FH_LEGS; leg++) {
        if (!feet[leg])
            continue;
        if (!fh_robot_reaches(robot, leg, body, feet[leg]))
            return false;
        down[count++] = feet[leg];
    }
    mpq_t clearance;
    mpq_t needed;
    mpq_inits(clearance, needed, NULL);
    mpq_mul(needed, robot->margin, robot->margin);
    const bool supports = count == 3 && fh_clearance_squared(clearance, down, body) &&
                          mpq_cmp(clearance, needed) >= 0;
    mpq_clears(clearance, needed, NULL);
    return supports;
}
