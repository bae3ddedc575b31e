/* What the algebraic numbers need of integer polynomials, beyond FLINT. */
#ifndef FH_PREDICATES_ALGEBRAIC_POLYNOMIAL_H
#define FH_PREDICATES_ALGEBRAIC_POLYNOMIAL_H

#include "predicates/enclosures/ball.h"
#include "predicates/enclosures/mpfr_interval.h"

#include <flint/fmpz.h>

/* FLINT's comparisons promise only the sign of what they return. */
static inline int fh_sign_of_order(int order)
{
    return (order > 0) - (order < 0);
}

/* value * 2^-scale, and a fraction. */
fh_ball fh_ball_from_fmpz(const fmpz_t value, slong scale);
fh_ball fh_ball_from_fmpq(const fmpq_t value);

/* The value at numerator / denominator, times denominator^degree. */
void fh_polynomial_value(fmpz_t value, const fmpz_poly_t polynomial, const fmpz_t numerator,
                         const fmpz_t denominator);

int fh_polynomial_sign(const fmpz_poly_t polynomial, const fmpq_t at);

/* The sign that doubles can show the polynomial to have from `low` to `high`, or 0. */
int fh_polynomial_sign_over(const fmpz_poly_t polynomial, const fmpq_t low, const fmpq_t high);

/* p(t) becomes p(t * numerator / denominator), times denominator^degree. Both are positive. */
void fh_polynomial_scale_variable(fmpz_poly_t p, const fmpz_t numerator, const fmpz_t denominator);

/* The greatest common divisor, up to a constant factor. The result may be an argument. */
void fh_polynomial_common_factor(fmpz_poly_t common, const fmpz_poly_t a, const fmpz_poly_t b);

void fh_polynomial_discriminant(fmpz_t discriminant, const fmpz_poly_t quadratic);

/* The primitive linear polynomial with that root. */
void fh_polynomial_set_root(fmpz_poly_t linear, const fmpq_t root);
void fh_polynomial_get_root(fmpq_t root, const fmpz_poly_t linear);

#endif
