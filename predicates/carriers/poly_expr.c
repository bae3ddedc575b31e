/* The exact stage of polynomial expressions: integer polynomials with at most one square root,
 * their signs and their roots. */
#include "predicates/carriers/poly_expr.h"

#include "predicates/algebraic/polynomial.h"
#include "predicates/numbers/double_bits.h"

#include <flint/fmpz_vec.h>
#include <string.h>

/* The least factor for the sites' grid that makes an integer of the reach too. */
static void find_stretch(fmpz_t stretch, const fh_sites *sites, mpq_srcptr reach)
{
    fmpq_t steps, scale;
    fmpq_init(steps);
    fmpq_init(scale);
    fmpq_set_mpq(steps, reach);
    fmpq_set_mpq(scale, sites->grid_scale);
    fmpq_mul(steps, steps, scale);
    fmpz_swap(stretch, fmpq_denref(steps));
    fmpq_clear(steps);
    fmpq_clear(scale);
}

void fh_expr_arena_init(fh_expr_arena *arena, const fh_sites *sites, mpq_srcptr reach)
{
    arena->sites = sites;
    arena->precise = NULL;
    arena->stage = FH_EXPR_EXACT;
    arena->used = arena->initialised = 0;
    arena->reach = reach;
    fmpq_init(arena->scale);
    fmpz_init(arena->stretch);
    fmpz_init(arena->radicand);
    fmpz_poly_init(arena->spare);
    memset(arena->scaled, 0, sizeof arena->scaled); /* an fmpz of all zeros is 0 */
    if (!sites->grid)
        return;
    find_stretch(arena->stretch, sites, reach);
    fmpq_set_mpq(arena->scale, sites->grid_scale);
    fmpq_mul_fmpz(arena->scale, arena->scale, arena->stretch);
}

void fh_expr_arena_clear(fh_expr_arena *arena)
{
    for (size_t i = 0; i < arena->initialised; i++) {
        fmpz_poly_clear(arena->expressions[i].rational);
        fmpz_poly_clear(arena->expressions[i].radical);
    }
    fmpq_clear(arena->scale);
    fmpz_clear(arena->stretch);
    fmpz_clear(arena->radicand);
    fmpz_poly_clear(arena->spare);
    _fmpz_vec_zero(arena->scaled, 2L * FH_MOST_FITTED);
}

/* `fitted_count` if the site is not among them. */
static size_t fitted_place(const fh_expr_arena *arena, size_t site)
{
    size_t place = 0;
    while (place < arena->fitted_count && arena->fitted[place] != site)
        place++;
    return place;
}

void fh_expr_arena_fit(fh_expr_arena *arena, const uint32_t *sites, size_t count)
{
    arena->used = 0;
    if (arena->sites->grid)
        return;
    fmpz *scale = fmpq_numref(arena->scale);
    fmpz_set_mpz(scale, mpq_denref(arena->reach));
    fmpz below[2 * FH_MOST_FITTED] = {0};
    mpq_t value;
    mpq_init(value);
    arena->fitted_count = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t place = fitted_place(arena, sites[i]);
        if (place < arena->fitted_count)
            continue;
        arena->fitted[arena->fitted_count++] = sites[i];
        for (size_t axis = 0; axis < 2; axis++) {
            fh_number_get_mpq(value, &arena->sites->exact[2 * (size_t)sites[i] + axis]);
            fmpz_set_mpz(&arena->scaled[2 * place + axis], mpq_numref(value));
            fmpz_set_mpz(&below[2 * place + axis], mpq_denref(value));
            fmpz_lcm(scale, scale, &below[2 * place + axis]);
        }
    }
    for (size_t i = 0; i < 2 * arena->fitted_count; i++) {
        fmpz_divexact(&below[i], scale, &below[i]);
        fmpz_mul(&arena->scaled[i], &arena->scaled[i], &below[i]);
        fmpz_clear(&below[i]);
    }
    mpq_clear(value);
}

