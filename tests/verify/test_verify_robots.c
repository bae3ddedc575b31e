/* Robots' plans written out in full, and an edit of each claim that must be caught. */
#include "tests/support/support.h"
#include "tests/support/verdict.h"

#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define PLAN "{\"format\": \"foothold-plan\", \"version\": 2, "
#define NO_HIPS "\"hips\": [[0, 0], [0, 0], [0, 0], [0, 0]]"

/* In a triangle of inradius 1, from its centre to half that margin. Leg 1 is at full reach. */
static const char stroll[] =
    PLAN "\"robot\": {\"legs\": [2, \"sqrt(5)\", 3, 1], \"hips\": [[0, 0], [1, 0], [0, 1], [0, 0]],"
         " \"margin\": 0.25}, \"status\": \"found\", \"from\": [1, 1], \"to\": [1, 0.5],"
         " \"summary\": {\"steps\": 1, \"length\": [0.5, 0.5], \"margin\": 0.5,"
         " \"fewest_steps\": true}, \"steps\": ["
         " {\"feet\": [[0, 0], [4, 0], [0, 3], null], \"to\": [1, 0.5]}],"
         " \"terrain\": {\"sites\": [[0, 0], [4, 0], [0, 3]], \"walls\": []}}";

START_TEST(a_walk_is_checked)
{
    static const test_edit edits[] = {
        {"sqrt(5)", "sqrt(4.999999999999999999999999)", "foot 1 is out of reach at the start"},
        {"[1, 0], [0, 1]", "[0.999999999999999999999999, 0], [0, 1]", "foot 1 is out of reach"},
        {"[[0, 0], [4, 0], [0, 3], null]", "[[4, 0], [0, 0], [0, 3], null]", "foot 0 is out"},
        {"[0, 3], null]", "null, [0, 3]]", "foot 3 is out of reach"},
        {"\"margin\": 0.25", "\"margin\": 0.5", NULL},
        {"\"margin\": 0.25", "\"margin\": 0.500000000000000000000001", "robot's margin"},
        {"\"margin\": 0.5,", "\"margin\": 0.1,", NULL},
        {"\"margin\": 0.5,", "\"margin\": 0.500000000000000000000001,", "summary's margin"},
        {"1, \"length\": [0.5, 0.5], \"margin\": 0.5, \"fewest_steps\": true}, \"steps\": [",
         "2, \"length\": [0.5, 0.5], \"fewest_steps\": true}, \"steps\": ["
         " {\"feet\": [[0, 0], [4, 0], [0, 3], null], \"to\": [1, 1]},",
         "not the fewest: 1 will do"},
        {"\"status\"", "\"empty_half_disk\": [1, 0], \"status\"", "no end is said to be unstable"},
        {"\"status\"", "\"stuck\": [1, 1], \"status\"", "does not rest on"},
    };
    test_edits(stroll, edits, COUNT(edits));
}
END_TEST

static const struct {
    const char *before, *after, *cause;
} malformed[] = {
    {"[2, \"sqrt(5)\", 3, 1]", "[2, 3, 1]", "a robot has 4 legs, not 3"},
    {"3, 1]", "3, 0]", "not positive"},
    {"[[0, 0], [1, 0],", "[[1, 0],", "a robot has 4 hips, not 3"},
    {"0.25", "-0.25", "margin is negative"},
    {"\"version\": 2", "\"version\": 1", "must be of version 2"},
    {"\"status\"", "\"proof\": \"trust\", \"status\"", "expected \"stances\" or \"spider\""},
    {"\"status\"", "\"stands\": [], \"status\"", "2 items"},
};

START_TEST(a_malformed_plan_is_refused)
{
    fh_context *context = fh_context_new();
    char *plan = test_replaced(stroll, malformed[_i].before, malformed[_i].after);
    test_verdict(context, plan, FH_ERROR_INPUT, malformed[_i].cause);
    free(plan);
    fh_context_free(context);
}
END_TEST

/* In a square of side 2 the incircle of a half has radius 2 - sqrt(2). Two halves that share a side
 * have a common inradius of sqrt(2) - 1 = 0.41421356237309504880168872..., so with more margin than
 * that the robot cannot change feet. */
#define NEARLY_JOINED "0.41421356237309504880168873"
static const char square[] =
    PLAN "\"robot\": {\"legs\": [3, 3, 3, 3], " NO_HIPS ", \"margin\": " NEARLY_JOINED "},"
         " \"status\": \"no_gait\", \"from\": [0.6, 0.6], \"to\": [1.4, 1.4],"
         " \"terrain\": {\"sites\": [[0, 0], [2, 0], [0, 2], [2, 2]], \"walls\": []}}";

