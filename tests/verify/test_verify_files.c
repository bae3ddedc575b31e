/* Saved free spaces, and edits that must be caught. */
#include "tests/support/support.h"
#include "tests/support/verdict.h"
#include "tests/support/written.h"

#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Two footholds 1.5 apart, each isolated, with an antenna between them. */
static const char pair[] =
    "{\"format\": \"foothold-freespace\", \"version\": 1, \"reach\": \"1\","
    " \"arithmetic\": \"exact\", \"certified\": true,"
    " \"summary\": {\"components\": 3, \"holes\": 0, \"isolated_points\": 2, \"vertices\": 4,"
    " \"edges\": 1, \"circle_edges\": 0, \"area\": [\"0\", \"0\"], \"perimeter\": [\"0\", \"0\"],"
    " \"antenna_length\": [\"0.5\", \"0.5\"]},"
    " \"terrain\": {\"sites\": [[\"0\", \"0\"], [\"1.5\", \"0\"]], \"walls\": []},"
    " \"vertices\": [{\"x\": 0, \"y\": 0, \"component\": 0, \"exact\": {\"site\": 0}},"
    " {\"x\": 1.5, \"y\": 0, \"component\": 1, \"exact\": {\"site\": 1}},"
    " {\"x\": 0.5, \"y\": 0, \"component\": 2,"
    " \"exact\": {\"circle\": 1, \"line\": [0, 1], \"side\": -1}},"
    " {\"x\": 1, \"y\": 0, \"component\": 2,"
    " \"exact\": {\"circle\": 0, \"line\": [0, 1], \"side\": 1}}],"
    " \"edges\": [{\"kind\": \"segment\", \"from\": 2, \"to\": 3, \"antenna\": true,"
    " \"line\": [0, 1]}],"
    " \"components\": [{\"holes\": 0, \"vertices\": 1, \"edges\": 0},"
    " {\"holes\": 0, \"vertices\": 1, \"edges\": 0},"
    " {\"holes\": 0, \"vertices\": 2, \"edges\": 1}]}";

START_TEST(edits_of_a_saved_pair_are_caught)
{
    static const test_edit edits[] = {
        {"\"reach\": \"1\"", "\"reach\": \"sqrt(1)\"", NULL},
        {"\"reach\": \"1\"", "\"reach\": \"0.75\"", "vertex 2"},
        {"\"reach\": \"1\"", "\"reach\": \"1.5\"", "vertex 2"},
        {"\"holes\": 0", "\"holes\": 1", "the number of holes is 0, not 1"},
        {"\"components\": 3", "\"components\": 2", "the number of components is 3, not 2"},
        {"\"isolated_points\": 2", "\"isolated_points\": 1", "isolated points is 2"},
        {"\"vertices\": 4", "\"vertices\": 5", "the number of vertices"},
        {"\"edges\": 1", "\"edges\": 0", "the number of edges"},
        {"\"circle_edges\": 0", "\"circle_edges\": 1", "circle edges"},
        {"\"vertices\": 2, ", "\"vertices\": 3, ", "vertices in component 2 is 2, not 3"},
        {"\"edges\": 1}]", "\"edges\": 1}, {\"holes\": 0, \"vertices\": 0, \"edges\": 0}]",
         "4 components are listed"},
        {"\"component\": 1", "\"component\": 0", "vertex 1 is not in component 0"},
        {"\"area\": [\"0\", \"0\"]", "\"area\": [\"1e-60\", \"1\"]", "the area"},
        {"[\"0.5\", \"0.5\"]", "[\"0\", \"0\"]", "the antenna length"},
        {"[\"0.5\", \"0.5\"]", "[\"0.4\", \"0.5\"]", NULL},
        {"[\"0.5\", \"0.5\"]",
         "[\"0.500000000000000000000000000001\", \"0.500000000000000000000000000001\"]",
         "the antenna length"},
        {"\"x\": 0.5", "\"x\": 0.500001", "vertex 2 at (0.5, 0) has another x or y"},
        {"\"side\": -1", "\"side\": 1", "vertex 2 at (2.5, 0) is not a vertex"},
        {"{\"site\": 1}", "{\"site\": 0}", "repeats an earlier one"},
        {"[\"1.5\", \"0\"]]", "[\"1.5\", \"0\"], [\"9\", \"9\"]]", "isolated point at (9, 9)"},
        {"[\"1.5\", \"0\"]]", "[\"1.5\", \"0\"], [\"0\", \"0\"]]", "sites 0 and 2 are equal"},
    };
    test_edits(pair, edits, COUNT(edits));

    fh_context *context = fh_context_new();
    char *apart = test_replaced(pair, "\"reach\": \"1\"", "\"reach\": \"0.5\"");
    char *unmet = test_replaced(apart, "{\"site\": 1}", "{\"circles\": [0, 1], \"side\": 1}");
    test_verdict(context, unmet, FH_REJECTED, "vertex 1 gives no point");
    test_verdict(context, "0,0\n1,1\n", FH_ERROR_INPUT, "not a free space or a plan");
    free(apart);
    free(unmet);
    fh_context_free(context);
}
END_TEST

