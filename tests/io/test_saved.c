/* Saving a free space as JSON, and loading it again. */
#include "freespace/result/round_vertex.h"
#include "predicates/algebraic/point_simplify.h"
#include "tests/support/terrains.h"
#include "tests/support/written.h"

#include <fenv.h>
#include <stdlib.h>
#include <string.h>

static fh_context *context;

static void set_up(void)
{
    context = fh_context_new();
    fh_context_set_threads(context, 1);
}

static void tear_down(void)
{
    fh_context_free(context);
}

static void assert_same_text(const char *expected, const char *found, const char *about)
{
    size_t at = 0;
    while (expected[at] && expected[at] == found[at])
        at++;
    const size_t from = at > 60 ? at - 60 : 0;
    ck_assert_msg(expected[at] == found[at], "%.150s\nbecame\n%.150s\nfor %.3000s", expected + from,
                  found + from, about);
}

/* Returns the loaded copy. */
static fh_freespace *check_round_trip(const fh_freespace *space, const char *about)
{
    char *json = test_written(context, space, FH_FORMAT_JSON, NULL);
    fh_freespace *loaded = NULL;
    if (test_load(context, json, &loaded) != FH_OK)
        ck_abort_msg("%s, for %.3000s", fh_context_message(context), about);
    char *again = test_written(context, loaded, FH_FORMAT_JSON, NULL);
    assert_same_text(json, again, about);
    free(json);
    free(again);
    return loaded;
}

/* The loaded vertex is the same point, lies within its error, and is rounded to nearest. */
static bool survives(const fh_freespace *space, const fh_freespace *loaded, size_t index)
{
    const fh_vertex *before = &space->vertices.items[index];
    const fh_vertex *after = &loaded->vertices.items[index];
    fh_point points[2];
    for (int i = 0; i < 2; i++) {
        fh_point_init(&points[i]);
        fh_vertex_exact(&points[i], i ? loaded : space, i ? after : before);
    }
    fh_scaled_double rounded[2];
    fh_vertex_round(rounded, loaded, after);
    const double error = (double)before->error + after->error;
    bool right = fabs(before->x - after->x) <= error && fabs(before->y - after->y) <= error;
    MPFR_DECL_INIT(truth, 300);
    MPFR_DECL_INIT(nearest, 53);
    for (int axis = 0; axis < 2; axis++) {
        fh_point_approximate(truth, &points[0], axis);
        mpfr_mul_2si(nearest, truth, -rounded[axis].exponent, MPFR_RNDN);
        right &= mpfr_cmp_d(nearest, rounded[axis].factor) == 0;
    }
    right &= fh_point_compare(&points[0], &points[1]) == 0;
    fh_point_clear(&points[0]);
    fh_point_clear(&points[1]);
    return right;
}

START_TEST(loading_changes_nothing)
{
    static const int exponents[] = {0, 0, 0, -3, 200, -400};
    test_random random = test_random_new((uint64_t)_i);
    for (int round = 0; round < test_rounds(6); round++) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        test_sample_transform(sample, round % 3 == 2, 2, exponents[round % 6]);
        fh_freespace *space = test_sample_compute(context, sample);
        const char *about = test_sample_text(sample);
        fh_freespace *loaded = check_round_trip(space, about);
        for (size_t i = 0; i < space->vertices.count; i++)
            if (!survives(space, loaded, i))
                ck_abort_msg("vertex %zu of %.3000s", i, about);
        fh_freespace_free(loaded);
        fh_freespace_free(space);
        test_sample_free(sample);
    }
}
END_TEST

START_TEST(the_float_build_is_marked_in_every_format)
{
    test_random random = {20}; /* whatever the seed, since floats may fail to close up */
    test_sample *sample = test_sample_new(&random, _i ? TEST_STONES : TEST_SCATTERED);
    fh_terrain *terrain = test_sample_terrain(context, sample);
    fh_options *options = test_sample_options(context, sample);
    fh_freespace *space = NULL;
    ck_assert_int_eq(fh_options_set_arithmetic(context, options, FH_ARITHMETIC_FLOAT), FH_OK);
    ck_assert_int_eq(fh_freespace_compute(context, terrain, options, &space), FH_OK);
    fh_freespace *loaded = check_round_trip(space, test_sample_text(sample));
    for (fh_format format = FH_FORMAT_TEXT; format <= FH_FORMAT_WKT; format++) {
        char *text = test_written(context, loaded, format, NULL);
        ck_assert(strstr(text, "not certified") || strstr(text, "\"certified\": false"));
        free(text);
    }
    fh_freespace_free(loaded);
    fh_freespace_free(space);
    fh_options_free(options);
    fh_terrain_free(terrain);
    test_sample_free(sample);
}
END_TEST

