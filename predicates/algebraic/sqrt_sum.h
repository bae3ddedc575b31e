/* Sums of a few square roots of integers, over a common denominator. */
#ifndef FH_PREDICATES_ALGEBRAIC_SQRT_SUM_H
#define FH_PREDICATES_ALGEBRAIC_SQRT_SUM_H

#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <stdbool.h>

/* Enough for the difference of two coordinates: 1, and two roots from each. */
enum { FH_SQRT_SUM_TERMS = 5 };

/* The sum of factor[i] * sqrt(radicand[i]) / denominator, with radicand[0] = 1. No two radicands
 * have a square for their product. Such roots are independent over the rationals, so the sum is 0
 * only if every factor is. */
typedef struct fh_sqrt_sum {
    fmpz factor[FH_SQRT_SUM_TERMS], radicand[FH_SQRT_SUM_TERMS];
    fmpz_t denominator; /* positive */
    int count;
} fh_sqrt_sum;

void fh_sqrt_sum_init(fh_sqrt_sum *sum); /* to 0 */
void fh_sqrt_sum_clear(fh_sqrt_sum *sum);
void fh_sqrt_sum_negate(fh_sqrt_sum *sum);

/* Adds numerator / denominator * sqrt(radicand). A radicand of NULL stands for 1. */
void fh_sqrt_sum_add(fh_sqrt_sum *sum, const fmpz_t numerator, const fmpz_t denominator,
                     const fmpz *radicand);

int fh_sqrt_sum_sign(const fh_sqrt_sum *sum);

/* Returns false if the sum is irrational. */
bool fh_sqrt_sum_get_fmpq(fmpq_t value, const fh_sqrt_sum *sum);

#endif
