/* The search over stances: its answers against a plain search of all stances, the quality of its
 * walks, and its limits. */
#include "plan/check.h"
#include "plan/stances/exact_meeting.h"
#include "plan/stances/stances.h"
#include "query/robot_support.h"
#include "tests/support/allocation_tracker.h"
#include "tests/support/reading.h"
#include "tests/support/support.h"
#include "tests/support/written.h"

#include <foothold/verify.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FLOOR "POLYGON ((-9 -9, 400 -9, 400 400, -9 400))"

typedef struct {
    const char *legs[FH_LEGS], *hips[2 * FH_LEGS], *margin;
} robot_text;

static const robot_text SPIDER = {{"1", "1", "1", "1"}, {NULL}, "0"};
static const robot_text QUADRUPED = {
    {"0.3", "0.3", "0.3", "0.3"},
    {"0.2", "0.12", "0.2", "-0.12", "-0.2", "0.12", "-0.2", "-0.12"},
    "0.02"};

typedef struct {
    test_reading *reading;
    fh_plan *plan;
    fh_nearby *nearby;
    fh_vector ends[2];
    fh_robot_support supports[2];
    fh_rational_point feet[6];
    fh_walk_problem problem;
    fh_walk_result result;
} trial;

static trial *trial_new(const char *terrain, const robot_text *text)
{
    trial *made = calloc(1, sizeof *made);
    ck_assert_ptr_nonnull(made);
    made->reading = test_reading_new();
    fh_context *context = made->reading->context;
    ck_assert_int_eq(test_read_text(made->reading, terrain), FH_OK);
    fh_robot *robot = NULL;
    ck_assert_int_eq(fh_robot_build_text(context, text->legs, text->hips[0] ? text->hips : NULL,
                                         text->margin, &robot),
                     FH_OK);
    fh_plan *plan = made->plan = fh_plan_new();
    fh_robot_set(&plan->robot, robot);
    fh_robot_free(robot);
    mpq_t span_squared;
    mpq_init(span_squared);
    fh_robot_span_squared(span_squared, &plan->robot);
    ck_assert_int_eq(
        fh_canonical_terrain_build(context, &plan->canonical, made->reading->terrain, span_squared),
        FH_OK);
    mpq_clear(span_squared);
    ck_assert_int_eq(fh_nearby_build(context, &made->nearby, plan->canonical), FH_OK);
    for (int end = 0; end < 2; end++) {
        fh_vector_init(&made->ends[end]);
        fh_robot_support_init(&made->supports[end]);
    }
    made->problem = (fh_walk_problem){.canonical = plan->canonical,
                                      .nearby = made->nearby,
                                      .robot = &plan->robot,
                                      .ends = {made->ends, made->ends + 1},
                                      .effort = FH_EFFORT_FULL,
                                      .feet = made->feet};
    return made;
}

static void trial_free(trial *test)
{
    for (int end = 0; end < 2; end++) {
        fh_vector_clear(&test->ends[end]);
        fh_robot_support_clear(&test->supports[end]);
    }
    fh_nearby_free(test->nearby);
    fh_plan_free(test->plan);
    test_reading_free(test->reading);
    free(test);
}

/* From the text "x y". False if the robot cannot stand there. */
static bool set_end(trial *test, int end, const char *text)
{
    fh_context *context = test->reading->context;
    fh_plan *plan = test->plan;
    char xy[2][400];
    ck_assert_int_eq(sscanf(text, "%399s %399s", xy[0], xy[1]), 2);
    fh_number *point = end ? plan->to : plan->from;
    fh_coordinates_clear(point);
    ck_assert_int_eq(
        fh_coordinates_from_text(context, point, "an end", (const char *[]){xy[0], xy[1]}), FH_OK);
    fh_coordinates_get_vector(&test->ends[end], point);
    fh_robot_support *support = &test->supports[end];
    ck_assert_int_eq(fh_robot_support_find(context, support, plan->canonical, test->nearby,
                                           &plan->robot, &test->ends[end]),
                     FH_OK);
    if (support->verdict != FH_SUPPORTED)
        return false;
    fh_rational_kernel kernel;
    fh_rational_kernel_init(&kernel, &plan->canonical->sites);
    for (uint32_t leg = 0; leg < FH_LEGS && plan->canonical->wall_count > 0; leg++)
        if (leg != support->lifted)
            test->feet[test->problem.foot_count++] =
                fh_rational_point_at(&kernel, &support->feet[leg]);
    fh_rational_kernel_clear(&kernel);
    return true;
}

