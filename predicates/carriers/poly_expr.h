/* Polynomials in one parameter, built from the coordinates of sites. A formula is written once with
 * these calls, and runs in doubles with an error bound or exactly, as its arena is set. */
#ifndef FH_PREDICATES_CARRIERS_POLY_EXPR_H
#define FH_PREDICATES_CARRIERS_POLY_EXPR_H

#include "predicates/algebraic/algebraic.h"
#include "predicates/sites/sites.h"

#include <stdlib.h>

enum { FH_MOST_DEGREE = 8, FH_MOST_EXPRESSIONS = 160 };

/* In the frame. `size` bounds the sum of the coefficients' sizes, and `error` that of their errors,
 * up to the rounding of the bounds themselves. Overflow leaves an infinity or a NaN in them. */
typedef struct fh_poly_filter {
    double coefficient[FH_MOST_DEGREE + 1];
    double size, error;
    int degree;
} fh_poly_filter;

/* In integers, all lengths scaled alike: rational + sqrt(radicand) * radical. */
typedef struct fh_poly_expr {
    fh_poly_filter filter;
    fmpz_poly_t rational, radical;
} fh_poly_expr;

typedef struct fh_expr_vector {
    const fh_poly_expr *x, *y;
} fh_expr_vector;

/* Expressions last until `used` is set back. No formula needs more than FH_MOST_EXPRESSIONS. */
typedef struct fh_expr_arena {
    const fh_sites *sites;
    bool exact;
    size_t used;
    fh_poly_expr expressions[FH_MOST_EXPRESSIONS];

    /* For exact work only. */
    size_t initialised;
    mpq_srcptr reach;
    fmpq_t scale;    /* from the terrain's units to the integers */
    fmpz_t stretch;  /* from the sites' grid to them, if there is one */
    fmpz_t radicand; /* not a square, wherever a radical part is nonzero */
    fmpz_poly_t spare;
} fh_expr_arena;

/* The reach is the sites' unit, and is rational. */
void fh_expr_arena_init(fh_expr_arena *arena, const fh_sites *sites, mpq_srcptr reach, bool exact);
void fh_expr_arena_clear(fh_expr_arena *arena);

/* Starts exact work afresh, at a scale that makes integers of the reach and of these sites. */
void fh_expr_arena_fit(fh_expr_arena *arena, const uint32_t *sites, size_t count);

/* The exact halves of the calls below. */
const fh_poly_expr *fh_expr_exact_quadratic(fh_expr_arena *arena, int constant, int linear,
                                            int square);
const fh_poly_expr *fh_expr_exact_reach(fh_expr_arena *arena);
fh_expr_vector fh_expr_exact_step(fh_expr_arena *arena, uint32_t from, uint32_t to);
const fh_poly_expr *fh_expr_exact_sum(fh_expr_arena *arena, const fh_poly_expr *a, int sign,
                                      const fh_poly_expr *b);
const fh_poly_expr *fh_expr_exact_product(fh_expr_arena *arena, const fh_poly_expr *a,
                                          const fh_poly_expr *b);
const fh_poly_expr *fh_expr_exact_root(fh_expr_arena *arena, const fh_poly_expr *constant);

/* The sign of an exact expression at a parameter. */
int fh_expr_sign_at(fh_expr_arena *arena, const fh_poly_expr *expression, const fmpq_t parameter);

/* The distinct roots of an exact expression from `low` to `high`, in order; none if it is zero.
 * Free them with fh_algebraic_roots_free(). */
size_t fh_expr_roots(fh_expr_arena *arena, fh_algebraic **roots, const fh_poly_expr *expression,
                     double low, double high);

void fh_fmpq_set_double(fmpq_t result, double value);

static inline bool fh_is_exact(const fh_expr_arena *arena)
{
    return !FH_FLOAT && arena->exact;
}

static inline const fh_poly_expr *fh_expr_filtered_constant(fh_expr_arena *arena, double value,
                                                            double error)
{
    fh_poly_expr *result = &arena->expressions[arena->used++];
    result->filter.coefficient[0] = value;
    result->filter.degree = 0;
    result->filter.size = fabs(value);
    result->filter.error = error;
    return result;
}

