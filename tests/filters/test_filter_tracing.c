/* The filters that follow the body along a circle or a carrier, against exact or precise values. */
#include "freespace/points/torus.h"
#include "freespace/walls/pose.h"
#include "tests/support/near_ties.h"

#include <complex.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

typedef double complex point;

static uint32_t any_of(const point_set *set, test_random *random)
{
    return (uint32_t)test_random_int(random, 0, (int)set->count - 1);
}

static point off_by(double error, test_random *random)
{
    return error * cexp(I * TEST_TURN * test_random_unit(random));
}

/* The line all but passes through an end of the arc, or all but touches the arc. The errors are far
 * above the rounding of this test. */
START_TEST(a_steady_side_holds_on_the_whole_arc)
{
    test_random random = test_random_new(1);
    fh_neighbour neighbours[2];
    fh_parameter ends[2];
    fh_torus *torus = test_array(1, sizeof *torus);
    torus->neighbourhood.neighbours.items = neighbours;
    torus->parameters.items = ends;
    int decided = 0;
    for (int round = 0; round < test_rounds(200000) + 100; round++) {
        const double errors[2] = {fabs(test_tiny(&random, 30, 44)),
                                  fabs(test_tiny(&random, 26, 44))};
        const point start = off_by(1, &random);
        const double angle = TEST_TURN / 4 * fabs(test_tiny(&random, 0, round % 2 ? 1 : 30));
        const point arc[2] = {start, start * cexp(I * angle)};
        const bool touches = round % 3 == 2;
        const point near =
            touches ? start * cexp(I * angle * test_random_unit(&random)) : arc[round % 3];
        const point along = touches ? I * near : off_by(1, &random);
        const point through = near * (1 + test_tiny(&random, 18, 44));
        point line[2];
        for (int i = 0; i < 2; i++) {
            line[i] = through + 0.99 * test_signed_unit(&random) * along;
            const point site = line[i] + off_by(errors[0], &random);
            const point end = arc[i] + off_by(errors[1], &random);
            neighbours[i] = (fh_neighbour){.x = creal(site), .y = cimag(site), .error = errors[0]};
            ends[i] = (fh_parameter){.x = creal(end), .y = cimag(end), .error = errors[1]};
        }
        const int side = fh_torus_steady_side(torus, 0, 1, 0, 1);
        const point step = line[1] - line[0];
        const point deepest = -side * (I * step) / cabs(step);
        const double turn = carg(deepest / start);
        const point tried[3] = {arc[0], arc[1], turn > 0 && turn < angle ? deepest : start};
        for (int i = 0; side != 0 && i < 3; i++)
            TEST_REQUIRE(side * cimag(conj(step) * (tried[i] - line[0])) > 0, "round %d", round);
        decided += side != 0;
    }
    ck_assert_int_gt(decided, 0);
    free(torus);
}
END_TEST

/* Ample for sites that differ by 2^-70 of their size. */
enum { BITS = 400 };

/* How far a parameter is from the circle's point on the bisector with the neighbour at `step`, for
 * a side of -1 or 1; or from the point on the radius towards it, for 0. */
static double parameter_error(const fh_parameter *found, const oracle_point *step, int side)
{
    mpfr_t x, y, along, across, gap[2];
    mpfr_inits2(BITS, x, y, along, across, gap[0], gap[1], NULL);
    mpfr_set_q(x, step->x, MPFR_RNDN);
    mpfr_set_q(y, step->y, MPFR_RNDN);
    mpfr_fmma(along, x, x, y, y, MPFR_RNDN);
    mpfr_ui_div(across, 1, along, MPFR_RNDN);
    mpfr_sqrt(along, across, MPFR_RNDN);
    mpfr_sub_d(across, across, 0.25, MPFR_RNDN);
    mpfr_sqrt(across, across, MPFR_RNDN);
    mpfr_mul_si(across, across, side, MPFR_RNDN);
    if (side != 0)
        mpfr_set_d(along, 0.5, MPFR_RNDN);
    mpfr_fmms(gap[0], along, x, across, y, MPFR_RNDN);
    mpfr_fmma(gap[1], along, y, across, x, MPFR_RNDN);
    mpfr_sub_d(gap[0], gap[0], found->x, MPFR_RNDN);
    mpfr_sub_d(gap[1], gap[1], found->y, MPFR_RNDN);
    const double error = hypot(mpfr_get_d(gap[0], MPFR_RNDN), mpfr_get_d(gap[1], MPFR_RNDN));
    mpfr_clears(x, y, along, across, gap[0], gap[1], NULL);
    return error;
}

