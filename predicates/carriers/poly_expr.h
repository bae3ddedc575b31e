/* Polynomials in one parameter, built from the coordinates of sites. A formula is written once with
 * these calls, and runs in doubles with an error bound or exactly, as its workshop is set. */
#ifndef FH_PREDICATES_CARRIERS_POLY_EXPR_H
#define FH_PREDICATES_CARRIERS_POLY_EXPR_H

#include "predicates/algebraic/algebraic.h"
#include "predicates/sites/sites.h"

#include <stdlib.h>

enum { FH_MOST_DEGREE = 8, FH_MOST_TERMS = 160 };

/* In the frame. `size` bounds the sum of the coefficients' sizes, and `error` that of their errors,
 * up to the rounding of the bounds themselves. Overflow leaves an infinity or a NaN in them. */
typedef struct fh_rough {
    double coefficient[FH_MOST_DEGREE + 1];
    double size, error;
    int degree;
} fh_rough;

/* In integers, all lengths scaled alike: rational + sqrt(radicand) * radical. */
typedef struct fh_term {
    fh_rough rough;
    fmpz_poly_t rational, radical;
} fh_term;

typedef struct fh_term_pair {
    const fh_term *x, *y;
} fh_term_pair;

/* Terms last until `used` is set back. No formula needs more than FH_MOST_TERMS. */
typedef struct fh_workshop {
    const fh_sites *sites;
    bool exact;
    size_t used;
    fh_term terms[FH_MOST_TERMS];

    /* For exact work only. */
    size_t initialised;
    mpq_srcptr reach;
    fmpq_t scale;    /* from the terrain's units to the integers */
    fmpz_t stretch;  /* from the sites' grid to them, if there is one */
    fmpz_t radicand; /* not a square, wherever a radical part is nonzero */
    fmpz_poly_t spare;
} fh_workshop;

/* The reach is the sites' unit, and is rational. */
void fh_workshop_init(fh_workshop *shop, const fh_sites *sites, mpq_srcptr reach, bool exact);
void fh_workshop_clear(fh_workshop *shop);

/* Starts exact work afresh, at a scale that makes integers of the reach and of these sites. */
void fh_workshop_fit(fh_workshop *shop, const uint32_t *sites, size_t count);

/* The exact halves of the calls below. */
const fh_term *fh_exact_quadratic(fh_workshop *shop, int constant, int linear, int square);
const fh_term *fh_exact_reach(fh_workshop *shop);
fh_term_pair fh_exact_step(fh_workshop *shop, uint32_t from, uint32_t to);
const fh_term *fh_exact_sum(fh_workshop *shop, const fh_term *a, int sign, const fh_term *b);
const fh_term *fh_exact_product(fh_workshop *shop, const fh_term *a, const fh_term *b);
const fh_term *fh_exact_root(fh_workshop *shop, const fh_term *constant);

/* The sign of an exact term at a parameter. */
int fh_term_sign_at(fh_workshop *shop, const fh_term *term, const fmpq_t parameter);

/* The distinct roots of an exact term from `low` to `high`, in order; none if it is zero. Free them
 * with fh_algebraic_roots_free(). */
size_t fh_term_roots(fh_workshop *shop, fh_algebraic **roots, const fh_term *term, double low,
                     double high);

void fh_fmpq_set_double(fmpq_t result, double value);

static inline bool fh_is_exact(const fh_workshop *shop)
{
    return !FH_FLOAT && shop->exact;
}

static inline const fh_term *fh_rough_constant(fh_workshop *shop, double value, double error)
{
    fh_term *result = &shop->terms[shop->used++];
    result->rough.coefficient[0] = value;
    result->rough.degree = 0;
    result->rough.size = fabs(value);
    result->rough.error = error;
    return result;
}

static inline const fh_term *fh_term_quadratic(fh_workshop *shop, int constant, int linear,
                                               int square)
{
    if (fh_is_exact(shop))
        return fh_exact_quadratic(shop, constant, linear, square);
    fh_term *result = &shop->terms[shop->used++];
    result->rough.coefficient[0] = constant;
    result->rough.coefficient[1] = linear;
    result->rough.coefficient[2] = square;
    result->rough.degree = square ? 2 : linear != 0;
    result->rough.size = abs(constant) + abs(linear) + abs(square);
    result->rough.error = 0;
    return result;
}

