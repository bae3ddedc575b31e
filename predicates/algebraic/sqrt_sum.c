/* Adding a square root merges it with any rational multiple of itself, so a sum is 0 only if it
 * looks it. The sign of any other comes from enclosures of growing precision. */
#include "predicates/algebraic/sqrt_sum.h"

#include "predicates/algebraic/polynomial.h"

#include <flint/fmpz_vec.h>

void fh_sqrt_sum_init(fh_sqrt_sum *sum)
{
    /* A small fmpz is the integer itself. */
    *sum = (fh_sqrt_sum){.radicand = {1}, .denominator = {1}, .count = 1};
}

void fh_sqrt_sum_clear(fh_sqrt_sum *sum)
{
    for (int i = 0; i < sum->count; i++) {
        fmpz_clear(sum->factor + i);
        fmpz_clear(sum->radicand + i);
    }
    fmpz_clear(sum->denominator);
}

void fh_sqrt_sum_negate(fh_sqrt_sum *sum)
{
    _fmpz_vec_neg(sum->factor, sum->factor, sum->count);
}

static void add_to_term(fh_sqrt_sum *sum, int term, const fmpz_t numerator,
                        const fmpz_t denominator)
{
    if (fmpz_equal(denominator, sum->denominator)) {
        fmpz_add(sum->factor + term, sum->factor + term, numerator);
        return;
    }
    for (int i = 0; i < sum->count; i++)
        fmpz_mul(sum->factor + i, sum->factor + i, denominator);
    fmpz_addmul(sum->factor + term, numerator, sum->denominator);
    fmpz_mul(sum->denominator, sum->denominator, denominator);
    if (fmpz_sgn(denominator) < 0) {
        fh_sqrt_sum_negate(sum);
        fmpz_neg(sum->denominator, sum->denominator);
    }
}

/* If r s is a square, then sqrt(r) = sqrt(r s) / s * sqrt(s). */
static bool merge_into_term(fh_sqrt_sum *sum, int term, const fmpz_t numerator,
                            const fmpz_t denominator, const fmpz_t radicand)
{
    if (fmpz_equal(radicand, sum->radicand + term)) {
        add_to_term(sum, term, numerator, denominator);
        return true;
    }
    fmpz_t above;
    fmpz_t below;
    fmpz_init(above);
    fmpz_init(below);
    fmpz_mul(above, radicand, sum->radicand + term);
    const bool alike = fmpz_is_square(above);
    if (alike) {
        fmpz_sqrt(above, above);
        fmpz_mul(above, above, numerator);
        fmpz_mul(below, denominator, sum->radicand + term);
        add_to_term(sum, term, above, below);
    }
    fmpz_clear(above);
    fmpz_clear(below);
    return alike;
}

void fh_sqrt_sum_add(fh_sqrt_sum *sum, const fmpz_t numerator, const fmpz_t denominator,
                     const fmpz *radicand)
{
    if (fmpz_is_zero(numerator))
        return;
    for (int term = 0; term < sum->count; term++)
        if (merge_into_term(sum, term, numerator, denominator, radicand ? radicand : sum->radicand))
            return;
    fmpz_set(sum->radicand + sum->count++, radicand);
    add_to_term(sum, sum->count - 1, numerator, denominator);
}

static bool is_rational(const fh_sqrt_sum *sum)
{
    return _fmpz_vec_is_zero(sum->factor + 1, sum->count - 1);
}

static int sign_in_doubles(const fh_sqrt_sum *sum)
{
    slong scale = 0;
    for (int i = 0; i < sum->count; i++)
        scale = FLINT_MAX(scale,
                          (slong)(fmpz_bits(sum->factor + i) + fmpz_bits(sum->radicand + i) / 2));
    fh_ball total = {0, 0};
    for (int i = 0; i < sum->count; i++) {
        const slong half = (slong)fmpz_bits(sum->radicand + i) / 2;
        const fh_ball root = fh_ball_sqrt(fh_ball_from_fmpz(sum->radicand + i, 2 * half));
        const fh_ball factor = fh_ball_from_fmpz(sum->factor + i, scale - half);
        total = fh_ball_add(total, fh_ball_mul(factor, root));
    }
    return fh_ball_sign(total);
}

static int sign_in_mpfr(const fh_sqrt_sum *sum, mpfr_prec_t precision)
{
    fh_interval total;
    fh_interval root;
    fh_interval term;
    fh_interval_init(&total, precision);
    fh_interval_init(&root, precision);
    fh_interval_init(&term, precision);
    for (int i = 0; i < sum->count; i++) {
        fh_interval_set_fmpz(&root, sum->radicand + i);
        fh_interval_sqrt(&root, &root);
        fh_interval_set_fmpz(&term, sum->factor + i);
        fh_interval_mul(&term, &term, &root);
        fh_interval_add(&total, &total, &term);
    }
    const int sign = fh_interval_sign(&total);
    fh_interval_clear(&total);
    fh_interval_clear(&root);
    fh_interval_clear(&term);
    return sign;
}

int fh_sqrt_sum_sign(const fh_sqrt_sum *sum)
{
    if (is_rational(sum))
        return fmpz_sgn(sum->factor);
    int sign = sign_in_doubles(sum);
    for (mpfr_prec_t precision = 192; sign == 0; precision *= 2)
        sign = sign_in_mpfr(sum, precision);
    return sign;
}

bool fh_sqrt_sum_get_fmpq(fmpq_t value, const fh_sqrt_sum *sum)
{
    if (!is_rational(sum))
        return false;
    fmpq_set_fmpz_frac(value, sum->factor, sum->denominator);
    return true;
}
