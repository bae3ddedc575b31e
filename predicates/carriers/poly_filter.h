/* The roots and ranges of polynomials with uncertain coefficients, for parameters up to
 * FH_ROUGH_LIMIT in size. Twin source. */
#ifndef FH_PREDICATES_CARRIERS_POLY_FILTER_H
#define FH_PREDICATES_CARRIERS_POLY_FILTER_H

#include "predicates/carriers/poly_expr.h"

#define FH_ROUGH_LIMIT 1.01

/* signs[i] holds just before root i, and signs[count] after the last. */
typedef struct fh_rough_roots {
    int count;
    int signs[FH_MOST_DEGREE + 1];
    double low[FH_MOST_DEGREE], high[FH_MOST_DEGREE];
} fh_rough_roots;

#define fh_rough_isolate FH_TWIN(fh_rough_isolate)
#define fh_rough_quotient FH_TWIN(fh_rough_quotient)

/* True if every polynomial within the error has these roots from `low` to `high`, all simple, one
 * in each interval. In the float twin it is always true, and intervals are points. */
bool fh_rough_isolate(fh_rough_roots *roots, const fh_rough *polynomial, double low, double high);

/* The value of a / b at `middle`. *spread bounds its distance from the true values within `radius`
 * of there, and is infinite or NaN unless b is surely positive. */
double fh_rough_quotient(const fh_rough *a, const fh_rough *b, double middle, double radius,
                         double *spread);

#endif
