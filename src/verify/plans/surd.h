/* Exact arithmetic with up to three square roots, each of a number made of those before it. */
#ifndef FH_VERIFY_PLANS_SURD_H
#define FH_VERIFY_PLANS_SURD_H

#include <flint/fmpq.h>

enum { REF_ROOTS = 3, REF_SURD_TERMS = 1 << REF_ROOTS };

/* Term i is multiplied by root k wherever bit k of i is set. */
typedef struct ref_surd {
    fmpq terms[REF_SURD_TERMS];
} ref_surd;

void fh_ref_surds_init(ref_surd *surds, int count);
void fh_ref_surds_clear(ref_surd *surds, int count);

void fh_ref_surd_set(ref_surd *surd, const fmpq_t value);

/* sum += factor * surd */
void fh_ref_surd_add_scaled(ref_surd *sum, const ref_surd *surd, const fmpq_t factor);

/* In these, root k is that of radicands[k], which is not negative, and need not be irrational. The
 * first subtracts a square from a sum that is not `surd` itself. */
void fh_ref_surd_subtract_square(ref_surd *sum, const ref_surd *surd, const ref_surd *radicands);
int fh_ref_surd_sign(const ref_surd *surd, const ref_surd *radicands);

#endif