/* A walk is checked by the definition. */
static fh_walk_verdict search(trial *test)
{
    fh_context *context = test->reading->context;
    ck_assert_int_eq(fh_walk_search(context, &test->problem, test->plan, &test->result), FH_OK);
    if (test->result.verdict == FH_WALK_FOUND) {
        ck_assert_msg(fh_plan_check(context, test->plan, test->nearby) == FH_OK, "%s",
                      fh_context_message(context));
        ck_assert_int_eq(fh_plan_finish(context, test->plan), FH_OK);
    }
    return test->result.verdict;
}

static trial *trial_between(const char *terrain, const robot_text *robot, const char *from,
                            const char *to)
{
    trial *test = trial_new(terrain, robot);
    ck_assert(set_end(test, 0, from));
    ck_assert(set_end(test, 1, to));
    return test;
}

static trial *walked(const char *terrain, const robot_text *robot, const char *from, const char *to)
{
    trial *test = trial_between(terrain, robot, from, to);
    ck_assert_msg(search(test) == FH_WALK_FOUND, "%s", test->result.account);
    return test;
}

enum { FEW = 7, CODES = (FEW + 1) * (FEW + 1) * (FEW + 1) * (FEW + 1) };

/* Breadth first over all stances of at most FEW sites, with no filter, symmetry or estimate. A
 * stance's code has a digit of 3 bits for each leg, which is FEW for the lifted one. */
typedef struct {
    fh_robot_model model;
    fh_foot feet[FEW];
    int count, steps[CODES], queue[CODES], queued;
} plain_search;

/* False if the code is no stance. */
static bool decode(const plain_search *plain, int code, fh_tripod *tripod)
{
    int down = 0, lifted = 0;
    for (int leg = 0; leg < FH_LEGS; leg++) {
        const int digit = code >> 3 * leg & 7;
        tripod->feet[leg] = digit < plain->count ? &plain->feet[digit] : NULL;
        tripod->lifted = digit == FEW ? leg : tripod->lifted;
        down += digit < plain->count;
        lifted += digit == FEW;
    }
    return down == 3 && lifted == 1;
}

static void visit_neighbours(plain_search *plain, int code, const fh_tripod *tripod)
{
    for (int i = 0; i < 3 * plain->count; i++) {
        const int next =
            (code ^ (FEW ^ i / 3) << 3 * tripod->lifted) | FEW << 3 * fh_tripod_leg(tripod, i % 3);
        fh_tripod other = {.lifted = 0};
        if (!plain->steps[next] && decode(plain, next, &other) &&
            fh_tripods_meet(&plain->model, tripod, &other, NULL) == FH_MEET_RATIONALLY) {
            plain->steps[next] = plain->steps[code] + 1;
            plain->queue[plain->queued++] = next;
        }
    }
}

/* 0 if there is no walk. */
static int plain_fewest(const trial *test)
{
    static plain_search plain;
    const fh_sites *sites = &test->plan->canonical->sites;
    plain = (plain_search){.count = (int)sites->count};
    fh_robot_model_init(&plain.model, &test->plan->robot, sites, test->ends);
    for (int i = 0; i < plain.count; i++)
        plain.feet[i].point = fh_site_point(sites, (uint32_t)i);
    fh_tripod tripod = {.lifted = 0};
    for (int code = 0; code < CODES; code++)
        if (decode(&plain, code, &tripod) &&
            fh_tripod_supports(&plain.model, &tripod, test->ends)) {
            plain.steps[code] = 1;
            plain.queue[plain.queued++] = code;
        }
    int fewest = 0;
    for (int i = 0; i < plain.queued && !fewest; i++) {
        decode(&plain, plain.queue[i], &tripod);
        if (fh_tripod_supports(&plain.model, &tripod, test->ends + 1))
            fewest = plain.steps[plain.queue[i]];
        else
            visit_neighbours(&plain, plain.queue[i], &tripod);
    }
    fh_robot_model_clear(&plain.model);
    return fewest;
}

