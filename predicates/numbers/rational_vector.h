/* Vectors of two GMP fractions, and rounding to the multiples of 10^decimal_exponent. */
#ifndef FH_PREDICATES_NUMBERS_RATIONAL_VECTOR_H
#define FH_PREDICATES_NUMBERS_RATIONAL_VECTOR_H

#include <gmp.h>
#include <stdbool.h>

/* The base-2 logarithm of the size, good to about 1e-9 at any scale; -infinity for 0. */
double fh_rational_log(mpq_srcptr value);

/* That logarithm within 1, from the lengths alone. */
static inline long fh_rational_octave(mpq_srcptr value)
{
    return (long)mpz_sizeinbase(mpq_numref(value), 2) - (long)mpz_sizeinbase(mpq_denref(value), 2);
}

/* The greatest e with 10^e at most 2^log, for a finite `log`. */
long fh_decimal_exponent_below(double log);

typedef enum { FH_DOWN = -1, FH_NEAREST = 0, FH_UP = 1 } fh_direction;

void fh_rational_round(mpq_ptr result, mpq_srcptr value, long decimal_exponent,
                       fh_direction direction);

/* The square root if it is rational, and then true; otherwise rounded down or up. */
bool fh_rational_root(mpq_ptr result, mpq_srcptr value, long decimal_exponent,
                      fh_direction direction);

typedef struct fh_vector {
    mpq_t xy[2];
} fh_vector;

void fh_vector_init(fh_vector *vector);
void fh_vector_clear(fh_vector *vector);

/* A result may be one of the arguments. */
void fh_vector_set(fh_vector *result, const fh_vector *a);
void fh_vector_subtract(fh_vector *result, const fh_vector *a, const fh_vector *b);
void fh_vector_round(fh_vector *result, const fh_vector *a, long decimal_exponent);
void fh_vector_turn_left(fh_vector *vector); /* by a right angle */

/* a + times * step */
void fh_vector_advance(fh_vector *result, const fh_vector *a, mpq_srcptr times,
                       const fh_vector *step);

/* a + t * (b - a) */
void fh_vector_mix(fh_vector *result, const fh_vector *a, const fh_vector *b, mpq_srcptr t);

bool fh_vector_equal(const fh_vector *a, const fh_vector *b);
void fh_vector_dot(mpq_ptr result, const fh_vector *a, const fh_vector *b);
void fh_vector_cross(mpq_ptr result, const fh_vector *a, const fh_vector *b);
void fh_vector_distance_squared(mpq_ptr result, const fh_vector *a, const fh_vector *b);

/* Where only a sign is wanted, fractions need not be reduced, which saves most of the time. Nothing
 * but fh_vector_turn_left() and fh_vector_dot_sign() may read the `result`, which may be a but not
 * b. The second function spoils a. */
void fh_vector_subtract_unreduced(fh_vector *result, const fh_vector *a, const fh_vector *b);
int fh_vector_dot_sign(fh_vector *a, const fh_vector *b);

/* Where the line through a and b crosses that through c and d. They must not be parallel. */
void fh_vector_crossing(fh_vector *result, const fh_vector *a, const fh_vector *b,
                        const fh_vector *c, const fh_vector *d);

/* The point of the segment from a to b, which may be equal, that is nearest to `target`. */
void fh_vector_nearest(fh_vector *result, const fh_vector *a, const fh_vector *b,
                       const fh_vector *target);

#endif
