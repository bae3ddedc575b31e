/* Exact arithmetic with up to three square roots, each of a number made of those before it. */
#ifndef FH_VERIFY_PLANS_SQRT_SUM_H
#define FH_VERIFY_PLANS_SQRT_SUM_H

#include <flint/fmpq.h>

enum { REF_ROOTS = 3, REF_SQRT_SUM_TERMS = 1 << REF_ROOTS };

/* Term i is multiplied by root k wherever bit k of i is set. */
typedef struct ref_sqrt_sum {
    fmpq terms[REF_SQRT_SUM_TERMS];
} ref_sqrt_sum;

void fh_ref_sqrt_sums_init(ref_sqrt_sum *sqrt_sums, int count);
void fh_ref_sqrt_sums_clear(ref_sqrt_sum *sqrt_sums, int count);

void fh_ref_sqrt_sum_set(ref_sqrt_sum *sqrt_sum, const fmpq_t value);

/* sum += factor * sum of square roots */
void fh_ref_sqrt_sum_add_scaled(ref_sqrt_sum *sum, const ref_sqrt_sum *sqrt_sum,
                                const fmpq_t factor);

/* In these, root k is that of radicands[k], which is not negative, and need not be irrational. The
 * first subtracts a square from a sum that is not `sqrt_sum` itself. */
void fh_ref_sqrt_sum_subtract_square(ref_sqrt_sum *sum, const ref_sqrt_sum *sqrt_sum,
                                     const ref_sqrt_sum *radicands);
int fh_ref_sqrt_sum_sign(const ref_sqrt_sum *sqrt_sum, const ref_sqrt_sum *radicands);

#endif
