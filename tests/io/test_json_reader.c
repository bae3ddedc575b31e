/* The JSON layer on its own, also over a stream of many blocks. */
#include "io/json/reader.h"
#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    fh_context *context;
    fh_source *source;
    fh_json *json;
} document;

static document open_text(const char *text)
{
    document opened = {.context = fh_context_new()};
    ck_assert(!fh_source_from_memory(opened.context, text, strlen(text), "in", &opened.source));
    ck_assert(!fh_json_open(opened.context, opened.source, &opened.json));
    return opened;
}

/* `message` is NULL if all should have gone well. */
static void close_document(document *opened, const char *message)
{
    ck_assert_int_eq(fh_json_close(opened->json), message ? FH_ERROR_INPUT : FH_OK);
    if (message)
        ck_assert_str_eq(fh_context_message(opened->context), message);
    fh_source_free(opened->source);
    fh_context_free(opened->context);
}

START_TEST(a_tree_keeps_text_keys_and_lines)
{
    document in = open_text("{\"a\": [1.50,\r\n[], \"\\u00e9\"],\r\"b\": {\"c\":\ntrue}}");
    const fh_json_value *root = fh_json_take(in.json), *a = fh_json_member(in.json, root, "a");
    ck_assert_uint_eq(a->count, 3);
    ck_assert_str_eq(a->first->text, "1.50");
    ck_assert_uint_eq(a->first->next->line, 2);
    ck_assert_ptr_null(a->first->next->first);
    ck_assert(fh_json_is_text(a->first->next->next, "\xc3\xa9"));
    ck_assert_ptr_null(a->first->next->next->next);
    const fh_json_value *c = fh_json_find(a->next, "c");
    bool truth = false;
    ck_assert(fh_json_get_bool(in.json, c, &truth) && truth);
    ck_assert_uint_eq(c->line, 4);
    ck_assert_int_eq(fh_json_find(root, "c")->kind, FH_JSON_MISSING);
    close_document(&in, NULL);
}
END_TEST

START_TEST(the_first_failure_sticks)
{
    document in = open_text("[{\"n\": 4},\n{\"n\": 5},\n{}, oops]");
    size_t visited = 0, index = 0;
    ck_assert(fh_json_enter(in.json, FH_JSON_ARRAY));
    for (; fh_json_next(in.json); visited++)
        (void)fh_json_get_index(in.json, fh_json_member(in.json, fh_json_take(in.json), "n"), 5,
                                &index);
    ck_assert_uint_eq(visited, 2);
    ck_assert_int_eq(fh_json_take(in.json)->kind, FH_JSON_MISSING);
    ck_assert_int_eq(fh_json_fail(in.json, 1, "later"), FH_ERROR_INPUT);
    close_document(&in, "in:2: 5 is not a whole number from 0 and below 5");
}
END_TEST

START_TEST(nothing_may_follow_or_be_left_open)
{
    static const char *const cases[][2] = {
        {"{} {}", "in:1: there is more after the end of the JSON"},
        {"{} \"open", "in:1: the JSON ends too early"},
        {"{\"a\":\n[", "in:2: the JSON ends too early"}};
    document in = open_text(cases[_i][0]);
    fh_json_skip(in.json);
    close_document(&in, cases[_i][1]);
}
END_TEST