static const char *const kept_files[] = {"tests/saved/points-v1.json", "tests/saved/walls-v1.json"};

START_TEST(files_of_version_1_open)
{
    char *json = test_file_text("FOOTHOLD_SRCDIR", kept_files[_i]);
    fh_freespace *space = NULL;
    ck_assert_msg(test_load(context, json, &space) == FH_OK, "%s", fh_context_message(context));
    char *again = test_written(context, space, FH_FORMAT_JSON, NULL);
    assert_same_text(json, again, kept_files[_i]);
    for (fh_format format = FH_FORMAT_TEXT; format <= FH_FORMAT_WKT; format++) {
        char *usual = test_written(context, space, format, NULL);
        fesetround(FE_UPWARD);
        char *upward = test_written(context, space, format, NULL);
        ck_assert_int_eq(fegetround(), FE_UPWARD);
        fesetround(FE_TONEAREST);
        assert_same_text(usual, upward, "another rounding mode");
        free(usual);
        free(upward);
    }
    fh_freespace_free(space);
    free(json);
    free(again);
}
END_TEST

/* One antenna, with members out of the usual order and one that is unknown. */
static const char antenna_file[] =
    "{\"format\": \"foothold-freespace\",\n"
    "\"version\": 1,\n"
    "\"reach\": \"2\", \"arithmetic\": \"exact\", \"later\": [{}],\n"
    "\"edges\": [{\"kind\": \"segment\", \"from\": 0, \"to\": 1, \"antenna\": true, "
    "\"line\": [0, 1]}],\n"
    "\"vertices\": [{\"x\": 0, \"y\": 0, \"component\": 0, \"exact\": {\"site\": 0}},\n"
    "{\"x\": 1, \"y\": 0, \"component\": 0, \"exact\": {\"polynomial\": [\"-1\", \"0\", \"1\"], "
    "\"interval\": [\"0\", \"2\"], \"x\": [\"0\", \"1\"], \"y\": [\"0\"], \"w\": [\"1\"]}}],\n"
    "\"components\": [{\"holes\": 0, \"vertices\": 2, \"edges\": 1}],\n"
    "\"terrain\": {\"walls\": [], \"sites\": [[\"0\", \"0\"], [\"1\", \"0\"], [9, 9]]},\n"
    "\"summary\": {\"components\": 1, \"holes\": 0, \"isolated_points\": 0, \"vertices\": 2, "
    "\"edges\": 1, \"circle_edges\": 0, \"area\": [\"0\", \"0\"], \"perimeter\": [\"0\", \"0\"], "
    "\"antenna_length\": [\"1\", \"1\"]}}";

