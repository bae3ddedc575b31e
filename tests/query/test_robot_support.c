/* Where a robot can stand: known answers at ties, and the query against the verifier. */
#include "tests/support/reading.h"
#include "tests/support/support.h"
#include "tests/support/verdict.h"
#include "tests/support/written.h"

#include <foothold/foothold.h>
#include <stdlib.h>
#include <string.h>

#define FLOOR "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"
#define TRIANGLE "MULTIPOINT (0 0, 4 0, 0 3)"

/* BARELY_STABLE has no room to spare, so the verifier neither confirms nor rejects a refusal. */
enum { UNSTABLE, STABLE, BARELY_STABLE, UNDECIDED, ANSWERS, TEXT_SIZE = 4096 };

static const char *const corners[] = {".2", ".12", ".2", "-.12", "-.2", ".12", "-.2", "-.12"};

static const struct {
    const char *terrain, *legs[FH_LEGS];
    const char *const *hips;
    const char *margin, *x, *y;
    int answer;
} known[] = {
    /* The inradius is 1, and the corners are sqrt(2), sqrt(10) and sqrt(5) from its centre. */
    {TRIANGLE, {"4", "4", "4", "4"}, NULL, "1", "1", "1", STABLE},
    {TRIANGLE, {"4", "4", "4", "4"}, NULL, "1.000000000000000000000000000001", "1", "1", UNSTABLE},
    {TRIANGLE, {"sqrt(5)", "0.1", "sqrt(2)", "sqrt(10)"}, NULL, "1", "1", "1", STABLE},
    {TRIANGLE, {"sqrt(2)", "0.1", "sqrt(2)", "4"}, NULL, "0", "1", "1", UNSTABLE},
    /* On a foothold one leg carries the body, but two more must be down. */
    {TRIANGLE, {"1", "1", "1", "2"}, NULL, "0", "0", "0", STABLE},
    {TRIANGLE, {"0.3", "0.3", "0.3", "0.3"}, corners, "0", "0", "0", STABLE},
    {TRIANGLE, {"0.3", "0.3", "0.2", "0.2"}, corners, "0", "0", "0", UNSTABLE},
    {FLOOR, {"0.3", "0.3", "0.3", "0.3"}, corners, "0.02", "2", "2", STABLE},
    {FLOOR, {"0.3", "0.3", "0.3", "0.3"}, corners, "0.02", "2", "0.02", BARELY_STABLE},
    {FLOOR, {"0.3", "0.3", "0.3", "0.3"}, corners, "0.02", "2", "0.0199999999", UNSTABLE},
    {FLOOR, {"0.3", "0.3", "0.3", "0.3"}, corners, "0.02", "2", "-1", UNSTABLE},
    /* The best triangle in a disk has half its radius, and irrational corners. */
    {FLOOR, {"1", "1", "1", "1"}, NULL, "0.495", "2", "2", STABLE},
    {FLOOR, {"1", "1", "1", "1"}, NULL, "0.505", "2", "2", UNSTABLE},
    {FLOOR, {"1", "1", "1", "1"}, NULL, "0.5", "2", "2", UNDECIDED},
    {FLOOR, {"1", "1", "1", "1"}, NULL, "1e400", "2", "2", UNSTABLE},
    {"LINESTRING (0 0, 9 3)",
     {"0.3", "0.3", "0.3", "0.3"},
     corners,
     "0",
     "1",
     "1/3",
     BARELY_STABLE},
    {"LINESTRING (0 0, 9 3)", {"0.3", "0.3", "0.3", "0.3"}, corners, "1e-9", "1", "1/3", UNSTABLE},
    /* The ends of the wall will not do. */
    {"MULTIPOINT (-0.01 -1, 0.01 -1) LINESTRING (-3 0.5, 7 0.5)",
     {"1.1", "1.1", "2", "0.1"},
     NULL,
     "0.003",
     "0",
     "0",
     STABLE},
};

typedef struct {
    test_reading *reading;
    fh_robot *robot;
    fh_stability *stability;
} ground;

