/* The exact stage of polynomial expressions: integer polynomials with at most one square root,
 * their signs and their roots. */
#include "predicates/carriers/poly_expr.h"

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
    if (!sites->grid)
        return;
    mpq_t scale;
    mpq_init(scale);
    mpq_mul(scale, reach, sites->grid_scale);
    fmpz_set_mpz(arena->stretch, mpq_denref(scale));
    mpq_set_z(scale, mpq_denref(scale));
    mpq_mul(scale, scale, sites->grid_scale);
    fmpq_set_mpq(arena->scale, scale);
    mpq_clear(scale);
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
}

void fh_expr_arena_fit(fh_expr_arena *arena, const uint32_t *sites, size_t count)
{
    arena->used = 0;
    if (arena->sites->grid)
        return;
    mpq_t x, y;
    mpz_t scale;
    mpq_inits(x, y, NULL);
    mpz_init_set(scale, mpq_denref(arena->reach));
    for (size_t i = 0; i < count; i++) {
        fh_site_get_mpq(x, y, arena->sites, sites[i]);
        mpz_lcm(scale, scale, mpq_denref(x));
        mpz_lcm(scale, scale, mpq_denref(y));
    }
    fmpz_set_mpz(fmpq_numref(arena->scale), scale);
    mpz_clear(scale);
    mpq_clears(x, y, NULL);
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

static const fh_poly_expr *scaled(fh_expr_arena *arena, mpq_srcptr length)
{
    fh_poly_expr *result = fresh(arena);
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_mpq(value, length);
    fmpq_mul(value, value, arena->scale);
    fmpz_poly_set_fmpz(result->rational, fmpq_numref(value));
    fmpq_clear(value);
    return result;
}

static const fh_poly_expr *exact_reach(fh_expr_arena *arena)
{
    return scaled(arena, arena->reach);
}

static const fh_poly_expr *difference(fh_expr_arena *arena, size_t from, size_t to)
{
    const fh_sites *sites = arena->sites;
    if (sites->grid) {
        fh_poly_expr *result = fresh(arena);
        fmpz_poly_set_si(result->rational, sites->grid[to] - sites->grid[from]);
        fmpz_poly_scalar_mul_fmpz(result->rational, result->rational, arena->stretch);
        return result;
    }
    mpq_t start, end;
    mpq_inits(start, end, NULL);
    fh_number_get_mpq(start, &sites->exact[from]);
    fh_number_get_mpq(end, &sites->exact[to]);
    mpq_sub(end, end, start);
    const fh_poly_expr *result = scaled(arena, end);
    mpq_clears(start, end, NULL);
    return result;
}

static fh_expr_vector exact_step(fh_expr_arena *arena, uint32_t from, uint32_t to)
{
    const fh_poly_expr *x = difference(arena, 2 * (size_t)from, 2 * (size_t)to);
    return (fh_expr_vector){x, difference(arena, 2 * (size_t)from + 1, 2 * (size_t)to + 1)};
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

static const fh_poly_expr *exact_product(fh_expr_arena *arena, const fh_poly_expr *a,
                                         const fh_poly_expr *b)
{
    fh_poly_expr *result = fresh(arena);
    fmpz_poly_mul(result->rational, a->rational, b->rational);
    if (a->radical->length || b->radical->length) {
        fmpz_poly_mul(arena->spare, a->radical, b->radical);
        fmpz_poly_scalar_addmul_fmpz(result->rational, arena->spare, arena->radicand);
        fmpz_poly_mul(result->radical, a->rational, b->radical);
        fmpz_poly_mul(arena->spare, a->radical, b->rational);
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
    fmpq_t rational, radical;
    fmpq_init(rational);
    fmpq_init(radical);
    fmpz_poly_evaluate_fmpq(rational, expression->rational, parameter);
    fmpz_poly_evaluate_fmpq(radical, expression->radical, parameter);
    const int first = fmpq_sgn(rational);
    const int second = fmpq_sgn(radical);
    int sign = first ? first : second;
    if (first * second < 0) {
        fmpq_mul(rational, rational, rational);
        fmpq_mul(radical, radical, radical);
        fmpq_mul_fmpz(radical, radical, arena->radicand);
        sign = fmpq_cmp(rational, radical) > 0 ? first : second;
    }
    fmpq_clear(rational);
    fmpq_clear(radical);
    return sign;
}

void fh_fmpq_set_double(fmpq_t result, double value)
{
    int exponent = 0;
    fmpz_set_d(fmpq_numref(result), ldexp(frexp(value, &exponent), 53));
    fmpz_one(fmpq_denref(result));
    if (exponent < 53)
        fmpq_div_2exp(result, result, (flint_bitcnt_t)(53 - exponent));
    else
        fmpq_mul_2exp(result, result, (flint_bitcnt_t)(exponent - 53));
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