/* Returns whether the neighbour draws a curve. */
static bool check_interval(fh_torus *torus, const point_set *set, uint32_t centre, uint32_t site)
{
    fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    fh_neighbourhood_begin(neighbourhood, centre);
    torus->precise.count = torus->intervals.count = torus->parameters.count = 0;
    torus->at_start = FH_NONE;
    const fh_circle_point axis = {centre, centre, centre, FH_LINE_AXIS, 1};
    for (uint32_t end = FH_START; end <= FH_END; end++)
        if (!FH_PUSH(torus->parameters, (fh_parameter){8 * end, 1, 0, 0x1p-47, axis, FH_NONE, end}))
            abort();
    if (!fh_neighbourhood_add(neighbourhood, &site, 1) || !fh_neighbourhood_place(neighbourhood) ||
        !FH_PUSH(torus->chosen, (1 << FH_SIDES) - 1))
        abort();
    if (!fh_torus_draw(torus))
        abort();
    const fh_reach_interval *interval = &torus->intervals.items[0];
    if (interval->enter == FH_NONE)
        return false;
    const uint32_t parameters[3] = {interval->enter, interval->middle, interval->leave};
    oracle_point step;
    near_ties_step(&step, set, centre, site);
    for (int i = 0; i < 3; i++) {
        const fh_parameter *found = &torus->parameters.items[parameters[i]];
        TEST_REQUIRE(found->error <= FH_LOOSEST &&
                         parameter_error(found, &step, i - 1) <= found->error,
                     "parameter %d", i);
    }
    mpq_clears(step.x, step.y, NULL);
    return true;
}

static bool within_two_units(const point_set *set, uint32_t a, uint32_t b)
{
    mpq_t limit;
    mpq_init(limit);
    mpq_mul_2exp(limit, set->unit_squared, 2);
    const int sign = oracle_beyond(&set->points[a], &set->points[b], limit);
    mpq_clear(limit);
    return a != b && sign <= 0;
}

START_TEST(reach_intervals_hold_their_bounds)
{
    test_random random = test_random_new(2);
    fh_torus *torus = test_array(1, sizeof *torus);
    fh_decisions decisions = {0};
    int drawn = 0;
    for (int round = 0; round < test_rounds(400) + 10; round++) {
        fh_sites sites;
        point_set set = near_ties_new(&sites, &random);
        torus->neighbourhood.sites = &sites;
        torus->neighbourhood.decisions = &decisions;
        fh_circle_kernel_init(&torus->neighbourhood.kernel, &sites, &decisions);
        for (int i = 0; i < 40; i++) {
            const uint32_t centre = any_of(&set, &random), site = any_of(&set, &random);
            drawn +=
                within_two_units(&set, centre, site) && check_interval(torus, &set, centre, site);
        }
        fh_circle_kernel_clear(&torus->neighbourhood.kernel);
        near_ties_clear(&sites, &set);
    }
    ck_assert_int_gt(drawn, 0);
    for (int side = 0; side < FH_SIDES; side++)
        fh_diagrams_clear(&torus->envelopes[side]);
    fh_free(torus->neighbourhood.neighbours.items);
    fh_free(torus->neighbourhood.offsets.site);
    fh_free(torus->neighbourhood.offsets.x);
    fh_free(torus->parameters.items);
    fh_free(torus->precise.items);
    fh_free(torus->intervals.items);
    fh_free(torus->chosen.items);
    free(torus);
}
END_TEST

