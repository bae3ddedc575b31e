/* Choosing the form of an exact input number, and converting, comparing and hashing it. */
#include "predicates/numbers/number.h"

#include "predicates/numbers/double_bits.h"
#include "predicates/numbers/int128.h"

#include <math.h>
#include <mpfr.h>
#include <stdlib.h>

enum {
    MANTISSA_BITS = 63, /* without the sign */
    EXPONENT_LIMIT = 1 << 30
};

/* Sets `number` to core * 2^twos * 5^fives if that has a decimal form; 2 and 5 do not divide core.
 */
static bool as_decimal(fh_number *number, int64_t core, long twos, long fives)
{
    const long tens = twos < fives ? twos : fives;
    if (twos - tens >= MANTISSA_BITS || fives - tens > FH_MOST_FIVES || labs(tens) > EXPONENT_LIMIT)
        return false;
    const int64_t factor = (int64_t)(fh_power_of_five((int)(fives - tens)) << (twos - tens));
    int64_t mantissa = 0;
    if (__builtin_mul_overflow(core, factor, &mantissa))
        return false;
    *number = (fh_number){.mantissa = mantissa, .exponent = (int32_t)tens};
    return true;
}

static fh_number from_binary(int64_t odd, int32_t twos)
{
    int64_t core = odd;
    long fives = 0;
    for (; core % 5 == 0; core /= 5)
        fives++;
    fh_number number = {.mantissa = odd, .exponent = twos, .form = FH_NUMBER_BINARY};
    (void)as_decimal(&number, core, twos, fives);
    return number;
}

fh_number fh_number_from_double(double finite)
{
    const fh_dyadic value = fh_dyadic_of(finite);
    return value.odd ? from_binary(value.odd, value.exponent) : (fh_number){0};
}

static long remove_factor(mpz_ptr value, unsigned long prime)
{
    const mp_limb_t limb = prime;
    mpz_t factor;
    return (long)mpz_remove(value, value, mpz_roinit_n(factor, &limb, 1));
}

/* The call below, for a numerator and a denominator that each fit a mantissa. */
static bool words_as_small(fh_number *number, int64_t above, int64_t below)
{
    const int twos_above = __builtin_ctzll(fh_magnitude(above)),
              twos_below = __builtin_ctzll(fh_magnitude(below));
    above /= INT64_C(1) << twos_above;
    below >>= twos_below;
    if (below == 1) {
        *number = from_binary(above, twos_above - twos_below);
        return true;
    }
    long fives = 0;
    for (; below % 5 == 0; below /= 5)
        fives--;
    return below == 1 && as_decimal(number, above, twos_above - twos_below, fives);
}

/* Finds the decimal or binary form of a value other than 0, if it has one. */
static bool as_small(fh_number *number, mpq_srcptr value)
{
    if (fh_mpz_fits(mpq_numref(value), MANTISSA_BITS) &&
        fh_mpz_fits(mpq_denref(value), MANTISSA_BITS))
        return words_as_small(number, mpz_get_si(mpq_numref(value)), mpz_get_si(mpq_denref(value)));
    mpz_t above;
    mpz_t below;
    mpz_init_set(above, mpq_numref(value));
    mpz_init_set(below, mpq_denref(value));
    const long twos = remove_factor(above, 2) - remove_factor(below, 2);
    bool found = false;
    if (mpz_cmp_ui(below, 1) == 0 && fh_mpz_fits(above, MANTISSA_BITS)) {
        found = labs(twos) <= EXPONENT_LIMIT;
        if (found)
            *number = from_binary(mpz_get_si(above), (int32_t)twos);
    } else {
        const long fives = remove_factor(above, 5) - remove_factor(below, 5);
        found = mpz_cmp_ui(below, 1) == 0 && fh_mpz_fits(above, MANTISSA_BITS) &&
                as_decimal(number, mpz_get_si(above), twos, fives);
    }
    mpz_clears(above, below, NULL);
    return found;
}

static fh_number as_big(mpq_srcptr value)
{
    void *(*allocate)(size_t) = NULL;
    mp_get_memory_functions(&allocate, NULL, NULL);
    const fh_number number = {.big = allocate(sizeof *value), .form = FH_NUMBER_BIG};
    mpq_init(number.big);
    mpq_set(number.big, value);
    return number;
}

fh_number fh_number_from_mpq(mpq_srcptr value)
{
    fh_number number = {0};
    return mpq_sgn(value) == 0 || as_small(&number, value) ? number : as_big(value);
}

fh_number fh_number_copy(const fh_number *number)
{
    return number->form == FH_NUMBER_BIG ? as_big(number->big) : *number;
}

void fh_number_clear(fh_number *number)
{
    if (number->form == FH_NUMBER_BIG) {
        void (*release)(void *, size_t) = NULL;
        mp_get_memory_functions(NULL, NULL, &release);
        mpq_clear(number->big);
        release(number->big, sizeof *number->big);
    }
    *number = (fh_number){0};
}

static void set_power_of_five(mpz_ptr power, int exponent)
{
    if (exponent <= FH_MOST_FIVES)
        mpz_set_ui(power, fh_power_of_five(exponent));
    else
        mpz_ui_pow_ui(power, 5, (unsigned long)exponent);
}

