/* Three feet support the body if between them they serve every direction (reachable.h). For three
 * legs in some order, let G(a) be the angle to which they can serve in turn from the angle a. They
 * support the body just if G(a) is a whole turn past a for some a. G never decreases. So if it
 * falls short at a, it does so at all angles back to G(a) less a turn, and the test goes on from
 * there until it has been all round. */
#include "verify/plans/standing.h"

#include "verify/plans/reachable.h"

enum { ORDERS = 2 * FH_LEGS, MOST_WORK = 30000000 };

static const double WHOLE_TURN = 6.28318530717958647693;

/* The margin is lowered by the first, which is more than the parts' error after 50 halvings. */
static const double LENGTH_ERROR = 0x1p-46, FINEST_GRAIN = 0x1p-48;

/* Each three legs, either way round. */
static uint32_t leg_in_order(uint32_t order, uint32_t place)
{
    return fh_ref_leg_of(order / 2, order % 2 && place ? REF_FEET - place : place);
}

/* REF_YES means that they serve all round at the finest grain. */
static ref_answer serve_all_round(ref_reachable by_leg[FH_LEGS], uint32_t order, double margin,
                                  double finest)
{
    for (uint32_t place = 0; place < REF_FEET; place++)
        if (by_leg[leg_in_order(order, place)].root_count == 0)
            return REF_NO;
    double grain = 0x1p-4;
    double angle = 0;
    while (angle > -WHOLE_TURN - 0x1p-10) {
        double reached = angle;
        for (uint32_t place = 0; place < REF_FEET; place++) {
            ref_reachable *reachable = &by_leg[leg_in_order(order, place)];
            reached = fh_ref_reachable_serves_until(reachable, margin, grain, reached);
            if (reachable->failed || (reachable->has_walls && reachable->work > MOST_WORK))
                return REF_IN_DOUBT;
        }
        /* Less the rounding of this sum, so that each pass moves the angle. */
        const double shortfall = angle + WHOLE_TURN - reached - 0x1p-48;
        if (shortfall <= 0 && grain <= finest)
            return REF_YES;
        if (shortfall < 4 * grain)
            grain = fmax(grain / 4, finest);
        if (shortfall > 0)
            angle -= shortfall + 0x1p-49;
    }
    return REF_NO;
}

static ref_answer serve_in_any_order(ref_reachable by_leg[FH_LEGS], double margin, double finest)
{
    ref_answer best = REF_NO;
    for (uint32_t order = 0; order < ORDERS && best != REF_YES; order++) {
        const ref_answer answer = serve_all_round(by_leg, order, margin, finest);
        best = answer > best ? answer : best;
    }
    return best;
}

/* Among sites alone, every triple can be tried. */
static bool some_sites_support(const ref_reachable by_leg[FH_LEGS], const fh_sites *sites,
                               ref_stance *stance)
{
    static const double origin[2];
    const ref_reachable *legs[REF_FEET];
    for (uint32_t i = 0; i < REF_FEET; i++)
        legs[i] = &by_leg[fh_ref_leg_of(stance->lifted, i)];
    for (size_t pair = 0; pair < legs[0]->root_count * legs[1]->root_count; pair++)
        for (size_t third = 0; third < legs[2]->root_count; third++) {
            const ref_part *feet[REF_FEET] = {&legs[0]->parts.items[pair % legs[0]->root_count],
                                              &legs[1]->parts.items[pair / legs[0]->root_count],
                                              &legs[2]->parts.items[third]};
            const ref_filter_stance filter = {
                {feet[0]->ends[0], feet[1]->ends[0], feet[2]->ends[0]}, stance->lifted};
            if (fh_ref_roughly_supports(by_leg->robot, &filter, origin) == REF_NO)
                continue;
            for (int i = 0; i < REF_FEET; i++)
                fh_ref_xy_set(&stance->feet[i], &sites->exact[2 * (size_t)feet[i]->feature]);
            if (fh_ref_stance_supports(by_leg->robot, stance, by_leg->body))
                return true;
        }
    return false;
}

