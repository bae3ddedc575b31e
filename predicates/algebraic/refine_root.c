/* Quadratic interval refinement: divide the interval into 2^k cells and try the one that the secant
 * points to. A hit doubles k and a miss halves it, down to plain bisection. The first try is aimed
 * in doubles instead, which spares the small steps. */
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

enum { AIMED_BITS = 40, MOST_AIMED_DEGREE = 16 };

/* The polynomial on the interval, as one from 0 to 1, in doubles of any common scale. */
static void carry_in_doubles(double *carried, const bracket *b)
{
    fmpz_poly_t shifted;
    fmpz_poly_init(shifted);
    fmpz_poly_set(shifted, b->polynomial);
    const slong degree = fmpz_poly_degree(shifted);
    const fmpz one = 1;
    fh_polynomial_scale_variable(shifted, &one, b->denominator);
    fmpz_poly_taylor_shift_horner(shifted, shifted, b->start);
    slong width_bits = 0, exponents[MOST_AIMED_DEGREE + 1], most = 0;
    const double width = fmpz_get_d_2exp(&width_bits, b->width);
    double power = 1;
    for (slong i = 0; i <= degree; i++) {
        carried[i] = power * fmpz_get_d_2exp(&exponents[i], shifted->coeffs + i);
        exponents[i] += i * width_bits;
        most = carried[i] == 0 ? most : FLINT_MAX(most, exponents[i]);
        power *= width;
    }
    for (slong i = 0; i <= degree; i++)
        carried[i] = scalbln(carried[i], exponents[i] - most);
    fmpz_poly_clear(shifted);
}

/* Where in the interval the root seems to be, from 0 to 1: Newton's steps within a bracket. */
static double guess_root(const bracket *b)
{
    double carried[MOST_AIMED_DEGREE + 1] = {0};
    carry_in_doubles(carried, b);
    double ends[2] = {0, 1}, at = 0.5;
    for (int round = 0; round < 2 * AIMED_BITS; round++) {
        double value = 0, slope = 0;
        for (slong i = fmpz_poly_degree(b->polynomial); i >= 0; i--) {
            slope = slope * at + value;
            value = value * at + carried[i];
        }
        ends[!signbit(value) != !signbit(carried[0])] = at;
        const double next = at - value / slope;
        if (fabs(next - at) < 0x1p-48)
            break;
        at = next > ends[0] && next < ends[1] ? next : 0.5 * (ends[0] + ends[1]);
    }
    return at;
}

static bool try_guess(bracket *b, slong k)
{
    if (fmpz_poly_degree(b->polynomial) > MOST_AIMED_DEGREE)
        return false;
    fmpz_t cell;
    fmpz_init(cell);
    fmpz_set_d(cell, fmin(ldexp(guess_root(b), (int)k), ldexp(1, (int)k) - 1));
    const bool hit = try_cell(b, cell, (ulong)k);
    fmpz_clear(cell);
    return hit;
}

static void narrow(fh_algebraic *number, bracket *b, slong bits)
{
    slong k = AIMED_BITS - 4;
    if (!try_guess(b, FLINT_MIN(AIMED_BITS, halvings_left(b, bits)))) {
        k = 4;
        fmpz_add(b->tried[1], b->start, b->width);
        fh_polynomial_value(b->value[0], b->polynomial, b->start, b->denominator);
        fh_polynomial_value(b->value[1], b->polynomial, b->tried[1], b->denominator);
    }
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
