/* Polynomials in one parameter, built from the coordinates of sites. A formula is written once with
 * these calls, and runs in doubles, in double-doubles or exactly, as its arena is set. */
#ifndef FH_PREDICATES_CARRIERS_POLY_EXPR_H
#define FH_PREDICATES_CARRIERS_POLY_EXPR_H

#include "predicates/algebraic/algebraic.h"
#include "predicates/carriers/wall_sites.h"
#include "predicates/enclosures/double_double.h"

#include <stdlib.h>

enum { FH_MOST_DEGREE = 8, FH_MOST_EXPRESSIONS = 160, FH_MOST_FITTED = 8 };

/* In the frame. `size` bounds the sum of the coefficients' sizes, and `error` that of their errors,
 * up to the rounding of the bounds themselves. Overflow leaves an infinity or a NaN in them.
 * Coefficients above the degree are 0. */
typedef struct fh_poly_filter {
    double coefficient[FH_MOST_DEGREE + 2]; /* an even number, for vector instructions */
    double size, error;
    int degree;
} fh_poly_filter;

/* In the frame too, with an error for each coefficient. */
typedef struct fh_poly_precise {
    fh_double_double coefficient[FH_MOST_DEGREE + 1];
    int degree;
} fh_poly_precise;

/* In integers, with all lengths scaled alike, it is rational + sqrt(radicand) * radical. */
typedef struct fh_poly_expr {
    union {
        fh_poly_filter filter;
        fh_poly_precise precise;
    };
    fmpz_poly_t rational, radical;
} fh_poly_expr;

typedef enum { FH_EXPR_DOUBLES, FH_EXPR_DOUBLE_DOUBLES, FH_EXPR_EXACT } fh_expr_stage;

typedef struct fh_expr_vector {
    const fh_poly_expr *x, *y;
} fh_expr_vector;

/* Expressions last until `used` is set back. No formula needs more than FH_MOST_EXPRESSIONS. */
typedef struct fh_expr_arena {
    const fh_sites *sites;
    const fh_precise_sites *precise; /* NULL for exact work */
    fh_expr_stage stage;
    size_t used;
    fh_poly_expr expressions[FH_MOST_EXPRESSIONS];

    /* For exact work only. */
    size_t initialised;
    mpq_srcptr reach;
    fmpq_t scale;    /* from the terrain's units to the integers */
    fmpz_t stretch;  /* from the sites' grid to them, if there is one */
    fmpz_t radicand; /* not a square, wherever a radical part is nonzero */
    fmpz_poly_t spare;

    /* Without a grid: the sites that the scale was fitted to, and their coordinates as integers. */
    uint32_t fitted[FH_MOST_FITTED];
    size_t fitted_count;
    fmpz scaled[2 * FH_MOST_FITTED];
} fh_expr_arena;

/* For exact work. The reach is the sites' unit, and is rational. */
void fh_expr_arena_init(fh_expr_arena *arena, const fh_sites *sites, mpq_srcptr reach);
void fh_expr_arena_clear(fh_expr_arena *arena);

/* For the two other stages, which need no clearing. */
static inline void fh_expr_arena_init_rounded(fh_expr_arena *arena, const fh_precise_sites *precise,
                                              fh_expr_stage stage)
{
    arena->sites = precise->sites;
    arena->precise = precise;
    arena->stage = stage;
    arena->used = 0;
}

/* Starts exact work afresh, at a scale that makes integers of the reach and of these sites. They
 * are at most FH_MOST_FITTED, and a formula may use no others. */
void fh_expr_arena_fit(fh_expr_arena *arena, const uint32_t *sites, size_t count);

