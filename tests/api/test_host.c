/* The caller's MPFR settings, locale, signals and stack neither matter nor change. */
#include "base/parallel.h"
#include "tests/support/api_tour.h"
#include "tests/support/support.h"

#include <fenv.h>
#include <locale.h>
#include <mpfr.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>

static void set_host_state(mpfr_exp_t emin, mpfr_exp_t emax)
{
    ck_assert_int_eq(mpfr_set_emin(emin), 0);
    ck_assert_int_eq(mpfr_set_emax(emax), 0);
    mpfr_set_default_prec(2);
    mpfr_set_default_rounding_mode(MPFR_RNDU);
    mpfr_clear_flags();
    mpfr_set_divby0();
    ck_assert_int_eq(fesetround(FE_DOWNWARD), 0);
    ck_assert_int_eq(feclearexcept(FE_ALL_EXCEPT), 0);
}

static void check_host_state(mpfr_exp_t emin, mpfr_exp_t emax)
{
    ck_assert_int_eq(fetestexcept(FE_ALL_EXCEPT), 0);
    ck_assert_int_eq(fegetround(), FE_DOWNWARD);
    ck_assert_int_eq(mpfr_get_emin(), emin);
    ck_assert_int_eq(mpfr_get_emax(), emax);
    ck_assert_int_eq(mpfr_get_default_prec(), 2);
    ck_assert_int_eq(mpfr_get_default_rounding_mode(), MPFR_RNDU);
    ck_assert_uint_eq(mpfr_flags_save(), MPFR_FLAGS_DIVBY0);
}

static void reset_host_state(void)
{
    set_host_state(MPFR_EMIN_DEFAULT, MPFR_EMAX_DEFAULT);
    ck_assert_int_eq(fesetenv(FE_DFL_ENV), 0);
}

/* This is the range of doubles, which programs that emulate them set. */
START_TEST(tiny_terrain_is_right_in_a_narrow_range)
{
    static const char *const xy[] = {"0", "0", "4e-200", "0", "0", "3e-200"};
    set_host_state(-1073, 1024);
    fh_context *context = fh_context_new();
    fh_terrain *terrain = fh_terrain_new();
    fh_options *options = fh_options_new();
    fh_freespace *space = NULL;
    ck_assert_int_eq(fh_terrain_add_points_text(context, terrain, xy, 3), FH_OK);
    ck_assert_int_eq(fh_options_set_reach_text(context, options, "4e-200"), FH_OK);
    ck_assert_int_eq(fh_options_set_digits(context, options, 15), FH_OK);
    ck_assert_int_eq(fh_freespace_compute(context, terrain, options, &space), FH_OK);
    check_host_state(-1073, 1024);
    ck_assert_uint_eq(fh_freespace_count(space, FH_COUNT_COMPONENTS), 1);
    const char *area[2];
    fh_freespace_measure_text(space, FH_MEASURE_AREA, &area[0], &area[1]);
    for (int i = 0; i < 2; i++)
        ck_assert_msg(strstr(area[i], "4.7531235984") && strstr(area[i], "e-400"), "%s", area[i]);
    fh_freespace_free(space);
    fh_options_free(options);
    fh_terrain_free(terrain);
    fh_context_free(context);
}
END_TEST

/* Each callback finds the range that the one before left, and leaves another. */
static void visit(void *user)
{
    mpfr_exp_t *limit = user;
    check_host_state(-*limit, *limit);
    *limit = 5 - *limit;
    set_host_state(-*limit, *limit);
}

static int visit_on_progress(void *user, const char *phase, double done)
{
    (void)phase;
    (void)done;
    visit(user);
    return 0;
}

static void visit_on_note(void *user, const char *note)
{
    (void)note;
    visit(user);
}

static int visit_on_write(void *user, const char *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    visit(user);
    return 0;
}

START_TEST(state_neither_matters_nor_changes)
{
    api_tour tour;
    api_tour_start(&tour, _i);
    fh_context *context = fh_context_new();
    fh_context_set_threads(context, 3);
    mpfr_exp_t limit = 2;
    fh_context_set_progress(context, visit_on_progress, &limit);
    for (int task = 0; task < OPERATIONS; task++) {
        const uint64_t expected = expected_digest(&operations[task], &tour);
        uint64_t digest = 0;
        set_host_state(-limit, limit);
        ck_assert_int_eq(operations[task].run(context, &tour, &digest), FH_OK);
        check_host_state(-limit, limit);
        reset_host_state();
        ck_assert_msg(digest == expected, "%s differs", operations[task].name);
    }
    fh_context_free(context);
    api_tour_end(&tour);
}
END_TEST