static ground ground_new(const char *terrain, const char *const legs[FH_LEGS],
                         const char *const *hips, const char *margin)
{
    ground made = {.reading = test_reading_new()};
    fh_context *context = made.reading->context;
    ck_assert_int_eq(test_read_text(made.reading, terrain), FH_OK);
    ck_assert_int_eq(fh_robot_build_text(context, legs, hips, margin, &made.robot), FH_OK);
    ck_assert_int_eq(
        fh_stability_build_for_robot(context, made.reading->terrain, made.robot, &made.stability),
        FH_OK);
    return made;
}

static void ground_free(ground *on)
{
    fh_stability_free(on->stability);
    fh_robot_free(on->robot);
    test_reading_free(on->reading);
}

/* A plan from the point to itself with this status and these steps. The caller frees it. */
static char *claim(const ground *on, const char *x, const char *y, const char *status,
                   const char *steps)
{
    static const char *const far[] = {"-99", "-99"};
    fh_context *context = on->reading->context;
    fh_plan *plan = NULL;
    char *saved = NULL;
    ck_assert_int_eq(
        fh_plan_for_robot_text(context, on->reading->terrain, on->robot, far, far, 0, &plan),
        FH_OK);
    ck_assert_int_eq(
        fh_plan_write_to(context, plan, NULL, FH_FORMAT_JSON, NULL, test_append, &saved), FH_OK);
    char *text = malloc(strlen(saved) + TEXT_SIZE);
    (void)sprintf(text,
                  "%.*s\"status\": \"%s\", \"from\": [\"%s\", \"%s\"], \"to\": [\"%s\", \"%s\"], "
                  "\"steps\": [%s], %s",
                  (int)(strstr(saved, "\"status\"") - saved), saved, status, x, y, x, y, steps,
                  strstr(saved, "\"terrain\""));
    free(saved);
    fh_plan_free(plan);
    return text;
}

/* The verifier must pass the feet as a step. */
static void check_feet(const ground *on, const fh_witness *witness, const char *x, const char *y)
{
    char step[TEXT_SIZE / 2] = "{\"feet\": [";
    for (size_t leg = 0, foot = 0; leg < FH_LEGS; leg++) {
        const char *xy[2] = {NULL, NULL};
        char *end = step + strlen(step);
        if (leg == fh_witness_lifted_leg(witness)) {
            (void)sprintf(end, "%snull", leg ? ", " : "");
            continue;
        }
        fh_witness_foot_text(witness, foot++, &xy[0], &xy[1]);
        (void)sprintf(end, "%s[\"%.200s\", \"%.200s\"]", leg ? ", " : "", xy[0], xy[1]);
    }
    (void)sprintf(step + strlen(step), "], \"to\": [\"%s\", \"%s\"]}", x, y);
    char *plan = claim(on, x, y, "found", step);
    test_verdict(on->reading->context, plan, FH_OK, NULL);
    free(plan);
}

/* The query's answer, once the verifier has agreed with it. */
static int checked_answer(const ground *on, const char *x, const char *y)
{
    fh_context *context = on->reading->context;
    fh_witness *witness = NULL;
    const fh_status status = fh_stability_test_text(context, on->stability, x, y, &witness);
    if (status == FH_ERROR_LIMIT) {
        test_assert_contains(fh_context_message(context), "cannot decide");
        return UNDECIDED;
    }
    ck_assert_int_eq(status, FH_OK);
    const int answer = fh_witness_is_stable(witness) ? STABLE : UNSTABLE;
    char *refusal = claim(on, x, y, "unstable_start", "");
    fh_source *source = NULL;
    ck_assert_int_eq(fh_source_from_memory(context, refusal, strlen(refusal), "in", &source),
                     FH_OK);
    const fh_status verdict = fh_source_verify(context, source);
    const bool barely = answer == STABLE && verdict == FH_ERROR_LIMIT;
    ck_assert_msg(barely || verdict == (answer == STABLE ? FH_REJECTED : FH_OK),
                  "verdict %d: %.3000s", (int)verdict, refusal);
    if (answer == STABLE)
        check_feet(on, witness, x, y);
    fh_source_free(source);
    free(refusal);
    fh_witness_free(witness);
    return barely ? BARELY_STABLE : answer;
}