/* The calls below in the two later stages. */
typedef struct fh_expr_calls {
    const fh_poly_expr *(*quadratic)(fh_expr_arena *arena, int constant, int linear, int square);
    const fh_poly_expr *(*reach)(fh_expr_arena *arena);
    fh_expr_vector (*step)(fh_expr_arena *arena, uint32_t from, uint32_t to);
    const fh_poly_expr *(*sum)(fh_expr_arena *arena, const fh_poly_expr *a, int sign,
                               const fh_poly_expr *b);
    const fh_poly_expr *(*product)(fh_expr_arena *arena, const fh_poly_expr *a,
                                   const fh_poly_expr *b);
    const fh_poly_expr *(*root)(fh_expr_arena *arena, const fh_poly_expr *constant);
} fh_expr_calls;

extern const fh_expr_calls fh_expr_precise_calls, fh_expr_exact_calls;

/* The sign of an exact expression at a parameter. */
int fh_expr_sign_at(fh_expr_arena *arena, const fh_poly_expr *expression, const fmpq_t parameter);

/* The distinct roots of an exact expression from `low` to `high`, in order; none if it is zero.
 * Free them with fh_algebraic_roots_free(). */
size_t fh_expr_roots(fh_expr_arena *arena, fh_algebraic **roots, const fh_poly_expr *expression,
                     double low, double high);

void fh_fmpq_set_double(fmpq_t result, double value);

static inline bool fh_is_in_doubles(const fh_expr_arena *arena)
{
    return FH_FLOAT || arena->stage == FH_EXPR_DOUBLES;
}

static inline const fh_expr_calls *fh_later_stage(const fh_expr_arena *arena)
{
    return arena->stage == FH_EXPR_EXACT ? &fh_expr_exact_calls : &fh_expr_precise_calls;
}

/* A new expression in doubles, with all coefficients 0. */
FH_INLINE fh_poly_expr *fh_expr_filtered(fh_expr_arena *arena, int degree)
{
    fh_poly_expr *result = &arena->expressions[arena->used++];
#pragma GCC unroll 10
    for (int i = 0; i < FH_MOST_DEGREE + 2; i++)
        result->filter.coefficient[i] = 0;
    result->filter.degree = degree;
    return result;
}

FH_INLINE const fh_poly_expr *fh_expr_filtered_constant(fh_expr_arena *arena, double value,
                                                        double error)
{
    fh_poly_expr *result = fh_expr_filtered(arena, 0);
    result->filter.coefficient[0] = value;
    result->filter.size = fabs(value);
    result->filter.error = error;
    return result;
}

FH_INLINE const fh_poly_expr *fh_expr_quadratic(fh_expr_arena *arena, int constant, int linear,
                                                int square)
{
    if (!fh_is_in_doubles(arena))
        return fh_later_stage(arena)->quadratic(arena, constant, linear, square);
    fh_poly_expr *result = fh_expr_filtered(arena, square ? 2 : linear != 0);
    result->filter.coefficient[0] = constant;
    result->filter.coefficient[1] = linear;
    result->filter.coefficient[2] = square;
    result->filter.size = abs(constant) + abs(linear) + abs(square);
    result->filter.error = 0;
    return result;
}

static inline const fh_poly_expr *fh_expr_reach(fh_expr_arena *arena)
{
    return fh_is_in_doubles(arena) ? fh_expr_filtered_constant(arena, 1, 0)
                                   : fh_later_stage(arena)->reach(arena);
}

/* The vector between two sites. */
static inline fh_expr_vector fh_expr_step(fh_expr_arena *arena, uint32_t from, uint32_t to)
{
    if (!fh_is_in_doubles(arena))
        return fh_later_stage(arena)->step(arena, from, to);
    const fh_rounded_step step = fh_step_between(arena->precise, from, to);
    const fh_poly_expr *x = fh_expr_filtered_constant(arena, step.x, step.error);
    return (fh_expr_vector){x, fh_expr_filtered_constant(arena, step.y, step.error)};
}

