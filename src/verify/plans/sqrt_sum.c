/* A number with `roots` roots is a + b * sqrt(r), where a, b and r have one root fewer. */
#include "verify/plans/sqrt_sum.h"

#include <stdbool.h>

void fh_ref_sqrt_sums_init(ref_sqrt_sum *sqrt_sums, int count)
{
    for (int i = 0; i < count * REF_SQRT_SUM_TERMS; i++)
        fmpq_init(&sqrt_sums[i / REF_SQRT_SUM_TERMS].terms[i % REF_SQRT_SUM_TERMS]);
}

void fh_ref_sqrt_sums_clear(ref_sqrt_sum *sqrt_sums, int count)
{
    for (int i = 0; i < count * REF_SQRT_SUM_TERMS; i++)
        fmpq_clear(&sqrt_sums[i / REF_SQRT_SUM_TERMS].terms[i % REF_SQRT_SUM_TERMS]);
}

void fh_ref_sqrt_sum_set(ref_sqrt_sum *sqrt_sum, const fmpq_t value)
{
    fmpq_set(&sqrt_sum->terms[0], value);
    for (int i = 1; i < REF_SQRT_SUM_TERMS; i++)
        fmpq_zero(&sqrt_sum->terms[i]);
}

void fh_ref_sqrt_sum_add_scaled(ref_sqrt_sum *sum, const ref_sqrt_sum *sqrt_sum,
                                const fmpq_t factor)
{
    for (int i = 0; i < REF_SQRT_SUM_TERMS; i++)
        if (!fmpq_is_zero(&sqrt_sum->terms[i]))
            fmpq_addmul(&sum->terms[i], &sqrt_sum->terms[i], factor);
}

static bool has_no_terms(const fmpq *terms, int roots)
{
    for (int i = 0; i < 1 << roots; i++)
        if (!fmpq_is_zero(&terms[i]))
            return false;
    return true;
}

/* sum += sign * x * y */
static void add_product(fmpq *sum, int sign, const fmpq *x, const fmpq *y, int roots,
                        const ref_sqrt_sum *radicands)
{
    if (has_no_terms(x, roots) || has_no_terms(y, roots))
        return;
    if (roots == 0) {
        (sign > 0 ? fmpq_addmul : fmpq_submul)(sum, x, y);
        return;
    }
    const int fewer = roots - 1, half = 1 << fewer;
    ref_sqrt_sum both;
    fh_ref_sqrt_sums_init(&both, 1);
    add_product(both.terms, 1, x + half, y + half, fewer, radicands);
    add_product(sum, sign, both.terms, radicands[fewer].terms, fewer, radicands);
    add_product(sum, sign, x, y, fewer, radicands);
    add_product(sum + half, sign, x, y + half, fewer, radicands);
    add_product(sum + half, sign, x + half, y, fewer, radicands);
    fh_ref_sqrt_sums_clear(&both, 1);
}

void fh_ref_sqrt_sum_subtract_square(ref_sqrt_sum *sum, const ref_sqrt_sum *sqrt_sum,
                                     const ref_sqrt_sum *radicands)
{
    add_product(sum->terms, -1, sqrt_sum->terms, sqrt_sum->terms, REF_ROOTS, radicands);
}

static int sign_of(const fmpq *terms, int roots, const ref_sqrt_sum *radicands)
{
    if (roots == 0)
        return fmpq_sgn(terms);
    const int fewer = roots - 1;
    const fmpq *a = terms, *b = terms + (1 << fewer), *radicand = radicands[fewer].terms;
    const int first = sign_of(a, fewer, radicands);
    int second = sign_of(b, fewer, radicands);
    if (second != 0)
        second *= sign_of(radicand, fewer, radicands);
    if (first * second >= 0)
        return first ? first : second;
    ref_sqrt_sum squares[2];
    fh_ref_sqrt_sums_init(squares, 2);
    add_product(squares[0].terms, 1, b, b, fewer, radicands);
    add_product(squares[1].terms, 1, a, a, fewer, radicands);
    add_product(squares[1].terms, -1, squares[0].terms, radicand, fewer, radicands);
    const int sign = first * sign_of(squares[1].terms, fewer, radicands);
    fh_ref_sqrt_sums_clear(squares, 2);
    return sign;
}

int fh_ref_sqrt_sum_sign(const ref_sqrt_sum *sqrt_sum, const ref_sqrt_sum *radicands)
{
    return sign_of(sqrt_sum->terms, REF_ROOTS, radicands);
}
