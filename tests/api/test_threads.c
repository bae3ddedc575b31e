/* Many threads read one result, and the library's own threads change nothing. CI also runs this
 * under ThreadSanitizer. */
#include "tests/support/api_tour.h"
#include "tests/support/support.h"

#include <pthread.h>

enum { READERS = 4 };

typedef struct {
    pthread_t thread;
    const api_tour *tour;
    uint64_t digests[OPERATIONS];
    int first, failures;
} reader;

static void *read_everything(void *argument)
{
    reader *self = argument;
    fh_context *context = fh_context_new();
    for (int i = 0; context && i < OPERATIONS; i++) {
        const int task = (self->first + i) % OPERATIONS;
        self->failures += operations[task].run(context, self->tour, &self->digests[task]) != FH_OK;
    }
    fh_context_free(context);
    return NULL;
}

START_TEST(many_threads_read_one_result)
{
    api_tour tour;
    api_tour_start(&tour, _i);
    /* Readers go in pairs, so that like operations overlap as well as unlike ones. */
    reader readers[READERS];
    for (int i = 0; i < READERS; i++) {
        readers[i] = (reader){.tour = &tour, .first = i / 2 * OPERATIONS / 2};
        ck_assert_int_eq(pthread_create(&readers[i].thread, NULL, read_everything, &readers[i]), 0);
    }
    for (int i = 0; i < READERS; i++) {
        ck_assert_int_eq(pthread_join(readers[i].thread, NULL), 0);
        ck_assert_int_eq(readers[i].failures, 0);
    }
    for (int task = 0; task < OPERATIONS; task++) {
        const uint64_t expected = expected_digest(&operations[task], &tour);
        for (int i = 0; i < READERS; i++)
            ck_assert_msg(readers[i].digests[task] == expected, "%s differs",
                          operations[task].name);
    }
    api_tour_end(&tour);
}
END_TEST

/* Enough for each phase to have several tasks: footholds, or small triangles. */
static fh_terrain *wide_terrain(fh_context *context, int with_walls)
{
    static const size_t corners = 3;
    const int side = with_walls ? 14 : 70;
    const double spacing = with_walls ? 1.5 : 0.7;
    test_random random = test_random_new(1);
    fh_terrain *terrain = fh_terrain_new();
    for (int column = 0; column < side; column++)
        for (int row = 0; row < side; row++) {
            double xy[6];
            for (int i = 0; i < 6; i++)
                xy[i] = spacing * (i % 2 ? row : column) + test_random_unit(&random);
            ck_assert_int_eq(with_walls ? fh_terrain_add_polygon(context, terrain, xy, &corners, 1)
                                        : fh_terrain_add_points(context, terrain, xy, 1),
                             FH_OK);
        }
    return terrain;
}

static int cancel_once_begun(void *user, const char *phase, double done)
{
    (void)user;
    (void)phase;
    return done > 0;
}

static uint64_t compute_and_write(fh_context *context, const fh_terrain *terrain,
                                  const fh_options *options, size_t threads)
{
    fh_context_set_threads(context, threads);
    fh_freespace *space = NULL;
    ck_assert_int_eq(fh_freespace_compute(context, terrain, options, &space), FH_OK);
    uint64_t digest = 0;
    for (fh_format format = FH_FORMAT_TEXT; format <= FH_FORMAT_WKT; format++)
        ck_assert_int_eq(fh_freespace_write_to(context, space, format, NULL, digest_bytes, &digest),
                         FH_OK);
    fh_freespace_free(space);
    return digest;
}

START_TEST(own_threads_change_nothing_and_can_be_cancelled)
{
    fh_context *context = fh_context_new();
    fh_options *options = fh_options_new();
    ck_assert_int_eq(fh_options_set_reach(context, options, 1), FH_OK);
    fh_terrain *terrain = wide_terrain(context, _i);
    const uint64_t expected = compute_and_write(context, terrain, options, 1);
    ck_assert_uint_eq(compute_and_write(context, terrain, options, 3), expected);

    fh_freespace *space = NULL;
    fh_context_set_progress(context, cancel_once_begun, NULL);
    ck_assert_int_eq(fh_freespace_compute(context, terrain, options, &space), FH_CANCELLED);
    ck_assert_ptr_null(space);
    fh_terrain_free(terrain);
    fh_options_free(options);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("threads");
    TCase *tests = tcase_create("threads");
    tcase_add_loop_test(tests, many_threads_read_one_result, 0, API_TOURS);
    tcase_add_loop_test(tests, own_threads_change_nothing_and_can_be_cancelled, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
