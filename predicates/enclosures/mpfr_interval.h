/* Closed intervals with MPFR ends, rounded outward to the precision of the result. A result may be
 * one of its operands. Ends may be infinite and are never NaN: where an operation can say nothing,
 * as on division by an interval that holds 0, it gives the whole line. */
#ifndef FH_PREDICATES_ENCLOSURES_MPFR_INTERVAL_H
#define FH_PREDICATES_ENCLOSURES_MPFR_INTERVAL_H

#include <gmp.h>
#include <mpfr.h>

/* FLINT declares its GMP and MPFR calls only after their headers. */
#include <flint/fmpq.h>
#include <flint/fmpz_poly.h>
#include <stdbool.h>

/* From release 11, GCC mistakes the address of an fmpq for that of its numerator, and then warns
 * that every call that is given it reads too far. */
#if !defined(__clang__) && __GNUC__ >= 11
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

typedef struct fh_interval {
    mpfr_t low, high;
} fh_interval;

void fh_interval_init(fh_interval *interval, mpfr_prec_t precision); /* to 0 */
void fh_interval_clear(fh_interval *interval);
void fh_interval_set_precision(fh_interval *interval, mpfr_prec_t precision); /* and to 0 */

static inline mpfr_prec_t fh_interval_precision(const fh_interval *interval)
{
    return mpfr_get_prec(interval->low);
}

void fh_interval_set(fh_interval *result, const fh_interval *a);
void fh_interval_set_whole(fh_interval *result);
void fh_interval_set_si(fh_interval *result, long value);
void fh_interval_set_double(fh_interval *result, double middle, double radius);
void fh_interval_set_mpq(fh_interval *result, mpq_srcptr value);
void fh_interval_set_fmpz(fh_interval *result, const fmpz_t value);
void fh_interval_set_fmpq(fh_interval *result, const fmpq_t value);

void fh_interval_neg(fh_interval *result, const fh_interval *a);
void fh_interval_abs(fh_interval *result, const fh_interval *a);
void fh_interval_add(fh_interval *result, const fh_interval *a, const fh_interval *b);
void fh_interval_sub(fh_interval *result, const fh_interval *a, const fh_interval *b);
void fh_interval_mul(fh_interval *result, const fh_interval *a, const fh_interval *b);
void fh_interval_div(fh_interval *result, const fh_interval *a, const fh_interval *b);
void fh_interval_mul_2si(fh_interval *result, const fh_interval *a, long exponent);
void fh_interval_square(fh_interval *result, const fh_interval *a);

/* For a value known not to be negative: the part of `a` below 0 counts as 0. */
void fh_interval_sqrt(fh_interval *result, const fh_interval *a);

/* The values of a polynomial over `a`. */
void fh_interval_evaluate(fh_interval *result, const fmpz_poly_t polynomial, const fh_interval *a);

/* The sign that all of the interval has, or 0 if it holds 0. */
int fh_interval_sign(const fh_interval *a);

/* -1 if all of `a` is below all of `b`, +1 if above, and 0 if they meet. */
int fh_interval_compare(const fh_interval *a, const fh_interval *b);

/* Whether the width is at most 2^-bits times the size of every value in the interval. */
bool fh_interval_is_tight(const fh_interval *a, long bits);

/* A finite double, with a bound on its distance from every value in the interval. */
double fh_interval_get_double(const fh_interval *a, double *error);

#endif
