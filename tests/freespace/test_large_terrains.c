/* Terrains so large that threads share every step, from reading to numbering the components. CI
 * also runs this under ThreadSanitizer. */
#include "base/hash.h"
#include "freespace/topology/graph.h"
#include "tests/support/allocation_tracker.h"
#include "tests/support/reading.h"
#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS = 24000, LONGEST_ROW = 40, SIDE = 170 };
enum { SCATTERED, LATTICE, KINDS };

/* Row `odd` has the given text, and the rest are plain. The caller frees it. */
static char *make_text(int kind, int odd, const char *odd_text)
{
    test_random random = test_random_new(1);
    char *text = malloc((size_t)LONGEST_ROW * ROWS + strlen(odd_text)), *end = text;
    ck_assert_ptr_nonnull(text);
    end += sprintf(end, "x,y,z\n");
    for (int row = 0, place = 0; row < ROWS; row++) {
        place += 1 + (test_random_int(&random, 0, 4) == 0);
        const div_t square = div(place, SIDE);
        const double x = kind == LATTICE ? square.rem : SIDE * test_random_unit(&random);
        const double y = kind == LATTICE ? square.quot : SIDE * test_random_unit(&random);
        end += row == odd ? sprintf(end, "%s", odd_text) : sprintf(end, "%.9f,%.9f,0\n", x, y);
    }
    return text;
}

static uint64_t add_words(uint64_t digest, const uint32_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        digest = fh_hash_mix(fh_hash_add(digest, words[i]));
    return digest;
}

static uint64_t digest_of(const fh_freespace *space)
{
    uint64_t digest = space->hole_count;
    for (size_t i = 0; i < space->vertices.count; i++) {
        digest = add_words(digest, space->vertices.items[i].site, 3);
        digest = add_words(digest, &space->vertices.items[i].component, 1);
    }
    for (size_t i = 0; i < space->edges.count; i++) {
        const fh_edge *edge = &space->edges.items[i];
        digest = add_words(digest, (uint32_t[]){edge->from, edge->to, edge->antenna}, 3);
    }
    const fh_topology *topology = space->topology;
    digest = add_words(digest, topology->clockwise, 2 * space->edges.count);
    digest = add_words(digest, topology->cycle_of, 2 * space->edges.count);
    digest = add_words(digest, topology->edges.items, space->edges.count);
    for (int kind = 0; kind < FH_DECISION_KINDS; kind++)
        for (int stage = 0; stage < FH_DECISION_STAGES; stage++)
            digest = fh_hash_add(digest, space->statistics.decisions.count[kind][stage]);
    return digest;
}

static fh_status run(const char *text, size_t threads, uint64_t *digest)
{
    fh_context *context = fh_context_new();
    fh_terrain *terrain = fh_terrain_new();
    fh_options *options = fh_options_new();
    fh_source *source = NULL;
    fh_freespace *space = NULL;
    fh_status status = context && terrain && options ? FH_OK : FH_ERROR_MEMORY;
    if (status == FH_OK) {
        fh_context_set_threads(context, threads);
        status = fh_options_set_reach(context, options, 1);
    }
    if (status == FH_OK)
        status = fh_source_from_memory(context, text, strlen(text), NULL, &source);
    if (status == FH_OK)
        status = fh_terrain_read(context, terrain, source, NULL);
    if (status == FH_OK)
        status = fh_freespace_compute(context, terrain, options, &space);
    *digest = space ? digest_of(space) : 0;
    fh_freespace_free(space);
    fh_source_free(source);
    fh_options_free(options);
    fh_terrain_free(terrain);
    fh_context_free(context);
    return status;
}

START_TEST(threads_change_nothing)
{
    char *text = make_text(_i, -1, "");
    uint64_t expected = 0, digest = 0;
    ck_assert_int_eq(run(text, 1, &expected), FH_OK);
    for (size_t threads = 2; threads < 6; threads += 3) {
        ck_assert_int_eq(run(text, threads, &digest), FH_OK);
        ck_assert_uint_eq(digest, expected);
    }
    free(text);
}
END_TEST

