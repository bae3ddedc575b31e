/* Exact input numbers: reading, writing, rounding and comparing them in all three forms. */
#include "predicates/numbers/number.h"
#include "tests/support/point_sets.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static fh_number parse(const char *text)
{
    fh_number number;
    const char *cause = fh_number_parse(&number, text, strlen(text));
    ck_assert_msg(!cause, "%.60s %s", text, cause);
    return number;
}

static char *format(const fh_number *number)
{
    const size_t length = fh_number_format(NULL, 0, number);
    char *text = test_array(length + 1, 1);
    ck_assert_uint_eq(fh_number_format(text, length + 1, number), length);
    ck_assert_uint_eq(strlen(text), length);
    return text;
}

/* Clears both. */
static void assert_identical(fh_number a, fh_number b)
{
    ck_assert_int_eq(a.form, b.form);
    ck_assert_int_eq(a.exponent, b.exponent);
    ck_assert(a.form == FH_NUMBER_BIG ? mpq_equal(a.big, b.big) : a.mantissa == b.mantissa);
    ck_assert_uint_eq(fh_number_hash(&a, 7), fh_number_hash(&b, 7));
    fh_number_clear(&a);
    fh_number_clear(&b);
}

static void assert_round_trip(const fh_number *number)
{
    char *text = format(number);
    assert_identical(parse(text), fh_number_copy(number));
    free(text);
    mpq_t value;
    mpq_init(value);
    fh_number_get_mpq(value, number);
    assert_identical(fh_number_from_mpq(value), fh_number_copy(number));
    mpq_clear(value);
}

static const struct {
    const char *typed, *written;
    fh_number_form form;
} spellings[] = {
    {"-0.00", "0", FH_NUMBER_DECIMAL},
    {"0e999999999999999999999999", "0", FH_NUMBER_DECIMAL},
    {"0/5", "0", FH_NUMBER_DECIMAL},
    {"+001200.0340", "1200.034", FH_NUMBER_DECIMAL},
    {".5", "0.5", FH_NUMBER_DECIMAL},
    {"50.", "50", FH_NUMBER_DECIMAL},
    {"-2.5E+3", "-2500", FH_NUMBER_DECIMAL},
    {"15e-201", "1.5e-200", FH_NUMBER_DECIMAL},
    {"1e20", "100000000000000000000", FH_NUMBER_DECIMAL},
    {"1e21", "1e21", FH_NUMBER_DECIMAL},
    {"1e-7", "0.0000001", FH_NUMBER_DECIMAL},
    {"1e-8", "1e-8", FH_NUMBER_DECIMAL},
    {"-10/4", "-2.5", FH_NUMBER_DECIMAL},
    {"9223372036854775807", "9223372036854775807", FH_NUMBER_DECIMAL},
    {"-9223372036854775808", "-9223372036854775808", FH_NUMBER_BINARY},
    {"9223372036854775809", "9223372036854775809", FH_NUMBER_BIG},
    {"18446744073709551617", "18446744073709551617", FH_NUMBER_BIG},
    {"1/1073741824", "9.31322574615478515625e-10", FH_NUMBER_BINARY},
    {"-200/600", "-1/3", FH_NUMBER_BIG},
    {"1.000000000000000000001e-300", "1.000000000000000000001e-300", FH_NUMBER_BIG},
    {"1e20000", "1e20000", FH_NUMBER_DECIMAL},
};

START_TEST(reads_and_writes_spellings)
{
    fh_number number = parse(spellings[_i].typed);
    ck_assert_int_eq(number.form, spellings[_i].form);
    char *text = format(&number);
    ck_assert_str_eq(text, spellings[_i].written);
    free(text);
    assert_round_trip(&number);
    fh_number_clear(&number);
}
END_TEST

static const char *const refusals[][2] = {
    {"", "not a number"},      {"-", "not a number"},       {".", "not a number"},
    {"e5", "not a number"},    {"1e", "not a number"},      {"1e+", "not a number"},
    {"1.2.3", "not a number"}, {" 1", "not a number"},      {"1,5", "not a number"},
    {"0x10", "not a number"},  {"--1", "not a number"},     {"1/", "not a number"},
    {"1/2/3", "not a number"}, {"1/-2", "not a number"},    {"0.5/2", "not a number"},
    {"nano", "not a number"},  {"NaN", "is NaN"},           {"-Inf", "is infinite"},
    {"infinity", "infinite"},  {"1/00", "divides by zero"}, {"1e999999999", "exponent"},
    {"10e20000", "exponent"},  {"1e-20001", "exponent"},    {"1e18446744073709551617", "exponent"},
};

/* An exponent sends the same digits the long way. Each text is in a block of just its size. */
START_TEST(plain_decimals_are_read_as_any_other)
{
    static const char letters[] = "000000123456789999";
    test_random random = test_random_new(7);
    for (int round = 0; round < test_rounds(20000); round++) {
        const size_t length = (size_t)test_random_int(&random, 1, 23);
        char *text = test_array(length, 1), longer[32];
        for (size_t i = 0; i < length; i++)
            text[i] = letters[test_random_int(&random, 0, (int)sizeof letters - 2)];
        for (int marks = test_random_int(&random, 0, 2); marks > 0; marks--)
            text[test_random_int(&random, 0, (int)length - 1)] =
                "......:\xb0\xff-"[test_random_int(&random, 0, 9)];
        if (round % 3 == 0)
            text[0] = '-';
        memcpy(longer, text, length);
        memcpy(longer + length, "e0", 3);
        fh_number plain, other;
        const bool refused = fh_number_parse(&plain, text, length) != NULL;
        if (refused != (fh_number_parse(&other, longer, length + 2) != NULL) ||
            fh_number_hash(&plain, 0) != fh_number_hash(&other, 0))
            ck_abort_msg("%s", longer);
        fh_number_clear(&plain);
        fh_number_clear(&other);
        free(text);
    }
}
END_TEST