/* a + sign * b. Each coefficient is rounded once. */
FH_INLINE const fh_poly_expr *fh_expr_sum(fh_expr_arena *arena, const fh_poly_expr *a, int sign,
                                          const fh_poly_expr *b)
{
    if (!fh_is_in_doubles(arena))
        return fh_later_stage(arena)->sum(arena, a, sign, b);
    fh_poly_expr *result = &arena->expressions[arena->used++];
    double sum[FH_MOST_DEGREE + 2];
    double sizes[2] = {0, 0};
#pragma GCC unroll 10
    for (int i = 0; i < FH_MOST_DEGREE + 2; i++) {
        sum[i] = a->filter.coefficient[i] + sign * b->filter.coefficient[i];
        sizes[i % 2] += fabs(sum[i]);
    }
#pragma GCC unroll 10
    for (int i = 0; i < FH_MOST_DEGREE + 2; i++)
        result->filter.coefficient[i] = sum[i];
    result->filter.degree =
        a->filter.degree > b->filter.degree ? a->filter.degree : b->filter.degree;
    if (!FH_FLOAT) {
        result->filter.size = sizes[0] + sizes[1];
        result->filter.error = a->filter.error + b->filter.error + 0x1p-53 * result->filter.size;
    }
    return result;
}

/* The product of the first `m` coefficients of a and the first `n` of b, m <= n. Each is a sum of
 * at most m products, so it is rounded by at most m * 2^-53 of the sum of their sizes, or by
 * underflow. */
FH_INLINE void fh_poly_filter_multiply(fh_poly_filter *product, const fh_poly_filter *a, int m,
                                       const fh_poly_filter *b, int n)
{
    double sum[2 * FH_MOST_DEGREE + 2] = {0};
#pragma GCC unroll 5
    for (int i = 0; i < m; i++)
#pragma GCC unroll 10
        for (int j = 0; j < n; j++)
            sum[i + j] = i == 0 || j == n - 1 ? a->coefficient[i] * b->coefficient[j]
                                              : sum[i + j] + a->coefficient[i] * b->coefficient[j];
#pragma GCC unroll 10
    for (int i = 0; i < FH_MOST_DEGREE + 2; i++)
        product->coefficient[i] = sum[i];
    product->degree = a->degree + b->degree;
    if (!FH_FLOAT) {
        product->size = a->size * b->size;
        product->error = a->size * b->error + a->error * (b->size + b->error) +
                         m * 0x1p-53 * product->size + 0x1p-500;
    }
}

/* The degrees add up to FH_MOST_DEGREE at most. The usual ones get straight code. */
static inline const fh_poly_expr *fh_expr_product(fh_expr_arena *arena, const fh_poly_expr *a,
                                                  const fh_poly_expr *b)
{
    if (!fh_is_in_doubles(arena))
        return fh_later_stage(arena)->product(arena, a, b);
    fh_poly_expr *result = &arena->expressions[arena->used++];
    const fh_poly_filter *shorter = a->filter.degree < b->filter.degree ? &a->filter : &b->filter;
    const fh_poly_filter *other = a->filter.degree < b->filter.degree ? &b->filter : &a->filter;
    if (shorter->degree == 0)
        fh_poly_filter_multiply(&result->filter, shorter, 1, other, FH_MOST_DEGREE + 2);
    else if (other->degree <= 2)
        fh_poly_filter_multiply(&result->filter, shorter, 3, other, 3);
    else if (other->degree <= 4)
        fh_poly_filter_multiply(&result->filter, shorter, 5, other, 5);
    else
        fh_poly_filter_multiply(&result->filter, shorter, 4, other, FH_MOST_DEGREE);
    return result;
}

/* The square root of a positive constant: at most one in a formula. Two square roots differ by at
 * most the difference of their squares over either of them. */
static inline const fh_poly_expr *fh_expr_root(fh_expr_arena *arena, const fh_poly_expr *constant)
{
    if (!fh_is_in_doubles(arena))
        return fh_later_stage(arena)->root(arena, constant);
    const double root = sqrt(constant->filter.coefficient[0]);
    return fh_expr_filtered_constant(arena, root,
                                     FH_FLOAT ? 0 : constant->filter.error / root + 0x1p-53 * root);
}

#endif
