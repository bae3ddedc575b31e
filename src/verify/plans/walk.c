/* What three feet support is a triangle cut by three disks. That is convex, so a straight move is
 * stable if both of its ends are. */
#include "verify/plans/walk.h"

#include "verify/support/describe.h"

enum { FEET = FH_LEGS - 1 };

/* False when memory runs out. */
static bool is_foothold(const ref_scene *scene, const ref_triple *foot, bool *holds)
{
    ref_box box = {0};
    ref_list near = {0};
    fh_ref_point_box(&box, foot, scene->level);
    bool done = fh_ref_tree_find(&scene->features, &box, &near);
    *holds = false;
    for (size_t i = 0; i < near.count && !*holds; i++)
        *holds = fh_ref_feature_holds(scene, near.items[i], foot);
    int winding = 0;
    done = done && (*holds || fh_ref_winding_at(scene, foot, &winding));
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

/* The origin is in the hull of three vectors if it is between two, or inside all three sides. */
static bool surround(const ref_triple legs[FEET])
{
    fmpz_t product = {0};
    int turns = 0;
    bool between = false;
    for (int i = 0; i < FEET; i++) {
        const ref_triple *next = &legs[(i + 1) % FEET];
        fh_ref_normals_cross(product, &legs[i], next);
        const int turn = fmpz_sgn(product);
        fh_ref_normals_dot(product, &legs[i], next);
        between |= !turn && fmpz_sgn(product) <= 0;
        turns += turn;
    }
    fmpz_clear(product);
    return between || turns == FEET || turns == -FEET;
}

static fh_status check_support(fh_context *context, const ref_scene *scene, const fh_step *step,
                               size_t index, const fh_number body[2], const char *when)
{
    ref_triple legs[FEET] = {0}, centre = {0}, foot = {0};
    fmpq_t square;
    fmpq_init(square);
    fh_ref_point_set_numbers(&centre, body);
    fh_status status = FH_OK;
    for (uint32_t i = 0; i < FEET && status == FH_OK; i++) {
        const uint32_t leg = i + (i >= step->lifted);
        fh_ref_point_set_numbers(&foot, step->feet[leg]);
        fh_ref_point_difference(&legs[i], &centre, &foot);
        distance_squared(square, &legs[i]);
        if (fmpq_cmp(square, scene->reach_squared) > 0)
            status = FH_FAIL(context, FH_REJECTED, "foot %u is out of reach at the %s of step %zu",
                             leg, when, index);
    }
    if (status == FH_OK && !surround(legs))
        status = FH_FAIL(context, FH_REJECTED,
                         "the body is outside the triangle of its feet at the %s of step %zu", when,
                         index);
    for (int i = 0; i < FEET; i++)
        fh_ref_triple_clear(&legs[i]);
    fh_ref_triple_clear(&centre);
    fh_ref_triple_clear(&foot);
    fmpq_clear(square);
    return status;
}

static fh_status check_foot(fh_context *context, const ref_scene *scene, const fh_step *step,
                            size_t index, uint32_t leg)
{
    if (index && step[-1].lifted != leg)
        return fh_ref_numbers_are_equal(step[-1].feet[leg], step->feet[leg])
                   ? FH_OK
                   : FH_FAIL(context, FH_REJECTED, "foot %u moves in step %zu without being lifted",
                             leg, index);
    ref_triple foot = {0};
    bool holds = false;
    fh_ref_point_set_numbers(&foot, step->feet[leg]);
    const bool done = is_foothold(scene, &foot, &holds);
    fh_ref_triple_clear(&foot);
    if (!done)
        return fh_out_of_memory(context);
    return holds ? FH_OK
                 : FH_FAIL(context, FH_REJECTED, "foot %u is not on the terrain in step %zu", leg,
                           index);
}

static const fh_number *body_before(const fh_plan *plan, size_t step)
{
    return step ? plan->steps.items[step - 1].to : plan->from;
}

static fh_status check_step(fh_context *context, const ref_scene *scene, const fh_plan *plan,
                            size_t index)
{
    const fh_step *step = &plan->steps.items[index];
    fh_status status = fh_progress(context, "checking the steps", index, plan->steps.count);
    if (status == FH_OK)
        status = check_support(context, scene, step, index, body_before(plan, index), "start");
    if (status == FH_OK)
        status = check_support(context, scene, step, index, step->to, "end");
    for (uint32_t leg = 0; leg < FH_LEGS && status == FH_OK; leg++)
        if (leg != step->lifted)
            status = check_foot(context, scene, step, index, leg);
    return status;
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

fh_status fh_ref_check_walk(fh_context *context, const ref_scene *scene, const fh_plan *plan)
{
    if (!plan->steps.count)
        return FH_FAIL(context, FH_REJECTED, "the walk has no step");
    fh_status status = FH_OK;
    for (size_t i = 0; i < plan->steps.count && status == FH_OK; i++)
        status = check_step(context, scene, plan, i);
    if (status == FH_OK &&
        !fh_ref_numbers_are_equal(body_before(plan, plan->steps.count), plan->to))
        return FH_FAIL(context, FH_REJECTED, "the last step does not end at the goal");
    return status == FH_OK && plan->has_length ? check_length(context, plan) : status;
}
