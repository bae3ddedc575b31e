/* Whether two stances meet: the exact answer at ties, and the filter against it. */
#include "plan/stances/exact_meeting.h"
#include "plan/stances/room.h"
#include "tests/support/reading.h"
#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>

/* Legs 0 and 1 stay down, leg 3 lands, and leg 2 is lifted. */
typedef struct {
    test_reading *reading;
    fh_canonical_terrain *canonical; /* only for its frame */
    fh_robot robot;
    fh_vector points[FH_LEGS], place;
    fh_foot feet[FH_LEGS];
    fh_robot_model model;
    fh_tripod first, next;
} stance_pair;

static stance_pair *pair_new(void)
{
    stance_pair *pair = calloc(1, sizeof *pair);
    ck_assert_ptr_nonnull(pair);
    pair->reading = test_reading_new();
    ck_assert_int_eq(test_read_text(pair->reading, "0 0"), FH_OK);
    ck_assert_int_eq(test_build_canonical(pair->reading, &pair->canonical), FH_OK);
    fh_robot_init(&pair->robot);
    fh_vector_init(&pair->place);
    for (int leg = 0; leg < FH_LEGS; leg++)
        fh_vector_init(&pair->points[leg]);
    const fh_foot *feet = pair->feet;
    pair->first = (fh_tripod){{feet, feet + 1, feet + 2, NULL}, 3};
    pair->next = (fh_tripod){{feet, feet + 1, NULL, feet + 3}, 2};
    return pair;
}

static void pair_free(stance_pair *pair)
{
    if (pair->model.robot)
        fh_robot_model_clear(&pair->model);
    for (int leg = 0; leg < FH_LEGS; leg++)
        fh_vector_clear(&pair->points[leg]);
    fh_vector_clear(&pair->place);
    fh_robot_clear(&pair->robot);
    fh_canonical_terrain_free(pair->canonical);
    test_reading_free(pair->reading);
    free(pair);
}

/* After the robot or the points have changed. */
static void pair_update(stance_pair *pair, const fh_vector *start)
{
    if (pair->model.robot)
        fh_robot_model_clear(&pair->model);
    fh_robot_model_init(&pair->model, &pair->robot, &pair->canonical->sites, start);
    fh_rational_kernel kernel;
    fh_rational_kernel_init(&kernel, &pair->canonical->sites);
    for (int leg = 0; leg < FH_LEGS; leg++) {
        pair->feet[leg].point = fh_rational_point_at(&kernel, &pair->points[leg]);
        fh_local_from_point(pair->feet[leg].xy, &pair->model, &pair->feet[leg].point);
    }
    fh_rational_kernel_clear(&kernel);
}

static bool both_support(const stance_pair *pair, const fh_vector *place)
{
    return fh_tripod_supports(&pair->model, &pair->first, place) &&
           fh_tripod_supports(&pair->model, &pair->next, place);
}

static fh_likelihood filtered(const stance_pair *pair, fh_handover *handover)
{
    fh_supported_set set;
    fh_supported_set_init(&set, &pair->model, &pair->first);
    return fh_handover_find(handover, &pair->model, &set, &pair->first, &pair->next);
}

/* The exact answer, once it has been held against the definition, the reverse, and the filter. */
static fh_meeting checked_meeting(stance_pair *pair)
{
    const fh_meeting meeting =
        fh_tripods_meet(&pair->model, &pair->first, &pair->next, &pair->place);
    ck_assert_int_eq(fh_tripods_meet(&pair->model, &pair->next, &pair->first, NULL), meeting);
    if (meeting == FH_MEET_RATIONALLY)
        ck_assert(both_support(pair, &pair->place));
    fh_handover handover;
    const fh_likelihood verdict = filtered(pair, &handover);
    if (verdict != FH_PERHAPS)
        ck_assert_int_eq(meeting, verdict == FH_SURELY ? FH_MEET_RATIONALLY : FH_MEET_NOWHERE);
    if (verdict == FH_SURELY && !handover.on_side) {
        fh_local_to_vector(&pair->place, &pair->model, handover.place);
        ck_assert(both_support(pair, &pair->place));
    }
    return meeting;
}

#define HAIR "0000000000000000000000000000000000000001"
#define NINES "9999999999999999999999999999999999999999"
#define SLANT "0 0 10 10 3 12 -4 6"