static inline const fh_poly_expr *fh_expr_quadratic(fh_expr_arena *arena, int constant, int linear,
                                                    int square)
{
    if (fh_is_exact(arena))
        return fh_expr_exact_quadratic(arena, constant, linear, square);
    fh_poly_expr *result = &arena->expressions[arena->used++];
    result->filter.coefficient[0] = constant;
    result->filter.coefficient[1] = linear;
    result->filter.coefficient[2] = square;
    result->filter.degree = square ? 2 : linear != 0;
    result->filter.size = abs(constant) + abs(linear) + abs(square);
    result->filter.error = 0;
    return result;
}

static inline const fh_poly_expr *fh_expr_reach(fh_expr_arena *arena)
{
    return fh_is_exact(arena) ? fh_expr_exact_reach(arena) : fh_expr_filtered_constant(arena, 1, 0);
}

/* The vector between two sites. A quarter more than their errors covers the subtraction. */
static inline fh_expr_vector fh_expr_step(fh_expr_arena *arena, uint32_t from, uint32_t to)
{
    if (fh_is_exact(arena))
        return fh_expr_exact_step(arena, from, to);
    const double *start = arena->sites->xy + 2 * (size_t)from;
    const double *end = arena->sites->xy + 2 * (size_t)to;
    const double error =
        FH_FLOAT || from == to
            ? 0
            : 1.25 * (fh_site_error(arena->sites, from) + fh_site_error(arena->sites, to));
    const fh_poly_expr *x = fh_expr_filtered_constant(arena, end[0] - start[0], error);
    return (fh_expr_vector){x, fh_expr_filtered_constant(arena, end[1] - start[1], error)};
}

/* a + sign * b. Each coefficient is rounded once. */
static inline const fh_poly_expr *fh_expr_sum(fh_expr_arena *arena, const fh_poly_expr *a, int sign,
                                              const fh_poly_expr *b)
{
    if (fh_is_exact(arena))
        return fh_expr_exact_sum(arena, a, sign, b);
    fh_poly_expr *result = &arena->expressions[arena->used++];
    fh_poly_filter *sum = &result->filter;
    const int degree = a->filter.degree > b->filter.degree ? a->filter.degree : b->filter.degree;
    double size = 0;
    for (int i = 0; i <= degree; i++) {
        sum->coefficient[i] = (i <= a->filter.degree ? a->filter.coefficient[i] : 0) +
                              (i <= b->filter.degree ? sign * b->filter.coefficient[i] : 0);
        size += fabs(sum->coefficient[i]);
    }
    sum->degree = degree;
    if (!FH_FLOAT) {
        sum->size = size;
        sum->error = a->filter.error + b->filter.error + 0x1p-53 * size;
    }
    return result;
}

/* A coefficient is a sum of at most five products, so it is rounded by at most 2^-50 of the sum of
 * their sizes, or by underflow. The degrees add up to FH_MOST_DEGREE at most. */
static inline const fh_poly_expr *fh_expr_product(fh_expr_arena *arena, const fh_poly_expr *a,
                                                  const fh_poly_expr *b)
{
    if (fh_is_exact(arena))
        return fh_expr_exact_product(arena, a, b);
    fh_poly_expr *result = &arena->expressions[arena->used++];
    fh_poly_filter *product = &result->filter;
    const fh_poly_filter *shorter = a->filter.degree < b->filter.degree ? &a->filter : &b->filter;
    const fh_poly_filter *other = a->filter.degree < b->filter.degree ? &b->filter : &a->filter;
    for (int j = 0; j <= other->degree; j++)
        product->coefficient[j] = shorter->coefficient[0] * other->coefficient[j];
    for (int i = 1; i <= shorter->degree; i++) {
        product->coefficient[i + other->degree] = 0;
        for (int j = 0; j <= other->degree; j++)
            product->coefficient[i + j] += shorter->coefficient[i] * other->coefficient[j];
    }
    product->degree = shorter->degree + other->degree;
    if (!FH_FLOAT) {
        product->size = shorter->size * other->size;
        product->error = shorter->size * other->error +
                         shorter->error * (other->size + other->error) + 0x1p-50 * product->size +
                         0x1p-500;
    }
    return result;
}

/* The square root of a positive constant: at most one in a formula. Two square roots differ by at
 * most the difference of their squares over either of them. */
static inline const fh_poly_expr *fh_expr_root(fh_expr_arena *arena, const fh_poly_expr *constant)
{
    if (fh_is_exact(arena))
        return fh_expr_exact_root(arena, constant);
    const double root = sqrt(constant->filter.coefficient[0]);
    return fh_expr_filtered_constant(arena, root,
                                     FH_FLOAT ? 0 : constant->filter.error / root + 0x1p-53 * root);
}

#endif