void fh_number_get_mpq(mpq_ptr value, const fh_number *number)
{
    if (number->form == FH_NUMBER_BIG) {
        mpq_set(value, number->big);
        return;
    }
    int64_t mantissa = number->mantissa;
    int fives = number->form == FH_NUMBER_DECIMAL ? number->exponent : 0;
    for (; fives < 0 && mantissa % 5 == 0; fives++)
        mantissa /= 5;
    set_power_of_five(mpq_numref(value), fives > 0 ? fives : 0);
    set_power_of_five(mpq_denref(value), fives < 0 ? -fives : 0);
    mpz_mul_si(mpq_numref(value), mpq_numref(value), mantissa);
    if (number->exponent > 0)
        mpq_mul_2exp(value, value, (mp_bitcnt_t)number->exponent);
    else if (number->exponent < 0)
        mpq_div_2exp(value, value, (mp_bitcnt_t)-number->exponent);
}

/* Both conversions below truncate to over 54 bits and set a further bit if anything was lost, so
 * that the one rounding to a double sees on which side of a halfway point the value lies. */
static double round_short_decimal(const fh_number *number)
{
    const uint64_t power = fh_power_of_five(abs(number->exponent));
    const int shift = 64 + __builtin_clzll(fh_magnitude(number->mantissa));
    fh_uint128 bits = fh_magnitude(number->mantissa);
    int exponent = number->exponent;
    if (exponent >= 0) {
        bits *= power;
    } else {
        const fh_uint128 quotient = (bits << shift) / power;
        bits = quotient | (quotient * power != bits << shift);
        exponent -= shift;
    }
    return ldexp(number->mantissa < 0 ? -(double)bits : (double)bits, exponent);
}

static double round_any(const fh_number *number)
{
    mpq_t value;
    mpq_init(value);
    fh_number_get_mpq(value, number);
    mpfr_t bits;
    mpfr_init2(bits, 62);
    const int excess = mpfr_set_q(bits, value, MPFR_RNDZ);
    mpfr_prec_round(bits, 63, MPFR_RNDZ);
    if (excess < 0)
        mpfr_nextabove(bits);
    else if (excess > 0)
        mpfr_nextbelow(bits);
    const double rounded = mpfr_get_d(bits, MPFR_RNDN);
    mpfr_clear(bits);
    mpq_clear(value);
    return rounded;
}

double fh_number_get_double(const fh_number *number)
{
    if (number->form == FH_NUMBER_DECIMAL && number->exponent == 0)
        return (double)number->mantissa;
    if (number->form == FH_NUMBER_DECIMAL && abs(number->exponent) <= FH_MOST_FIVES)
        return round_short_decimal(number);
    if (number->form == FH_NUMBER_BINARY && fh_magnitude(number->mantissa) >> 53 == 0)
        return ldexp((double)number->mantissa, number->exponent);
    return round_any(number);
}

/* For two numbers of one small form, where the exponent of `a` is no less than that of `b`. */
static int compare_alike(const fh_number *a, const fh_number *b)
{
    const bool decimal = a->form == FH_NUMBER_DECIMAL;
    const long gap = (long)a->exponent - b->exponent;
    if (a->mantissa == 0 || gap >= (decimal ? 19 : MANTISSA_BITS))
        return a->mantissa ? FH_SIGN(a->mantissa) : -FH_SIGN(b->mantissa);
    const uint64_t factor = (decimal ? fh_power_of_five((int)gap) : 1) << gap;
    const fh_int128 difference = (fh_int128)a->mantissa * factor - b->mantissa;
    return FH_SIGN(difference);
}

static int compare_unlike(const fh_number *a, const fh_number *b)
{
    /* Rounding keeps order. */
    const double near_a = fh_number_get_double(a);
    const double near_b = fh_number_get_double(b);
    if (near_a != near_b)
        return near_a < near_b ? -1 : 1;
    mpq_t exact_a;
    mpq_t exact_b;
    mpq_inits(exact_a, exact_b, NULL);
    fh_number_get_mpq(exact_a, a);
    fh_number_get_mpq(exact_b, b);
    const int order = mpq_cmp(exact_a, exact_b);
    mpq_clears(exact_a, exact_b, NULL);
    return FH_SIGN(order);
}

int fh_number_compare(const fh_number *a, const fh_number *b)
{
    if (a->form != b->form)
        return compare_unlike(a, b);
    if (a->form == FH_NUMBER_BIG) {
        const int order = mpq_cmp(a->big, b->big);
        return FH_SIGN(order);
    }
    return a->exponent >= b->exponent ? compare_alike(a, b) : -compare_alike(b, a);
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    hash = (hash ^ hash >> 32) * 0xd6e8feb86659fd93U;
    return (hash ^ hash >> 32) + 1;
}

static uint64_t mix_integer(uint64_t hash, mpz_srcptr value)
{
    for (size_t i = 0; i < mpz_size(value); i++)
        hash = mix(hash, mpz_getlimbn(value, (mp_size_t)i));
    return mix(hash, mpz_sgn(value) < 0);
}

uint64_t fh_number_hash(const fh_number *number, uint64_t seed)
{
    if (number->form == FH_NUMBER_BIG)
        return mix_integer(mix_integer(seed, mpq_numref(number->big)), mpq_denref(number->big));
    const uint64_t kind = (uint64_t)number->exponent << 33 | (uint64_t)number->form << 32;
    return mix(mix(seed, kind), (uint64_t)number->mantissa);
}