static const struct {
    const char *feet, *reaches_squared, *first_hip, *margin;
    fh_meeting meeting;
} ties[] = {
    /* Opposite triangles share a side, on which two legs just meet. */
    {"0 0 2 0 1 1 1 -1", "1 1 1 1", "0 0", "0", FH_MEET_RATIONALLY},
    {"0 0 2 0 1 1 1 -1", "1 0." NINES " 1 1", "0 0", "0", FH_MEET_NOWHERE},
    {"0 0 2 0 1 1 1 -1", "9 9 9 9", "0 0", "0." HAIR, FH_MEET_NOWHERE},
    /* Irrational reaches that touch at a rational point. */
    {"0 0 3 3 0 3 1 4", "2 8 9 16", "0 0", "0", FH_MEET_RATIONALLY},
    /* Feet in line, which overlap beyond the shared two; and feet that are one. */
    {"0 0 1 1 4 4 5 5", "18 18 8 8", "0 0", "0", FH_MEET_RATIONALLY},
    {"0 0 1 1 4 4 5 5", "18 18 8 7." NINES, "0 0", "0", FH_MEET_NOWHERE},
    {"1 1 1 1 1 1 1 1", "1 1 1 1", "1 0", "0", FH_MEET_RATIONALLY},
    {"1 1 1 1 1 1 1 1", "1 1 1 1", "1 0." HAIR, "0", FH_MEET_NOWHERE},
    /* The margin is the radius of the common triangle's incircle. */
    {"0 0 4 0 0 3 0 5", "99 99 99 99", "0 0", "1", FH_MEET_RATIONALLY},
    {"0 0 4 0 0 3 0 5", "99 99 99 99", "0 0", "1." HAIR, FH_MEET_NOWHERE},
    /* Leg 0 reaches a disk about (5, 5), which touches a side that the margin has moved. */
    {SLANT, "1 900 900 900", "-5 -5", "1", FH_MEET_IRRATIONALLY},
    {SLANT, "1." HAIR " 900 900 900", "-5 -5", "1", FH_MEET_RATIONALLY},
    {SLANT, "0." NINES " 900 900 900", "-5 -5", "1", FH_MEET_NOWHERE},
};

static void read_numbers(const char *text, mpq_ptr *values, int count)
{
    for (int i = 0; i < count; i++) {
        const size_t length = strcspn(text, " ");
        fh_number number;
        ck_assert_ptr_null(fh_number_parse(&number, text, length));
        fh_number_get_mpq(values[i], &number);
        fh_number_clear(&number);
        text += length + (text[length] == ' ');
    }
}

START_TEST(ties_are_decided)
{
    stance_pair *pair = pair_new();
    fh_robot *robot = &pair->robot;
    mpq_ptr feet[2 * FH_LEGS], reaches[FH_LEGS];
    for (int i = 0; i < 2 * FH_LEGS; i++) {
        feet[i] = pair->points[i / 2].xy[i % 2];
        reaches[i / 2] = robot->reach_squared[i / 2];
    }
    read_numbers(ties[_i].feet, feet, 2 * FH_LEGS);
    read_numbers(ties[_i].reaches_squared, reaches, FH_LEGS);
    read_numbers(ties[_i].first_hip, (mpq_ptr[]){robot->hips[0].xy[0], robot->hips[0].xy[1]}, 2);
    read_numbers(ties[_i].margin, (mpq_ptr[]){robot->margin}, 1);
    pair_update(pair, &pair->points[0]);
    ck_assert_int_eq(checked_meeting(pair), ties[_i].meeting);
    pair_free(pair);
}
END_TEST

static void set_random(mpq_ptr value, test_random *random, int low, int high, int denominator)
{
    mpq_set_si(value, test_random_int(random, low * denominator, high * denominator),
               (unsigned long)denominator);
    mpq_canonicalize(value);
}

/* On a coarse grid, full of ties, or a fine one; sometimes far from the origin, of the terrain or
 * of the search, and sometimes with one foot moved by a hair. */
static void draw_pair(stance_pair *pair, test_random *random)
{
    const int grid = test_random_int(random, 0, 1) ? 1 : 1000, hips = test_random_int(random, 0, 1);
    fh_vector shift;
    fh_vector_init(&shift);
    const double shifts[] = {0, 0, 1000.1, 3e6, 1e30};
    const double far = shifts[test_random_int(random, 0, 4)];
    for (int leg = 0; leg < FH_LEGS; leg++) {
        set_random(pair->robot.reach_squared[leg], random, 1, 12, grid);
        for (int axis = 0; axis < 2; axis++) {
            mpq_ptr coordinate = pair->points[leg].xy[axis];
            set_random(pair->robot.hips[leg].xy[axis], random, -hips, hips, grid);
            set_random(coordinate, random, -2, 2, grid);
            mpq_set_d(shift.xy[0], far);
            mpq_add(coordinate, coordinate, shift.xy[0]);
            mpq_set_d(shift.xy[0], ldexp(1, -test_random_int(random, 10, 70)));
            if (test_random_int(random, 0, 11) == 0)
                mpq_add(coordinate, coordinate, shift.xy[0]);
        }
    }
    mpq_set_ui(pair->robot.margin, (unsigned long)test_random_int(random, 0, 1),
               (unsigned long)test_random_int(random, 2, 20));
    mpq_canonicalize(pair->robot.margin);
    mpq_set_ui(shift.xy[0], 0, 1);
    pair_update(pair, far < 1e7 && test_random_int(random, 0, 1) ? &shift : &pair->points[0]);
    fh_vector_clear(&shift);
}