/* An expression whose radical part is zero. */
static fh_poly_expr *fresh(fh_expr_arena *arena)
{
    fh_poly_expr *expression = &arena->expressions[arena->used++];
    if (arena->used > arena->initialised) {
        fmpz_poly_init(expression->rational);
        fmpz_poly_init(expression->radical);
        arena->initialised++;
    }
    if (expression->radical->length)
        fmpz_poly_zero(expression->radical);
    return expression;
}

static const fh_poly_expr *exact_quadratic(fh_expr_arena *arena, int constant, int linear,
                                           int square)
{
    fh_poly_expr *result = fresh(arena);
    fmpz_poly_set_si(result->rational, constant);
    fmpz_poly_set_coeff_si(result->rational, 2, square);
    fmpz_poly_set_coeff_si(result->rational, 1, linear);
    return result;
}

/* An expression that is the constant `value`, which is left 0. */
static const fh_poly_expr *constant_from(fh_expr_arena *arena, fmpz_t value)
{
    fh_poly_expr *result = fresh(arena);
    fmpz_poly_set_fmpz(result->rational, value);
    fmpz_zero(value);
    return result;
}

static const fh_poly_expr *exact_reach(fh_expr_arena *arena)
{
    fmpz_t above, below;
    fmpz_init(above);
    fmpz_init(below);
    fmpz_set_mpz(above, mpq_numref(arena->reach));
    fmpz_set_mpz(below, mpq_denref(arena->reach));
    fmpz_mul(above, above, fmpq_numref(arena->scale));
    fmpz_mul(below, below, fmpq_denref(arena->scale));
    fmpz_divexact(above, above, below);
    fmpz_clear(below);
    return constant_from(arena, above);
}

static const fh_poly_expr *difference(fh_expr_arena *arena, size_t from, size_t to, size_t axis)
{
    const int64_t *grid = arena->sites->grid;
    fmpz_t value;
    fmpz_init(value);
    if (grid)
        fmpz_mul_si(value, arena->stretch, grid[2 * to + axis] - grid[2 * from + axis]);
    else
        fmpz_sub(value, &arena->scaled[2 * fitted_place(arena, to) + axis],
                 &arena->scaled[2 * fitted_place(arena, from) + axis]);
    return constant_from(arena, value);
}

static fh_expr_vector exact_step(fh_expr_arena *arena, uint32_t from, uint32_t to)
{
    const fh_poly_expr *x = difference(arena, from, to, 0);
    return (fh_expr_vector){x, difference(arena, from, to, 1)};
}

static const fh_poly_expr *exact_sum(fh_expr_arena *arena, const fh_poly_expr *a, int sign,
                                     const fh_poly_expr *b)
{
    fh_poly_expr *result = fresh(arena);
    (sign > 0 ? fmpz_poly_add : fmpz_poly_sub)(result->rational, a->rational, b->rational);
    if (a->radical->length || b->radical->length)
        (sign > 0 ? fmpz_poly_add : fmpz_poly_sub)(result->radical, a->radical, b->radical);
    return result;
}

/* Most factors are constants, and FLINT's choice of a method costs more than such a product. */
static void multiply(fmpz_poly_t product, const fmpz_poly_t a, const fmpz_poly_t b)
{
    if (a->length == 1)
        fmpz_poly_scalar_mul_fmpz(product, b, a->coeffs);
    else if (b->length == 1)
        fmpz_poly_scalar_mul_fmpz(product, a, b->coeffs);
    else
        fmpz_poly_mul_classical(product, a, b);
}

static const fh_poly_expr *exact_product(fh_expr_arena *arena, const fh_poly_expr *a,
                                         const fh_poly_expr *b)
{
    fh_poly_expr *result = fresh(arena);
    multiply(result->rational, a->rational, b->rational);
    if (a->radical->length || b->radical->length) {
        multiply(arena->spare, a->radical, b->radical);
        fmpz_poly_scalar_addmul_fmpz(result->rational, arena->spare, arena->radicand);
        multiply(result->radical, a->rational, b->radical);
        multiply(arena->spare, a->radical, b->rational);
        fmpz_poly_add(result->radical, result->radical, arena->spare);
    }
    return result;
}

