/* Quadratic interval refinement: divide the interval into 2^k cells and try the one that the secant
 * points to. A hit doubles k and a miss halves it, down to plain bisection. */
#include "predicates/algebraic/algebraic.h"

#include "predicates/algebraic/polynomial.h"

/* The interval from `start` to `start + width`, over `denominator`. The width stays as it is while
 * the denominator grows. Values are those of fh_polynomial_value(). */
typedef struct {
    const fmpz_poly_struct *polynomial;
    fmpz_t start, width, denominator;
    fmpz_t value[2];
    fmpz_t tried[2], tried_value[2], tried_denominator;
} bracket;

static void bracket_init(bracket *b, const fh_algebraic *number)
{
    *b = (bracket){.polynomial = number->polynomial}; /* an fmpz of all zeros is 0 */
    fmpz_lcm(b->denominator, fmpq_denref(number->low), fmpq_denref(number->high));
    for (int i = 0; i < 2; i++) {
        const fmpq *end = i ? number->high : number->low;
        fmpz_divexact(b->tried[i], b->denominator, fmpq_denref(end));
        fmpz_mul(b->tried[i], b->tried[i], fmpq_numref(end));
    }
    fmpz_set(b->start, b->tried[0]);
    fmpz_sub(b->width, b->tried[1], b->tried[0]);
}

static void bracket_clear(bracket *b)
{
    fmpz_clear(b->start);
    fmpz_clear(b->width);
    fmpz_clear(b->denominator);
    fmpz_clear(b->tried_denominator);
    for (int i = 0; i < 2; i++) {
        fmpz_clear(b->value[i]);
        fmpz_clear(b->tried[i]);
        fmpz_clear(b->tried_value[i]);
    }
}

/* How many more halvings make sure of a width of 2^-bits. */
static slong halvings_left(const bracket *b, slong bits)
{
    return bits + (slong)fmpz_bits(b->width) - (slong)fmpz_bits(b->denominator) + 1;
}

/* Moves to one of 2^k cells if the root is in it, its ends included. */
static bool try_cell(bracket *b, const fmpz_t cell, ulong k)
{
    fmpz_mul_2exp(b->tried_denominator, b->denominator, k);
    fmpz_mul_2exp(b->tried[0], b->start, k);
    fmpz_addmul(b->tried[0], cell, b->width);
    fmpz_add(b->tried[1], b->tried[0], b->width);
    for (int i = 0; i < 2; i++)
        fh_polynomial_value(b->tried_value[i], b->polynomial, b->tried[i], b->tried_denominator);
    if (fmpz_sgn(b->tried_value[0]) == fmpz_sgn(b->tried_value[1]))
        return false;
    fmpz_swap(b->start, b->tried[0]);
    fmpz_swap(b->denominator, b->tried_denominator);
    fmpz_swap(b->value[0], b->tried_value[0]);
    fmpz_swap(b->value[1], b->tried_value[1]);
    return true;
}

/* Returns whether the secant's cell held the root. Of two cells, one always does. */
static bool step(bracket *b, ulong k)
{
    fmpz_t cell;
    fmpz_t drop;
    fmpz_init(cell);
    fmpz_init(drop);
    fmpz_sub(drop, b->value[0], b->value[1]);
    fmpz_mul_2exp(cell, b->value[0], k);
    fmpz_fdiv_q(cell, cell, drop);
    const bool hit = try_cell(b, cell, k);
    if (!hit && k == 1) {
        fmpz_set_ui(cell, fmpz_is_zero(cell) != 0);
        (void)try_cell(b, cell, k);
    }
    fmpz_clear(cell);
    fmpz_clear(drop);
    return hit;
}

static void narrow(fh_algebraic *number, bracket *b, slong bits)
{
    for (int i = 0; i < 2; i++)
        fh_polynomial_value(b->value[i], b->polynomial, b->tried[i], b->denominator);
    slong k = 4;
    while (halvings_left(b, bits) > 0 && !fmpz_is_zero(b->value[0]) && !fmpz_is_zero(b->value[1])) {
        k = FLINT_MIN(k, halvings_left(b, bits));
        k = step(b, (ulong)k) ? 2 * k : (k + 1) / 2;
    }
    fmpq_set_fmpz_frac(number->low, b->start, b->denominator);
    fmpz_add(b->start, b->start, b->width);
    fmpq_set_fmpz_frac(number->high, b->start, b->denominator);
    if (fmpz_is_zero(b->value[0]))
        fh_algebraic_set_fmpq(number, number->low);
    else if (fmpz_is_zero(b->value[1]))
        fh_algebraic_set_fmpq(number, number->high);
}

void fh_algebraic_refine(fh_algebraic *number, slong bits)
{
    if (fh_algebraic_is_fmpq(number))
        return;
    bracket b;
    bracket_init(&b, number);
    if (halvings_left(&b, bits) > 0)
        narrow(number, &b, bits);
    bracket_clear(&b);
}

void fh_algebraic_enclose(fh_interval *result, fh_algebraic *number)
{
    fh_algebraic_refine(number, fh_interval_precision(result));
    fmpq_get_mpfr(result->low, number->low, MPFR_RNDD);
    fmpq_get_mpfr(result->high, number->high, MPFR_RNDU);
}
