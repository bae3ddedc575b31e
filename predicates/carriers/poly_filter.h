/* The roots and ranges of polynomials with uncertain coefficients, for parameters up to
 * FH_POLY_FILTER_LIMIT in size. Also compiled for the float build. */
#ifndef FH_PREDICATES_CARRIERS_POLY_FILTER_H
#define FH_PREDICATES_CARRIERS_POLY_FILTER_H

#include "predicates/carriers/poly_expr.h"

#define FH_POLY_FILTER_LIMIT 1.01

/* signs[i] holds just before root i, and signs[count] after the last. */
typedef struct fh_poly_filter_roots {
    int count;
    int signs[FH_MOST_DEGREE + 1];
    double low[FH_MOST_DEGREE], high[FH_MOST_DEGREE];
} fh_poly_filter_roots;

#define fh_poly_filter_isolate FH_BUILD_NAME(fh_poly_filter_isolate)
#define fh_poly_filter_quotient FH_BUILD_NAME(fh_poly_filter_quotient)

/* True if every polynomial within the error has these roots from `low` to `high`, all simple, one
 * in each interval. In the float build it is always true, and intervals are points. */
bool fh_poly_filter_isolate(fh_poly_filter_roots *roots, const fh_poly_filter *polynomial,
                            double low, double high);

/* The value of a / b at `middle`. *spread bounds its distance from the true values within `radius`
 * of there, and is infinite or NaN unless b is surely positive. */
double fh_poly_filter_quotient(const fh_poly_filter *a, const fh_poly_filter *b, double middle,
                               double radius, double *spread);

#endif
