/* The exact stages of the formulas. */
#ifndef FH_PREDICATES_SIGNS_INTEGER_STAGE_H
#define FH_PREDICATES_SIGNS_INTEGER_STAGE_H

#include "base/inline.h"
#include "predicates/numbers/int128.h"
#include "predicates/signs/formulas.h"

/* What a stage returns in place of a sign when it cannot tell. */
enum { FH_UNDECIDED = 2 };

/* An in-circle determinant of components of any size below 2^62. */
int fh_sign_of_long_incircle(const int64_t *v);

/* The components must be below 2^62 in size. No formula's value exceeds 4 times the square of the
 * largest, or for the in-circle test 12 times its fourth power. */
FH_INLINE int fh_sign_in_integers(fh_formula formula, const int64_t *v)
{
    fh_int128 wide[FH_FORMULA_INPUTS] = {0};
    uint64_t size = 0;
#pragma GCC unroll 6
    for (int i = 0; i < fh_formula_inputs(formula); i++) {
        wide[i] = v[i];
        size |= fh_magnitude(v[i]);
    }
    if (size >> (formula == FH_FORMULA_INCIRCLE ? 14 : 30) == 0) {
        int64_t t[FH_FORMULA_TERMS];
        FH_EVALUATE(formula, plain, t, v);
        return FH_SIGN(t[0]);
    }
    if (formula == FH_FORMULA_INCIRCLE && size >> 30 != 0)
        return fh_sign_of_long_incircle(v);
    fh_int128 t[FH_FORMULA_TERMS];
    FH_EVALUATE(formula, plain, t, wide);
    return FH_SIGN(t[0]);
}

/* Room for a formula in GMP's integers. Set `v`; finishing returns the sign and frees the room. */
typedef struct fh_integer_terms {
    mpz_t v[FH_FORMULA_INPUTS], t[FH_FORMULA_TERMS];
} fh_integer_terms;

void fh_integer_terms_init(fh_integer_terms *terms);
int fh_integer_terms_finish(fh_integer_terms *terms, fh_formula formula);

/* Component i is heads[i] - tails[i]. */
int fh_sign_in_rationals(fh_formula formula, const mpq_srcptr *heads, const mpq_srcptr *tails);

#endif