START_TEST(names_the_cause)
{
    fh_number number;
    const char *cause = fh_number_parse(&number, refusals[_i][0], strlen(refusals[_i][0]));
    ck_assert_msg(cause && strstr(cause, refusals[_i][1]), "%s", refusals[_i][0]);
    assert_identical(number, (fh_number){0});
}
END_TEST

START_TEST(limits_the_digits)
{
    char *text = test_array(FH_NUMBER_LIMIT + 2, 1);
    memset(text, '7', FH_NUMBER_LIMIT + 1);
    fh_number number;
    ck_assert_str_eq(fh_number_parse(&number, text, FH_NUMBER_LIMIT + 1),
                     "has more than 20000 digits");
    ck_assert_ptr_null(fh_number_parse(&number, text, FH_NUMBER_LIMIT));
    assert_round_trip(&number);
    fh_number_clear(&number);
    free(text);

    /* Its decimal would be too long to read back. */
    number = (fh_number){.mantissa = 1, .exponent = -60000, .form = FH_NUMBER_BINARY};
    assert_round_trip(&number);
}
END_TEST

START_TEST(truncates_as_snprintf_does)
{
    const fh_number number = parse("-123.456");
    char text[] = "xxxxxx";
    ck_assert_uint_eq(fh_number_format(text, 5, &number), 8);
    ck_assert_mem_eq(text, "-123\0x", 6);
}
END_TEST

START_TEST(keeps_every_double)
{
    static const double extremes[] = {DBL_MAX, DBL_MIN, DBL_TRUE_MIN, -0x1p63, 1e22, 1e23, 0.1};
    test_random random = test_random_new(1);
    for (int round = 0; round < 7 + test_rounds(2000); round++) {
        const int bits = test_random_int(&random, 1, 53);
        const int span = round % 2 ? 40 : 1100;
        const double odd = (double)(test_random_bits(&random) >> (64 - bits));
        const double value =
            round < 7 ? extremes[round] : ldexp(odd, test_random_int(&random, -span, span * 7 / 8));
        char text[900];
        ck_assert_int_gt(snprintf(text, sizeof text, "%.800e", value), 0);
        const fh_number number = fh_number_from_double(value);
        assert_identical(parse(text), number);
        assert_round_trip(&number);
        ck_assert(fh_number_get_double(&number) == value);
    }
}
END_TEST

static void assert_rounds_as_strtod(const char *text)
{
    fh_number number = parse(text);
    ck_assert_msg(fh_number_get_double(&number) == strtod(text, NULL), "%s", text);
    fh_number_clear(&number);
}

START_TEST(rounds_to_nearest)
{
    assert_rounds_as_strtod("9007199254740993");
    assert_rounds_as_strtod("4503599627370497.5");
    assert_rounds_as_strtod("-9007199254740993.00000000000000000000001");
    assert_rounds_as_strtod("2.4703282292062327208e-324");
    assert_rounds_as_strtod("2.4703282292062327209e-324");
    assert_rounds_as_strtod("1.797693134862315807e308");
    assert_rounds_as_strtod("1.797693134862315808e308");
    test_random random = test_random_new(2);
    for (int round = 0; round < test_rounds(20000); round++) {
        const int span = round % 2 ? 30 : 350;
        const long digits = (long)test_random_bits(&random);
        const int shift = test_random_int(&random, 0, 60);
        char text[64];
        ck_assert_int_gt(snprintf(text, sizeof text, "%lde%d", digits >> shift,
                                  test_random_int(&random, -span, span)),
                         0);
        assert_rounds_as_strtod(text);
    }
}
END_TEST

START_TEST(compares_across_forms)
{
    static const char *const rising[] = {
        "-1e400",
        "-9223372036854775808",
        "-9223372036854775807",
        "-1/3",
        "-1e-400",
        "0",
        "1e-400",
        "1/1180591620717411303424",
        "1/1073741824",
        "3/2147483648",
        "0.1",
        "0.1000000000000000055511151231257827021181583404541015625",
        "0.100000000000000006",
        "0.3333333333333333333",
        "1/3",
        "9223372036854775807",
        "9223372036854775808",
        "1e19",
        "1e400"};
    const size_t count = sizeof rising / sizeof *rising;
    for (size_t i = 0; i < count * count; i++) {
        fh_number a = parse(rising[i / count]);
        fh_number b = parse(rising[i % count]);
        ck_assert_int_eq(fh_number_compare(&a, &b),
                         (i / count > i % count) - (i / count < i % count));
        fh_number_clear(&a);
        fh_number_clear(&b);
    }
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("number");
    tcase_add_loop_test(tests, reads_and_writes_spellings, 0, sizeof spellings / sizeof *spellings);
    tcase_add_loop_test(tests, names_the_cause, 0, sizeof refusals / sizeof *refusals);
    tcase_add_test(tests, plain_decimals_are_read_as_any_other);
    tcase_add_test(tests, limits_the_digits);
    tcase_add_test(tests, truncates_as_snprintf_does);
    tcase_add_test(tests, keeps_every_double);
    tcase_add_test(tests, rounds_to_nearest);
    tcase_add_test(tests, compares_across_forms);
    Suite *suite = suite_create("number");
    suite_add_tcase(suite, tests);
    return suite;
}