static inline const fh_term *fh_term_reach(fh_workshop *shop)
{
    return fh_is_exact(shop) ? fh_exact_reach(shop) : fh_rough_constant(shop, 1, 0);
}

/* The vector between two sites. A quarter more than their errors covers the subtraction. */
static inline fh_term_pair fh_term_step(fh_workshop *shop, uint32_t from, uint32_t to)
{
    if (fh_is_exact(shop))
        return fh_exact_step(shop, from, to);
    const double *start = shop->sites->xy + 2 * (size_t)from;
    const double *end = shop->sites->xy + 2 * (size_t)to;
    const double error =
        FH_FLOAT || from == to
            ? 0
            : 1.25 * (fh_site_error(shop->sites, from) + fh_site_error(shop->sites, to));
    const fh_term *x = fh_rough_constant(shop, end[0] - start[0], error);
    return (fh_term_pair){x, fh_rough_constant(shop, end[1] - start[1], error)};
}

/* a + sign * b. Each coefficient is rounded once. */
static inline const fh_term *fh_term_sum(fh_workshop *shop, const fh_term *a, int sign,
                                         const fh_term *b)
{
    if (fh_is_exact(shop))
        return fh_exact_sum(shop, a, sign, b);
    fh_term *result = &shop->terms[shop->used++];
    fh_rough *sum = &result->rough;
    const int degree = a->rough.degree > b->rough.degree ? a->rough.degree : b->rough.degree;
    double size = 0;
    for (int i = 0; i <= degree; i++) {
        sum->coefficient[i] = (i <= a->rough.degree ? a->rough.coefficient[i] : 0) +
                              (i <= b->rough.degree ? sign * b->rough.coefficient[i] : 0);
        size += fabs(sum->coefficient[i]);
    }
    sum->degree = degree;
    if (!FH_FLOAT) {
        sum->size = size;
        sum->error = a->rough.error + b->rough.error + 0x1p-53 * size;
    }
    return result;
}

/* A coefficient is a sum of at most five products, so it is rounded by at most 2^-50 of the sum of
 * their sizes, or by underflow. The degrees add up to FH_MOST_DEGREE at most. */
static inline const fh_term *fh_term_product(fh_workshop *shop, const fh_term *a, const fh_term *b)
{
    if (fh_is_exact(shop))
        return fh_exact_product(shop, a, b);
    fh_term *result = &shop->terms[shop->used++];
    fh_rough *product = &result->rough;
    const fh_rough *brief = a->rough.degree < b->rough.degree ? &a->rough : &b->rough;
    const fh_rough *other = a->rough.degree < b->rough.degree ? &b->rough : &a->rough;
    for (int j = 0; j <= other->degree; j++)
        product->coefficient[j] = brief->coefficient[0] * other->coefficient[j];
    for (int i = 1; i <= brief->degree; i++) {
        product->coefficient[i + other->degree] = 0;
        for (int j = 0; j <= other->degree; j++)
            product->coefficient[i + j] += brief->coefficient[i] * other->coefficient[j];
    }
    product->degree = brief->degree + other->degree;
    if (!FH_FLOAT) {
        product->size = brief->size * other->size;
        product->error = brief->size * other->error + brief->error * (other->size + other->error) +
                         0x1p-50 * product->size + 0x1p-500;
    }
    return result;
}

/* The square root of a positive constant: at most one in a formula. Two square roots differ by at
 * most the difference of their squares over either of them. */
static inline const fh_term *fh_term_root(fh_workshop *shop, const fh_term *constant)
{
    if (fh_is_exact(shop))
        return fh_exact_root(shop, constant);
    const double root = sqrt(constant->rough.coefficient[0]);
    return fh_rough_constant(shop, root,
                             FH_FLOAT ? 0 : constant->rough.error / root + 0x1p-53 * root);
}

#endif
