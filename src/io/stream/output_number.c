/* Numbers as text, without printf. */
#include "io/stream/output.h"

#include "predicates/numbers/decimal_layout.h"
#include "predicates/numbers/int128.h"

#include <math.h>
#include <mpfr.h>

enum { INDEX_LENGTH = 20, USUAL_LENGTH = 64 };

void fh_put_index(fh_output *out, size_t index)
{
    if (out->capacity - out->length <= INDEX_LENGTH && !fh_output_reserve(out, INDEX_LENGTH))
        return;
    out->length += (size_t)fh_digit_count(index);
    (void)fh_integer_digits(out->text + out->length, index);
}

/* The usual number: an integer without an exponent, or a decimal with digits before its point. */
static bool put_plain_decimal(fh_output *out, const fh_number *number)
{
    const uint64_t digits = fh_magnitude(number->mantissa);
    const long count = fh_digit_count(digits), point = count + number->exponent;
    if (number->form != FH_NUMBER_DECIMAL || number->exponent > 0 || point <= 0 ||
        out->capacity - out->length <= FH_INTEGER_DIGITS + 2)
        return false;
    char *text = out->text + out->length;
    *text = '-';
    text += number->mantissa < 0;
    char *end = text + count + (point < count);
    (void)fh_integer_digits(end, digits);
    if (point < count) {
        for (long i = 0; i < point; i++)
            text[i] = text[i + 1];
        text[point] = '.';
    }
    out->length = (size_t)(end - out->text);
    return true;
}

void fh_put_number(fh_output *out, const fh_number *number)
{
    if (put_plain_decimal(out, number))
        return;
    for (size_t length = USUAL_LENGTH; fh_output_reserve(out, length);) {
        const size_t room = out->capacity - out->length;
        length = fh_number_format(out->text + out->length, room, number);
        if (length < room) {
            out->length += length;
            return;
        }
    }
}

void fh_put_mpq(fh_output *out, mpq_srcptr value)
{
    fh_number number = fh_number_from_mpq(value);
    fh_put_number(out, &number);
    fh_number_clear(&number);
}

void fh_put_point(fh_output *out, const fh_number xy[2])
{
    fh_put(out, "[\"");
    fh_put_number(out, &xy[0]);
    fh_put(out, "\", \"");
    fh_put_number(out, &xy[1]);
    fh_put(out, "\"]");
}

static fh_number decimal_of(int64_t mantissa, long exponent)
{
    for (; mantissa != 0 && mantissa % 10 == 0; mantissa /= 10)
        exponent++;
    return (fh_number){.mantissa = mantissa, .exponent = mantissa ? (int32_t)exponent : 0};
}

void fh_put_decimal(fh_output *out, int64_t mantissa, long exponent)
{
    const fh_number decimal = decimal_of(mantissa, exponent);
    fh_put_number(out, &decimal);
}

void fh_put_fixed(fh_output *out, double value, int decimals)
{
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    fh_put_decimal(out, llround(fmax(-1e9, fmin(value, 1e9)) * powers[decimals]), -decimals);
}

/* Multiplies by 2^twos * 5^fives. `power` is 5^fives if that fits, and else 0. */
typedef struct {
    long twos, fives;
    uint64_t power;
} scaling;

static scaling make_scaling(long twos, long fives)
{
    return (scaling){twos, fives,
                     fives >= 0 && fives <= FH_MOST_FIVES ? fh_power_of_five((int)fives) : 0};
}

static uint64_t scale_slowly(uint64_t value, const scaling *by, bool *exact)
{
    mpz_t above;
    mpz_t below;
    mpz_inits(above, below, NULL);
    mpz_ui_pow_ui(above, 5, by->fives > 0 ? (unsigned long)by->fives : 0);
    mpz_ui_pow_ui(below, 5, by->fives < 0 ? (unsigned long)-by->fives : 0);
    mpz_mul_ui(above, above, value);
    mpz_ptr doubled = by->twos > 0 ? above : below;
    mpz_mul_2exp(doubled, doubled, fh_magnitude(by->twos));
    mpz_fdiv_qr(above, below, above, below);
    *exact = mpz_sgn(below) == 0;
    const uint64_t scaled = mpz_get_ui(above);
    mpz_clears(above, below, NULL);
    return scaled;
}

/* Rounds down. The value is below 2^56 and the result from 2^56 to 2^62, which bounds the shifts.
 */
static uint64_t scale(uint64_t value, const scaling *by, bool *exact)
{
    if (!by->power)
        return scale_slowly(value, by, exact);
    const fh_uint128 product = (fh_uint128)value * by->power;
    *exact = by->twos >= 0 || product >> -by->twos << -by->twos == product;
    return (uint64_t)(by->twos >= 0 ? product << by->twos : product >> -by->twos);
}

/* The numbers that round to the value form an interval. Scaled to 18 digits or so, it holds several
 * integers, and digits are dropped for as long as one is left. */
static fh_number shortest_decimal(fh_scaled_double value)
{
    int shift = 0;
    const uint64_t bits = (uint64_t)(frexp(fabs(value.factor), &shift) * 0x1p53);
    if (bits == 0)
        return (fh_number){0};
    const long binade = value.exponent + shift - 1;
    long exponent = lround(floor((double)binade * 0.30102999566398120)) - 17;
    const scaling by = make_scaling(binade - 54 - exponent, -exponent);

    /* A tie rounds to the even neighbour, and the step below a power of 2 is half as long. */
    const bool owns_ties = bits % 2 == 0;
    bool exact = false;
    uint64_t low = scale(4 * bits - (bits == 1ULL << 52 ? 1 : 2), &by, &exact);
    low += !(exact && owns_ties);
    uint64_t high = scale(4 * bits + 2, &by, &exact);
    high -= exact && !owns_ties;

    uint64_t unit = 1;
    for (; (low + 9999) / 10000 <= high / 10000;
         low = (low + 9999) / 10000, high /= 10000, unit *= 10000)
        exponent += 4;
    for (; (low + 9) / 10 <= high / 10; low = (low + 9) / 10, high /= 10, unit *= 10)
        exponent++;
    uint64_t digits = low == high ? low : (scale(4 * bits, &by, &exact) + unit / 2) / unit;
    digits = digits < low ? low : digits > high ? high : digits;
    return decimal_of(value.factor < 0 ? -(int64_t)digits : (int64_t)digits, exponent);
}

fh_number fh_decimal_of_double(double value, unsigned digits)
{
    if (digits == 0 || value == 0)
        return shortest_decimal((fh_scaled_double){value, 0});
    MPFR_DECL_INIT(exact, 53);
    mpfr_set_d(exact, value, MPFR_RNDN);
    char text[FH_ALL_DIGITS + USUAL_LENGTH];
    mpfr_exp_t point = 0;
    mpfr_get_str(text, &point, 10, digits, exact, MPFR_RNDN);
    const size_t length = strlen(text);
    (void)snprintf(text + length, sizeof text - length, "e%ld", (long)point - (long)digits);
    fh_number decimal;
    (void)fh_number_parse(&decimal, text, strlen(text));
    return decimal;
}

void fh_put_scaled_double(fh_output *out, fh_scaled_double value)
{
    const fh_number decimal = shortest_decimal(value);
    fh_put_number(out, &decimal);
}

void fh_put_double(fh_output *out, double value)
{
    fh_put_scaled_double(out, (fh_scaled_double){value, 0});
}