static const robot_text small_robots[] = {
    {{"sqrt(2)", "sqrt(2)", "sqrt(2)", "sqrt(2)"}, {NULL}, "0"},
    {{"2", "1", "1.5", "1"}, {NULL}, "0"},
    {{"2", "2", "2", "2"}, {NULL}, "0.2"},
    {{"1", "1", "1", "1"}, {"1", "0", "-1", "0", "1", "0", "-1", "0"}, "0"},
    {{"1.5", "1.5", "2", "1.5"},
     {"0.5", "0.5", "0.5", "-0.5", "-0.5", "0.5", "-0.5", "-0.5"},
     "0.1"},
};

/* On a grid, where most tests are ties, or off it. NULL if no ends could be found. */
static trial *draw_small(test_random *random, const robot_text *robot, char terrain[static 200])
{
    const double grid = test_random_int(random, 0, 1) ? 1 : 100;
    for (int i = 0, length = 0; i < FEW; i++)
        length += snprintf(terrain + length, 24, "%g %g\n",
                           test_random_int(random, 0, 5 * (int)grid) / grid,
                           test_random_int(random, 0, 2 * (int)grid) / grid);
    trial *test = trial_new(terrain, robot);
    int ends = 0;
    for (int tries = 0; tries < 30 && ends < 2; tries++) {
        char text[40];
        (void)snprintf(text, sizeof text, "%d/4 %d/4", 11 * ends + test_random_int(random, 0, 9),
                       test_random_int(random, 0, 8));
        ends += set_end(test, ends, text);
    }
    if (ends == 2)
        return test;
    trial_free(test);
    return NULL;
}

START_TEST(the_fewest_steps_are_those_of_a_plain_search)
{
    test_random random = test_random_new((uint64_t)_i);
    int left[2] = {test_rounds(1), test_rounds(3)}; /* without and with a walk */
    for (int round = 0; left[0] > 0 || left[1] > 0; round++) {
        ck_assert_int_lt(round, test_rounds(5000));
        char terrain[200];
        trial *test = draw_small(&random, &small_robots[_i], terrain);
        if (!test)
            continue;
        test->problem.fewest_steps = true;
        const fh_walk_verdict verdict = search(test);
        const bool found = verdict == FH_WALK_FOUND;
        ck_assert(found ? test->result.fewest : verdict == FH_WALK_NONE);
        if (left[found]-- > 0)
            ck_assert_msg(plain_fewest(test) == (int)test->plan->steps.count, "on\n%s", terrain);
        trial_free(test);
    }
}
END_TEST

/* A place here has some 2,500 stances, so this needs the bound from hops. */
START_TEST(the_fewest_steps_on_dense_points_are_proved_and_verified)
{
    test_random random = test_random_new(5);
    static char terrain[40000];
    for (size_t i = 0, length = 0; i < 700; i++) {
        const double x = 14 * test_random_unit(&random) - 2;
        length +=
            (size_t)snprintf(terrain + length, 24, "%.4f %.4f\n", x, 4 * test_random_unit(&random));
    }
    trial *test = trial_between(terrain, &SPIDER, "0 2", "10 2");
    test->problem.fewest_steps = true;
    ck_assert_int_eq(search(test), FH_WALK_FOUND);
    ck_assert(test->result.fewest);
    ck_assert_uint_le(test->plan->steps.count, 17);
    test->plan->fewest = FH_FEWEST_PROVED;
    ck_assert_int_eq(fh_plan_verify(test->reading->context, test->plan), FH_OK);
    trial_free(test);

    test = walked(terrain, &SPIDER, "0 2", "10 2");
    test->plan->fewest = FH_FEWEST_PROVED;
    ck_assert_int_eq(fh_plan_verify(test->reading->context, test->plan), FH_REJECTED);
    trial_free(test);
}
END_TEST

