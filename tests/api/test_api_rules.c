/* What holds for every public call: failure and cancellation leak nothing, and the caller's
 * floating-point mode neither matters nor changes. */
#define _GNU_SOURCE

#include "tests/support/allocation_tracker.h"
#include "tests/support/api_tour.h"
#include "tests/support/support.h"

#include <fenv.h>
#include <pthread.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

typedef struct {
    api_tour tour;
    const operation *task;
    fh_context *context;
    uint64_t expected;
} trial;

static void trial_start(trial *test, int index)
{
    api_tour_start(&test->tour, index / OPERATIONS);
    test->task = &operations[index % OPERATIONS];
    test->expected = expected_digest(test->task, &test->tour);
    test->context = fh_context_new();
    ck_assert_ptr_nonnull(test->context);
    fh_context_set_threads(test->context, 1);
}

/* A run may get by in spite of a disturbance, but then its answers must be the same. */
static fh_status trial_run(const trial *test)
{
    uint64_t digest = 0;
    const fh_status status = test->task->run(test->context, &test->tour, &digest);
    ck_assert_msg(status != FH_OK || digest == test->expected, "%s: the answer changed",
                  test->task->name);
    return status;
}

static void trial_end(trial *test)
{
    fh_context_free(test->context);
    api_tour_end(&test->tour);
    ck_assert_msg(allocation_tracker_blocks() == 0, "%s: %ld blocks leaked", test->task->name,
                  allocation_tracker_blocks());
}

/* The next of 1 to `count`: each in turn, or about `most` of them at random if there are more. */
static long next_of(test_random *random, long previous, long count, int most)
{
    return previous + (count <= most ? 1 : test_random_int(random, 1, (int)(2 * count / most)));
}

START_TEST(failed_allocation_is_reported_and_leaks_nothing)
{
    trial test;
    trial_start(&test, _i);
    const long blocks = allocation_tracker_blocks();
    allocation_tracker_fail_at(0);
    ck_assert_int_eq(trial_run(&test), FH_OK);
    const long count = allocation_tracker_allocations();

    test_random random = test_random_new((uint64_t)_i);
    for (long at = 1; at <= count; at = next_of(&random, at, count, test_rounds(150))) {
        allocation_tracker_fail_at(at);
        const fh_status status = trial_run(&test);
        ck_assert_msg(status == FH_ERROR_MEMORY || status == FH_OK, "%s, allocation %ld: %s",
                      test.task->name, at, fh_context_message(test.context));
        ck_assert_msg(allocation_tracker_blocks() == blocks, "%s, allocation %ld: a leak",
                      test.task->name, at);
    }
    allocation_tracker_fail_at(0);
    ck_assert_int_eq(trial_run(&test), FH_OK);
    trial_end(&test);
}
END_TEST

typedef struct {
    pthread_t caller;
    long reports, cancel_at;
} watcher;

static int watch(void *user, const char *phase, double done)
{
    watcher *seen = user;
    ck_assert(pthread_equal(pthread_self(), seen->caller));
    ck_assert_msg(*phase && done >= 0 && done <= 1, "'%s' is %g done", phase, done);
    return ++seen->reports == seen->cancel_at;
}

START_TEST(cancellation_is_obeyed_and_leaks_nothing)
{
    trial test;
    trial_start(&test, _i);
    const long blocks = allocation_tracker_blocks();
    watcher seen = {.caller = pthread_self()};
    fh_context_set_progress(test.context, watch, &seen);
    ck_assert_int_eq(trial_run(&test), FH_OK);
    const long count = seen.reports;
    ck_assert(count > 0 || test.task != &operations[0]);

    test_random random = test_random_new((uint64_t)_i);
    for (long at = 1; at <= count; at = next_of(&random, at, count, test_rounds(30))) {
        seen = (watcher){.caller = pthread_self(), .cancel_at = at};
        ck_assert_msg(trial_run(&test) == FH_CANCELLED, "%s, report %ld: not cancelled",
                      test.task->name, at);
        ck_assert_msg(allocation_tracker_blocks() == blocks, "%s, report %ld: a leak",
                      test.task->name, at);
    }
    trial_end(&test);
}
END_TEST

static void *run_on_thread(void *test)
{
    return trial_run(test) == FH_OK ? test : NULL;
}

START_TEST(finished_thread_leaks_nothing)
{
    trial test;
    trial_start(&test, _i);
    pthread_t thread;
    void *result = NULL;
    ck_assert_int_eq(pthread_create(&thread, NULL, run_on_thread, &test), 0);
    ck_assert_int_eq(pthread_join(thread, &result), 0);
    ck_assert_ptr_nonnull(result);
    trial_end(&test);
}
END_TEST

/* Beside the rounding mode: traps, and subnormals flushed to zero as -ffast-math programs have. */
static void set_hostile_mode(int rounding)
{
    ck_assert_int_eq(fesetround(rounding), 0);
    ck_assert_int_eq(feclearexcept(FE_ALL_EXCEPT), 0);
#ifdef __GLIBC__
    (void)feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
#ifdef __SSE2__
    _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
}

static unsigned current_mode(void)
{
#ifdef __SSE2__
    return (_mm_getcsr() & ~(unsigned)_MM_EXCEPT_MASK) << 16 | (unsigned)fegetround();
#else
    return (unsigned)fegetround();
#endif
}

START_TEST(floating_point_mode_neither_matters_nor_changes)
{
    static const int roundings[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    trial test;
    trial_start(&test, _i);
    for (size_t i = 0; i < sizeof roundings / sizeof *roundings; i++) {
        set_hostile_mode(roundings[i]);
        const unsigned before = current_mode();
        const fh_status status = trial_run(&test);
        const unsigned after = current_mode();
        ck_assert_int_eq(fesetenv(FE_DFL_ENV), 0);
        ck_assert_int_eq(status, FH_OK);
        ck_assert_uint_eq(after, before);
    }
    trial_end(&test);
}
END_TEST

Suite *test_suite(void)
{
    allocation_tracker_open();
    Suite *suite = suite_create("rules of the API");
    TCase *tests = tcase_create("every operation");
    const int trials = API_TOURS * OPERATIONS;
    if (allocation_tracker_serves("failed_allocation_is_reported_and_leaks_nothing"))
        tcase_add_loop_test(tests, failed_allocation_is_reported_and_leaks_nothing, 0, trials);
    if (allocation_tracker_serves("cancellation_is_obeyed_and_leaks_nothing"))
        tcase_add_loop_test(tests, cancellation_is_obeyed_and_leaks_nothing, 0, trials);
    if (allocation_tracker_serves("finished_thread_leaks_nothing"))
        tcase_add_loop_test(tests, finished_thread_leaks_nothing, 0, trials);
    tcase_add_loop_test(tests, floating_point_mode_neither_matters_nor_changes, 0, trials);
    suite_add_tcase(suite, tests);
    return suite;
}
