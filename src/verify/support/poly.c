/* Arithmetic on polynomials, in double-doubles and in fractions with one square root. */
#include "verify/support/poly.h"

void fh_ref_arena_clear(ref_arena *arena)
{
    for (int i = 0; i < arena->ready; i++) {
        fmpq_poly_clear(arena->slots[i].plain);
        fmpq_poly_clear(arena->slots[i].sqrt_sum);
    }
    flint_free(arena->slots);
    fmpz_clear(arena->radicand);
}

/* An exact one has no sum of square roots yet. */
static inline ref_poly *next_slot(ref_arena *arena)
{
    if (!arena->slots)
        arena->slots = flint_malloc(REF_ARENA_SIZE * sizeof *arena->slots);
    ref_poly *slot = &arena->slots[arena->used++];
    if (arena->exact && arena->used > arena->ready) {
        arena->ready++;
        fmpq_poly_init(slot->plain);
        fmpq_poly_init(slot->sqrt_sum);
    } else if (arena->exact && slot->sqrt_sum->length) {
        fmpq_poly_zero(slot->sqrt_sum);
    }
    return slot;
}

const ref_poly *fh_ref_poly_near(ref_arena *arena, ref_near value)
{
    ref_poly *result = next_slot(arena);
    result->near.length = 1;
    result->near.at[0] = value;
    return result;
}

const ref_poly *fh_ref_poly_ratio(ref_arena *arena, const fmpz_t top, const fmpz_t bottom)
{
    ref_poly *result = next_slot(arena);
    fmpq_poly_set_fmpz(result->plain, top);
    if (!fmpz_is_one(bottom))
        fmpq_poly_scalar_div_fmpz(result->plain, result->plain, bottom);
    return result;
}

const ref_poly *fh_ref_poly_integer(ref_arena *arena, int value)
{
    return arena->exact ? fh_ref_poly_ratio(arena, (fmpz_t){value}, (fmpz_t){1})
                        : fh_ref_poly_near(arena, near_exactly(value));
}

const ref_poly *fh_ref_poly_parameter(ref_arena *arena, double origin)
{
    ref_poly *result = next_slot(arena);
    if (arena->exact) {
        fmpq_poly_zero(result->plain);
        fmpq_poly_set_coeff_si(result->plain, 1, 1);
    } else {
        result->near.length = 2;
        result->near.at[0] = near_exactly(origin);
        result->near.at[1] = near_exactly(1);
    }
    return result;
}

static inline const ref_poly *combine(ref_arena *arena, const ref_poly *a, const ref_poly *b,
                                      double sign)
{
    ref_poly *result = next_slot(arena);
    if (arena->exact) {
        (sign > 0 ? fmpq_poly_add : fmpq_poly_sub)(result->plain, a->plain, b->plain);
        if (a->sqrt_sum->length || b->sqrt_sum->length)
            (sign > 0 ? fmpq_poly_add : fmpq_poly_sub)(result->sqrt_sum, a->sqrt_sum, b->sqrt_sum);
        return result;
    }
    const ref_near_poly *first = &a->near, *second = &b->near;
    int i = 0;
    for (; i < second->length; i++) {
        const ref_near term = fh_double_double_scaled(second->at[i], sign);
        result->near.at[i] = i < first->length ? near_add(first->at[i], term) : term;
    }
    for (; i < first->length; i++)
        result->near.at[i] = first->at[i];
    result->near.length = i;
    return result;
}

const ref_poly *fh_ref_poly_add(ref_arena *arena, const ref_poly *a, const ref_poly *b)
{
    return combine(arena, a, b, 1);
}

const ref_poly *fh_ref_poly_sub(ref_arena *arena, const ref_poly *a, const ref_poly *b)
{
    return combine(arena, a, b, -1);
}

static void multiply_sqrt_sums(ref_poly *result, const ref_poly *a, const ref_poly *b,
                               const fmpz_t radicand)
{
    fmpq_poly_t product;
    fmpq_poly_init(product);
    fmpq_poly_mul(product, a->sqrt_sum, b->sqrt_sum);
    fmpq_poly_scalar_mul_fmpz(product, product, radicand);
    fmpq_poly_add(result->plain, result->plain, product);
    fmpq_poly_mul(result->sqrt_sum, a->plain, b->sqrt_sum);
    fmpq_poly_mul(product, a->sqrt_sum, b->plain);
    fmpq_poly_add(result->sqrt_sum, result->sqrt_sum, product);
    fmpq_poly_clear(product);
}

