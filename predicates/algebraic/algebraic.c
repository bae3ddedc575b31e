/* Comparing real algebraic numbers: enclosures first, then a gcd to settle equality, and then
 * refinement, which must end. */
#include "predicates/algebraic/algebraic.h"

#include "predicates/algebraic/polynomial.h"

#include <flint/fmpz_poly_factor.h>

/* A factor of an isolating polynomial has at most one root in the interval, and that is simple. */
static bool has_root(const fmpz_poly_t factor, const fmpq_t low, const fmpq_t high)
{
    return fmpz_poly_degree(factor) > 0 &&
           fh_polynomial_sign(factor, low) != fh_polynomial_sign(factor, high);
}

static void adopt_factor(fh_algebraic *number, const fmpz_poly_t factor)
{
    fmpz_poly_primitive_part(number->polynomial, factor);
    if (fmpz_poly_degree(number->polynomial) == 1) {
        fh_polynomial_get_root(number->low, number->polynomial);
        fmpq_set(number->high, number->low);
    }
}

static bool is_irreducible_quadratic(const fmpz_poly_t polynomial)
{
    if (fmpz_poly_degree(polynomial) != 2)
        return false;
    fmpz_t discriminant;
    fmpz_init(discriminant);
    fh_polynomial_discriminant(discriminant, polynomial);
    const bool irreducible = !fmpz_is_square(discriminant);
    fmpz_clear(discriminant);
    return irreducible;
}

bool fh_algebraic_set_quadratic(fh_algebraic *number, const fmpz_poly_t polynomial,
                                const fmpq_t low, const fmpq_t high)
{
    if (!is_irreducible_quadratic(polynomial))
        return false;
    fmpz_poly_set(number->polynomial, polynomial);
    fmpq_set(number->low, low);
    fmpq_set(number->high, high);
    return true;
}

void fh_algebraic_minimise(fh_algebraic *number)
{
    if (fh_algebraic_is_fmpq(number)) {
        fh_polynomial_set_root(number->polynomial, number->low);
        return;
    }
    if (is_irreducible_quadratic(number->polynomial)) {
        adopt_factor(number, number->polynomial);
        return;
    }
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, number->polynomial);
    for (slong i = 0; i < factors->num; i++)
        if (has_root(factors->p + i, number->low, number->high)) {
            adopt_factor(number, factors->p + i);
            break;
        }
    fmpz_poly_factor_clear(factors);
}

int fh_algebraic_compare_fmpq(fh_algebraic *a, const fmpq_t b)
{
    if (fh_algebraic_is_fmpq(a))
        return fh_sign_of_order(fmpq_cmp(a->low, b));
    if (fmpq_cmp(b, a->low) <= 0)
        return 1;
    if (fmpq_cmp(b, a->high) >= 0)
        return -1;
    const int sign = fh_polynomial_sign(a->polynomial, b);
    if (sign == 0) {
        fh_algebraic_set_fmpq(a, b);
        return 0;
    }
    return sign == fh_polynomial_sign(a->polynomial, a->low) ? 1 : -1;
}

/* For two numbers not held as fractions, whose intervals overlap. */
static bool are_equal(fh_algebraic *a, fh_algebraic *b)
{
    const fmpq *low = fmpq_cmp(a->low, b->low) > 0 ? a->low : b->low;
    const fmpq *high = fmpq_cmp(a->high, b->high) < 0 ? a->high : b->high;
    if (fmpz_poly_equal(a->polynomial, b->polynomial))
        return has_root(a->polynomial, low, high);
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fh_polynomial_common_factor(common, a->polynomial, b->polynomial);
    const bool equal = has_root(common, low, high);
    if (equal) {
        adopt_factor(a, common);
        adopt_factor(b, common);
    }
    fmpz_poly_clear(common);
    return equal;
}

enum { FIRST_BITS = 16 };