START_TEST(no_gait_among_points_is_checked)
{
    static const test_edit edits[] = {
        {NEARLY_JOINED, "0.41421356237309504880168872", "there is a walk, of 3 steps"},
        {NEARLY_JOINED, "0", "there is a walk, of 1 step"},
        {"\"from\"", "\"enclosed\": \"goal\", \"from\"", NULL},
        {"[1.4, 1.4]", "[0.5, 0.5]", "there is a walk, of 1 step"},
        {"[1.4, 1.4]", "[1, 1]", "the goal is unstable"},
        {"[0.6, 0.6]", "[0.1, 0.6]", "the start is unstable"},
        {"[2, 2]]", "[2, 2], [3, 1]]", "there is a walk"},
        {"\"from\"", "\"proof\": \"spider\", \"from\"", "the covering spider can walk"},
        {"\"from\"", "\"reach\": 2.99, \"from\"", "reaches further"},
        {"\"no_gait\"", "\"disconnected\"", "only the spider's plan"},
        {"\"no_gait\"", "\"unstable_start\"", "the start is stable"},
        {"\"no_gait\"", "\"unstable_goal\"", "the goal is stable"},
        {"\"walls\": []",
         "\"walls\": [{\"from\": 0, \"to\": 1, \"solid\": false}]}, "
         "\"proof\": \"stances\", \"x\": {",
         "nothing among walls"},
    };
    test_edits(square, edits, COUNT(edits));
}
END_TEST

/* Two bare walls, further apart than the robot reaches. It stands on each with no room to spare. */
static const char rails[] = PLAN
    "\"reach\": 1.5, \"robot\": {\"legs\": [1, 1, 1, 1.5], " NO_HIPS ", \"margin\": 0},"
    " \"status\": \"no_gait\", \"proof\": \"spider\", \"from\": [1, 0], \"to\": [1, 4],"
    " \"components\": [0, 1], \"stands\": ["
    " {\"feet\": [[0, 0], [2, 0], [1, 0], null], \"to\": [1, 0]},"
    " {\"feet\": [null, [0, 4], [2, 4], [2.5, 4]], \"to\": [1, 4]}],"
    " \"terrain\": {\"sites\": [[0, 0], [3, 0], [0, 4], [3, 4]], \"walls\": ["
    " {\"from\": 0, \"to\": 1, \"solid\": false}, {\"from\": 2, \"to\": 3, \"solid\": false}]}}";

START_TEST(no_gait_among_walls_is_checked)
{
    static const test_edit edits[] = {
        {"\"reach\": 1.5", "\"reach\": 1.9", NULL},
        {"\"reach\": 1.5", "\"reach\": 1.4999999999999999999999", "reaches further"},
        {"\"reach\": 1.5", "\"reach\": 5", "one component"},
        {"[0, 1], \"stands\"", "[1, 1], \"stands\"", "different components"},
        {"[2.5, 4]", "[2.6, 4]", "foot 3 is out of reach at the goal"},
        {"[1, 0], null]", "[1, 0.5], null]", "foot 2 is not on the terrain at the start"},
        {"\"to\": [1, 0]}", "\"to\": [2, 0]}", "for another place"},
        {"\"margin\": 0", "\"margin\": 1e-30", "robot's margin"},
    };
    test_edits(rails, edits, COUNT(edits));
}
END_TEST

static const char brink[] =
    PLAN "\"robot\": {\"legs\": [1, 1, 1, 1], " NO_HIPS ", \"margin\": 0.1},"
         " \"status\": \"unstable_start\", \"from\": [2, 0.0999], \"to\": [1, 1],"
         " \"terrain\": {\"sites\": [[0, 0], [9, 0], [0, 9]], \"walls\": ["
         " {\"from\": 0, \"to\": 1, \"solid\": true}, {\"from\": 1, \"to\": 2, \"solid\": true},"
         " {\"from\": 2, \"to\": 0, \"solid\": true}]}}";

START_TEST(an_unstable_end_is_checked)
{
    static const test_edit edits[] = {
        {"0.0999]", "0.1001]", "the start is stable"},
        {"0.0999]", "3]", "the start is stable"},
        {"0.0999]", "-1e-30], \"empty_half_disk\": [0, -1]", NULL},
        {"0.0999]", "-1e-30], \"empty_half_disk\": [0, 1]", "holds a foothold"},
        {"0.0999]", "0.0999], \"empty_half_disk\": [0, -1]", "holds a foothold"},
        {"0.0999]", "0.0999], \"empty_half_disk\": [0, 0]", "is (0, 0)"},
        {"0.0999]", "0.0999], \"components\": [0, null]", "a component for an unstable end"},
        {"unstable_start", "unstable_goal", "the start is unstable"},
    };
    test_edits(brink, edits, COUNT(edits));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("verify_robots");
    TCase *plans = tcase_create("plans");
    tcase_add_test(plans, a_walk_is_checked);
    tcase_add_loop_test(plans, a_malformed_plan_is_refused, 0, COUNT(malformed));
    tcase_add_test(plans, no_gait_among_points_is_checked);
    tcase_add_test(plans, no_gait_among_walls_is_checked);
    tcase_add_test(plans, an_unstable_end_is_checked);
    suite_add_tcase(suite, plans);
    return suite;
}