static const struct {
    const char *old, *new, *message;
} faults[] = {
    {"-freespace", "-plan", "saved.json:1: the format is not"},
    {"\"version\": 1", "\"version\": 2", "saved.json:2: version 2 is unknown"},
    {"\"version\": 1,", "", "\"version\" is missing"},
    {"\"later\"", "\"reach\"", "saved.json:3: \"reach\" is given twice"},
    {"\"2\",", "\"-2\",", "saved.json:3: "},
    {"\"exact\",", "\"good\",", "saved.json:3: \"arithmetic\" must be"},
    {"\"later\": [{}]", "\"certified\": false", "saved.json:3: \"certified\" does not agree"},
    {"\"to\": 1", "\"to\": 2", "saved.json:4: there is no vertex 2"},
    {"\"to\": 1", "\"to\": -1", "saved.json:4: "},
    {"\"to\": 1", "\"to\": 99999999999999999999", "saved.json:4: "},
    {"[0, 1]", "[0, 3]", "saved.json:4: there is no site 3"},
    {"[0, 1]", "[1, 1]", "saved.json:4: a pair names site 1 twice"},
    {"[0, 1]", "[0]", "saved.json:4: "},
    {"\"segment\"", "\"circle\"", "saved.json:4: edge 0 has the members of the kind \"segment\""},
    {"\"segment\", \"from\": 0, \"to\": 1, \"antenna\": true, \"line\": [0, 1]",
     "\"circle\", \"from\": 0, \"to\": 1, \"antenna\": false, \"site\": 2, \"centre\": [9, 8]",
     "saved.json:4: the centre or corner of edge 0"},
    {"true", "false", "saved.json: "},
    {"{\"site\": 0}", "{}", "saved.json:5: \"exact\" must have"},
    {"{\"site\": 0}", "{\"rounded\": [0, 0]}", "saved.json:5: a vertex is rounded"},
    {"{\"site\": 0}", "{\"circles\": [0, 2], \"side\": 1}", "define vertex 0 do not meet"},
    {"{\"site\": 0}", "{\"circle\": 2, \"line\": [0, 1], \"side\": 1}", "vertex 0 do not meet"},
    {"{\"site\": 0}", "{\"circles\": [0, 1], \"side\": 0}", "saved.json:5: \"side\" must be"},
    {"{\"site\": 0}", "{\"circles\": [0, 1], \"side\": 1.00000000000000000001}",
     "saved.json:5: \"side\" must be"},
    {"{\"site\": 0}", "{\"circle\": 0, \"line\": [0, 1], \"side\": -0.99999999999999999999}",
     "saved.json:5: \"side\" must be"},
    {"{\"site\": 0}", "{\"circles\": [0, 2], \"side\": -10.0e-1}", "define vertex 0 do not meet"},
    {"{\"site\": 0}", "{\"point\": [0, 0], \"radicand\": -1, \"shift\": [0, 1]}", "negative"},
    {"\"component\": 0", "\"component\": 1", "saved.json:5: there is no component 1"},
    {"[\"0\", \"2\"]", "[\"-2\", \"2\"]", "saved.json:6: vertex 1 is no point"},
    {"\"w\": [\"1\"]", "\"w\": [\"-1\", \"1\"]", "saved.json:6: vertex 1 is no point"},
    {"\"w\": [\"1\"]", "\"w\": [\"1/2\"]", "saved.json:6: a coefficient"},
    {"{\"holes\": 0", "{\"holes\": 1", "the counts of component 0"},
    {"\"walls\": []", "\"walls\": [{\"from\": 0, \"to\": 7, \"solid\": false}]",
     "saved.json:8: a wall ends at site 7"},
    {"[9, 9]", "[9, \"1e999999999\"]", "saved.json:8: "},
    {"\"isolated_points\": 0", "\"isolated_points\": 1", "\"isolated_points\" is 1"},
    {"[\"1\", \"1\"]", "[\"1\", \"1e999999999\"]", "saved.json:9: "},
    {"[\"1\", \"1\"]", "[\"2\", \"1\"]", "saved.json:9: the bounds"},
};

START_TEST(faults_are_named)
{
    fh_freespace *space = NULL;
    ck_assert_msg(test_load(context, antenna_file, &space) == FH_OK, "%s",
                  fh_context_message(context));
    fh_freespace_free(space);
    const char *at = strstr(antenna_file, faults[_i].old);
    ck_assert_ptr_nonnull(at);
    char text[sizeof antenna_file + 200];
    (void)snprintf(text, sizeof text, "%.*s%s%s", (int)(at - antenna_file), antenna_file,
                   faults[_i].new, at + strlen(faults[_i].old));
    ck_assert_int_eq(test_load(context, text, &space), FH_ERROR_INPUT);
    ck_assert_ptr_null(space);
    ck_assert_msg(strstr(fh_context_message(context), faults[_i].message), "%s",
                  fh_context_message(context));
}
END_TEST

START_TEST(every_truncation_is_refused)
{
    for (size_t length = 0; length < sizeof antenna_file - 1; length++) {
        char *part = strndup(antenna_file, length);
        fh_freespace *space = NULL;
        ck_assert_int_eq(test_load(context, part, &space), FH_ERROR_INPUT);
        ck_assert_int_eq(strncmp(fh_context_message(context), "saved.json:", 11), 0);
        free(part);
    }
}
END_TEST

static int discard(void *user, const char *bytes, size_t size)
{
    (void)user;
    (void)bytes;
    (void)size;
    return 0;
}

/* A changed digit may well leave a file that loads; it must then be safe to write. */
START_TEST(changed_digits_do_no_harm)
{
    test_random random = test_random_new(30);
    char *json = test_file_text("FOOTHOLD_SRCDIR", kept_files[_i]);
    for (int round = 0; round < test_rounds(60); round++) {
        char *at = json;
        while (*at < '0' || *at > '9' || !strchr(" [\"", at[-1]))
            at = json + test_random_int(&random, 1, (int)strlen(json) - 1);
        const char digit = *at;
        *at = (char)('0' + test_random_int(&random, 0, 9));
        fh_freespace *space = NULL;
        const fh_status status = test_load(context, json, &space);
        ck_assert_msg(status == FH_OK || status == FH_ERROR_INPUT, "%.60s: %s", at,
                      fh_context_message(context));
        for (fh_format format = FH_FORMAT_TEXT; space && format <= FH_FORMAT_WKT; format++)
            (void)fh_freespace_write_to(context, space, format, NULL, discard, NULL);
        fh_freespace_free(space);
        *at = digit;
    }
    free(json);
}
END_TEST

