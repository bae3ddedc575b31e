/* Between walls that are 2 - w reaches apart a move is at most sqrt(2 w) reaches long. The planner
 * says so just where no walk can avoid a long stretch of such a band. */
#include "tests/support/support.h"
#include "tests/support/written.h"

#include <foothold/verify.h>
#include <stdlib.h>
#include <string.h>

#define PROVED "every walk has too many steps: at least "

/* With this reach, walls that are 2 apart have w = 2e-16, and moves of at most 2e-8. */
#define REACH "1.0000000000000001"
#define CORRIDOR "LINESTRING (0 -1, 8 -1) LINESTRING (0 1, 8 1)"

/* An octagon about (0, 0), whose opposite sides are 2 apart and are tangent to the unit circle. */
#define OCTAGON                                                                                    \
    "LINESTRING (1 -1/3, 1 1/2, 1/3 1, -1/2 1, -1 1/3, -1 -1/2, -1/3 -1, 1/2 -1, 1 -1/3)"

/* A hexagon whose sides at y = 1 and y = -1 are 2 apart, and the others a hair less. */
#define HEXAGON                                                                                    \
    "LINESTRING (-1/2 1, 1/2 1, 1.2499999999999999 0, 1/2 -1, -1/2 -1, -1.2499999999999999 0, "    \
    "-1/2 1)"

static const struct {
    const char *terrain, *reach, *from[2], *to[2];
    double fewest, most; /* the bound lies between them; zeros if there is a walk */
} cases[] = {
    /* Within the band, and on its edges. */
    {CORRIDOR, REACH, {"1", "0"}, {"2", "0"}, 4.9e7, 5e7},
    {CORRIDOR, REACH, {"1", "1e-16"}, {"3", "-1e-16"}, 9.8e7, 1e8},
    {CORRIDOR, REACH, {"1", "0"}, {"1.003", "0"}, 1.4e5, 1.5e5},
    {CORRIDOR, REACH, {"1", "0"}, {"1.0000003", "0"}, 0, 0},
    /* A foothold makes a patch that touches the band opposite it. The dead ends do not count. */
    {CORRIDOR "POINT (1 0.5) POINT (7 -0.5)", REACH, {"1", "-0.25"}, {"7", "0.25"}, 2.9e8, 3e8},
    {CORRIDOR "POINT (1 0.5) POINT (7 0.5)", REACH, {"1", "-0.25"}, {"7", "-0.25"}, 2.9e8, 3e8},
    /* The way over the walls is free, but needs the exact search. */
    {CORRIDOR "POINT (1 0.5) POINT (1 -0.5) POINT (7 0.5) POINT (7 -0.5)",
     REACH,
     {"1", "-0.25"},
     {"7", "0.25"},
     0,
     0},
    /* Eight bands lead from the centre, between holes. */
    {OCTAGON, REACH, {"0", "0"}, {"1", "0"}, 1e7, 5e7},
    {OCTAGON, REACH, {"-1", "0"}, {"1", "0"}, 0, 0},
    /* Four bands do, and two lines of stuck points. */
    {HEXAGON, "1", {"0", "0"}, {"0", "1"}, 1e7, 1e8},
    /* Opposite sides of a square and of a hexagon, turned in doubles. */
    {"LINESTRING (1.414213562373095 0, -0.00000000000000025978681687064796 "
     "-1.414213562373095) LINESTRING (-1.414213562373095 0.00000000000000017319121124709863,"
     " 0.00000000000000008659560562354932 1.414213562373095)",
     "1",
     {"0.7071067811865475", "0.7071067811865475"},
     {"-0.0000000000000001", "0.00000000000000005"},
     1e7,
     1e8},
    {"LINESTRING (1.063621395193543 0.4494917808145932, 0.14253939661902704 "
     "1.1458690386535526, -0.9210819985745157 0.6963772578389598, -1.0636213951935432 "
     "-0.44949178081459296, -0.14253939661902718 -1.1458690386535526, 0.9210819985745162 "
     "-0.6963772578389591)",
     "1",
     {"0.9923516968840296", "-0.12344273851218295"},
     {"0.14253939661902704", "1.1458690386535526"},
     1e7,
     1e8},
};

START_TEST(a_bound_or_a_walk)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = test_space_of(context, cases[_i].terrain, cases[_i].reach);
    fh_plan *plan = NULL;
    const fh_status status =
        fh_plan_compute_text(context, space, cases[_i].from, cases[_i].to, &plan);
    if (cases[_i].most > 0) {
        ck_assert_int_eq(status, FH_ERROR_LIMIT);
        const char *text = strstr(fh_context_message(context), PROVED);
        const double bound = text ? strtod(text + strlen(PROVED), NULL) : 0;
        ck_assert_msg(cases[_i].fewest <= bound && bound <= cases[_i].most, "%s",
                      fh_context_message(context));
    } else {
        ck_assert_msg(status == FH_OK && fh_plan_verify(context, plan) == FH_OK, "%s",
                      fh_context_message(context));
        ck_assert_int_eq(fh_plan_outcome(plan), FH_PLAN_FOUND);
    }
    fh_plan_free(plan);
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("bands");
    TCase *tests = tcase_create("bands");
    tcase_add_loop_test(tests, a_bound_or_a_walk, 0, sizeof cases / sizeof *cases);
    suite_add_tcase(suite, tests);
    return suite;
}