START_TEST(a_stream_is_identified_and_then_read_from_its_start)
{
    enum { ROWS = 150000, LONG_TEXT = 100000 };
    FILE *file = tmpfile();
    ck_assert_ptr_nonnull(file);
    (void)fprintf(file, "\xef\xbb\xbf{\"long\": \"%*s\", \"rows\": [", LONG_TEXT, "");
    for (int row = 0; row < ROWS; row++)
        (void)fprintf(file, "%s\r\n{\"index\": %d}", row ? "," : "", row);
    (void)fprintf(file, "], \"format\": \"foothold-plan\"}");
    ck_assert_int_eq(fseek(file, 0, SEEK_SET), 0);

    document in = {.context = fh_context_new()};
    fh_content content = FH_CONTENT_TERRAIN;
    ck_assert(!fh_source_from_file(in.context, file, "in", &in.source));
    ck_assert(!fh_source_identify(in.context, in.source, &content));
    ck_assert_int_eq(content, FH_CONTENT_PLAN);
    ck_assert(!fh_json_open(in.context, in.source, &in.json));
    ck_assert(fh_json_enter(in.json, FH_JSON_OBJECT) && fh_json_next(in.json));
    ck_assert_uint_eq(fh_json_take(in.json)->length, LONG_TEXT);
    ck_assert(fh_json_next(in.json) && fh_json_key_is(in.json, "rows") &&
              fh_json_enter(in.json, FH_JSON_ARRAY));
    size_t right = 0;
    for (size_t row = 0, index = 0; fh_json_next(in.json); row++) {
        const fh_json_value *value = fh_json_member(in.json, fh_json_take(in.json), "index");
        right += fh_json_get_index(in.json, value, ROWS, &index) && index == row &&
                 value->line == row + 2;
    }
    ck_assert_uint_eq(right, ROWS);
    while (fh_json_next(in.json))
        fh_json_skip(in.json);
    close_document(&in, NULL);
    ck_assert_int_eq(fclose(file), 0);
}
END_TEST

START_TEST(a_whole_number_is_known_by_its_value)
{
    document in = open_text("[15, 15.0, 1.5e1, 1.5E+1, 150e-1, 15.000000000000000000000000000]");
    size_t index = 0;
    for (const fh_json_value *at = fh_json_take(in.json)->first; at; at = at->next) {
        ck_assert(fh_json_get_index(in.json, at, 16, &index));
        ck_assert_uint_eq(index, 15);
    }
    close_document(&in, NULL);
}
END_TEST

static const char *const not_indices[] = {
    "1.5",       "-1.0", "1e-1", "1.6e1", "1.00000000000000000001", "18446744073709551617.0",
    "1e99999999"};

START_TEST(other_numbers_are_no_index)
{
    document in = open_text(not_indices[_i]);
    size_t index = 0;
    ck_assert(!fh_json_get_index(in.json, fh_json_take(in.json), 16, &index));
    char message[100];
    (void)snprintf(message, sizeof message, "in:1: %s is not a whole number from 0 and below 16",
                   not_indices[_i]);
    close_document(&in, message);
}
END_TEST

START_TEST(a_string_may_have_256_mebibytes_and_no_more)
{
    const size_t length = ((size_t)256 << 20) + (size_t)_i;
    char *text = malloc(length + 3);
    ck_assert_ptr_nonnull(text);
    memset(text, 'a', length + 2);
    text[0] = text[length + 1] = '"';
    text[length + 2] = '\0';
    document in = open_text(text);
    fh_json_skip(in.json);
    close_document(&in, _i ? "in:1: a JSON value is longer than 256 MiB" : NULL);
    free(text);
}
END_TEST

static int cancel(void *user, const char *phase, double done)
{
    (void)user, (void)phase, (void)done;
    return 1;
}

START_TEST(cancelling_reaches_a_reader_that_stops_early)
{
    document in = open_text("[1, 2]");
    fh_context_set_progress(in.context, cancel, NULL);
    (void)fh_json_peek(in.json);
    ck_assert_int_eq(fh_json_abandon(in.json), FH_CANCELLED);
    fh_source_free(in.source);
    fh_context_free(in.context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("reading JSON");
    TCase *tests = tcase_create("layer");
    tcase_add_test(tests, a_tree_keeps_text_keys_and_lines);
    tcase_add_test(tests, the_first_failure_sticks);
    tcase_add_loop_test(tests, nothing_may_follow_or_be_left_open, 0, 3);
    tcase_add_test(tests, a_stream_is_identified_and_then_read_from_its_start);
    tcase_add_test(tests, cancelling_reaches_a_reader_that_stops_early);
    tcase_add_test(tests, a_whole_number_is_known_by_its_value);
    tcase_add_loop_test(tests, other_numbers_are_no_index, 0,
                        sizeof not_indices / sizeof *not_indices);
    tcase_add_loop_test(tests, a_string_may_have_256_mebibytes_and_no_more, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