/* Leg 0 can only stand on (0, 0), and is needed to cross the quadrilateral. With a reach of 1 it
 * then holds the body at (5, 5) + (-1, 1) / sqrt(2). */
START_TEST(a_way_through_one_irrational_point_is_neither_yes_nor_no)
{
    const char *const reaches[] = {"0.999999999999999999999999", "1", "1.000000000000000000000001"};
    const fh_walk_verdict verdicts[] = {FH_WALK_NONE, FH_WALK_IRRATIONAL, FH_WALK_FOUND};
    const robot_text robot = {
        {reaches[_i], "30", "30", "30"}, {"-5", "-5", "0", "0", "0", "0", "0", "0"}, "1"};
    trial *test = trial_between("0 0\n10 10\n3 12\n-4 6", &robot, "5 10", "-1 4");
    ck_assert_int_eq(search(test), verdicts[_i]);
    trial_free(test);
}
END_TEST

static size_t longest_number(const fh_plan *plan)
{
    size_t longest = 0;
    for (size_t i = 0; i < plan->steps.count; i++)
        for (int j = 0; j < 2 * (FH_LEGS + 1); j++) {
            const fh_step *step = &plan->steps.items[i];
            const size_t length =
                fh_number_format(NULL, 0, j < 2 ? &step->to[j] : &step->feet[j / 2 - 1][j % 2]);
            longest = length > longest ? length : longest;
        }
    return longest;
}

START_TEST(a_walk_across_a_floor_uses_the_room)
{
    test_random random = test_random_new((uint64_t)_i);
    const bool spider = _i % 2 == 0;
    const double reaches[] = {1.5, 7, 100};
    const double length = reaches[_i / 2] * (spider ? 1 : 0.3),
                 angle = test_random_unit(&random) * 1.57;
    char to[64];
    (void)snprintf(to, sizeof to, "%.2f %.2f", 0.13 + length * cos(angle), length * sin(angle));
    trial *test = walked(FLOOR, spider ? &SPIDER : &QUADRUPED, "0.13 0", to);
    ck_assert_double_ge(fh_number_get_double(&test->plan->margin), spider ? 0.05 : 0.03);
    ck_assert_double_le(fh_number_get_double(&test->plan->length[1]),
                        (spider ? 1.1 : 1.2) * length);
    ck_assert_uint_le(longest_number(test->plan), 8);
    ck_assert_double_le((double)test->plan->steps.count, 3 + 3.8 * reaches[_i / 2]);
    ck_assert_uint_le(test->result.stances, 40000);
    trial_free(test);
}
END_TEST

/* No step on a bare wall has room, so each costs far more than the beam expects at first. */
START_TEST(work_follows_the_length_of_a_hard_walk)
{
    const char *wall = "LINESTRING (0 0, 1e6 0)";
    trial *test = walked(wall, &SPIDER, "1 0", "400 0");
    ck_assert_uint_le(test->result.stances, 20000);
    trial_free(test);
    test = trial_between(wall, &SPIDER, "1 0", "900000 0");
    ck_assert_int_eq(search(test), FH_WALK_UNDECIDED);
    test_assert_contains(test->result.account, "its limit on stances");
    ck_assert_uint_le(test->result.stances, 20000);
    trial_free(test);
}
END_TEST

