/* Values and signs of integer polynomials at fractions, and over intervals in balls. */
#include "predicates/algebraic/polynomial.h"

#include <stdint.h>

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

static bool is_power_of_two(ulong *exponent, const fmpz_t value)
{
    *exponent = fmpz_val2(value);
    return fmpz_sgn(value) > 0 && fmpz_bits(value) == *exponent + 1;
}

/* Most denominators are powers of 2, which only shift. */
void fh_polynomial_value(fmpz_t value, const fmpz_poly_t polynomial, const fmpz_t numerator,
                         const fmpz_t denominator)
{
    const slong degree = fmpz_poly_degree(polynomial);
    ulong twos = 0;
    const bool dyadic = is_power_of_two(&twos, denominator);
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    fmpz_poly_get_coeff_fmpz(value, polynomial, FLINT_MAX(degree, 0));
    for (slong i = degree - 1; i >= 0; i--) {
        fmpz_mul(value, value, numerator);
        if (dyadic) {
            fmpz_mul_2exp(power, polynomial->coeffs + i, twos * (ulong)(degree - i));
            fmpz_add(value, value, power);
        } else {
            fmpz_mul(power, power, denominator);
            fmpz_addmul(value, polynomial->coeffs + i, power);
        }
    }
    fmpz_clear(power);
}

/* Multiplies each coefficient by a power of the factor: the i-th, counted from the first or the
 * last. */
static void multiply_by_powers(fmpz_poly_t p, const fmpz_t factor, bool from_last)
{
    if (fmpz_is_one(factor))
        return;
    ulong twos = 0;
    const bool dyadic = is_power_of_two(&twos, factor);
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    for (slong i = 1; i < p->length; i++) {
        fmpz *coefficient = p->coeffs + (from_last ? p->length - 1 - i : i);
        if (dyadic) {
            fmpz_mul_2exp(coefficient, coefficient, twos * (ulong)i);
        } else {
            fmpz_mul(power, power, factor);
            fmpz_mul(coefficient, coefficient, power);
        }
    }
    fmpz_clear(power);
}

void fh_polynomial_scale_variable(fmpz_poly_t p, const fmpz_t numerator, const fmpz_t denominator)
{
    multiply_by_powers(p, numerator, false);
    multiply_by_powers(p, denominator, true);
}

enum { MOST_RESIDUES = 33 };
#define PRIME UINT64_C(2147483647)

/* Returns the degree of the remainder of a multiple of a by b, which it leaves in a; -1 for 0. */
static slong reduce_residues(uint64_t *a, slong degree, const uint64_t *b, slong b_degree)
{
    for (; degree >= 0 && (degree >= b_degree || a[degree] == 0); degree--) {
        const uint64_t top = PRIME - a[degree];
        const slong shift = degree - b_degree;
        for (slong i = 0; top != PRIME && i < degree; i++)
            a[i] = (a[i] * b[b_degree] + (i < shift ? 0 : top * b[i - shift])) % PRIME;
    }
    return degree;
}

/* A common factor keeps its degree modulo a prime that divides neither leading coefficient. So
 * there is none if Euclid's algorithm finds none there. */
static bool surely_coprime(const fmpz_poly_t a, const fmpz_poly_t b)
{
    uint64_t residues[2][MOST_RESIDUES];
    slong degree[2] = {fmpz_poly_degree(a), fmpz_poly_degree(b)};
    for (int which = 0; which < 2; which++) {
        if (degree[which] < 0 || degree[which] >= MOST_RESIDUES)
            return false;
        for (slong i = 0; i <= degree[which]; i++)
            residues[which][i] = fmpz_fdiv_ui((which ? b : a)->coeffs + i, PRIME);
        if (residues[which][degree[which]] == 0)
            return false;
    }
    int divisor = 1;
    for (; degree[divisor] > 0; divisor = !divisor)
        degree[!divisor] = reduce_residues(residues[!divisor], degree[!divisor], residues[divisor],
                                           degree[divisor]);
    return degree[divisor] == 0;
}

void fh_polynomial_common_factor(fmpz_poly_t common, const fmpz_poly_t a, const fmpz_poly_t b)
{
    if (surely_coprime(a, b))
        fmpz_poly_one(common);
    else
        fmpz_poly_gcd(common, a, b);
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
