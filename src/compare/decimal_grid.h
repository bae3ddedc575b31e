/* Rounding rationals to multiples of a power of ten. */
#ifndef FH_COMPARE_DECIMAL_GRID_H
#define FH_COMPARE_DECIMAL_GRID_H

#include "predicates/numbers/number.h"

#include <stdlib.h>

/* log10 of a nonzero value's size, within 2. */
static inline long fh_decimal_magnitude(mpq_srcptr value)
{
    return (long)mpz_sizeinbase(mpq_numref(value), 10) -
           (long)mpz_sizeinbase(mpq_denref(value), 10);
}

/* The multiple of 10^exponent that is nearest to the value, or else the one on its other side. The
 * caller clears it. */
static inline fh_number fh_decimal_multiple(mpq_srcptr value, long exponent, bool nearest)
{
    mpq_t step, ratio;
    mpq_inits(step, ratio, NULL);
    mpz_ui_pow_ui(mpq_numref(step), 10, (unsigned long)labs(exponent));
    if (exponent < 0)
        mpq_inv(step, step);
    mpq_div(ratio, value, step);
    mpz_t rest;
    mpz_init(rest);
    mpz_fdiv_qr(mpq_numref(ratio), rest, mpq_numref(ratio), mpq_denref(ratio));
    mpz_mul_2exp(rest, rest, 1);
    if (mpz_sgn(rest) != 0 && (mpz_cmp(rest, mpq_denref(ratio)) >= 0) == nearest)
        mpz_add_ui(mpq_numref(ratio), mpq_numref(ratio), 1);
    mpz_set_ui(mpq_denref(ratio), 1);
    mpq_mul(ratio, ratio, step);
    const fh_number multiple = fh_number_from_mpq(ratio);
    mpz_clear(rest);
    mpq_clears(step, ratio, NULL);
    return multiple;
}

#endif