START_TEST(the_scale_and_the_place_do_not_matter)
{
    static const struct {
        const char *terrain, *reach, *from, *to;
    } floors[] = {
        {"POLYGON ((0 0, 9e300 0, 9e300 9e300, 0 9e300))", "1e300", "2e300 2e300", "6e300 5e300"},
        {"POLYGON ((0 0, 9e-400 0, 9e-400 9e-400, 0 9e-400))", "1e-400", "2e-400 2e-400",
         "6e-400 5e-400"},
        {"POLYGON ((-1e40 -1e40, 3e40 -2e40, 0 5e40))", "1", "2 2", "6 5"},
        {"POLYGON ((0 0, 9 1, 8 9, 1 8)) MULTIPOINT (1e50 0, 1e50 1, 1e50 2, 1e50 3, 1e50 4, 1e50 "
         "5)",
         "1", "2 2", "6 5"},
    };
    const char *reach = floors[_i].reach;
    trial *test =
        walked(floors[_i].terrain, &(robot_text){{reach, reach, reach, reach}, {NULL}, "0"},
               floors[_i].from, floors[_i].to);
    ck_assert_uint_le(test->plan->steps.count, 22);
    ck_assert(test->plan->margin.mantissa > 0);
    trial_free(test);
}
END_TEST

START_TEST(the_quadruped_crosses_stepping_stones)
{
    test_random random = test_random_new(9);
    static char terrain[20000];
    for (int i = 0, length = 0; i < 20 * 6; i++) {
        const int column = i / 6;
        const double x = 0.3 * column + 0.06 * test_random_unit(&random);
        const double y = 0.3 * (i % 6) + 0.06 * test_random_unit(&random);
        length += snprintf(terrain + length, 160,
                           "POLYGON ((%.3f %.3f, %.3f %.3f, %.3f %.3f, %.3f %.3f))\n", x, y,
                           x + 0.11, y + 0.02, x + 0.09, y + 0.12, x - 0.02, y + 0.1);
    }
    trial_free(walked(terrain, &QUADRUPED, "0.5 0.8", "5.3 1"));
}
END_TEST

START_TEST(the_quadruped_crosses_sensed_ground)
{
    char *terrain = test_file_text("FOOTHOLD_SHARED", "data/regions/ihmc-ground.wkt");
    trial *test = walked(terrain, &QUADRUPED, "-1.4 3.1", "1.8 8");
    ck_assert_double_ge(fh_number_get_double(&test->plan->margin), 0.03);
    trial_free(test);
    free(terrain);
}
END_TEST

START_TEST(the_quadruped_finds_its_way_round)
{
    trial *test = walked("POLYGON ((0 0, 9 0, 9 5, 1 5, 1 6, 9 6, 9 7, 0 7, 0 4, 8 4, 8 1, 0 1))",
                         &QUADRUPED, "0.5 0.5", "8.5 6.5");
    ck_assert_double_le(fh_number_get_double(&test->plan->length[1]), 33);
    trial_free(test);
}
END_TEST

/* On its first bank the body comes within 0.02 of the edge, and a front foot 0.5 beyond that. */
START_TEST(the_quadruped_crosses_a_ditch_up_to_its_limit)
{
    const char *bank = "POLYGON ((0 0, 2 0, 2 2, 0 2))";
    char terrain[200];
    (void)snprintf(terrain, sizeof terrain, "%s POLYGON ((2.%d 0, 5 0, 5 2, 2.%d 2))", bank,
                   47 + 2 * _i, 47 + 2 * _i);
    trial *test = trial_between(terrain, &QUADRUPED, "1 1", "4 1");
    test->problem.effort = _i ? FH_EFFORT_BRIEF : FH_EFFORT_FULL;
    ck_assert_int_eq(search(test), _i ? FH_WALK_UNDECIDED : FH_WALK_FOUND);
    if (_i) {
        test_assert_contains(test->result.account, "with feet on walls as close as");
        test_assert_contains(test->result.account, "from the start the robot got as far as (1.");
        test_assert_contains(test->result.account, "from the goal as far as (2.");
    }
    trial_free(test);
}
END_TEST

