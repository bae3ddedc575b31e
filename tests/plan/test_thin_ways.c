/* Terrain out of doubles leaves slivers and bands some 1e-16 wide. The spider walks on the terrain
 * past them, and keeps its margin elsewhere. */
#include "plan/plan.h"
#include "tests/support/support.h"
#include "tests/support/written.h"

#include <foothold/verify.h>
#include <string.h>

#define ZIGZAG "LINESTRING (0 0, 1 1e-12, 2 0, 3 1e-12)"

static const struct {
    const char *terrain, *reach, *from[2], *to[2];
    size_t most_steps;
} cases[] = {
    {ZIGZAG, "1", {"0", "0"}, {"3", "1e-12"}, 8},
    {ZIGZAG, "1", {"0.9", "8.9e-13"}, {"2.1", "1.1e-13"}, 8},
    /* Gaps shorter than the reach. */
    {"LINESTRING (0 0, 1 1e-16) LINESTRING (1.9 0, 3 2e-16) POINT (3.9 0)",
     "1",
     {"0", "0"},
     {"3.9", "0"},
     12},
    {"LINESTRING (0.0 0.0, 0.6893654271085455 0.12155372436685122, 1.378730854217091 "
     "0.24310744873370244, 2.0680962813256363 0.3646611731005536, 2.757461708434182 "
     "0.48621489746740487, 3.446827135542728 0.6077686218342562)",
     "1",
     {"0", "0"},
     {"3.446827135542728", "0.6077686218342562"},
     10},
    {"POLYGON ((1 0, 0.5000000000000001 0.8660254037844386, -0.4999999999999998 "
     "0.8660254037844387, -1 0.00000000000000012246467991473532, -0.5000000000000004 "
     "-0.8660254037844384, 0.5000000000000001 -0.8660254037844386, 1 0)) POLYGON ((1 "
     "1.7320508075688772, 0.5000000000000001 2.598076211353316, -0.4999999999999998 "
     "2.598076211353316, -1 1.7320508075688774, -0.5000000000000004 0.8660254037844388, "
     "0.5000000000000001 0.8660254037844386, 1 1.7320508075688772)) LINESTRING (2.5 "
     "0.8660254037844386, 2 1.7320508075688772, 1.0000000000000002 1.7320508075688772, 0.5 "
     "0.8660254037844387, 0.9999999999999996 0.0000000000000002220446049250313, 2 0, 2.5 "
     "0.8660254037844386)",
     "0.8660254037844386",
     {"1.3210459322973434", "0.6239396870898253"},
     {"1.87499999999999965", "0.64951905283832905"},
     25},
    /* The foothold is in reach of the western wall by 2e-48, and the goal lies between them. */
    {"LINESTRING (1 0.9999999999999998, 0.9999999999999997 -1.0000000000000002) POINT (0 0)"
     "LINESTRING (-1.0000000000000002 -0.9999999999999998, -0.9999999999999998 1)",
     "1",
     {"0.99999999999999985", "-0.0000000000000002"},
     {"-2/3", "1/15000000000000000"},
     12},
    /* A frame 1e-20 wide about two holes, and a wall that ends on it. */
    {"POLYGON ((0 0, 9 0, 9 4, 0 4), (1e-20 1e-20, 4 1e-20, 4 3.99999999999999999999, 1e-20 "
     "3.99999999999999999999), (4.00000000000000000001 1e-20, 8 1e-20, 8 3, 4.00000000000000000001 "
     "3))"
     "LINESTRING (4 2, 3 2.0000000000000001, 2 2)",
     "0.5",
     {"2", "2"},
     {"0", "0"},
     60},
};

START_TEST(few_steps_will_do)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = test_space_of(context, cases[_i].terrain, cases[_i].reach);
    fh_plan *plan = NULL;
    const fh_status status =
        fh_plan_compute_text(context, space, cases[_i].from, cases[_i].to, &plan);
    ck_assert_msg(status == FH_OK && fh_plan_verify(context, plan) == FH_OK, "%s",
                  fh_context_message(context));
    ck_assert_int_eq(fh_plan_outcome(plan), FH_PLAN_FOUND);
    ck_assert_uint_le(fh_plan_step_count(plan), cases[_i].most_steps);
    fh_plan_free(plan);
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

/* Two floors, joined by a nearly straight wall with two gaps, of exactly a reach and a hair less.
 */
START_TEST(only_the_thin_part_lacks_margin_and_short_numbers)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = test_space_of(
        context,
        "POLYGON ((-3 -14, 7 -14, 7 -3, -3 -3)) POLYGON ((-3 5, 7 5, 7 16, -3 16))"
        "LINESTRING (2 -3, 2.000000000001 -2, 2 -1/3) LINESTRING (2 2/3, 2.000000000001 1.5, 2 2)"
        "LINESTRING (2.000000000001 2.999999999999, 2 5)",
        "1");
    fh_plan *plan = NULL;
    ck_assert_int_eq(fh_plan_compute(context, space, (double[]){0, -12}, (double[]){5, 14}, &plan),
                     FH_OK);
    ck_assert_int_eq(fh_plan_verify(context, plan), FH_OK);
    ck_assert_int_eq(fh_plan_outcome(plan), FH_PLAN_FOUND);
    size_t on_floors = 0;
    for (size_t step = 0; step < fh_plan_step_count(plan); step++) {
        double body[2], feet[3][2];
        fh_plan_body(plan, step, &body[0], &body[1]);
        if (-5 < body[1] && body[1] < 7)
            continue;
        on_floors++;
        const char *xy[2];
        fh_plan_body_text(plan, step, &xy[0], &xy[1]);
        ck_assert_uint_le(strlen(xy[0]) + strlen(xy[1]), 16);
        for (size_t leg = 0, down = 0; leg < FH_LEGS; leg++)
            if (leg != fh_plan_lifted_leg(plan, step)) {
                fh_plan_foot(plan, step, leg, &feet[down][0], &feet[down][1]);
                down++;
            }
        for (int side = 0; side < 3; side++) {
            const double *a = feet[side], *b = feet[(side + 1) % 3];
            const double cross =
                (b[0] - a[0]) * (body[1] - a[1]) - (b[1] - a[1]) * (body[0] - a[0]);
            ck_assert_msg(fabs(cross) > hypot(b[0] - a[0], b[1] - a[1]) / 50, "no margin at %s, %s",
                          xy[0], xy[1]);
        }
    }
    ck_assert_uint_gt(on_floors, 20);
    fh_plan_free(plan);
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("thin ways");
    TCase *tests = tcase_create("thin");
    tcase_add_loop_test(tests, few_steps_will_do, 0, sizeof cases / sizeof *cases);
    tcase_add_test(tests, only_the_thin_part_lacks_margin_and_short_numbers);
    suite_add_tcase(suite, tests);
    return suite;
}
