/* Exact numbers to and from text. */
#include "predicates/numbers/number.h"

#include "predicates/numbers/decimal_layout.h"
#include "predicates/numbers/int128.h"
#include "predicates/numbers/plain_decimal.h"

#include <stdlib.h>
#include <string.h>

#define QUOTE(value) #value
#define QUOTED(macro) QUOTE(macro)

static const char not_a_number[] = "is not a number";

/* A run of digits, perhaps with a point: the integer from `first` to `last` times 10^exponent. */
typedef struct {
    const char *first, *last; /* the outermost digits other than 0; `first` is NULL for 0 */
    int64_t count, exponent;
    uint64_t value; /* if `count` is at most SHORT_DIGITS */
    bool has_point;
} digit_run;

enum { SHORT_DIGITS = 19 };

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static const char *skip_sign(const char *at, const char *end)
{
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

static const char *skip_digits(const char *at, const char *end)
{
    while (at < end && is_digit(*at))
        at++;
    return at;
}

/* Returns the end of the run, or NULL if it has no digit. */
static const char *read_run(digit_run *run, const char *start, const char *end)
{
    const char *point = skip_digits(start, end);
    *run = (digit_run){.has_point = point < end && *point == '.'};
    const char *stop = run->has_point ? skip_digits(point + 1, end) : point;
    if (stop - start == run->has_point)
        return NULL;
    const char *first = start;
    while (first < stop && (*first == '0' || *first == '.'))
        first++;
    if (first == stop)
        return stop;
    const char *last = stop - 1;
    while (*last == '0' || *last == '.')
        last--;
    run->first = first;
    run->last = last;
    run->count = last - first + 1 - (first < point && point < last);
    run->exponent = point - last - (last < point);

    uint64_t value = 0;
    for (; first <= last && first < point; first++)
        value = 10 * value + (uint64_t)(*first - '0');
    for (first += first == point; first <= last; first++)
        value = 10 * value + (uint64_t)(*first - '0');
    run->value = value;
    return stop;
}

/* Adds a signed integer to `exponent`. It saturates far above the length of any text. */
static const char *read_exponent(int64_t *exponent, const char *start, const char *end)
{
    const char *digits = skip_sign(start, end);
    const char *stop = skip_digits(digits, end);
    if (stop == digits)
        return NULL;
    int64_t value = 0;
    for (; digits < stop && value < INT64_MAX / 100; digits++)
        value = 10 * value + (*digits - '0');
    *exponent += *start == '-' ? -value : value;
    return stop;
}

static const char *check_limits(const digit_run *run)
{
    if (run->count > FH_NUMBER_LIMIT)
        return "has more than " QUOTED(FH_NUMBER_LIMIT) " digits";
    if (run->first && llabs(run->exponent + run->count - 1) > FH_NUMBER_LIMIT)
        return "has an exponent outside -" QUOTED(FH_NUMBER_LIMIT) " to " QUOTED(FH_NUMBER_LIMIT);
    return NULL;
}

static void set_from_run(mpq_ptr value, const digit_run *run)
{
    mpz_t digits;
    mpz_init(digits);
    for (const char *at = run->first; at && at <= run->last;) {
        unsigned long group = 0;
        unsigned long scale = 1;
        for (; at <= run->last && scale <= UINT64_MAX / 10; at++) {
            if (*at != '.') {
                group = 10 * group + (unsigned long)(*at - '0');
                scale *= 10;
            }
        }
        mpz_mul_ui(digits, digits, scale);
        mpz_add_ui(digits, digits, group);
    }
    fh_number_get_mpq(value,
                      &(fh_number){.mantissa = 1, .exponent = run->first ? (int)run->exponent : 0});
    mpz_mul(mpq_numref(value), mpq_numref(value), digits);
    mpq_canonicalize(value);
    mpz_clear(digits);
}

/* `below` is NULL for a decimal. */
static fh_number from_runs(const digit_run *above, const digit_run *below, bool negative)
{
    mpq_t value;
    mpq_t divisor;
    mpq_inits(value, divisor, NULL);
    set_from_run(value, above);
    if (below) {
        set_from_run(divisor, below);
        mpq_div(value, value, divisor);
    }
    if (negative)
        mpq_neg(value, value);
    const fh_number number = fh_number_from_mpq(value);
    mpq_clears(value, divisor, NULL);
    return number;
}

static const char *parse_fraction(fh_number *number, const digit_run *above, bool negative,
                                  const char *start, const char *end)
{
    digit_run below;
    if (read_run(&below, start, end) != end || above->has_point || below.has_point)
        return not_a_number;
    if (!below.first)
        return "divides by zero";
    const char *cause = check_limits(above) ? check_limits(above) : check_limits(&below);
    if (!cause)
        *number = from_runs(above, &below, negative);
    return cause;
}

static bool spells(const char *start, const char *end, const char *lower_case)
{
    for (; start < end && *lower_case; start++, lower_case++)
        if ((*start | 0x20) != *lower_case)
            return false;
    return start == end && !*lower_case;
}

static const char *why_not(const char *start, const char *end)
{
    if (spells(start, end, "nan"))
        return "is NaN, not a finite number";
    if (spells(start, end, "inf") || spells(start, end, "infinity"))
        return "is infinite, not a finite number";
    return not_a_number;
}

const char *fh_number_parse(fh_number *number, const char *text, size_t length)
{
    bool has_point = false;
    if (length > 0 &&
        fh_plain_decimal_read(number, &has_point, text, text + length) == text + length)
        return NULL;
    *number = (fh_number){0};
    if (length == 0)
        return not_a_number;
    const char *end = text + length;
    const bool negative = *text == '-';
    digit_run run;
    const char *at = read_run(&run, skip_sign(text, end), end);
    if (!at)
        return why_not(skip_sign(text, end), end);
    if (at < end && *at == '/')
        return parse_fraction(number, &run, negative, at + 1, end);
    if (at < end && (*at == 'e' || *at == 'E'))
        at = read_exponent(&run.exponent, at + 1, end);
    const char *cause = at == end ? check_limits(&run) : not_a_number;
    if (cause || !run.first)
        return cause;
    if (run.count > SHORT_DIGITS || run.value > INT64_MAX) {
        *number = from_runs(&run, NULL, negative);
    } else {
        number->mantissa = negative ? -(int64_t)run.value : (int64_t)run.value;
        number->exponent = (int32_t)run.exponent;
    }
    return NULL;
}

/* The digits times 10^exponent. The text has an exponent below 1e-7, and for an integer from
 * 1e21. */
static void put_decimal(fh_bounded_text *out, const char *digits, long count, long exponent)
{
    enum { MOST_LEADING_ZEROS = 6, MOST_INTEGER_DIGITS = 21 };
    const long point = count + exponent;
    fh_decimal_lay_out(out, digits, count, point, -MOST_LEADING_ZEROS,
                       exponent < 0 ? count : MOST_INTEGER_DIGITS);
}

static void release_text(char *text)
{
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(NULL, NULL, &release);
    release(text, strlen(text) + 1);
}

/* Puts a positive value as a decimal, if it has one that can be read back. */
static bool put_long_decimal(fh_bounded_text *out, mpq_srcptr value)
{
    /* If a power of 10 is a multiple of the denominator, this one is. */
    const size_t places = mpz_sizeinbase(mpq_denref(value), 2) - 1;
    mpz_t scaled;
    mpz_init(scaled);
    mpz_ui_pow_ui(scaled, 10, places);
    bool done = mpz_divisible_p(scaled, mpq_denref(value));
    if (done) {
        mpz_divexact(scaled, scaled, mpq_denref(value));
        mpz_mul(scaled, scaled, mpq_numref(value));
        char *digits = mpz_get_str(NULL, 10, scaled);
        long count = (long)strlen(digits);
        long exponent = -(long)places;
        for (; digits[count - 1] == '0'; count--)
            exponent++;
        done = count <= FH_NUMBER_LIMIT;
        if (done)
            put_decimal(out, digits, count, exponent);
        release_text(digits);
    }
    mpz_clear(scaled);
    return done;
}

static void put_long(fh_bounded_text *out, const fh_number *number)
{
    mpq_t value;
    mpq_init(value);
    fh_number_get_mpq(value, number);
    fh_bounded_put(out, "-", mpq_sgn(value) < 0);
    mpq_abs(value, value);
    if (!put_long_decimal(out, value)) {
        char *fraction = mpq_get_str(NULL, 10, value);
        fh_bounded_put(out, fraction, (long)strlen(fraction));
        release_text(fraction);
    }
    mpq_clear(value);
}

size_t fh_number_format(char *text, size_t size, const fh_number *number)
{
    fh_bounded_text out = {.size = size};
    out.text = text;
    if (number->form == FH_NUMBER_DECIMAL) {
        char buffer[FH_INTEGER_DIGITS];
        const char *start =
            fh_integer_digits(buffer + sizeof buffer, fh_magnitude(number->mantissa));
        fh_bounded_put(&out, "-", number->mantissa < 0);
        put_decimal(&out, start, buffer + sizeof buffer - start, number->exponent);
    } else {
        put_long(&out, number);
    }
    return fh_bounded_finish(&out);
}
