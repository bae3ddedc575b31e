/* A number with the 53 bits of a double, and an exponent of any size. */
#ifndef FH_PREDICATES_NUMBERS_SCALED_DOUBLE_H
#define FH_PREDICATES_NUMBERS_SCALED_DOUBLE_H

#include <math.h>

/* factor * 2^exponent, with a finite factor. */
typedef struct fh_scaled_double {
    double factor;
    long exponent;
} fh_scaled_double;

/* Infinite past the range of doubles. */
static inline double fh_scaled_double_get_double(fh_scaled_double value)
{
    return value.exponent ? scalbln(value.factor, value.exponent) : value.factor;
}

#endif