const ref_poly *fh_ref_poly_mul(ref_arena *arena, const ref_poly *a, const ref_poly *b)
{
    ref_poly *result = next_slot(arena);
    if (arena->exact) {
        fmpq_poly_mul(result->plain, a->plain, b->plain);
        if (a->sqrt_sum->length || b->sqrt_sum->length)
            multiply_sqrt_sums(result, a, b, arena->radicand);
        return result;
    }
    const ref_near_poly *first = &a->near, *second = &b->near;
    ref_near *sum = result->near.at;
    result->near.length = first->length + second->length - 1;
    for (int i = 0; i < first->length; i++)
        for (int j = 0; j < second->length; j++) {
            const ref_near product = near_mul(first->at[i], second->at[j]);
            sum[i + j] = i && j + 1 < second->length ? near_add(sum[i + j], product) : product;
        }
    return result;
}

const ref_poly *fh_ref_poly_derivative(ref_arena *arena, const ref_poly *a)
{
    ref_poly *result = next_slot(arena);
    if (arena->exact) {
        fmpq_poly_derivative(result->plain, a->plain);
        fmpq_poly_derivative(result->sqrt_sum, a->sqrt_sum);
        return result;
    }
    result->near.length = FLINT_MAX(a->near.length - 1, 1);
    result->near.at[0] = near_exactly(0);
    for (int i = 1; i < a->near.length; i++)
        result->near.at[i - 1] = near_mul(a->near.at[i], near_exactly(i));
    return result;
}

const ref_poly *fh_ref_poly_scale(ref_arena *arena, const ref_poly *a, int factor)
{
    ref_poly *result = next_slot(arena);
    if (arena->exact) {
        fmpq_poly_scalar_mul_si(result->plain, a->plain, factor);
        fmpq_poly_scalar_mul_si(result->sqrt_sum, a->sqrt_sum, factor);
        return result;
    }
    result->near.length = a->near.length;
    for (int i = 0; i < a->near.length; i++)
        result->near.at[i] = fh_double_double_scaled(a->near.at[i], factor);
    return result;
}

const ref_poly *fh_ref_poly_inverse(ref_arena *arena, const ref_poly *a)
{
    return arena->exact ? fh_ref_poly_ratio(arena, a->plain->den, a->plain->coeffs)
                        : fh_ref_poly_near(arena, near_div(near_exactly(1), a->near.at[0]));
}

/* sqrt(p / q) is sqrt(p q) / q. */
const ref_poly *fh_ref_poly_root(ref_arena *arena, const ref_poly *a)
{
    if (!arena->exact)
        return fh_ref_poly_near(arena, fh_double_double_root(a->near.at[0]));
    ref_poly *result = next_slot(arena);
    fmpz_t product = {0};
    fmpz_mul(product, a->plain->coeffs, a->plain->den);
    const bool is_rational = fmpz_is_square(product);
    if (is_rational) {
        fmpz_sqrt(product, product);
    } else {
        fmpz_set(arena->radicand, product);
        fmpz_one(product);
        fmpq_poly_zero(result->plain);
    }
    fmpq_poly_struct *part = is_rational ? result->plain : result->sqrt_sum;
    fmpq_poly_set_fmpz(part, product);
    fmpq_poly_scalar_div_fmpz(part, part, a->plain->den);
    fmpz_clear(product);
    return result;
}

void fh_ref_polys_get(ref_term *terms, const ref_poly *const *polys, size_t count)
{
    fmpz_t common = {1}, factor = {0};
    for (size_t i = 0; i < count; i++) {
        fmpz_lcm(common, common, polys[i]->plain->den);
        fmpz_lcm(common, common, polys[i]->sqrt_sum->den);
    }
    for (size_t i = 0; i < 2 * count; i++) {
        const fmpq_poly_struct *part = i % 2 ? polys[i / 2]->sqrt_sum : polys[i / 2]->plain;
        fmpz_poly_struct *whole = i % 2 ? terms[i / 2].sqrt_sum : terms[i / 2].plain;
        fmpq_poly_get_numerator(whole, part);
        fmpz_divexact(factor, common, part->den);
        fmpz_poly_scalar_mul_fmpz(whole, whole, factor);
    }
    fmpz_clear(common);
    fmpz_clear(factor);
}

void fh_ref_near_shift(ref_near_poly *shifted, const ref_near_poly *poly, ref_near centre)
{
    *shifted = *poly;
    for (int i = 0; i < poly->length - 1; i++)
        for (int j = poly->length - 2; j >= i; j--)
            shifted->at[j] = near_add(shifted->at[j], near_mul(shifted->at[j + 1], centre));
}