START_TEST(a_failed_allocation_is_reported_and_leaks_nothing)
{
    char *text = make_text(SCATTERED, -1, "");
    uint64_t expected = 0, digest = 0;
    allocation_tracker_fail_at(0);
    ck_assert_int_eq(run(text, 3, &expected), FH_OK);
    const long count = allocation_tracker_allocations(), blocks = allocation_tracker_blocks();
    test_random random = test_random_new(2);
    const int stride = 1 + 2 * (int)count / test_rounds(12);
    for (long at = test_random_int(&random, 1, stride); at <= count;
         at += test_random_int(&random, 1, stride)) {
        allocation_tracker_fail_at(at);
        const fh_status status = run(text, 3, &digest);
        ck_assert_msg(status == FH_ERROR_MEMORY || digest == expected, "allocation %ld", at);
        ck_assert_msg(allocation_tracker_blocks() == blocks, "allocation %ld: a leak", at);
    }
    free(text);
}
END_TEST

static void check_same_points(const fh_terrain *a, const fh_terrain *b)
{
    ck_assert_uint_eq(a->xy.count, b->xy.count);
    int order = 0;
    for (size_t i = 0; order == 0 && i < a->xy.count; i++)
        order = fh_number_compare(&a->xy.items[i], &b->xy.items[i]);
    ck_assert_int_eq(order, 0);
}

/* The first holds what looks like a plain row. */
static const char *const odd_rows[] = {"1,2,\"a\n3,4,5\n\"\n", "# a remark\n", "1e2,1/3,0\r\n",
                                       "1,2,0\r3,4,0\n",       "1,two,3\n",    "1,2,3,4\n"};

START_TEST(threads_read_the_same_rows_and_faults)
{
    test_random random = test_random_new(3 + (uint64_t)_i);
    for (int round = 0; round < test_rounds(3); round++) {
        char *text = make_text(SCATTERED, test_random_int(&random, 2000, ROWS - 1), odd_rows[_i]);
        test_reading *one = test_reading_new(), *many = test_reading_new();
        fh_context_set_threads(one->context, 1);
        fh_context_set_threads(many->context, 3);
        const fh_status status = test_read_text(one, text);
        ck_assert_int_eq(status, _i < 4 ? FH_OK : FH_ERROR_INPUT);
        ck_assert_int_eq(test_read_text(many, text), status);
        ck_assert_str_eq(fh_context_message(many->context), fh_context_message(one->context));
        ck_assert_str_eq(many->notes, one->notes);
        ck_assert_int_eq((int)fh_terrain_point_count(many->terrain),
                         status ? 0 : ROWS - (_i == 1) + (_i == 3));
        check_same_points(one->terrain, many->terrain);
        test_reading_free(one);
        test_reading_free(many);
        free(text);
    }
}
END_TEST

/* The stream stands at its start, or so far on that it ends before its size is read. */
START_TEST(threads_read_a_file_from_where_it_stands)
{
    enum { COPIES = 8 };
    char *text = make_text(SCATTERED, -1, "");
    FILE *file = tmpfile();
    ck_assert_ptr_nonnull(file);
    for (int i = 0; i < COPIES; i++)
        ck_assert_int_ge(fputs(text, file), 0);
    const size_t starts[] = {0, 3 * strlen(text)};
    test_reading *readings[2];
    for (size_t i = 0; i < 2; i++) {
        test_reading *reading = readings[i] = test_reading_new();
        fh_source *source = NULL;
        fh_context_set_threads(reading->context, 1 + 2 * i);
        ck_assert_int_eq(fseek(file, (long)starts[_i], SEEK_SET), 0);
        ck_assert_int_eq(fh_source_from_file(reading->context, file, "in", &source), FH_OK);
        ck_assert_int_eq(fh_terrain_read(reading->context, reading->terrain, source, NULL), FH_OK);
        fh_source_free(source);
    }
    ck_assert_int_eq((int)fh_terrain_point_count(readings[1]->terrain),
                     (intmax_t)ROWS * (COPIES - 3 * _i));
    check_same_points(readings[0]->terrain, readings[1]->terrain);
    test_reading_free(readings[0]);
    test_reading_free(readings[1]);
    ck_assert_int_eq(fclose(file), 0);
    free(text);
}
END_TEST

Suite *test_suite(void)
{
    allocation_tracker_open();
    Suite *suite = suite_create("large terrains");
    TCase *tests = tcase_create("threads");
    tcase_add_loop_test(tests, threads_change_nothing, 0, KINDS);
    tcase_add_loop_test(tests, threads_read_the_same_rows_and_faults, 0,
                        sizeof odd_rows / sizeof *odd_rows);
    tcase_add_loop_test(tests, threads_read_a_file_from_where_it_stands, 0, 2);
    if (allocation_tracker_serves("a_failed_allocation_is_reported_and_leaks_nothing"))
        tcase_add_test(tests, a_failed_allocation_is_reported_and_leaks_nothing);
    suite_add_tcase(suite, tests);
    return suite;
}
