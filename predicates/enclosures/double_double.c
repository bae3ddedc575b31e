/* Exact numbers as sums of two doubles. */
#include "predicates/enclosures/double_double.h"

#include "predicates/numbers/int128.h"

#include <stdlib.h>

enum { MOST_TENS = 22, MOST_TWOS = 200, MOST_LIMBS = 14 };

static fh_double_double from_integer(uint64_t size, double sign)
{
    return fh_double_double_exact(sign * 0x1p32 * (double)(size >> 32), sign * (uint32_t)size);
}

fh_double_double fh_double_double_from_mpz(mpz_srcptr value)
{
    if (mpz_size(value) > MOST_LIMBS)
        return fh_double_double_unknown();
    fh_double_double sum = {0};
    for (mp_size_t limb = (mp_size_t)mpz_size(value) - 1; limb >= 0; limb--)
        sum = fh_double_double_sum(fh_double_double_scaled(sum, 0x1p64),
                                   from_integer(mpz_getlimbn(value, limb), mpz_sgn(value)));
    return sum;
}

fh_double_double fh_double_double_from_mpq(mpq_srcptr value)
{
    return fh_double_double_quotient(fh_double_double_from_mpz(mpq_numref(value)),
                                     fh_double_double_from_mpz(mpq_denref(value)));
}

fh_double_double fh_double_double_from_number(const fh_number *number)
{
    static const double tens[MOST_TENS + 1] = {1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                               1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                               1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (number->form == FH_NUMBER_BIG)
        return fh_double_double_from_mpq(number->big);
    int size = abs(number->exponent);
    if (size > (number->form == FH_NUMBER_BINARY ? MOST_TWOS : 3 * MOST_TENS))
        return fh_double_double_unknown();
    fh_double_double value = fh_double_double_from_integer(number->mantissa);
    if (number->form == FH_NUMBER_BINARY)
        return fh_double_double_scaled(value, ldexp(1, number->exponent));
    do {
        const fh_double_double power = {tens[size < MOST_TENS ? size : MOST_TENS], 0, 0};
        value = number->exponent < 0 ? fh_double_double_quotient(value, power)
                                     : fh_double_double_product(value, power);
        size -= MOST_TENS;
    } while (size > 0);
    return value;
}

fh_double_double fh_double_double_from_integer(int64_t value)
{
    return from_integer(fh_magnitude(value), FH_SIGN(value));
}