/* Legs of 1 allow a margin of 1/2, and the last robot one of about 0.4. */
START_TEST(a_margin_near_the_widest_is_kept_round_a_corner)
{
    static const robot_text robots[] = {{{"1", "1", "1", "1"}, {NULL}, "0.46"},
                                        {{"1", "1", "1", "1"}, {NULL}, "0.493"},
                                        {{"1.1", "1", "0.8", "0.65"}, {NULL}, "0.385"}};
    static const size_t most_steps[] = {200, 1000, 400};
    trial *test = walked("POLYGON ((0 0, 5 0, 5 5, 2.5 5, 2.5 2.5, 0 2.5))", &robots[_i], "1.5 1.2",
                         "3.8 3.5");
    ck_assert_uint_le(test->plan->steps.count, most_steps[_i]);
    ck_assert_uint_le(longest_number(test->plan), 10);
    trial_free(test);
}
END_TEST

START_TEST(a_walk_of_too_many_short_steps_is_given_up_at_once)
{
    trial *test =
        trial_between(FLOOR, &(robot_text){{"1", "1", "1", "1"}, {NULL}, "0.499999"}, "0 0", "5 1");
    ck_assert_int_eq(search(test), FH_WALK_UNDECIDED);
    test_assert_contains(test->result.account, "would take over 50000 steps");
    ck_assert_uint_le(test->result.stances, 5000);
    trial_free(test);
}
END_TEST

/* The legs sqrt(2), sqrt(5) and sqrt(10) reach the corners of the triangle 3, 4, 5 from its centre.
 */
START_TEST(the_widest_margin_on_a_floor_is_sharp)
{
    static const struct {
        robot_text robot;
        bool stands;
    } cases[] = {
        {{{"1", "1", "1", "1"}, {NULL}, "0.49999999999"}, true},
        {{{"1", "1", "1", "1"}, {NULL}, "0.500000000000000000000000000001"}, false},
        {{{"sqrt(2)", "1", "sqrt(5)", "sqrt(10)"}, {NULL}, "0.9999999999"}, true},
        {{{"sqrt(2)", "1", "sqrt(5)", "sqrt(10)"}, {NULL}, "1.00000000000000000001"}, false},
    };
    trial *test = trial_new(FLOOR, &cases[_i].robot);
    ck_assert_int_eq(set_end(test, 0, "0.1 0"), cases[_i].stands);
    ck_assert_int_ne(test->supports[0].verdict, FH_SUPPORT_UNDECIDED);
    test->plan->outcome = FH_PLAN_UNSTABLE_START;
    test->plan->component[0] = test->plan->component[1] = FH_NONE;
    if (!cases[_i].stands)
        ck_assert_int_eq(fh_plan_verify(test->reading->context, test->plan), FH_OK);
    trial_free(test);
}
END_TEST

START_TEST(the_fewest_steps_among_walls_are_not_claimed)
{
    trial *roomy = walked(FLOOR, &SPIDER, "0 0", "5 1");
    trial *test = trial_between(FLOOR, &SPIDER, "0 0", "5 1");
    test->problem.fewest_steps = true;
    ck_assert_int_eq(search(test), FH_WALK_FOUND);
    ck_assert(!test->result.fewest);
    ck_assert_uint_le(test->plan->steps.count, 8);
    ck_assert_uint_lt(test->plan->steps.count, roomy->plan->steps.count);
    trial_free(roomy);
    trial_free(test);
}
END_TEST

/* The only way is through two footholds 2 apart, among others that thinning would take instead. */
START_TEST(a_foothold_that_thinning_drops_is_found)
{
    test_random random = test_random_new(11);
    static char terrain[20000] = "0 0\n2 0\n1 0\n";
    for (size_t i = 0, length = strlen(terrain); i < 160; i++) {
        const double depth = 0.01 + 0.2 * test_random_unit(&random);
        length += (size_t)snprintf(terrain + length, 60, "%.4f %.4f\n", i % 2 ? 2 + depth : -depth,
                                   0.2 * test_random_unit(&random) - 0.1);
    }
    trial_free(walked(terrain, &SPIDER, "-0.1 0", "2.1 0"));
}
END_TEST

