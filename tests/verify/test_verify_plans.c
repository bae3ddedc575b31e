/* Plans written out in full, and edits that must be caught. */
#include "tests/support/support.h"
#include "tests/support/verdict.h"

#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define PLAN "{\"format\": \"foothold-plan\", \"version\": 1, "

/* Across a rectangle, with a change of feet on its diagonal. At the start a leg is at full reach.
 */
static const char across[] =
    PLAN "\"reach\": 5, \"status\": \"found\", \"from\": [2, 3], \"to\": [4, 3],"
         " \"summary\": {\"steps\": 2, \"length\": [2, 2]}, \"steps\": ["
         " {\"feet\": [[0, 0], [6, 0], [0, 6], null], \"to\": [3, 3]},"
         " {\"feet\": [null, [6, 0], [0, 6], [6, 6]], \"to\": [4, 3]}],"
         " \"terrain\": {\"sites\": [[0, 0], [6, 0], [0, 6], [6, 6], [5, 0]], \"walls\": []}}";

START_TEST(a_walk_on_points_is_checked)
{
    static const test_edit edits[] = {
        {"\"reach\": 5", "\"reach\": 4.999999999999999999999999999999",
         "foot 1 is out of reach at the start of step 0"},
        {"[0, 6], [6, 6]], \"to\"", "[0, 6], [60, 6]], \"to\"", "foot 3 is out of reach"},
        {"[0, 6], [6, 6]], \"to\"", "[0, 6], [6, 5]], \"to\"", "foot 3 is not on the terrain"},
        {"[null, [6, 0]", "[null, [5, 0]", "foot 1 moves in step 1 without being lifted"},
        {"\"to\": [3, 3]", "\"to\": [3, 3.000000000000000000000000000001]",
         "outside the triangle of its feet at the end of step 0"},
        {"\"to\": [3, 3]", "\"to\": [2.9, 3]", "triangle of its feet at the start of step 1"},
        {"\"to\": [4, 3]", "\"to\": [3.5, 3]", "does not end at the goal"},
        {"\"length\": [2, 2]", "\"length\": [1.9, 1.99999999999999999999]", "the length"},
        {"[2, 2]}", "[2, 2], \"margin\": 1e-30}", "summary's margin at the end of step 0"},
        {"\"found\"", "\"disconnected\"", "steps"},
    };
    test_edits(across, edits, COUNT(edits));
}
END_TEST

/* One foot is inside a triangle, one on its wall, and one on a bare wall. */
static const char among_walls[] =
    PLAN "\"reach\": 3, \"status\": \"found\", \"from\": [2, 2], \"to\": [2, 2.5], \"steps\": ["
         " {\"feet\": [[0.5, 1], null, [3, 1], [2, 5]], \"to\": [2, 2.5]}],"
         " \"terrain\": {\"sites\": [[0, 0], [4, 0], [0, 4], [0, 5], [4, 5]], \"walls\": ["
         " {\"from\": 0, \"to\": 1, \"solid\": true}, {\"from\": 1, \"to\": 2, \"solid\": true},"
         " {\"from\": 2, \"to\": 0, \"solid\": true},"
         " {\"from\": 3, \"to\": 4, \"solid\": false}]}}";

START_TEST(a_walk_among_walls_is_checked)
{
    static const test_edit edits[] = {
        {"[3, 1]", "[3, 0.999999999999999999999999999999]", NULL},
        {"[3, 1]", "[3, 1.000000000000000000000000000001]", "foot 2 is not on the terrain"},
        {"[2, 5]]", "[2, 4.999999999999999999999999999999]]", "foot 3 is not on the terrain"},
        {"[2, 5]]", "[2.001, 5]]", "foot 3 is out of reach"},
    };
    test_edits(among_walls, edits, COUNT(edits));
}
END_TEST

/* Two walls 2R apart. Two footholds near the lower one each give a patch under the upper one, and
 * only the midline joins the patches. The walls and a far foothold are components of their own. */
#define NO_GAIT "\"no_finite_gait\", \"stuck\": [3, 1], \"from\": [1, 1.25], \"to\": [5, 1.25]"
static const char corridor[] =
    PLAN "\"reach\": 1, \"status\": " NO_GAIT ", \"steps\": [], \"terrain\": {\"sites\": [[0, 0],"
         " [6, 0], [0, 2], [6, 2], [1, 0.5], [5, 0.5], [20, 0]], \"walls\": ["
         " {\"from\": 0, \"to\": 1, \"solid\": false},"
         " {\"from\": 2, \"to\": 3, \"solid\": false}]}}";

