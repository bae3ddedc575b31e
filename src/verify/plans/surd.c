/* A number with `roots` roots is a + b * sqrt(r), where a, b and r have one root fewer. */
#include "verify/plans/surd.h"

#include <stdbool.h>

void fh_ref_surds_init(ref_surd *surds, int count)
{
    for (int i = 0; i < count * REF_SURD_TERMS; i++)
        fmpq_init(&surds[i / REF_SURD_TERMS].terms[i % REF_SURD_TERMS]);
}

void fh_ref_surds_clear(ref_surd *surds, int count)
{
    for (int i = 0; i < count * REF_SURD_TERMS; i++)
        fmpq_clear(&surds[i / REF_SURD_TERMS].terms[i % REF_SURD_TERMS]);
}

void fh_ref_surd_set(ref_surd *surd, const fmpq_t value)
{
    fmpq_set(&surd->terms[0], value);
    for (int i = 1; i < REF_SURD_TERMS; i++)
        fmpq_zero(&surd->terms[i]);
}

void fh_ref_surd_add_scaled(ref_surd *sum, const ref_surd *surd, const fmpq_t factor)
{
    for (int i = 0; i < REF_SURD_TERMS; i++)
        if (!fmpq_is_zero(&surd->terms[i]))
            fmpq_addmul(&sum->terms[i], &surd->terms[i], factor);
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
                        const ref_surd *radicands)
{
    if (has_no_terms(x, roots) || has_no_terms(y, roots))
        return;
    if (roots == 0) {
        (sign > 0 ? fmpq_addmul : fmpq_submul)(sum, x, y);
        return;
    }
    const int fewer = roots - 1, half = 1 << fewer;
    ref_surd both;
    fh_ref_surds_init(&both, 1);
    add_product(both.terms, 1, x + half, y + half, fewer, radicands);
    add_product(sum, sign, both.terms, radicands[fewer].terms, fewer, radicands);
    add_product(sum, sign, x, y, fewer, radicands);
    add_product(sum + half, sign, x, y + half, fewer, radicands);
    add_product(sum + half, sign, x + half, y, fewer, radicands);
    fh_ref_surds_clear(&both, 1);
}

void fh_ref_surd_subtract_square(ref_surd *sum, const ref_surd *surd, const ref_surd *radicands)
{
    add_product(sum->terms, -1, surd->terms, surd->terms, REF_ROOTS, radicands);
}

static int sign_of(const fmpq *terms, int roots, const ref_surd *radicands)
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
    ref_surd squares[2];
    fh_ref_surds_init(squares, 2);
    add_product(squares[0].terms, 1, b, b, fewer, radicands);
    add_product(squares[1].terms, 1, a, a, fewer, radicands);
    add_product(squares[1].terms, -1, squares[0].terms, radicand, fewer, radicands);
    const int sign = first * sign_of(squares[1].terms, fewer, radicands);
    fh_ref_surds_clear(squares, 2);
    return sign;
}

int fh_ref_surd_sign(const ref_surd *surd, const ref_surd *radicands)
{
    return sign_of(surd->terms, REF_ROOTS, radicands);
}
