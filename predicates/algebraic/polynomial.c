/* Values and signs of integer polynomials at fractions, and over intervals in balls. */
#include "predicates/algebraic/polynomial.h"

/* `mantissa` is within 2^-50 of itself and below 2 in size. */
static fh_ball scaled_ball(double mantissa, slong exponent)
{
    enum { FAR = 1000 };
    if (exponent > FAR)
        return (fh_ball){0, INFINITY};
    const double middle = exponent < -FAR ? 0 : ldexp(mantissa, (int)exponent);
    return fh_ball_rounded(middle, 0x1p-50 * fabs(middle));
}

fh_ball fh_ball_from_fmpz(const fmpz_t value, slong scale)
{
    slong exponent = 0;
    const double mantissa = fmpz_get_d_2exp(&exponent, value);
    return scaled_ball(mantissa, exponent - scale);
}

fh_ball fh_ball_from_fmpq(const fmpq_t value)
{
    /* Two truncations of 2^-52 and one rounding of 2^-53. */
    slong above = 0;
    slong below = 0;
    const double numerator = fmpz_get_d_2exp(&above, fmpq_numref(value));
    const double denominator = fmpz_get_d_2exp(&below, fmpq_denref(value));
    return scaled_ball(numerator / denominator, above - below);
}

void fh_polynomial_value(fmpz_t value, const fmpz_poly_t polynomial, const fmpz_t numerator,
                         const fmpz_t denominator)
{
    const slong degree = fmpz_poly_degree(polynomial);
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    fmpz_zero(value);
    for (slong i = degree; i >= 0; i--) {
        fmpz_mul(value, value, numerator);
        fmpz_addmul(value, polynomial->coeffs + i, power);
        if (i > 0)
            fmpz_mul(power, power, denominator);
    }
    fmpz_clear(power);
}

int fh_polynomial_sign(const fmpz_poly_t polynomial, const fmpq_t at)
{
    fmpz_t value;
    fmpz_init(value);
    fh_polynomial_value(value, polynomial, fmpq_numref(at), fmpq_denref(at));
    const int sign = fmpz_sgn(value);
    fmpz_clear(value);
    return sign;
}

int fh_polynomial_sign_over(const fmpz_poly_t polynomial, const fmpq_t low, const fmpq_t high)
{
    const fh_ball start = fh_ball_from_fmpq(low);
    const fh_ball width = fh_ball_sub(fh_ball_from_fmpq(high), start);
    const fh_ball range = fh_ball_add(start, fh_ball_mul(width, (fh_ball){0.5, 0.5}));
    const slong scale = FLINT_ABS(fmpz_poly_max_bits(polynomial));
    fh_ball sum = {0, 0};
    for (slong i = fmpz_poly_degree(polynomial); i >= 0; i--)
        sum =
            fh_ball_add(fh_ball_mul(sum, range), fh_ball_from_fmpz(polynomial->coeffs + i, scale));
    return fh_ball_sign(sum);
}

void fh_polynomial_discriminant(fmpz_t discriminant, const fmpz_poly_t quadratic)
{
    fmpz_mul(discriminant, quadratic->coeffs, quadratic->coeffs + 2);
    fmpz_mul_si(discriminant, discriminant, -4);
    fmpz_addmul(discriminant, quadratic->coeffs + 1, quadratic->coeffs + 1);
}

void fh_polynomial_set_root(fmpz_poly_t linear, const fmpq_t root)
{
    fmpz_poly_truncate(linear, 2);
    fmpz_poly_set_coeff_fmpz(linear, 1, fmpq_denref(root));
    fmpz_neg(linear->coeffs, fmpq_numref(root));
}

void fh_polynomial_get_root(fmpq_t root, const fmpz_poly_t linear)
{
    fmpq_set_fmpz_frac(root, linear->coeffs, linear->coeffs + 1);
    fmpq_neg(root, root);
}