/* The circles about a and b meet to the left of a b. So do those about a and c, at the same point
 * only if it is on all three circles; that is, if a, b and c have a circumradius of one unit, with
 * the circumcentre on that side of both lines. */
static bool share_left_point(const point_set *set, const uint32_t site[3])
{
    mpfr_t at[2][2], x, y, across;
    mpfr_inits2(8L * BITS, at[0][0], at[0][1], at[1][0], at[1][1], x, y, across, NULL);
    for (int i = 0; i < 2; i++) {
        oracle_point step;
        near_ties_step(&step, set, site[0], site[1 + i]);
        mpfr_set_q(x, step.x, MPFR_RNDN);
        mpfr_set_q(y, step.y, MPFR_RNDN);
        mpq_clears(step.x, step.y, NULL);
        mpfr_fmma(across, x, x, y, y, MPFR_RNDN);
        mpfr_ui_div(across, 4, across, MPFR_RNDN);
        mpfr_sub_ui(across, across, 1, MPFR_RNDN);
        mpfr_abs(across, across, MPFR_RNDN);
        mpfr_sqrt(across, across, MPFR_RNDN);
        mpfr_fma(at[i][1], across, x, y, MPFR_RNDN);
        mpfr_fms(at[i][0], across, y, x, MPFR_RNDN);
    }
    mpfr_sub(x, at[0][0], at[1][0], MPFR_RNDN);
    mpfr_sub(y, at[0][1], at[1][1], MPFR_RNDN);
    const bool same = hypot(mpfr_get_d(x, MPFR_RNDN), mpfr_get_d(y, MPFR_RNDN)) < 0x1p-1000;
    mpfr_clears(at[0][0], at[0][1], at[1][0], at[1][1], x, y, across, NULL);
    return same;
}

/* Two circles meet at two points, however close, unless they touch. */
static void check_both_points(fh_circle_kernel *kernel, uint32_t a, uint32_t b)
{
    const fh_circle_point left = {a, b, a, FH_LINE_BISECTOR, 1};
    const fh_circle_point same = {b, a, b, FH_LINE_BISECTOR, -1};
    const fh_circle_point right = {b, a, b, FH_LINE_BISECTOR, 1};
    const bool touch = fh_circle_kernel_distance(kernel, a, b, 4) == 0;
    TEST_REQUIRE(fh_circle_points_coincide(kernel, &left, &same), "one point");
    TEST_REQUIRE(fh_circle_points_coincide(kernel, &left, &right) == touch, "two points");
}

/* The left of a b is the right of b a, so each point is named from the circle of b or of c. */
START_TEST(points_of_two_circles_coincide_only_exactly)
{
    test_random random = test_random_new(3);
    int answers[2] = {0};
    for (int round = 0; round < test_rounds(300) + 100; round++) {
        fh_sites sites;
        point_set set = near_ties_new(&sites, &random);
        fh_decisions decisions = {0};
        fh_circle_kernel kernel;
        fh_circle_kernel_init(&kernel, &sites, &decisions);
        for (int i = 0; i < 30; i++) {
            uint32_t site[3];
            for (int j = 0; j < 3; j++)
                site[j] = any_of(&set, &random);
            if (!within_two_units(&set, site[0], site[1]) ||
                !within_two_units(&set, site[0], site[2]))
                continue;
            const fh_circle_point a = {site[1], site[0], site[1], FH_LINE_BISECTOR, -1};
            const fh_circle_point b = {site[2], site[0], site[2], FH_LINE_BISECTOR, -1};
            const bool same = share_left_point(&set, site);
            TEST_REQUIRE(fh_circle_points_coincide(&kernel, &a, &b) == same, "round %d", round);
            check_both_points(&kernel, site[0], site[1]);
            answers[same] += site[1] != site[2];
        }
        fh_circle_kernel_clear(&kernel);
        near_ties_clear(&sites, &set);
    }
    ck_assert(answers[false] > 0 && answers[true] > 0);
}
END_TEST