START_TEST(notes_and_writes_run_in_the_callers_state)
{
    static const char heights[] = "POINT Z (1 2 3)";
    api_tour tour;
    api_tour_start(&tour, 0);
    fh_context *context = fh_context_new();
    fh_source *source = NULL;
    mpfr_exp_t limit = 2;
    fh_context_set_note(context, visit_on_note, &limit);
    set_host_state(-limit, limit);
    ck_assert_int_eq(fh_source_from_memory(context, heights, strlen(heights), "z", &source), FH_OK);
    ck_assert_int_eq(fh_terrain_read(context, tour.terrain, source, NULL), FH_OK);
    ck_assert_int_eq(limit, 3);
    ck_assert_int_eq(
        fh_plan_write_to(context, tour.plan, NULL, FH_FORMAT_WKT, NULL, visit_on_write, &limit),
        FH_OK);
    check_host_state(-2, 2);
    fh_source_free(source);
    fh_context_free(context);
    api_tour_end(&tour);
}
END_TEST

static bool is_blocked(int number)
{
    sigset_t mask;
    return pthread_sigmask(SIG_BLOCK, NULL, &mask) == 0 && sigismember(&mask, number) == 1;
}

typedef struct {
    _Atomic int arrived;
} meeting;

/* Two tasks that wait for each other, so that each thread has one. */
static fh_status check_mask(void *shared, size_t worker, size_t index)
{
    (void)index;
    meeting *tasks = shared;
    for (tasks->arrived++; tasks->arrived < 2;)
        sched_yield();
    return is_blocked(SIGUSR1) == (worker > 0) && !is_blocked(SIGSEGV) ? FH_OK : FH_REJECTED;
}

START_TEST(signals_go_to_the_callers_threads)
{
    fh_context *context = fh_context_new();
    fh_context_set_threads(context, 2);
    ck_assert_int_eq(fh_run_parallel(context, "masks", 2, check_mask, &(meeting){0}), FH_OK);
    ck_assert(!is_blocked(SIGUSR1));
    fh_context_free(context);
}
END_TEST

static void *digest_all(void *digest)
{
    for (int index = 0; index < API_TOURS; index++) {
        api_tour tour;
        api_tour_start(&tour, index);
        for (int task = 0; task < OPERATIONS; task++)
            *(uint64_t *)digest += expected_digest(&operations[task], &tour);
        api_tour_end(&tour);
    }
    return NULL;
}

/* The default of macOS. */
START_TEST(half_a_megabyte_of_stack_is_enough)
{
    uint64_t expected = 0, digest = 0;
    digest_all(&expected);
    pthread_attr_t small;
    pthread_t thread;
    ck_assert_int_eq(pthread_attr_init(&small), 0);
    ck_assert_int_eq(pthread_attr_setstacksize(&small, 512 << 10), 0);
    ck_assert_int_eq(pthread_create(&thread, &small, digest_all, &digest), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    ck_assert_int_eq(pthread_attr_destroy(&small), 0);
    ck_assert_uint_eq(digest, expected);
}
END_TEST

static bool use_decimal_comma(void)
{
    return (setlocale(LC_ALL, "tr_TR.UTF-8") || setlocale(LC_ALL, "de_DE.UTF-8")) &&
           *localeconv()->decimal_point == ',';
}

START_TEST(locale_changes_no_byte)
{
    uint64_t expected = 0, digest = 0;
    digest_all(&expected);
    ck_assert(use_decimal_comma());
    digest_all(&digest);
    ck_assert_uint_eq(digest, expected);
    fh_context *context = fh_context_new();
    fh_set_message(context, "%g", 1.5);
    ck_assert_str_eq(fh_context_message(context), "1.5");
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("the caller's state");
    TCase *tests = tcase_create("state");
    tcase_add_checked_fixture(tests, NULL, reset_host_state);
    tcase_add_test(tests, tiny_terrain_is_right_in_a_narrow_range);
    tcase_add_loop_test(tests, state_neither_matters_nor_changes, 0, API_TOURS);
    tcase_add_test(tests, notes_and_writes_run_in_the_callers_state);
    tcase_add_test(tests, signals_go_to_the_callers_threads);
    tcase_add_test(tests, half_a_megabyte_of_stack_is_enough);
    const bool has_comma = use_decimal_comma();
    (void)setlocale(LC_ALL, "C");
    if (test_can_run("locale_changes_no_byte", has_comma, "a Turkish or German locale"))
        tcase_add_test(tests, locale_changes_no_byte);
    suite_add_tcase(suite, tests);
    return suite;
}