START_TEST(known_places_get_their_answers)
{
    ground on = ground_new(known[_i].terrain, known[_i].legs, known[_i].hips, known[_i].margin);
    ck_assert_int_eq(checked_answer(&on, known[_i].x, known[_i].y), known[_i].answer);
    ground_free(&on);
}
END_TEST

/* Points, walls or triangles, with coordinates in hundredths. */
static void random_terrain(test_random *random, int corner_count, char *text)
{
    const char *opening = corner_count == 1   ? "POINT ("
                          : corner_count == 2 ? "LINESTRING ("
                                              : "POLYGON ((";
    for (int shape = 0; shape < 24 / corner_count / corner_count + 2; shape++) {
        const int x = test_random_int(random, 0, 200), y = test_random_int(random, 0, 200);
        text += sprintf(text, "%s%de-2 %de-2", opening, x, y);
        for (int i = 1; i < corner_count; i++)
            text += sprintf(text, ", %de-2 %de-2",
                            x + (i == 1 ? 1 : -1) * test_random_int(random, 1, 90),
                            y + test_random_int(random, 1, 90));
        text += corner_count == 3 ? sprintf(text, ", %de-2 %de-2))\n", x, y) : sprintf(text, ")\n");
    }
}

START_TEST(the_verifier_agrees_at_random_places)
{
    test_random random = test_random_new((uint64_t)_i);
    int counts[ANSWERS] = {0};
    for (int round = 0; round < test_rounds(20) + 10; round++) {
        char terrain[TEXT_SIZE], numbers[15][16];
        const char *texts[15];
        random_terrain(&random, _i, terrain);
        for (int i = 0; i < 13; i++) {
            const int hundredths = i < 4    ? test_random_int(&random, 40, 90)
                                   : i < 12 ? test_random_int(&random, -30, 30)
                                            : 4 * test_random_int(&random, 0, 3);
            (void)sprintf(numbers[i], "%de-2", hundredths);
            texts[i] = numbers[i];
        }
        ground on = ground_new(terrain, texts, texts + 4, texts[12]);
        for (int query = 0; query < 10; query++) {
            for (int i = 13; i < 15; i++)
                (void)sprintf(numbers[i], "%de-2", test_random_int(&random, 20, 220));
            counts[checked_answer(&on, numbers[13], numbers[14])]++;
        }
        ground_free(&on);
    }
    ck_assert_int_gt(counts[STABLE], 10);
    ck_assert_int_gt(counts[UNSTABLE], 10);
    ck_assert_int_eq(counts[UNDECIDED] + counts[BARELY_STABLE], 0);
}
END_TEST

START_TEST(a_robot_keeps_its_sizes_and_refuses_nonsense)
{
    fh_context *context = fh_context_new();
    fh_robot *robot = NULL;
    const double hips[] = {1, 2, 3, 4, 5, 6, 7, 0.1};
    ck_assert_int_eq(fh_robot_build(context, (double[]){1, 0.3, 1, 1}, hips, 0.1, &robot), FH_OK);
    double x = 0, y = 0;
    fh_robot_hip(robot, 3, &x, &y);
    ck_assert(x == 7 && y == 0.1 && fh_robot_reach(robot, 1) == 0.3 &&
              fh_robot_margin(robot) == 0.1);
    fh_robot_free(robot);
    ck_assert_int_eq(fh_robot_build(context, (double[]){1, 1, 0, 1}, NULL, 0, &robot),
                     FH_ERROR_INPUT);
    test_assert_contains(fh_context_message(context), "leg 3");
    ck_assert_int_eq(fh_robot_build(context, hips, NULL, -0.1, &robot), FH_ERROR_INPUT);
    ck_assert_ptr_null(robot);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("robot support");
    TCase *tests = tcase_create("standing");
    tcase_add_loop_test(tests, known_places_get_their_answers, 0, sizeof known / sizeof *known);
    tcase_add_loop_test(tests, the_verifier_agrees_at_random_places, 1, 4);
    tcase_add_test(tests, a_robot_keeps_its_sizes_and_refuses_nonsense);
    suite_add_tcase(suite, tests);
    return suite;
}
