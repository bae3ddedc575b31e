/* Numbers in a tower of quadratic extensions: those made from one parameter t by sums, products and
 * square roots, which may nest. Signs are exact. Memory comes from FLINT's allocator, so no call
 * fails. */
#ifndef FH_EXPLAIN_TOWER_H
#define FH_EXPLAIN_TOWER_H

#include "predicates/algebraic/point.h"

#include <flint/fmpq_poly.h>

/* A polynomial in t, or a + b sqrt(m) where a, b and m have only earlier roots. */
typedef const struct fh_tower_node *fh_element;

typedef struct fh_xy {
    fh_element x, y;
} fh_xy;

/* Owns its elements, as a stack. It must not be moved. */
typedef struct fh_tower {
    fh_algebraic t;      /* where signs are taken; it may be changed unless there is a modulus */
    fmpq_poly_t modulus; /* 0, or the minimal polynomial of t */
    struct fh_tower_node *top, *spare;
    size_t roots;
} fh_tower;

void fh_tower_init(fh_tower *tower);
void fh_tower_clear(fh_tower *tower);

/* Frees the elements that were made since `top` was `mark`. */
void fh_tower_release(fh_tower *tower, fh_element mark);

fh_tower *fh_tower_of(fh_element a);

/* The same number in another tower, which takes no roots of its own, or back from there. */
fh_element fh_tower_copy(fh_tower *tower, fh_element a);

/* Gives a, b and m of a + b sqrt(m), or returns false for a polynomial. */
bool fh_tower_split(fh_element whole, fh_element parts[3]);

fh_element fh_tower_integer(fh_tower *tower, long value);
fh_element fh_tower_rational(fh_tower *tower, mpq_srcptr value);
fh_element fh_tower_parameter(fh_tower *tower);

/* The polynomials of the point must be constant, unless t is its own. */
fh_xy fh_tower_point(fh_tower *tower, const fh_point *point);

/* Fixes t as that of the point, which makes earlier elements that depend on t meaningless. */
fh_xy fh_tower_adopt(fh_tower *tower, const fh_point *point);

fh_element fh_tower_add(fh_element a, fh_element b);
fh_element fh_tower_sub(fh_element a, fh_element b);
fh_element fh_tower_mul(fh_element a, fh_element b);
fh_element fh_tower_times(fh_element a, long factor);

/* `b` is not 0 and has no root. It is constant unless there is a modulus. */
fh_element fh_tower_div(fh_element a, fh_element b);

/* Of a number that is not negative. */
fh_element fh_tower_sqrt(fh_element a);

/* The element with t replaced by a fraction. Its radicands must be constant. */
fh_element fh_tower_at(fh_element a, const fmpq_t t);

int fh_tower_sign(fh_element a);
int fh_tower_compare(fh_element a, fh_element b);

/* For a rational t between `low` and `high`, moves these towards it until every sign taken since
 * `mark` is constant between them. Both become t if one of those signs changes at t. */
void fh_tower_narrow(fh_tower *tower, fh_element mark, fh_algebraic *low, fh_algebraic *high);

/* Of a polynomial. */
fh_element fh_tower_derivative(fh_element a);

/* The roots from -1 to 1 that two polynomials share, as fh_algebraic_roots() gives them. */
size_t fh_tower_common_roots(fh_algebraic **roots, fh_element a, fh_element b);

/* Each root in the element may cost 18 of the bits of the result. A double starts from 192. */
void fh_tower_approximate(mpfr_ptr value, fh_element a);
double fh_tower_double(fh_element a);

/* The value of a constant without roots. */
void fh_tower_get_fmpq(fmpq_t value, fh_element a);

/* The point a / w at t. Either there is no root; or `a` has one, w is 1, and all is constant. */
void fh_tower_get_point(fh_point *point, fh_xy a, fh_element w, const fh_algebraic *t);

static inline fh_xy fh_xy_copy(fh_tower *tower, fh_xy a)
{
    return (fh_xy){fh_tower_copy(tower, a.x), fh_tower_copy(tower, a.y)};
}

static inline fh_xy fh_xy_add(fh_xy a, fh_xy b)
{
    return (fh_xy){fh_tower_add(a.x, b.x), fh_tower_add(a.y, b.y)};
}

static inline fh_xy fh_xy_sub(fh_xy a, fh_xy b)
{
    return (fh_xy){fh_tower_sub(a.x, b.x), fh_tower_sub(a.y, b.y)};
}

static inline fh_xy fh_xy_scale(fh_xy a, fh_element factor)
{
    return (fh_xy){fh_tower_mul(a.x, factor), fh_tower_mul(a.y, factor)};
}

static inline fh_xy fh_xy_div(fh_xy a, fh_element divisor)
{
    return (fh_xy){fh_tower_div(a.x, divisor), fh_tower_div(a.y, divisor)};
}

static inline fh_xy fh_xy_times(fh_xy a, long factor)
{
    return (fh_xy){fh_tower_times(a.x, factor), fh_tower_times(a.y, factor)};
}

/* Turned by a right angle. */
static inline fh_xy fh_xy_left(fh_xy a)
{
    return (fh_xy){fh_tower_times(a.y, -1), a.x};
}

static inline fh_element fh_xy_dot(fh_xy a, fh_xy b)
{
    const fh_element first = fh_tower_mul(a.x, b.x);
    return fh_tower_add(first, fh_tower_mul(a.y, b.y));
}

static inline fh_element fh_xy_cross(fh_xy a, fh_xy b)
{
    const fh_element first = fh_tower_mul(a.x, b.y);
    return fh_tower_sub(first, fh_tower_mul(a.y, b.x));
}

/* +1 if b is left of a. */
static inline int fh_xy_turn(fh_xy a, fh_xy b)
{
    return fh_tower_sign(fh_xy_cross(a, b));
}

/* +1 for the directions from 0 up to a half-turn, -1 for the others, and 0 for no direction. */
static inline int fh_xy_half(fh_xy a)
{
    const int up = fh_tower_sign(a.y);
    return up ? up : fh_tower_sign(a.x);
}

/* Compares two directions by their angles, from 0 up to a full turn. */
static inline int fh_xy_order(fh_xy a, fh_xy b)
{
    const int half = fh_xy_half(a);
    return half == fh_xy_half(b) ? -fh_xy_turn(a, b) : -half;
}

/* That angle, rounded. */
double fh_xy_angle(fh_xy direction);

#endif