/* Legs without hips serve at most twice the angles acos(M / R), wherever the feet are. With the
 * first two angles A and B, the third falls short of half a turn just if its cosine exceeds
 * sin A sin B - cos A cos B. Squared twice, that is a rational test. */
static bool falls_short_anywhere(const ref_robot *robot, uint32_t lifted)
{
    fmpq_t cosine_squared, sum, product;
    fmpq_init(cosine_squared);
    fmpq_init(sum);
    fmpq_init(product);
    fmpq_set_si(sum, -1, 1);
    fmpq_set_si(product, 4, 1);
    bool falls_short = true;
    for (uint32_t i = 0; i < REF_FEET; i++) {
        const uint32_t leg = fh_ref_leg_of(lifted, i);
        falls_short &=
            fmpq_is_zero(&robot->hips[leg].at[0]) && fmpq_is_zero(&robot->hips[leg].at[1]);
        fmpq_div(cosine_squared, robot->margin, &robot->reach_squared[leg]);
        fmpq_mul(cosine_squared, cosine_squared, robot->margin);
        fmpq_add(sum, sum, cosine_squared);
        fmpq_mul(product, product, cosine_squared);
    }
    fmpq_submul(product, sum, sum);
    falls_short &= fmpq_sgn(sum) > 0 || fmpq_sgn(product) > 0;
    fmpq_clear(cosine_squared);
    fmpq_clear(sum);
    fmpq_clear(product);
    return falls_short;
}

static ref_answer judge_legs(ref_reachable by_leg[FH_LEGS], const fh_sites *sites)
{
    const double margin = by_leg->robot->filter_margin;
    static const double spare[] = {0x1p-8, 0x1p-20, 0x1p-38};
    bool falls_short = true;
    for (uint32_t lifted = 0; lifted < FH_LEGS; lifted++)
        falls_short &= falls_short_anywhere(by_leg->robot, lifted);
    if (falls_short || serve_in_any_order(by_leg, margin - LENGTH_ERROR, FINEST_GRAIN) == REF_NO)
        return REF_NO;
    for (size_t i = 0; i < sizeof spare / sizeof *spare; i++)
        if (serve_in_any_order(by_leg, margin + spare[i], spare[i] / 8) == REF_YES)
            return REF_YES;
    for (int leg = 0; leg < FH_LEGS; leg++)
        if (by_leg[leg].has_walls)
            return REF_IN_DOUBT;
    ref_stance stance;
    fh_ref_xy_init(stance.feet, REF_FEET);
    bool found = false;
    for (stance.lifted = 0; stance.lifted < FH_LEGS && !found; stance.lifted++)
        found = some_sites_support(by_leg, sites, &stance);
    fh_ref_xy_clear(stance.feet, REF_FEET);
    return found ? REF_YES : REF_NO;
}

fh_status fh_ref_can_stand(fh_context *context, const ref_terrain *terrain, const fh_plan *plan,
                           const ref_robot *robot, const fh_number body[2], ref_answer *answer)
{
    ref_triple point = {0};
    ref_path path;
    ref_list near = {0};
    ref_xy centre;
    fh_ref_path_init(&path);
    fh_ref_xy_init(&centre, 1);
    fh_ref_xy_set(&centre, body);
    fh_ref_point_set_numbers(&point, body);
    fh_ref_path_set_triple(&path, &point);
    bool failed = !fh_ref_terrain_near(terrain, &(ref_place){.path = &path}, &near);
    ref_reachable by_leg[FH_LEGS];
    for (uint32_t leg = 0; leg < FH_LEGS; leg++) {
        by_leg[leg] =
            (ref_reachable){.terrain = terrain, .robot = robot, .body = &centre, .leg = leg};
        fh_ref_reachable_fill(&by_leg[leg], plan->canonical, &near);
    }
    *answer = judge_legs(by_leg, &plan->canonical->sites);
    for (uint32_t leg = 0; leg < FH_LEGS; leg++) {
        failed |= by_leg[leg].failed;
        fh_free(by_leg[leg].parts.items);
    }
    fh_free(near.items);
    fh_ref_xy_clear(&centre, 1);
    fh_ref_path_clear(&path);
    fh_ref_triple_clear(&point);
    return failed ? fh_out_of_memory(context) : FH_OK;
}