static char *saved(fh_context *context, const char *terrain, const char *reach, unsigned digits,
                   fh_arithmetic arithmetic)
{
    fh_source *source = NULL;
    fh_terrain *footholds = fh_terrain_new();
    fh_options *options = fh_options_new();
    fh_freespace *space = NULL;
    ck_assert(fh_source_from_memory(context, terrain, strlen(terrain), "text", &source) == FH_OK &&
              fh_terrain_read(context, footholds, source, NULL) == FH_OK &&
              fh_options_set_reach_text(context, options, reach) == FH_OK &&
              fh_options_set_digits(context, options, digits) == FH_OK &&
              fh_options_set_arithmetic(context, options, arithmetic) == FH_OK &&
              fh_freespace_compute(context, footholds, options, &space) == FH_OK);
    char *json = test_written(context, space, FH_FORMAT_JSON, NULL);
    fh_freespace_free(space);
    fh_options_free(options);
    fh_terrain_free(footholds);
    fh_source_free(source);
    return json;
}

static const char *const curved[] = {
    "POINT(0 0) POINT(1.25 0) POINT(0.5 1)",
    "LINESTRING(3 0,0 0,2 2) POINT(1 -1) POINT(-0.5 1.25)",
};

/* Moves both bounds up by about 100 units in their last place. */
static void raise_measure(char *json, const char *name)
{
    char *at = strchr(strstr(json, name), '[');
    for (int bound = 0; bound < 2; bound++) {
        at = strchr(strchr(at + 1, '"') + 1, '"');
        char *digit = at - 3;
        for (; *digit == '9'; digit--)
            *digit = '0';
        ++*digit;
    }
}

START_TEST(a_measure_is_checked_at_its_own_digits)
{
    static const char *const names[] = {"area", "perimeter"};
    fh_context *context = fh_context_new();
    for (unsigned digits = 9; digits <= 40; digits += 31)
        for (size_t i = 0; i < COUNT(names); i++) {
            char *json = saved(context, curved[_i], "1", digits, FH_ARITHMETIC_EXACT);
            if (i == 0)
                test_verdict(context, json, FH_OK, NULL);
            raise_measure(json, names[i]);
            test_verdict(context, json, FH_REJECTED, names[i]);
            free(json);
        }
    fh_context_free(context);
}
END_TEST

START_TEST(another_reach_is_caught)
{
    fh_context *context = fh_context_new();
    char *json = saved(context, curved[_i], "1", 9, FH_ARITHMETIC_EXACT);
    /* Vertices of point footholds are defined by the reach, so they follow a slight change. */
    const test_edit edit = {"\"reach\": \"1\"",
                            _i ? "\"reach\": \"1.000000000000000000000000000001\""
                               : "\"reach\": \"1.000001\"",
                            "saved.json: vertex"};
    test_edits(json, &edit, 1);
    free(json);
    fh_context_free(context);
}
END_TEST

START_TEST(a_float_result_is_not_certified)
{
    fh_context *context = fh_context_new();
    char *json = saved(context, curved[0], "1", 9, FH_ARITHMETIC_FLOAT);
    test_verdict(context, json, FH_REJECTED, "not certified");
    free(json);
    fh_context_free(context);
}
END_TEST