START_TEST(no_finite_gait_is_checked)
{
    static const test_edit edits[] = {
        {"[5, 1.25]", "[3, 1]", NULL},
        {"[5, 1.25]", "[5, 1]", NULL},
        {"[5, 1.25]", "[1.01, 1.3]", "part the start from the goal"},
        {"[5, 1.25]", "[1, 1]", "part the start from the goal"},
        {"[5, 1.25]", "[1, 1.25]", "the start is the goal"},
        {"[5, 1.25]", "[20, 0]", "different components"},
        {"[5, 1.25]", "[3, 1.5]", "the goal is unstable"},
        {"\"stuck\": [3, 1]", "\"stuck\": [1, 1]", "said to be stuck"},
        {"\"stuck\": [3, 1]", "\"stuck\": [3, 0]", "said to be stuck"},
        {"\"stuck\": [3, 1]", "\"stuck\": [2.5, 1]", NULL},
        {"\"stuck\": [3, 1]", "\"stuck\": [0.01, 1]", "not one that parts the ends"},
        {"\"stuck\": [3, 1]", "\"stuck\": [0.5000001, 1]", "not one that parts the ends"},
        /* The middle of the dead end beside the start passes only as the first release wrote it. */
        {"\"stuck\": [3, 1]", "\"stuck\": [0.5, 1]", NULL},
        {"[3, 1]", "[0.5, 1], \"between_ends\": true", "not one that parts the ends"},
        {"[3, 1]", "[0, 1], \"between_ends\": true", "not one that parts the ends"},
        {"[3, 1]", "[1.5, 1], \"between_ends\": true", NULL},
        {"\"stuck\": [3, 1]", "\"stuck\": [5.5, 1]", "not one that parts the ends"},
        {"\"stuck\": [3, 1]", "\"stuck\": [20, 0]", "not one that parts the ends"},
        {"\"stuck\": [3, 1]", "\"stuck\": [5.99, 1]", "not one that parts the ends"},
        {"[5, 1.25]", "[2.5, 1]", "names another point"},
    };
    test_edits(corridor, edits, COUNT(edits));
}
END_TEST

/* Under a right angle the free space ends in a circle, which touches that of the lone foothold.
 * From where they touch the body can move downward only. */
static const char notch[] =
    PLAN "\"reach\": 1, \"status\": \"no_finite_gait\", \"gate\": [2, 1], \"from\": [2, 1.2],"
         " \"to\": [2, 0.9], \"terrain\": {\"sites\": [[0, 0], [2, 2], [4, 0], [2, 0]],"
         " \"walls\": [{\"from\": 0, \"to\": 1, \"solid\": false},"
         " {\"from\": 1, \"to\": 2, \"solid\": false}]}}";

START_TEST(the_closed_side_of_a_gate_is_checked)
{
    static const test_edit edits[] = {
        {"[2, 0.9]", "[2, 1]", NULL},
        {"[2, 1.2]", "[0, 0]", NULL},
        {"[2, 1.2]", "[2, 1]", "part the start from the goal"},
        {"[2, 0.9]", "[4, 0]", "part the start from the goal"},
        {"\"gate\": [2, 1]", "\"gate\": [2, 1.2]", "said to be a gate"},
        {"\"gate\": [2, 1]", "\"gate\": [2, 2]", "said to be a gate"},
        {"\"gate\": [2, 1]", "\"gate\": [2, 0.1]", "said to be a gate"},
        {"\"gate\"", "\"stuck\"", "said to be stuck"},
        {"[2, 0]],", "[2, 0], [2, 0.999]],", "said to be a gate"},
    };
    test_edits(notch, edits, COUNT(edits));
}
END_TEST

static void check_refusal(const char *status, const test_edit *edits, size_t count)
{
    char *plan = test_replaced(corridor, NO_GAIT, status);
    test_edits(plan, edits, count);
    free(plan);
}

START_TEST(other_refusals_are_checked)
{
    static const test_edit start[] = {
        {"[3, 1.5]", "[3, 1]", "the start is stable"},
        {"[0, -1]", "[1, -1]", "the half-disk at the start holds a foothold"},
        {"[0, -1]", "[0, 0]", "is (0, 0)"},
        {"[0, -1]", "[0, -1], \"components\": [0, null]", "component for an unstable end"},
        {"[0, -1]", "[0, -1], \"components\": [null, 0]", "component for an unstable goal"},
    };
    static const test_edit goal[] = {
        {"\"to\": [9, 9]", "\"to\": [20, 0]", "the goal is stable"},
        {"\"from\": [3, 0]", "\"from\": [3, 0.5]", "the start is unstable"},
    };
    static const test_edit apart[] = {
        {"\"to\": [20, 0]", "\"to\": [5, 0.25]", "one component"},
        {"\"components\": [0, 1]", "\"components\": [1, 1]", "do not fit"},
        {"\"components\": [0, 1]", "\"components\": [0, 4]", "no component 4"},
    };
    check_refusal(
        "\"unstable_start\", \"from\": [3, 1.5], \"to\": [9, 9], \"empty_half_disk\": [0, -1]",
        start, COUNT(start));
    check_refusal("\"unstable_goal\", \"from\": [3, 0], \"to\": [9, 9]", goal, COUNT(goal));
    check_refusal("\"disconnected\", \"from\": [3, 0], \"to\": [20, 0], \"components\": [0, 1]",
                  apart, COUNT(apart));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("verify_plans");
    TCase *plans = tcase_create("plans");
    tcase_add_test(plans, a_walk_on_points_is_checked);
    tcase_add_test(plans, a_walk_among_walls_is_checked);
    tcase_add_test(plans, no_finite_gait_is_checked);
    tcase_add_test(plans, the_closed_side_of_a_gate_is_checked);
    tcase_add_test(plans, other_refusals_are_checked);
    suite_add_tcase(suite, plans);
    return suite;
}
