/* Doubles taken apart by their bits, which no floating-point mode can affect. */
#ifndef FH_PREDICATES_NUMBERS_DOUBLE_BITS_H
#define FH_PREDICATES_NUMBERS_DOUBLE_BITS_H

#include <stdint.h>
#include <string.h>

enum { FH_FRACTION_BITS = 52, FH_EXPONENT_BIAS = 1023, FH_NOT_FINITE = 2047 };

static inline uint64_t fh_bits_of(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline int fh_exponent_field(double value)
{
    return (int)(fh_bits_of(value) << 1 >> (FH_FRACTION_BITS + 1));
}

/* The number odd * 2^exponent; both are 0 for 0. */
typedef struct fh_dyadic {
    int64_t odd;
    int exponent;
} fh_dyadic;

static inline fh_dyadic fh_dyadic_of(double finite)
{
    const int field = fh_exponent_field(finite);
    const uint64_t hidden = (uint64_t)1 << FH_FRACTION_BITS;
    const uint64_t mantissa = (fh_bits_of(finite) & (hidden - 1)) | (field ? hidden : 0);
    if (mantissa == 0)
        return (fh_dyadic){0, 0};
    const int zeros = __builtin_ctzll(mantissa);
    const int64_t odd = (int64_t)(mantissa >> zeros);
    return (fh_dyadic){fh_bits_of(finite) >> 63 ? -odd : odd,
                       (field ? field : 1) - FH_EXPONENT_BIAS - FH_FRACTION_BITS + zeros};
}

#endif
