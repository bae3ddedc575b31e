/* Plans in each format, and loading them again. */
#include "tests/support/support.h"
#include "tests/support/written.h"

#include <foothold/verify.h>
#include <stdlib.h>
#include <string.h>

#define TERRAIN "LINESTRING (5 0, 0 0, -3 4) POINT (9 9)"

static const struct {
    const char *from[2], *to[2];
    fh_format format;
    const char *part;
} samples[] = {
    {{"1/3", "0"}, {"3", "0"}, FH_FORMAT_TEXT, "\nmargin  0\n\nstep 1: put"},
    {{"1", "0"}, {"3", "0"}, FH_FORMAT_JSON, "\"length\": [\"2\", \"2\"]"},
    {{"1", "0"}, {"3", "0"}, FH_FORMAT_SVG, "<animate attributeName=\"d\""},
    {{"1", "0"}, {"1.1", "0"}, FH_FORMAT_WKT, "LINESTRING (1 0, 1.1 0)\n"},
    {{"1", "0"}, {"1.1", "0"}, FH_FORMAT_GEOJSON, "\"coordinates\": [[1, 0], [1.1, 0]]}}]}\n"},
    {{"9", "9"}, {"9", "9"}, FH_FORMAT_WKT, "POINT (9 9)\n"},
    {{"9", "9"}, {"9", "9"}, FH_FORMAT_GEOJSON, "\"Point\", \"coordinates\": [9, 9]}}]}\n"},
    {{"1", "0"}, {"9", "9"}, FH_FORMAT_JSON, "\"status\": \"disconnected\""},
    {{"1", "0"}, {"9", "9"}, FH_FORMAT_WKT, "LINESTRING EMPTY\n"},
    {{"1", "0"}, {"9", "9"}, FH_FORMAT_GEOJSON, "\"geometry\": null}]}\n"},
    {{"3", "0.5"}, {"9", "9"}, FH_FORMAT_JSON, "\"empty_half_disk\": [\"0\", \"1\"]"},
    {{"1", "0"}, {"3", "0.5"}, FH_FORMAT_SVG, "No walk: the goal is unstable"},
    {{"1", "0"}, {"-0.1", "0.6"}, FH_FORMAT_JSON, "\"stuck\": [\"-0.1\", \"0.6\"]"},
};

static char *written(fh_context *context, const fh_plan *plan, const fh_freespace *space,
                     fh_format format)
{
    char *text = NULL;
    ck_assert_int_eq(fh_plan_write_to(context, plan, space, format, NULL, test_append, &text),
                     FH_OK);
    return text;
}

static fh_status load(fh_context *context, const char *json, fh_plan **plan)
{
    fh_source *source = NULL;
    ck_assert_int_eq(fh_source_from_memory(context, json, strlen(json), "saved.json", &source),
                     FH_OK);
    const fh_status status = fh_plan_read(context, source, plan);
    fh_source_free(source);
    return status;
}

START_TEST(a_loaded_plan_writes_the_same)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = test_space_of(context, TERRAIN, "1");
    fh_plan *plans[2] = {NULL, NULL};
    ck_assert_int_eq(
        fh_plan_compute_text(context, space, samples[_i].from, samples[_i].to, &plans[0]), FH_OK);
    char *json = written(context, plans[0], NULL, FH_FORMAT_JSON);
    ck_assert_int_eq(load(context, json, &plans[1]), FH_OK);
    ck_assert_int_eq(fh_plan_verify(context, plans[1]), FH_OK);
    char *texts[2];
    for (int i = 0; i < 2; i++) {
        texts[i] = written(context, plans[i], space, samples[_i].format);
        fh_plan_free(plans[i]);
    }
    ck_assert_msg(strstr(texts[0], samples[_i].part), "%.2000s", texts[0]);
    ck_assert(strcmp(texts[0], texts[1]) == 0);
    free(texts[0]);
    free(texts[1]);
    free(json);
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

