/* Integers of 128 bits, and the passage between machine integers and GMP. */
#ifndef FH_PREDICATES_NUMBERS_INT128_H
#define FH_PREDICATES_NUMBERS_INT128_H

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

#if !defined(__SIZEOF_INT128__) || GMP_NUMB_BITS != 64 || __SIZEOF_LONG__ != 8
#error "foothold needs a 64-bit target"
#endif

__extension__ typedef __int128 fh_int128;
__extension__ typedef unsigned __int128 fh_uint128;

#define FH_SIGN(value) (((value) > 0) - ((value) < 0))

static inline uint64_t fh_magnitude(int64_t value)
{
    return value < 0 ? -(uint64_t)value : (uint64_t)value;
}

/* The last power of 5 below 2^63. */
enum { FH_MOST_FIVES = 27 };

static inline uint64_t fh_power_of_five(int exponent)
{
    static const uint64_t low[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t high[] = {1, 390625, 152587890625, 59604644775390625};
    return low[(unsigned)exponent % 8] * high[(unsigned)exponent / 8 % 4];
}

/* Whether the magnitude is below 2^bits. */
static inline bool fh_mpz_fits(mpz_srcptr value, size_t bits)
{
    return mpz_sizeinbase(value, 2) <= bits;
}

/* The value must fit in 127 bits. */
static inline fh_int128 fh_int128_from_mpz(mpz_srcptr value)
{
    const fh_uint128 high = mpz_getlimbn(value, 1);
    return mpz_sgn(value) * (fh_int128)(high << 64 | mpz_getlimbn(value, 0));
}

#endif