int fh_algebraic_compare(fh_algebraic *a, fh_algebraic *b)
{
    for (slong bits = FIRST_BITS;; bits *= 2) {
        if (fh_algebraic_is_fmpq(b))
            return fh_algebraic_compare_fmpq(a, b->low);
        if (fh_algebraic_is_fmpq(a))
            return -fh_algebraic_compare_fmpq(b, a->low);
        if (fmpq_cmp(a->high, b->low) <= 0)
            return -1;
        if (fmpq_cmp(b->high, a->low) <= 0)
            return 1;
        if (bits == FIRST_BITS && are_equal(a, b))
            return 0;
        fh_algebraic_refine(a, bits);
        fh_algebraic_refine(b, bits);
    }
}

/* Modulo a quadratic, a polynomial is a line. */
static int sign_at_quadratic(fh_algebraic *number, const fmpz_poly_t polynomial)
{
    fmpz_poly_t rest;
    fmpz_poly_init(rest);
    ulong power = 0;
    fmpz_poly_pseudo_rem(rest, &power, polynomial, number->polynomial);
    int sign = fmpz_poly_is_zero(rest) ? 0 : fmpz_sgn(fmpz_poly_lead(rest));
    if (power % 2)
        sign *= fmpz_sgn(fmpz_poly_lead(number->polynomial));
    if (fmpz_poly_degree(rest) == 1) {
        fmpq_t root;
        fmpq_init(root);
        fh_polynomial_get_root(root, rest);
        sign *= fh_algebraic_compare_fmpq(number, root);
        fmpq_clear(root);
    }
    fmpz_poly_clear(rest);
    return sign;
}

static bool vanishes_at(fh_algebraic *number, const fmpz_poly_t polynomial)
{
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fh_polynomial_common_factor(common, number->polynomial, polynomial);
    const bool vanishes = has_root(common, number->low, number->high);
    if (vanishes)
        adopt_factor(number, common);
    fmpz_poly_clear(common);
    return vanishes;
}

static int sign_of_nonzero(fh_algebraic *number, const fmpz_poly_t polynomial)
{
    int sign = 0;
    for (mpfr_prec_t precision = 64; sign == 0; precision *= 2) {
        fh_interval value;
        fh_interval_init(&value, precision);
        fh_algebraic_enclose(&value, number);
        fh_interval_evaluate(&value, polynomial, &value);
        sign = fh_interval_sign(&value);
        fh_interval_clear(&value);
    }
    return sign;
}

int fh_algebraic_sign_at(fh_algebraic *number, const fmpz_poly_t polynomial)
{
    if (fh_algebraic_is_fmpq(number) || fmpz_poly_degree(polynomial) < 1)
        return fh_polynomial_sign(polynomial, number->low);
    const int sign = fh_polynomial_sign_over(polynomial, number->low, number->high);
    if (sign != 0)
        return sign;
    if (fmpz_poly_degree(number->polynomial) == 2)
        return sign_at_quadratic(number, polynomial);
    /* A gcd costs less than the first refinement. */
    return vanishes_at(number, polynomial) ? 0 : sign_of_nonzero(number, polynomial);
}

void fh_algebraic_between(fmpq_t between, fh_algebraic *a, fh_algebraic *b)
{
    for (slong bits = FIRST_BITS; fmpq_cmp(a->high, b->low) >= 0; bits *= 2) {
        fh_algebraic_refine(a, bits);
        fh_algebraic_refine(b, bits);
    }
    fmpq_t next;
    fmpq_init(next);
    /* The first multiple of 2^-bits past a. */
    for (ulong bits = 0;; bits += 1 + bits / 4) {
        fmpz_mul_2exp(fmpq_numref(next), fmpq_numref(a->high), bits);
        fmpz_fdiv_q(fmpq_numref(next), fmpq_numref(next), fmpq_denref(a->high));
        fmpz_add_ui(fmpq_numref(next), fmpq_numref(next), 1);
        fmpz_one(fmpq_denref(next));
        fmpq_div_2exp(next, next, bits);
        if (fmpq_cmp(next, b->low) < 0)
            break;
    }
    fmpq_swap(between, next);
    fmpq_clear(next);
}
