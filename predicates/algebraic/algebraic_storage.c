/* Making, setting and releasing real algebraic numbers. */
#include "predicates/algebraic/algebraic.h"

#include "predicates/algebraic/polynomial.h"

void fh_algebraic_init(fh_algebraic *number)
{
    fmpz_poly_init(number->polynomial);
    fmpz_poly_set_coeff_si(number->polynomial, 1, 1);
    fmpq_init(number->low);
    fmpq_init(number->high);
}

void fh_algebraic_clear(fh_algebraic *number)
{
    fmpz_poly_clear(number->polynomial);
    fmpq_clear(number->low);
    fmpq_clear(number->high);
}

void fh_algebraic_set(fh_algebraic *number, const fh_algebraic *value)
{
    fmpz_poly_set(number->polynomial, value->polynomial);
    fmpq_set(number->low, value->low);
    fmpq_set(number->high, value->high);
}

void fh_algebraic_set_fmpq(fh_algebraic *number, const fmpq_t value)
{
    fmpq_set(number->low, value);
    fmpq_set(number->high, value);
    fh_polynomial_set_root(number->polynomial, number->low);
}
