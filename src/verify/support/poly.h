/* Polynomials in the parameter of a curve, in either of two arithmetics, so that each formula is
 * written once. They live in an arena, whose memory comes from FLINT's allocator. */
#ifndef FH_VERIFY_SUPPORT_POLY_H
#define FH_VERIFY_SUPPORT_POLY_H

#include "verify/support/near.h"
#include "verify/support/term.h"

#include <flint/fmpq_poly.h>

/* No formula has a higher degree than 8, or more intermediate results than this. */
enum { REF_MOST_TERMS = 9, REF_ARENA_SIZE = 128 };

typedef struct ref_near_poly {
    int length; /* at least 1 */
    ref_near at[REF_MOST_TERMS];
} ref_near_poly;

typedef union ref_poly {
    ref_near_poly near;
    struct {
        fmpq_poly_t plain, sqrt_sum; /* plain + sum of square roots * sqrt(radicand) */
    };
} ref_poly;

/* All zeros is an arena of double-doubles. Lowering `used` releases the latest polynomials. */
typedef struct ref_arena {
    bool exact;
    int used, ready;
    ref_poly *slots;
    fmpz_t radicand; /* 0, or no square */
} ref_arena;

void fh_ref_arena_clear(ref_arena *arena);

/* Constants; of the second and the third, each arithmetic has its own. */
const ref_poly *fh_ref_poly_integer(ref_arena *arena, int value);
const ref_poly *fh_ref_poly_near(ref_arena *arena, ref_near value);
const ref_poly *fh_ref_poly_ratio(ref_arena *arena, const fmpz_t top, const fmpz_t bottom);

/* The parameter. In double-doubles the variable is the parameter less `origin`. */
const ref_poly *fh_ref_poly_parameter(ref_arena *arena, double origin);

const ref_poly *fh_ref_poly_add(ref_arena *arena, const ref_poly *a, const ref_poly *b);
const ref_poly *fh_ref_poly_sub(ref_arena *arena, const ref_poly *a, const ref_poly *b);
const ref_poly *fh_ref_poly_mul(ref_arena *arena, const ref_poly *a, const ref_poly *b);
const ref_poly *fh_ref_poly_derivative(ref_arena *arena, const ref_poly *a);

/* The factor is a power of 2 or its negative. */
const ref_poly *fh_ref_poly_scale(ref_arena *arena, const ref_poly *a, int factor);

/* Of rational constants other than 0. An arena has room for one irrational root. */
const ref_poly *fh_ref_poly_inverse(ref_arena *arena, const ref_poly *a);
const ref_poly *fh_ref_poly_root(ref_arena *arena, const ref_poly *a);

/* Exact polynomials as terms, all times one positive number. */
void fh_ref_polys_get(ref_term *terms, const ref_poly *const *polys, size_t count);

static inline ref_near fh_ref_near_value(const ref_near_poly *poly, ref_near at)
{
    ref_near value = poly->at[poly->length - 1];
    for (int i = poly->length - 2; i >= 0; i--)
        value = near_add(near_mul(value, at), poly->at[i]);
    return value;
}

/* The polynomial of x that `poly` is of centre + x. */
void fh_ref_near_shift(ref_near_poly *shifted, const ref_near_poly *poly, ref_near centre);

#endif
