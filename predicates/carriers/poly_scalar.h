/* Constants of polynomial expressions, and sums of polynomials times constants, which is what most
 * predicates are. In doubles the constants stay in registers and the sum is one pass. `in_doubles`
 * tells the arena's stage, and should be known to the compiler. */
#ifndef FH_PREDICATES_CARRIERS_POLY_SCALAR_H
#define FH_PREDICATES_CARRIERS_POLY_SCALAR_H

#include "predicates/carriers/poly_expr.h"

/* A value with its error in doubles, and an expression in the later stages. */
typedef struct fh_scalar {
    double value, error;
    const fh_poly_expr *later;
} fh_scalar;

typedef struct fh_scalar_vector {
    fh_scalar x, y;
} fh_scalar_vector;

/* sign * factor * polynomial. */
typedef struct fh_expr_term {
    int sign;
    fh_scalar factor;
    const fh_poly_expr *polynomial;
} fh_expr_term;

FH_INLINE fh_scalar_vector fh_scalar_step(fh_expr_arena *arena, bool in_doubles, uint32_t from,
                                          uint32_t to)
{
    if (!in_doubles) {
        const fh_expr_vector step = fh_later_stage(arena)->step(arena, from, to);
        return (fh_scalar_vector){{.later = step.x}, {.later = step.y}};
    }
    const fh_rounded_step step = fh_step_between(arena->precise, from, to);
    return (fh_scalar_vector){{step.x, step.error, NULL}, {step.y, step.error, NULL}};
}

/* The sum of a few terms, in a later stage. */
static inline const fh_poly_expr *fh_expr_combine_later(fh_expr_arena *arena,
                                                        const fh_expr_term *terms, int count)
{
    const fh_expr_calls *calls = fh_later_stage(arena);
    const fh_poly_expr *sum = calls->product(arena, terms[0].factor.later, terms[0].polynomial);
    for (int i = 1; i < count; i++)
        sum = calls->sum(arena, sum, terms[i].sign,
                         calls->product(arena, terms[i].factor.later, terms[i].polynomial));
    return sum;
}

/* a * b + sign * c * d. Each product is rounded twice on its way. */
FH_INLINE fh_scalar fh_scalar_products(fh_expr_arena *arena, bool in_doubles, fh_scalar a,
                                       fh_scalar b, int sign, fh_scalar c, fh_scalar d)
{
    if (!in_doubles)
        return (fh_scalar){.later = fh_expr_combine_later(
                               arena, (fh_expr_term[]){{1, a, b.later}, {sign, c, d.later}}, 2)};
    const double first = a.value * b.value, second = c.value * d.value;
    const double error = fabs(a.value) * b.error + a.error * (fabs(b.value) + b.error) +
                         fabs(c.value) * d.error + c.error * (fabs(d.value) + d.error) +
                         0x1p-52 * (fabs(first) + fabs(second)) + 0x1p-500;
    return (fh_scalar){first + sign * second, FH_FLOAT ? 0 : error, NULL};
}

FH_INLINE void fh_expr_add_terms(fh_poly_filter *sum, const fh_expr_term *terms, int count,
                                 int width)
{
    double sums[FH_MOST_DEGREE + 2] = {0};
#pragma GCC unroll 5
    for (int i = 0; i < count; i++)
#pragma GCC unroll 10
        for (int j = 0; j < width; j++) {
            const double term =
                terms[i].sign * terms[i].factor.value * terms[i].polynomial->filter.coefficient[j];
            sums[j] = i ? sums[j] + term : term;
        }
#pragma GCC unroll 10
    for (int j = 0; j < FH_MOST_DEGREE + 2; j++)
        sum->coefficient[j] = sums[j];
}

/* The sum of at most five terms, the first with the sign +1. Each product is rounded at most
 * `count` times on its way. */
FH_INLINE const fh_poly_expr *fh_expr_combine(fh_expr_arena *arena, bool in_doubles,
                                              const fh_expr_term *terms, int count)
{
    if (!in_doubles)
        return fh_expr_combine_later(arena, terms, count);
    fh_poly_expr *result = &arena->expressions[arena->used++];
    int degree = 0;
    double size = 0, error = 0x1p-500;
#pragma GCC unroll 5
    for (int i = 0; i < count; i++) {
        const fh_poly_filter *polynomial = &terms[i].polynomial->filter;
        const fh_scalar factor = terms[i].factor;
        degree = polynomial->degree > degree ? polynomial->degree : degree;
        size += fabs(factor.value) * polynomial->size;
        error += fabs(factor.value) * polynomial->error +
                 factor.error * (polynomial->size + polynomial->error);
    }
    if (degree < 4)
        fh_expr_add_terms(&result->filter, terms, count, 4);
    else
        fh_expr_add_terms(&result->filter, terms, count, FH_MOST_DEGREE + 2);
    result->filter.degree = degree;
    if (!FH_FLOAT) {
        result->filter.size = size;
        result->filter.error = error + count * 0x1p-53 * size;
    }
    return result;
}

#endif
