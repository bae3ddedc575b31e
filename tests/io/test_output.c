/* The output layer: numbers, escapes, parallel items and failures. */
#include "io/stream/output.h"
#include "tests/support/support.h"
#include "tests/support/written.h"

#include <errno.h>
#include <float.h>
#include <stdlib.h>

static fh_context *context;
static fh_output out;

static void set_up(void)
{
    context = fh_context_new();
    out = fh_output_open(context, NULL, NULL);
}

static void tear_down(void)
{
    (void)fh_output_close(&out);
    fh_context_free(context);
}

/* What has been put since the last call. */
static const char *taken(void)
{
    fh_put_bytes(&out, "", 1);
    out.length = 0;
    return out.text;
}

static int significant_digits(const char *text)
{
    int count = 0;
    int zeros = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text >= '1' && *text <= '9') {
            count += zeros + 1;
            zeros = 0;
        }
        zeros += *text == '0' && count > 0;
    }
    return count;
}

static void check_shortest(double value)
{
    fh_put_double(&out, value);
    const char *text = taken();
    char shorter[40];
    const int digits = significant_digits(text);
    (void)snprintf(shorter, sizeof shorter, "%.*e", digits > 1 ? digits - 2 : 0, value);
    if (strtod(text, NULL) != value ||
        (digits > 1 && isnormal(value) && strtod(shorter, NULL) == value))
        ck_abort_msg("%a is written as %s", value, text);
}

START_TEST(doubles_read_back_and_have_no_digit_to_spare)
{
    test_random random = test_random_new(1);
    for (int round = 0; round < test_rounds(20000); round++) {
        const double factor = test_random_unit(&random) - 0.5;
        check_shortest(ldexp(factor, test_random_int(&random, -70, 70)));
        check_shortest(ldexp(factor, test_random_int(&random, -1080, 1024)));
        check_shortest(test_random_int(&random, -99999, 99999) / 1000.0);
    }
    for (int exponent = -1074; exponent < 1024; exponent++) {
        check_shortest(ldexp(1, exponent));
        check_shortest(nextafter(ldexp(1, exponent), 0));
    }
    check_shortest(DBL_MAX);
}
END_TEST

START_TEST(numbers_are_spelled_as_json)
{
    static const struct {
        fh_scaled_double value;
        const char *text;
    } cases[] = {{{-0.0, 0}, "0"},
                 {{0.1, 0}, "0.1"},
                 {{-512000.125, 0}, "-512000.125"},
                 {{1e23, 0}, "1e23"},
                 {{1.5e-200, 0}, "1.5e-200"},
                 {{0.30000000000000004, 0}, "0.30000000000000004"},
                 {{0.5, 2001}, "1.1481306952742545e602"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fh_put_scaled_double(&out, cases[i].value);
        ck_assert_str_eq(taken(), cases[i].text);
    }
    const double page[] = {-0.004, 12.345678, 300, INFINITY};
    for (size_t i = 0; i < 4; i++) {
        fh_put_fixed(&out, page[i], 2);
        fh_put(&out, " ");
    }
    fh_put_index(&out, SIZE_MAX);
    ck_assert_str_eq(taken(), "0 12.35 300 1000000000 18446744073709551615");
}
END_TEST

/* At each number of digits, and with the point in each place. */
START_TEST(short_numbers_are_spelled_as_the_long_way_would)
{
    char expected[64];
    int64_t power = 1;
    for (int digits = 0; digits <= 18; power *= digits++ < 18 ? 10 : 1)
        for (int64_t value = power - 2 + (digits == 0); value <= power + 1; value++) {
            (void)snprintf(expected, sizeof expected, "%lld", (long long)value);
            fh_put_index(&out, (size_t)value);
            ck_assert_str_eq(taken(), expected);
            for (int exponent = -28; exponent <= 4 && value % 10 != 0; exponent++) {
                const fh_number number = {.mantissa = exponent % 2 ? -value : value,
                                          .exponent = exponent};
                (void)fh_number_format(expected, sizeof expected, &number);
                fh_put_number(&out, &number);
                ck_assert_str_eq(taken(), expected);
            }
        }
}
END_TEST

START_TEST(text_stays_text)
{
    fh_put_json_string(&out, "a\"b\\\n");
    ck_assert_str_eq(taken(), "\"a\\\"b\\\\\\u000a\"");
    fh_put_xml_text(&out, "<a&b>\1");
    ck_assert_str_eq(taken(), "&#60;a&#38;b&#62; ");
}
END_TEST

enum { ITEMS = 40000 };

static void put_line(fh_output *to, const void *shared, size_t index)
{
    (void)shared;
    fh_put_index(to, index);
    fh_put(to, "\n");
}

START_TEST(items_come_in_order_on_any_threads)
{
    char *text = NULL;
    fh_context_set_threads(context, (size_t)_i);
    out = fh_output_open(context, test_append, &text);
    fh_put_items(&out, ITEMS, put_line, NULL);
    ck_assert_int_eq(fh_output_close(&out), FH_OK);
    char *at = text;
    long next = 0;
    while (next < ITEMS && strtol(at, &at, 10) == next)
        next++;
    ck_assert_int_eq(next, ITEMS);
    ck_assert_str_eq(at, "\n");
    free(text);
}
END_TEST

static int refuse(void *calls, const char *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    ++*(int *)calls;
    return ENOSPC;
}

START_TEST(the_first_failure_ends_the_output)
{
    int calls = 0;
    out = fh_output_open(context, refuse, &calls);
    fh_put_items(&out, ITEMS, put_line, NULL);
    fh_put(&out, "more");
    ck_assert_int_eq(fh_output_close(&out), FH_ERROR_SYSTEM);
    ck_assert_int_eq(calls, 1);
    ck_assert_ptr_nonnull(strstr(fh_context_message(context), strerror(ENOSPC)));
}
END_TEST

static int cancel_midway(void *user, const char *phase, double done)
{
    (void)user;
    (void)phase;
    return done > 0.3;
}

START_TEST(writing_can_be_cancelled)
{
    fh_context_set_threads(context, 1);
    fh_context_set_progress(context, cancel_midway, NULL);
    fh_put_items(&out, ITEMS, put_line, NULL);
    ck_assert_int_eq(out.status, FH_CANCELLED);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("output");
    TCase *all = tcase_create("all");
    tcase_add_checked_fixture(all, set_up, tear_down);
    tcase_add_test(all, doubles_read_back_and_have_no_digit_to_spare);
    tcase_add_test(all, numbers_are_spelled_as_json);
    tcase_add_test(all, short_numbers_are_spelled_as_the_long_way_would);
    tcase_add_test(all, text_stays_text);
    tcase_add_loop_test(all, items_come_in_order_on_any_threads, 1, 4);
    tcase_add_test(all, the_first_failure_ends_the_output);
    tcase_add_test(all, writing_can_be_cancelled);
    suite_add_tcase(suite, all);
    return suite;
}