static char *first_version(void)
{
    char *json = test_file_text("FOOTHOLD_SRCDIR", "tests/saved/plan-v1.json");
    ck_assert_ptr_nonnull(json);
    return json;
}

START_TEST(the_first_version_still_opens)
{
    fh_context *context = fh_context_new();
    char *json = first_version();
    fh_plan *plan = NULL;
    ck_assert_int_eq(load(context, json, &plan), FH_OK);
    ck_assert_int_eq(fh_plan_outcome(plan), FH_PLAN_FOUND);
    ck_assert_int_eq(fh_plan_verify(context, plan), FH_OK);
    const char *xy[2];
    fh_plan_body_text(plan, fh_plan_step_count(plan) - 1, &xy[0], &xy[1]);
    ck_assert_str_eq(xy[0], "7/3");
    ck_assert_int_eq(fh_plan_write_to(context, plan, NULL, FH_FORMAT_SVG, NULL, test_append, NULL),
                     FH_ERROR_INPUT);
    fh_plan_free(plan);
    free(json);
    fh_context_free(context);
}
END_TEST

/* Its stuck point lies on a dead end beside the start. */
START_TEST(a_refusal_of_the_first_release_passes_and_is_written_as_it_was)
{
    fh_context *context = fh_context_new();
    char *json = test_file_text("FOOTHOLD_SRCDIR", "tests/saved/stuck-v1.json");
    fh_plan *plan = NULL;
    ck_assert_int_eq(load(context, json, &plan), FH_OK);
    ck_assert_int_eq(fh_plan_outcome(plan), FH_PLAN_NO_FINITE_GAIT);
    ck_assert_int_eq(fh_plan_verify(context, plan), FH_OK);
    char *again = NULL;
    ck_assert_int_eq(
        fh_plan_write_to(context, plan, NULL, FH_FORMAT_JSON, NULL, test_append, &again), FH_OK);
    ck_assert_str_eq(again, json);
    fh_plan_free(plan);
    free(again);
    free(json);
    fh_context_free(context);
}
END_TEST

/* Each overwrites the first `old` in the saved plan with as many characters. */
static const struct {
    const char *old, *replacement, *message;
} damage[] = {
    {"\"found\"", "\"fined\"", "saved.json:2: the plan's \"status\" is not a known one"},
    {"\"status\"", "\"statue\"", "has no \"status\""},
    {"\"summary\"", "\"to\"     ", "\"to\" is given twice"},
    {"null", "true", "saved.json:5"},
    {"[\"0.8\", \"0.4\"]", "null          ", "one leg, not 2"},
    {"{\"steps\": ", "{\"steps\":9", "the summary counts"},
    {"\"version\": 1", "\"version\": 2", "version 2 needs a \"robot\""},
    {"\"version\": 1", "\"version\": 3", "version 3 is unknown"},
    {"\"7/3\"", "\"7/0\"", "7/0"},
};

START_TEST(a_malformed_plan_is_refused)
{
    fh_context *context = fh_context_new();
    char *json = first_version();
    char *at = strstr(json, damage[_i].old);
    ck_assert_ptr_nonnull(at);
    for (size_t i = 0; damage[_i].old[i]; i++)
        at[i] = damage[_i].replacement[i];
    fh_plan *plan = NULL;
    ck_assert_int_eq(load(context, json, &plan), FH_ERROR_INPUT);
    ck_assert_ptr_null(plan);
    ck_assert_msg(strstr(fh_context_message(context), damage[_i].message), "%s",
                  fh_context_message(context));
    free(json);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("plan files");
    TCase *tests = tcase_create("formats");
    tcase_add_loop_test(tests, a_loaded_plan_writes_the_same, 0, sizeof samples / sizeof *samples);
    tcase_add_test(tests, the_first_version_still_opens);
    tcase_add_test(tests, a_refusal_of_the_first_release_passes_and_is_written_as_it_was);
    tcase_add_loop_test(tests, a_malformed_plan_is_refused, 0, sizeof damage / sizeof *damage);
    suite_add_tcase(suite, tests);
    return suite;
}