START_TEST(an_enclosed_goal_is_proved_from_its_side)
{
    static char terrain[60000] = "-5 0\n-4 0\n-4.5 1\n";
    for (size_t i = 0, length = strlen(terrain); i < 3600; i++)
        length += (size_t)snprintf(terrain + length, 16, "%zu/3 %zu/3\n", i / 60, i % 60);
    trial *test = trial_between(terrain, &(robot_text){{"1", "1", "1", "1"}, {NULL}, "0.05"}, "3 3",
                                "-4.5 0.3");
    ck_assert_int_eq(search(test), FH_WALK_NONE);
    ck_assert_int_eq(test->result.enclosed_end, 1);
    ck_assert_uint_eq(test->result.stances, 1);
    trial_free(test);
}
END_TEST

static int stop_at_once(void *user, const char *phase, double done)
{
    (void)user, (void)phase, (void)done;
    return 1;
}

START_TEST(a_search_can_be_cancelled)
{
    trial *test = trial_between(FLOOR, &SPIDER, "0 0", "50 1");
    fh_context_set_progress(test->reading->context, stop_at_once, NULL);
    ck_assert_int_eq(
        fh_walk_search(test->reading->context, &test->problem, test->plan, &test->result),
        FH_CANCELLED);
    trial_free(test);
}
END_TEST

START_TEST(any_allocation_may_fail)
{
    static const robot_text creeper = {{"1", "1", "1", "1"}, {NULL}, "0.46"};
    static const char *const terrains[] = {
        "0 0\n1 0\n0.5 0.5\n2 0\n3 0",
        "POLYGON ((0 0, 0.4 0, 0 0.4)) LINESTRING (1 0, 1.2 0.1) POINT (2 0) POINT (3 0)", FLOOR};
    fh_status status = FH_ERROR_MEMORY;
    for (long failing = 1; status != FH_OK; failing++) {
        trial *test = trial_between(terrains[_i], _i < 2 ? &SPIDER : &creeper, "0 0",
                                    _i < 2 ? "3 0" : "0.1 0");
        test->problem.fewest_steps = _i < 2;
        allocation_tracker_fail_at(failing);
        status = fh_walk_search(test->reading->context, &test->problem, test->plan, &test->result);
        ck_assert_int_eq(status,
                         allocation_tracker_allocations() < failing ? FH_OK : FH_ERROR_MEMORY);
        allocation_tracker_fail_at(0);
        trial_free(test);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("stance_search");
    TCase *tests = tcase_create("search");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, the_fewest_steps_are_those_of_a_plain_search, 0,
                        sizeof small_robots / sizeof *small_robots);
    tcase_add_test(tests, the_fewest_steps_on_dense_points_are_proved_and_verified);
    tcase_add_loop_test(tests, a_way_through_one_irrational_point_is_neither_yes_nor_no, 0, 3);
    tcase_add_loop_test(tests, a_walk_across_a_floor_uses_the_room, 0, 6);
    tcase_add_test(tests, work_follows_the_length_of_a_hard_walk);
    tcase_add_loop_test(tests, the_scale_and_the_place_do_not_matter, 0, 4);
    tcase_add_test(tests, the_quadruped_crosses_stepping_stones);
    if (test_has_shared("the_quadruped_crosses_sensed_ground"))
        tcase_add_test(tests, the_quadruped_crosses_sensed_ground);
    tcase_add_test(tests, the_quadruped_finds_its_way_round);
    tcase_add_loop_test(tests, the_quadruped_crosses_a_ditch_up_to_its_limit, 0, 2);
    tcase_add_loop_test(tests, a_margin_near_the_widest_is_kept_round_a_corner, 0, 3);
    tcase_add_test(tests, a_walk_of_too_many_short_steps_is_given_up_at_once);
    tcase_add_loop_test(tests, the_widest_margin_on_a_floor_is_sharp, 0, 4);
    tcase_add_test(tests, the_fewest_steps_among_walls_are_not_claimed);
    tcase_add_test(tests, a_foothold_that_thinning_drops_is_found);
    tcase_add_test(tests, an_enclosed_goal_is_proved_from_its_side);
    tcase_add_test(tests, a_search_can_be_cancelled);
    if (allocation_tracker_serves("any_allocation_may_fail"))
        tcase_add_loop_test(tests, any_allocation_may_fail, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
