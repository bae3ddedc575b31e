/* Polynomial expressions in double-doubles, which carry their own errors. */
#include "predicates/carriers/poly_precise.h"

static fh_poly_expr *new_precise(fh_expr_arena *arena, int degree)
{
    fh_poly_expr *result = &arena->expressions[arena->used++];
    result->precise.degree = degree;
    return result;
}

static const fh_poly_expr *precise_constant(fh_expr_arena *arena, fh_double_double value)
{
    fh_poly_expr *result = new_precise(arena, 0);
    result->precise.coefficient[0] = value;
    return result;
}

static const fh_poly_expr *precise_quadratic(fh_expr_arena *arena, int constant, int linear,
                                             int square)
{
    fh_poly_expr *result = new_precise(arena, square ? 2 : linear != 0);
    result->precise.coefficient[0] = (fh_double_double){constant, 0, 0};
    result->precise.coefficient[1] = (fh_double_double){linear, 0, 0};
    result->precise.coefficient[2] = (fh_double_double){square, 0, 0};
    return result;
}

static const fh_poly_expr *precise_reach(fh_expr_arena *arena)
{
    return precise_constant(arena, (fh_double_double){1, 0, 0});
}

static fh_expr_vector precise_step(fh_expr_arena *arena, uint32_t from, uint32_t to)
{
    const fh_poly_expr *x =
        precise_constant(arena, fh_precise_difference(arena->precise, from, to, 0));
    return (fh_expr_vector){
        x, precise_constant(arena, fh_precise_difference(arena->precise, from, to, 1))};
}

static const fh_poly_expr *precise_sum(fh_expr_arena *arena, const fh_poly_expr *a, int sign,
                                       const fh_poly_expr *b)
{
    const fh_poly_precise *first = &a->precise, *second = &b->precise;
    const fh_double_double zero = {0, 0, 0};
    fh_poly_expr *result =
        new_precise(arena, first->degree > second->degree ? first->degree : second->degree);
    for (int i = 0; i <= result->precise.degree; i++)
        result->precise.coefficient[i] = fh_double_double_sum(
            i <= first->degree ? first->coefficient[i] : zero,
            i <= second->degree ? fh_double_double_scaled(second->coefficient[i], sign) : zero);
    return result;
}

static const fh_poly_expr *precise_product(fh_expr_arena *arena, const fh_poly_expr *a,
                                           const fh_poly_expr *b)
{
    const fh_poly_precise *first = &a->precise, *second = &b->precise;
    fh_poly_expr *result = new_precise(arena, first->degree + second->degree);
    fh_double_double *sums = result->precise.coefficient;
    for (int i = 0; i <= first->degree; i++)
        for (int j = 0; j <= second->degree; j++) {
            const fh_double_double term =
                fh_double_double_product(first->coefficient[i], second->coefficient[j]);
            sums[i + j] =
                i == 0 || j == second->degree ? term : fh_double_double_sum(sums[i + j], term);
        }
    return result;
}

static const fh_poly_expr *precise_root(fh_expr_arena *arena, const fh_poly_expr *constant)
{
    return precise_constant(arena, fh_double_double_root(constant->precise.coefficient[0]));
}

const fh_expr_calls fh_expr_precise_calls = {precise_quadratic, precise_reach,   precise_step,
                                             precise_sum,       precise_product, precise_root};

/* Makes the first `count` coefficients those in powers of t - middle. */
static void shift_precisely(fh_poly_precise *polynomial, double middle, int count)
{
    fh_double_double *c = polynomial->coefficient;
    for (int i = 0; i < count; i++)
        for (int j = polynomial->degree - 1; j >= i; j--)
            c[j] = fh_double_double_sum(
                c[j], fh_double_double_product((fh_double_double){middle, 0, 0}, c[j + 1]));
}

/* A root m + x has f(m) + f'(m) x + f''(y) x^2 / 2 = 0 for some y in the interval, and `bend`
 * bounds that last factor of x^2: 30 exceeds 28 times FH_POLY_FILTER_LIMIT^6. So x is within bend *
 * x^2 / |f'(m)| of Newton's step, and each round's bound on |x| gives the next a better one. Errors
 * are doubled for their own rounding. */
fh_double_double fh_poly_precise_root(const fh_poly_precise *polynomial, double low, double high)
{
    if (polynomial->degree < 1)
        return fh_double_double_unknown();
    double bend = 0;
    for (int i = 2; i <= polynomial->degree; i++)
        bend += 30 * (fabs(polynomial->coefficient[i].high) + polynomial->coefficient[i].error);
    double middle = 0.5 * (low + high);
    double radius = 0.5 * (high - low) + 0x1p-51;
    fh_double_double root = fh_double_double_unknown();
    for (int round = 0; round < 3 && middle >= low && middle <= high; round++) {
        fh_poly_precise shifted = *polynomial;
        shift_precisely(&shifted, middle, 2);
        const fh_double_double slope = shifted.coefficient[1];
        root =
            fh_double_double_difference((fh_double_double){middle, 0, 0},
                                        fh_double_double_quotient(shifted.coefficient[0], slope));
        root.error = 2 * (root.error + 2 * bend * radius * radius / fabs(slope.high));
        if (!(root.error < radius))
            return fh_double_double_unknown();
        if (root.error < 0x1p-88)
            break;
        middle = root.high;
        radius = root.error + fabs(root.low);
    }
    return root;
}

fh_double_double fh_poly_precise_value(const fh_poly_precise *polynomial, fh_double_double at)
{
    fh_double_double value = polynomial->coefficient[polynomial->degree];
    for (int i = polynomial->degree - 1; i >= 0; i--)
        value =
            fh_double_double_sum(fh_double_double_product(value, at), polynomial->coefficient[i]);
    return value;
}