START_TEST(the_filter_agrees_and_seldom_doubts)
{
    test_random random = test_random_new(1);
    stance_pair *pair = pair_new();
    int verdicts[3] = {0};
    const int rounds = 2000 + test_rounds(2000);
    for (int round = 0; round < rounds; round++) {
        draw_pair(pair, &random);
        checked_meeting(pair);
        fh_handover handover;
        verdicts[filtered(pair, &handover)]++;
    }
    ck_assert_int_gt(verdicts[FH_SURELY], rounds / 8);
    ck_assert_int_gt(verdicts[FH_SURELY_NOT], rounds / 8);
    ck_assert_int_lt(verdicts[FH_PERHAPS], rounds / 10);
    pair_free(pair);
}
END_TEST

/* Halving closes in on the margin, or the reach of one leg, at which a meeting vanishes. So the
 * filter is tried on both sides of a tie, at every distance down to 2^-64. */
START_TEST(the_filter_holds_beside_a_tie)
{
    test_random random = test_random_new(2);
    stance_pair *pair = pair_new();
    fh_vector start;
    fh_vector_init(&start);
    mpq_t step;
    mpq_init(step);
    for (int round = 0, rounds = test_rounds(24); round < rounds; round++) {
        do
            draw_pair(pair, &random);
        while (checked_meeting(pair) != FH_MEET_RATIONALLY);
        fh_vector_set(&start, &pair->model.origin);
        mpq_ptr varied = round % 2 ? pair->robot.margin : pair->robot.reach_squared[round / 2 % 4];
        if (round % 2)
            mpq_set_ui(step, 2, 1);
        else
            mpq_neg(step, varied);
        for (int halving = 0; halving < 64; halving++) {
            mpq_div_2exp(step, step, 1);
            mpq_add(varied, varied, step);
            pair_update(pair, &start);
            if (checked_meeting(pair) == FH_MEET_NOWHERE)
                mpq_sub(varied, varied, step);
        }
    }
    mpq_clear(step);
    fh_vector_clear(&start);
    pair_free(pair);
}
END_TEST

/* Halving between a supported place and one that is not closes in on the set's boundary. */
START_TEST(the_room_holds_beside_the_boundary)
{
    test_random random = test_random_new(3);
    stance_pair *pair = pair_new();
    fh_vector step, trial;
    fh_vector_init(&step);
    fh_vector_init(&trial);
    for (int round = 0, rounds = test_rounds(150); round < rounds; round++) {
        do
            draw_pair(pair, &random);
        while (checked_meeting(pair) != FH_MEET_RATIONALLY);
        fh_supported_set set;
        fh_supported_set_init(&set, &pair->model, &pair->first);
        set_random(step.xy[0], &random, -8, 8, 7);
        set_random(step.xy[1], &random, -8, 8, 7);
        for (int halving = 0; halving < 64; halving++) {
            mpq_div_2exp(step.xy[0], step.xy[0], 1);
            mpq_div_2exp(step.xy[1], step.xy[1], 1);
            fh_vector_subtract(&trial, &pair->place, &step);
            double local[2];
            fh_local_from_vector(local, &pair->model, &trial);
            const bool supported = fh_tripod_supports(&pair->model, &pair->first, &trial);
            ck_assert_int_ne(fh_room_verdict(&set, fh_room_at(&set, local)),
                             supported ? FH_SURELY_NOT : FH_SURELY);
            if (supported)
                fh_vector_set(&pair->place, &trial);
        }
    }
    fh_vector_clear(&step);
    fh_vector_clear(&trial);
    pair_free(pair);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("stance_meeting");
    TCase *tests = tcase_create("meeting");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, ties_are_decided, 0, sizeof ties / sizeof *ties);
    tcase_add_test(tests, the_filter_agrees_and_seldom_doubts);
    tcase_add_test(tests, the_filter_holds_beside_a_tie);
    tcase_add_test(tests, the_room_holds_beside_the_boundary);
    suite_add_tcase(suite, tests);
    return suite;
}