/* Has 11 bits more than the filter on x86. Elsewhere the test allows for its own rounding. */
typedef long double complex long_point;

static long double long_value(mpq_srcptr value)
{
    MPFR_DECL_INIT(precise, BITS);
    mpfr_set_q(precise, value, MPFR_RNDN);
    return mpfr_get_ld(precise, MPFR_RNDN);
}

static long_point long_step(const point_set *set, uint32_t from, uint32_t to)
{
    oracle_point step;
    near_ties_step(&step, set, from, to);
    const long_point result = long_value(step.x) + I * long_value(step.y);
    mpq_clears(step.x, step.y, NULL);
    return result;
}

static long double long_cross(long_point a, long_point b)
{
    return cimagl(conjl(a) * b);
}

/* Where the body is, from the carrier's first site, by the definition of each carrier. */
static long_point true_place(const point_set *set, const fh_wall_carrier *carrier, long double t,
                             long_point *u)
{
    const uint32_t *site = carrier->site;
    const long_point wall = long_step(set, site[0], site[1]);
    if (carrier->kind < FH_WALL_CARRIER_CIRCLE) {
        const bool offset = carrier->kind == FH_WALL_CARRIER_OFFSET;
        *u = (offset ? -I * wall : wall) / cabsl(wall);
        return t * wall + (offset ? *u : 0);
    }
    *u = carrier->chart * (1 - t * t + 2 * t * I) / (1 + t * t);
    if (carrier->kind == FH_WALL_CARRIER_CIRCLE)
        return *u;
    const long_point third = long_step(set, site[0], site[2]);
    if (carrier->kind == FH_WALL_CARRIER_CONCHOID)
        return wall * long_cross(*u, third) / long_cross(*u, wall) - *u;
    const long_point back = long_step(set, site[2], site[3]);
    return wall * long_cross(back, third + 2 * *u) / long_cross(back, wall) - *u;
}

static bool is_on_wall(long_point at, long_point wall)
{
    const long double part = creall(at / wall);
    return part > 1e-9L && part < 1 - 1e-9L;
}

/* A pose speaks only of ladders that rest on their contacts. */
static bool rests(const point_set *set, const fh_wall_carrier *carrier, long_point place,
                  long_point u)
{
    const uint32_t *site = carrier->site;
    if (carrier->kind <= FH_WALL_CARRIER_CIRCLE)
        return true;
    const long_point third = long_step(set, site[0], site[2]);
    const long double arm = creall((place - third) / u);
    return is_on_wall(place + u, long_step(set, site[0], site[1])) &&
           (carrier->kind == FH_WALL_CARRIER_CONCHOID
                ? arm > 1e-9L && arm < 1 - 1e-9L
                : is_on_wall(place - u - third, long_step(set, site[2], site[3])));
}

/* Returns at how many ends of a range the bounds say anything. */
static int check_pose(fh_tracer *tracer, const point_set *set, test_random *random)
{
    const fh_wall_carrier *carrier = &tracer->sweep.motion.carrier;
    const double least = carrier->kind < FH_WALL_CARRIER_CIRCLE ? 0 : -1;
    const double low = least + (1 - least) * test_random_unit(random);
    const double width = fabs(test_tiny(random, 0, test_random_int(random, 0, 1) ? 8 : 80));
    const double range[2] = {low, fmin(1, low + width)};
    tracer->origin = tracer->sweep.motion.anchor;
    const fh_pose pose = fh_pose_on(tracer, range[0], range[1]);
    const long_point first = long_step(set, tracer->origin, carrier->site[0]);
    const long_point told_u = pose.ux + I * pose.uy;
    int checked = 0;
    for (int end = 0; end < 2 && pose.total_bound < 0.5; end++) {
        long_point u;
        const long_point place = true_place(set, carrier, range[end], &u);
        if (!rests(set, carrier, place, u))
            continue;
        const long_point move = first + place - (pose.x + I * pose.y);
        /* The filters' margin covers rounding on the scale of the reach. */
        const long double own = 16 * LDBL_EPSILON * (cabsl(first) + cabsl(place)) + 0x1p-46;
        TEST_REQUIRE(cabsl(move) <= pose.position_bound + own, "place on kind %d", carrier->kind);
        TEST_REQUIRE(
            (carrier->kind != FH_WALL_CARRIER_OFFSET && carrier->kind != FH_WALL_CARRIER_CIRCLE) ||
                fabsl(creall(move * conjl(told_u))) <= pose.along_bound + own,
            "the move along u on kind %d", carrier->kind);
        const long_point seen = off_by(1, random);
        const long_point shift = (move + seen * u) * conjl(told_u) - seen;
        const long double turned = pose.turn * cabsl(seen + shift - pose.pivot);
        TEST_REQUIRE(cabsl(shift) <= pose.total_bound + own &&
                         fabsl(cimagl(shift)) <= pose.transverse_bound + turned + own,
                     "a point in reach on kind %d", carrier->kind);
        checked++;
    }
    return checked;
}