static const fh_poly_expr *exact_root(fh_expr_arena *arena, const fh_poly_expr *constant)
{
    fh_poly_expr *result = fresh(arena);
    fmpz_poly_get_coeff_fmpz(arena->radicand, constant->rational, 0);
    if (fmpz_is_square(arena->radicand)) {
        fmpz_sqrt(arena->radicand, arena->radicand);
        fmpz_poly_set_fmpz(result->rational, arena->radicand);
    } else {
        fmpz_poly_zero(result->rational);
        fmpz_poly_one(result->radical);
    }
    return result;
}

const fh_expr_calls fh_expr_exact_calls = {exact_quadratic, exact_reach,   exact_step,
                                           exact_sum,       exact_product, exact_root};

int fh_expr_sign_at(fh_expr_arena *arena, const fh_poly_expr *expression, const fmpq_t parameter)
{
    const fmpz *above = fmpq_numref(parameter), *below = fmpq_denref(parameter);
    fmpz_t rational, radical;
    fmpz_init(rational);
    fmpz_init(radical);
    fh_polynomial_value(rational, expression->rational, above, below);
    fh_polynomial_value(radical, expression->radical, above, below);
    const int first = fmpz_sgn(rational);
    const int second = fmpz_sgn(radical);
    int sign = first ? first : second;
    if (first * second < 0) {
        /* Each value has its degree's power of the denominator. */
        for (slong i = expression->rational->length; i < expression->radical->length; i++)
            fmpz_mul(rational, rational, below);
        for (slong i = expression->radical->length; i < expression->rational->length; i++)
            fmpz_mul(radical, radical, below);
        fmpz_mul(rational, rational, rational);
        fmpz_mul(radical, radical, radical);
        fmpz_mul(radical, radical, arena->radicand);
        sign = fmpz_cmp(rational, radical) > 0 ? first : second;
    }
    fmpz_clear(rational);
    fmpz_clear(radical);
    return sign;
}

void fh_fmpq_set_double(fmpq_t result, double value)
{
    const fh_dyadic parts = fh_dyadic_of(value);
    fmpq_set_si(result, parts.odd, 1);
    fmpz *scaled = parts.exponent < 0 ? fmpq_denref(result) : fmpq_numref(result);
    if (parts.odd != 0)
        fmpz_mul_2exp(scaled, scaled, (flint_bitcnt_t)abs(parts.exponent));
}

/* The norm also has the roots of the conjugate, where the two parts agree in sign. */
static size_t drop_conjugates(fh_algebraic *roots, size_t count, const fh_poly_expr *expression)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (fh_algebraic_sign_at(&roots[i], expression->rational) *
                fh_algebraic_sign_at(&roots[i], expression->radical) >
            0)
            fh_algebraic_clear(&roots[i]);
        else
            roots[kept++] = roots[i];
    }
    return kept;
}

size_t fh_expr_roots(fh_expr_arena *arena, fh_algebraic **roots, const fh_poly_expr *expression,
                     double low, double high)
{
    const bool mixed = expression->rational->length && expression->radical->length;
    const fmpz_poly_struct *polynomial =
        expression->rational->length ? expression->rational : expression->radical;
    *roots = NULL;
    if (mixed) {
        fh_poly_expr *norm = fresh(arena);
        fmpz_poly_sqr(norm->rational, expression->rational);
        fmpz_poly_sqr(arena->spare, expression->radical);
        fmpz_poly_scalar_submul_fmpz(norm->rational, arena->spare, arena->radicand);
        polynomial = norm->rational;
    }
    if (polynomial->length < 2)
        return 0;
    fmpq_t from, to;
    fmpq_init(from);
    fmpq_init(to);
    fh_fmpq_set_double(from, low);
    fh_fmpq_set_double(to, high);
    const size_t count = fh_algebraic_roots(roots, polynomial, from, to);
    fmpq_clear(from);
    fmpq_clear(to);
    return mixed ? drop_conjugates(*roots, count, expression) : count;
}