START_TEST(hard_terrains_pass)
{
    static const char *const cases[][2] = {
        {"GEOMETRYCOLLECTION EMPTY", "1"},
        {"POINT(3 4)", "sqrt(2)"},
        /* An isolated point on three circles, and one between a corner and a wall. */
        {"POINT(5 0) POINT(-3 4) POINT(-3 -4)", "5"},
        {"LINESTRING(-3 0,3 0) POINT(0 2)", "1"},
        /* The simplest point of a chord that is no boundary lies on a chord that is. */
        {"POINT(-1 -7) POINT(-9 -3) POINT(-4 -3) POINT(-7.00000000000000001 1)", "5"},
        /* Walls that are long past the range of doubles, and a reach that is. */
        {"POLYGON((0 0,1 0,1 1,0 1),(0.25 0.25,0.75 0.25,0.75 0.5,0.25 0.5))", "1e-400"},
        {"POLYGON((0 0,2 0,1 1,2 2,0 2)) POINT(3 1)", "1e400"},
        /* An outlier, a tight cluster, and survey coordinates. */
        {"POINT(0 0) POINT(1 0) POINT(0 1) POINT(1e300 1e-300)", "1"},
        {"POINT(0 0) POINT(1e-50 0) POINT(0 1e-50) POINT(2e-50 3e-50) POINT(1.5 0)", "1"},
        {"LINESTRING(512000 5403000,512003 5403001) POINT(512001 5403001.5)", "1"},
    };
    fh_context *context = fh_context_new();
    for (size_t i = 0; i < COUNT(cases); i++) {
        char *json = saved(context, cases[i][0], cases[i][1], 9, FH_ARITHMETIC_EXACT);
        test_verdict(context, json, FH_OK, NULL);
        free(json);
    }
    fh_context_free(context);
}
END_TEST

/* The plainest file with a terrain is a plan from far away. */
static const char square[] =
    "{\"format\": \"foothold-plan\", \"version\": 1, \"reach\": \"1\","
    " \"status\": \"unstable_start\", \"from\": [\"99\", \"99\"], \"to\": [\"0\", \"0\"],"
    " \"steps\": [], \"terrain\": {\"sites\": [[0, 0], [4, 0], [4, 4], [0, 4], [6, 1], [7, 3]],"
    " \"walls\": [{\"from\": 0, \"to\": 1, \"solid\": true}, {\"from\": 1, \"to\": 2,"
    " \"solid\": true}, {\"from\": 2, \"to\": 3, \"solid\": true}, {\"from\": 3, \"to\": 0,"
    " \"solid\": true}, {\"from\": 4, \"to\": 5, \"solid\": false}]}}";

START_TEST(a_terrain_that_makes_no_sense_is_caught)
{
    static const test_edit edits[] = {
        {"[6, 1]", "[3, 1]", "walls 1 and 4 cross"},
        {"[6, 1]", "[4, 1]", "site 4 lies inside wall 1"},
        {"[6, 1], [7, 3]", "[1, 1], [2, 3]", "wall 4 lies inside a region"},
        {"[7, 3]", "[7, 3], [2, 2]", "site 6 lies inside a region"},
        {"[4, 0], [4, 4], [0, 4]", "[0, 4], [4, 4], [4, 0]", "inside out"},
        {"\"solid\": true", "\"solid\": false", "do not close up"},
        {"\"from\": 4, \"to\": 5", "\"from\": 0, \"to\": 3", "walls 3 and 4 are equal"},
    };
    test_edits(square, edits, COUNT(edits));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("verify_files");
    TCase *files = tcase_create("files");
    tcase_add_test(files, edits_of_a_saved_pair_are_caught);
    tcase_add_loop_test(files, a_measure_is_checked_at_its_own_digits, 0, COUNT(curved));
    tcase_add_loop_test(files, another_reach_is_caught, 0, COUNT(curved));
    tcase_add_test(files, a_float_result_is_not_certified);
    tcase_add_test(files, hard_terrains_pass);
    tcase_add_test(files, a_terrain_that_makes_no_sense_is_caught);
    suite_add_tcase(suite, files);
    return suite;
}