static fh_wall_carrier draw_carrier(uint8_t kind, const point_set *set, test_random *random)
{
    static const int used[] = {[FH_WALL_CARRIER_LINE] = 2,
                               [FH_WALL_CARRIER_OFFSET] = 2,
                               [FH_WALL_CARRIER_CIRCLE] = 1,
                               [FH_WALL_CARRIER_CONCHOID] = 3,
                               [FH_WALL_CARRIER_ELLIPSE] = 4};
    fh_wall_carrier carrier = {.kind = kind, .chart = test_random_int(random, 0, 1) ? 1 : -1};
    for (int i = 0; i < 4; i++)
        carrier.site[i] = i == 0 || i < used[kind] ? any_of(set, random) : carrier.site[0];
    if (used[kind] > 1 && carrier.site[0] == carrier.site[1])
        carrier.site[1] = (carrier.site[0] + 1) % (uint32_t)set->count;
    return carrier;
}

START_TEST(poses_hold_their_bounds)
{
    test_random random = test_random_new(4 + (uint64_t)_i);
    int bounded = 0;
    for (int round = 0; round < test_rounds(200) + 10; round++) {
        fh_canonical_terrain canonical = {.reach_is_rational = true};
        point_set set = near_ties_new(&canonical.sites, &random);
        mpq_init(canonical.reach);
        mpq_set(canonical.reach, set.unit);
        fh_precise_sites precise;
        ck_assert(fh_precise_sites_build(&precise, &canonical.sites, set.unit));
        fh_tracer *tracer = test_array(1, sizeof *tracer);
        fh_carrier_sweep *sweep = &tracer->sweep;
        tracer->precise = &precise;
        fh_sweep_init(sweep, &canonical, &precise);
        for (int i = 0; i < (_i > FH_WALL_CARRIER_CIRCLE ? 300 : 30); i++) {
            const fh_wall_carrier carrier = draw_carrier((uint8_t)_i, &set, &random);
            TEST_REQUIRE(fh_sweep_begin(sweep, &carrier), "out of memory");
            bounded += check_pose(tracer, &set, &random);
        }
        fh_sweep_clear(sweep);
        free(tracer);
        fh_free(precise.items);
        mpq_clear(canonical.reach);
        near_ties_clear(&canonical.sites, &set);
    }
    ck_assert_int_gt(bounded, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("filter tracing");
    TCase *tracing = tcase_create("tracing");
    tcase_add_test(tracing, a_steady_side_holds_on_the_whole_arc);
    tcase_add_test(tracing, reach_intervals_hold_their_bounds);
    tcase_add_test(tracing, points_of_two_circles_coincide_only_exactly);
    tcase_add_loop_test(tracing, poses_hold_their_bounds, FH_WALL_CARRIER_LINE,
                        FH_WALL_CARRIER_ELLIPSE + 1);
    suite_add_tcase(suite, tracing);
    return suite;
}
