/* Real algebraic numbers. Memory comes from FLINT's allocator, so no call fails. Calls that take a
 * number without `const` may narrow its interval or replace its polynomial by a factor, and never
 * change its value. */
#ifndef FH_PREDICATES_ALGEBRAIC_ALGEBRAIC_H
#define FH_PREDICATES_ALGEBRAIC_ALGEBRAIC_H

#include "predicates/enclosures/mpfr_interval.h"

/* Either low = high, the value; or the one root of the squarefree polynomial between them, which
 * is zero at neither. The polynomial need not be irreducible, and vanishes at the value. */
typedef struct fh_algebraic {
    fmpz_poly_t polynomial;
    fmpq_t low, high;
} fh_algebraic;

void fh_algebraic_init(fh_algebraic *number); /* to 0 */
void fh_algebraic_clear(fh_algebraic *number);
void fh_algebraic_set(fh_algebraic *number, const fh_algebraic *value);
void fh_algebraic_set_fmpq(fh_algebraic *number, const fmpq_t value);

/* Sets the number to the only root of `polynomial` from `low` to `high`, both included. If there is
 * not exactly one, returns false and changes nothing. Safe on untrusted arguments. */
bool fh_algebraic_set_root(fh_algebraic *number, const fmpz_poly_t polynomial, const fmpq_t low,
                           const fmpq_t high);

/* For a polynomial that changes sign from `low` to `high`. Sets the number to its root there if it
 * is an irreducible quadratic, and else returns false. */
bool fh_algebraic_set_quadratic(fh_algebraic *number, const fmpz_poly_t polynomial,
                                const fmpq_t low, const fmpq_t high);

/* Whether the number is held as a fraction. After fh_algebraic_minimise(), whether it is one. */
static inline bool fh_algebraic_is_fmpq(const fh_algebraic *number)
{
    return fmpq_equal(number->low, number->high);
}

/* Makes the polynomial the minimal one: irreducible and primitive, its leading term positive. */
void fh_algebraic_minimise(fh_algebraic *number);

/* The distinct roots of any nonzero polynomial from `low` to `high`, both included, in order. */
size_t fh_algebraic_roots(fh_algebraic **roots, const fmpz_poly_t polynomial, const fmpq_t low,
                          const fmpq_t high);
void fh_algebraic_roots_free(fh_algebraic *roots, size_t count);

/* Narrows the interval to a width of 2^-bits or less, with quadratic convergence. */
void fh_algebraic_refine(fh_algebraic *number, slong bits);

/* Encloses the number to a width of about 2^-p max(1, |number|), at the result's precision p. */
void fh_algebraic_enclose(fh_interval *result, fh_algebraic *number);

/* A short dyadic fraction strictly between two numbers, for a < b. */
void fh_algebraic_between(fmpq_t between, fh_algebraic *a, fh_algebraic *b);

/* These give -1, 0 or +1. */
int fh_algebraic_compare(fh_algebraic *a, fh_algebraic *b);
int fh_algebraic_compare_fmpq(fh_algebraic *a, const fmpq_t b);

/* The sign of a polynomial at the number. */
int fh_algebraic_sign_at(fh_algebraic *number, const fmpz_poly_t polynomial);

#endif