static void assert_has(const char *terrain, const char *reach, fh_format format, const char *part)
{
    fh_freespace *space = test_space_of(context, terrain, reach);
    char *text = test_written(context, space, format, NULL);
    ck_assert_msg(strstr(text, part), "%s is not in %.3000s", part, text);
    fh_freespace_free(check_round_trip(space, terrain));
    fh_freespace_free(space);
    free(text);
}

START_TEST(simple_values_look_simple)
{
    assert_has("0.1,0.2\n0.7,1\n", "0.5", FH_FORMAT_JSON, "{\"x\": 0.4, \"y\": 0.6,");
    assert_has("-1,0\n1,0\n", "1", FH_FORMAT_JSON, "{\"x\": 0, \"y\": 0,");
    assert_has("1e400,1/3\n", "sqrt(2)", FH_FORMAT_JSON, "\"y\": 0.3333333333333333,");
    assert_has("1e400,1/3\n", "sqrt(2)", FH_FORMAT_JSON, "[\"1e400\", \"1/3\"]");
    assert_has("0,0\n4e15000,0\n0,3e15000\n", "1e15001", FH_FORMAT_JSON, "e30000\"");
    assert_has("", "sqrt(1/3)", FH_FORMAT_JSON, "\"reach\": \"sqrt(1/3)\"");
    assert_has("MULTILINESTRING ((0 0, 4 0), (0 2, 4 2))", "1", FH_FORMAT_TEXT,
               "antenna length   12\n");
    assert_has("0,0\n4,0\n0,3\n50,50\n", "10", FH_FORMAT_TEXT, "0         3         3  6\n");
}
END_TEST

START_TEST(a_quadratic_point_is_given_by_its_root)
{
    /* (t, 1) / (1 + t) at t = sqrt(8), a root of (t^2 - 8)(t - 7) */
    fh_point point;
    fh_point_init(&point);
    fmpz_poly_set_str(point.t.polynomial, "4  56 -8 -7 1");
    fmpq_set_si(point.t.low, 2, 1);
    fmpq_set_si(point.t.high, 3, 1);
    fmpz_poly_set_str(point.x, "2  0 1");
    fmpz_poly_set_str(point.y, "1  1");
    fmpz_poly_set_str(point.w, "2  1 1");
    fh_point before;
    fh_point_init(&before);
    fh_point_set(&before, &point);
    fh_point_simplify(&point);
    ck_assert_int_eq(fmpz_poly_degree(point.w), 0);
    ck_assert(fmpz_equal_si(fmpq_numref(point.radicand), 2));
    ck_assert_int_eq(fh_point_compare(&point, &before), 0);
    fh_point_clear(&before);
    fh_point_clear(&point);
}
END_TEST

START_TEST(bad_options_are_refused)
{
    fh_write_options *options = fh_write_options_new();
    ck_assert_int_eq(fh_write_options_set_tolerance(context, options, NAN), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_write_options_set_tolerance_text(context, options, "-1/3"), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_write_options_set_tolerance_text(context, options, "fine"), FH_ERROR_INPUT);
    fh_write_options_set_summary(options, 1);
    fh_freespace *space = test_space_of(context, "0,0\n", "1");
    ck_assert_int_eq(fh_freespace_write_to(context, space, FH_FORMAT_SVG, options, discard, NULL),
                     FH_ERROR_INPUT);
    char *summary = test_written(context, space, FH_FORMAT_JSON, options);
    fh_freespace_free(space);
    ck_assert_int_eq(test_load(context, summary, &space), FH_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(fh_context_message(context), "only a summary"));
    free(summary);
    fh_write_options_free(options);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("saved");
    TCase *all = tcase_create("all");
    tcase_add_checked_fixture(all, set_up, tear_down);
    tcase_add_loop_test(all, loading_changes_nothing, 0, TEST_FAMILIES);
    tcase_add_loop_test(all, the_float_build_is_marked_in_every_format, 0, 2);
    tcase_add_loop_test(all, files_of_version_1_open, 0, 2);
    tcase_add_loop_test(all, faults_are_named, 0, sizeof faults / sizeof *faults);
    tcase_add_test(all, every_truncation_is_refused);
    tcase_add_loop_test(all, changed_digits_do_no_harm, 0, 2);
    tcase_add_test(all, simple_values_look_simple);
    tcase_add_test(all, a_quadratic_point_is_given_by_its_root);
    tcase_add_test(all, bad_options_are_refused);
    suite_add_tcase(suite, all);
    return suite;
}
