/* Rewriting exact points. */
#ifndef FH_PREDICATES_ALGEBRAIC_POINT_SIMPLIFY_H
#define FH_PREDICATES_ALGEBRAIC_POINT_SIMPLIFY_H

#include "predicates/algebraic/point.h"

/* Adds (x, y) to the point. */
void fh_point_translate(fh_point *point, const fmpq_t x, const fmpq_t y);

/* Rewrites a point for people to read. One that is seen to be rational or quadratic gets constant
 * polynomials. The radicand becomes 0 if there is no irrational shift, and otherwise an integer
 * without small square factors. A second call changes nothing. */
void fh_point_simplify(fh_point *point);

#endif
