/* The stage of polynomials between doubles and integers, for ties to 16 digits. */
#ifndef FH_PREDICATES_CARRIERS_POLY_PRECISE_H
#define FH_PREDICATES_CARRIERS_POLY_PRECISE_H

#include "predicates/carriers/poly_expr.h"

/* Encloses every root from `low` to `high` of a polynomial, where those are at most
 * FH_POLY_FILTER_LIMIT in size. The error is large or infinite unless the root is simple. */
fh_double_double fh_poly_precise_root(const fh_poly_precise *polynomial, double low, double high);

fh_double_double fh_poly_precise_value(const fh_poly_precise *polynomial, fh_double_double at);

#endif
