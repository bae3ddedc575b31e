/* Real roots of polynomials: in double-doubles where those can tell, and otherwise exactly. */
#ifndef FH_VERIFY_SUPPORT_ROOTS_H
#define FH_VERIFY_SUPPORT_ROOTS_H

#include "predicates/algebraic/algebraic.h"
#include "verify/support/poly.h"

/* Encloses the roots from `low` to `high`, which are within -3 to 3, and perhaps others, and
 * returns their number. They are simple, and four times the error of one holds no other. Returns -1
 * if that cannot be shown. Up to degree 2 all roots from -3 to 3 are given. */
int fh_ref_near_roots(ref_near roots[REF_MOST_TERMS], const ref_near_poly *poly, double low,
                      double high);

/* The distinct roots of a term from `low` to `high`, as fh_algebraic_roots() gives them. */
size_t fh_ref_term_roots(fh_algebraic **roots, const ref_term *term, const fmpz_t radicand,
                         const fmpq_t low, const fmpq_t high);

/* Sets `root` to the one root that a result of fh_ref_near_roots() encloses. */
void fh_ref_term_root(fh_algebraic *root, const ref_term *term, const fmpz_t radicand,
                      ref_near near);

/* The exact value of high + low + margin. */
void fh_ref_near_get_fmpq(fmpq_t value, ref_near near, double margin);

/* For a number from -3 to 3. */
ref_near fh_ref_near_of_algebraic(fh_algebraic *number);

#endif
