/* Arithmetic and signs in a tower of square roots over the polynomials in one parameter. */
#include "explain/tower.h"

#include "predicates/algebraic/polynomial.h"
#include "query/cover.h"

#include <stdlib.h>

typedef struct fh_tower_node {
    fh_tower *tower;
    struct fh_tower_node *below;
    size_t root; /* 0 for a polynomial; otherwise the number of sqrt(m) among the tower's roots */
    fh_element a, b, m;
    fmpq_poly_t polynomial;
    fh_element signed_polynomial; /* in a node that only records that this sign was taken */
} node;

/* A released node is used again, with the memory of its polynomial. */
static node *push(fh_tower *tower)
{
    node *made = tower->spare;
    if (made) {
        tower->spare = made->below;
        fmpq_poly_zero(made->polynomial);
    } else {
        made = flint_malloc(sizeof *made);
        fmpq_poly_init(made->polynomial);
    }
    *made = (node){.tower = tower, .below = tower->top, .polynomial = {*made->polynomial}};
    return tower->top = made;
}

void fh_tower_init(fh_tower *tower)
{
    *tower = (fh_tower){0};
    fh_algebraic_init(&tower->t);
    fmpq_poly_init(tower->modulus);
}

void fh_tower_release(fh_tower *tower, fh_element mark)
{
    while (tower->top != mark) {
        node *top = tower->top;
        tower->top = top->below;
        top->below = tower->spare;
        tower->spare = top;
    }
}

void fh_tower_clear(fh_tower *tower)
{
    fh_tower_release(tower, NULL);
    while (tower->spare) {
        node *spare = tower->spare;
        tower->spare = spare->below;
        fmpq_poly_clear(spare->polynomial);
        flint_free(spare);
    }
    fh_algebraic_clear(&tower->t);
    fmpq_poly_clear(tower->modulus);
}

static fh_element from_fmpq(fh_tower *tower, const fmpq_t value)
{
    node *made = push(tower);
    fmpq_poly_set_fmpq(made->polynomial, value);
    return made;
}

fh_element fh_tower_integer(fh_tower *tower, long value)
{
    node *made = push(tower);
    fmpq_poly_set_si(made->polynomial, value);
    return made;
}

fh_element fh_tower_rational(fh_tower *tower, mpq_srcptr value)
{
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpq_set_mpq(fraction, value);
    const fh_element made = from_fmpq(tower, fraction);
    fmpq_clear(fraction);
    return made;
}

fh_element fh_tower_parameter(fh_tower *tower)
{
    node *made = push(tower);
    fmpq_poly_set_coeff_si(made->polynomial, 1, 1);
    return made;
}

static fh_element reduced(node *made)
{
    if (!fmpq_poly_is_zero(made->tower->modulus))
        fmpq_poly_rem(made->polynomial, made->polynomial, made->tower->modulus);
    return made;
}

static fh_element from_polynomial(fh_tower *tower, const fmpz_poly_t polynomial)
{
    node *made = push(tower);
    fmpq_poly_set_fmpz_poly(made->polynomial, polynomial);
    return reduced(made);
}

fh_xy fh_tower_adopt(fh_tower *tower, const fh_point *point)
{
    fh_algebraic_set(&tower->t, &point->t);
    fh_algebraic_minimise(&tower->t);
    fmpq_poly_set_fmpz_poly(tower->modulus, tower->t.polynomial);
    return fh_tower_point(tower, point);
}

fh_xy fh_tower_point(fh_tower *tower, const fh_point *point)
{
    const fh_xy above = {from_polynomial(tower, point->x), from_polynomial(tower, point->y)};
    const fh_xy shift = {from_fmpq(tower, point->shift_x), from_fmpq(tower, point->shift_y)};
    return fh_xy_add(fh_xy_div(above, from_polynomial(tower, point->w)),
                     fh_xy_scale(shift, fh_tower_sqrt(from_fmpq(tower, point->radicand))));
}

/* a + b sqrt(m), with the root of `like`. */
static fh_element with_root(fh_element like, fh_element a, fh_element b)
{
    if (b->root == 0 && fmpq_poly_is_zero(b->polynomial))
        return a;
    node *made = push(like->tower);
    made->root = like->root;
    made->m = like->m;
    made->a = a;
    made->b = b;
    return made;
}

/* Each recursion below descends to earlier roots, of which an element has a handful. */
/* NOLINTBEGIN(misc-no-recursion) */

fh_element fh_tower_copy(fh_tower *tower, fh_element a)
{
    if (a->root) {
        const node like = {.tower = tower, .root = a->root, .m = fh_tower_copy(tower, a->m)};
        return with_root(&like, fh_tower_copy(tower, a->a), fh_tower_copy(tower, a->b));
    }
    node *made = push(tower);
    fmpq_poly_set(made->polynomial, a->polynomial);
    return made;
}

fh_element fh_tower_add(fh_element a, fh_element b)
{
    if (a->root < b->root)
        return with_root(b, fh_tower_add(a, b->a), b->b);
    if (a->root > b->root)
        return with_root(a, fh_tower_add(a->a, b), a->b);
    if (a->root)
        return with_root(a, fh_tower_add(a->a, b->a), fh_tower_add(a->b, b->b));
    node *made = push(a->tower);
    fmpq_poly_add(made->polynomial, a->polynomial, b->polynomial);
    return made;
}

fh_element fh_tower_times(fh_element a, long factor)
{
    if (a->root)
        return with_root(a, fh_tower_times(a->a, factor), fh_tower_times(a->b, factor));
    node *made = push(a->tower);
    fmpq_poly_scalar_mul_si(made->polynomial, a->polynomial, factor);
    return made;
}

fh_element fh_tower_sub(fh_element a, fh_element b)
{
    if (a->root || b->root)
        return fh_tower_add(a, fh_tower_times(b, -1));
    node *made = push(a->tower);
    fmpq_poly_sub(made->polynomial, a->polynomial, b->polynomial);
    return made;
}

fh_element fh_tower_mul(fh_element a, fh_element b)
{
    if (a->root < b->root)
        return with_root(b, fh_tower_mul(a, b->a), fh_tower_mul(a, b->b));
    if (a->root > b->root)
        return with_root(a, fh_tower_mul(a->a, b), fh_tower_mul(a->b, b));
    if (a->root)
        return with_root(
            a, fh_tower_add(fh_tower_mul(a->a, b->a), fh_tower_mul(fh_tower_mul(a->b, b->b), a->m)),
            fh_tower_add(fh_tower_mul(a->a, b->b), fh_tower_mul(a->b, b->a)));
    node *made = push(a->tower);
    fmpq_poly_mul(made->polynomial, a->polynomial, b->polynomial);
    return reduced(made);
}

fh_element fh_tower_at(fh_element a, const fmpq_t t)
{
    if (a->root)
        return with_root(a, fh_tower_at(a->a, t), fh_tower_at(a->b, t));
    fmpq_t value;
    fmpq_init(value);
    fmpq_poly_evaluate_fmpq(value, a->polynomial, t);
    const fh_element made = from_fmpq(a->tower, value);
    fmpq_clear(value);
    return made;
}

/* Borrows the coefficients. The denominator is positive. */
static fmpz_poly_struct numerator_of(fh_element a)
{
    return (fmpz_poly_struct){.coeffs = a->polynomial->coeffs,
                              .alloc = a->polynomial->alloc,
                              .length = a->polynomial->length};
}

/* It says nothing unless the element is constant. */
static fh_ball ball_of(fh_element a)
{
    if (a->root)
        return fh_ball_add(ball_of(a->a), fh_ball_mul(ball_of(a->b), fh_ball_sqrt(ball_of(a->m))));
    if (a->polynomial->length != 1)
        return (fh_ball){0, a->polynomial->length ? INFINITY : 0};
    const fmpq value = {*a->polynomial->coeffs, *a->polynomial->den};
    return fh_ball_from_fmpq(&value);
}

/* a^2 - b^2 m, of a + b sqrt(m). */
static fh_element norm_of(fh_element a)
{
    const fh_element first = fh_tower_mul(a->a, a->a);
    return fh_tower_sub(first, fh_tower_mul(fh_tower_mul(a->b, a->b), a->m));
}

int fh_tower_sign(fh_element a)
{
    if (a->root) {
        const int clear = fh_ball_sign(ball_of(a));
        if (clear)
            return clear;
        const int first = fh_tower_sign(a->a), second = fh_tower_sign(a->b) * fh_tower_sign(a->m);
        if (first * second >= 0)
            return first ? first : second;
        return first * fh_tower_sign(norm_of(a));
    }
    const fmpz_poly_struct numerator = numerator_of(a);
    if (numerator.length <= 1)
        return numerator.length ? fmpz_sgn(numerator.coeffs) : 0;
    push(a->tower)->signed_polynomial = a;
    return fh_algebraic_sign_at(&a->tower->t, &numerator);
}

void fh_tower_approximate(mpfr_ptr value, fh_element a)
{
    if (a->root) {
        mpfr_t root;
        mpfr_init2(root, mpfr_get_prec(value));
        fh_tower_approximate(root, a->m);
        mpfr_abs(root, root, MPFR_RNDN);
        mpfr_sqrt(root, root, MPFR_RNDN);
        fh_tower_approximate(value, a->b);
        mpfr_mul(root, root, value, MPFR_RNDN);
        fh_tower_approximate(value, a->a);
        mpfr_t sum;
        mpfr_init2(sum, mpfr_get_prec(value));
        mpfr_add(sum, value, root, MPFR_RNDN);
        if (!mpfr_zero_p(root) &&
            (mpfr_zero_p(sum) || mpfr_get_exp(sum) < mpfr_get_exp(root) - 16)) {
            /* The terms cancel, and those of the conjugate do not. */
            mpfr_sub(root, value, root, MPFR_RNDN);
            fh_tower_approximate(sum, norm_of(a));
            mpfr_div(sum, sum, root, MPFR_RNDN);
        }
        mpfr_set(value, sum, MPFR_RNDN);
        mpfr_clear(sum);
        mpfr_clear(root);
        return;
    }
    const fmpz_poly_struct numerator = numerator_of(a);
    if (numerator.length > 1)
        fh_algebraic_refine(&a->tower->t,
                            mpfr_get_prec(value) + labs(fmpz_poly_max_bits(&numerator)));
    fmpq_t near;
    fmpq_init(near);
    fmpq_poly_evaluate_fmpq(near, a->polynomial, a->tower->t.low);
    fmpq_get_mpfr(value, near, MPFR_RNDN);
    fmpq_clear(near);
}

/* NOLINTEND(misc-no-recursion) */

int fh_tower_compare(fh_element a, fh_element b)
{
    const int clear = fh_ball_sign(fh_ball_sub(ball_of(a), ball_of(b)));
    return clear ? clear : fh_tower_sign(fh_tower_sub(a, b));
}

fh_tower *fh_tower_of(fh_element a)
{
    return a->tower;
}

bool fh_tower_split(fh_element whole, fh_element parts[3])
{
    parts[0] = whole->a;
    parts[1] = whole->b;
    parts[2] = whole->m;
    return whole->root != 0;
}

double fh_xy_angle(fh_xy direction)
{
    MPFR_DECL_INIT(x, 192);
    MPFR_DECL_INIT(y, 192);
    MPFR_DECL_INIT(rounded, 53);
    fh_tower_approximate(x, direction.x);
    fh_tower_approximate(y, direction.y);
    if (mpfr_zero_p(y))
        mpfr_set_zero(y, 1);
    mpfr_atan2(rounded, y, x, MPFR_RNDN);
    return mpfr_get_d(rounded, MPFR_RNDN) + (mpfr_sgn(rounded) < 0 ? FH_FULL_TURN : 0);
}

double fh_tower_double(fh_element a)
{
    MPFR_DECL_INIT(value, 192);
    fh_tower_approximate(value, a);
    return mpfr_get_d(value, MPFR_RNDN);
}

fh_element fh_tower_div(fh_element a, fh_element b)
{
    node *inverse = push(a->tower);
    if (b->polynomial->length == 1) {
        fmpq_poly_inv(inverse->polynomial, b->polynomial);
    } else {
        node *divisor = push(a->tower), *cofactor = push(a->tower);
        fmpq_poly_xgcd(divisor->polynomial, inverse->polynomial, cofactor->polynomial,
                       b->polynomial, a->tower->modulus);
    }
    return fh_tower_mul(a, inverse);
}

fh_element fh_tower_sqrt(fh_element a)
{
    const fmpq_poly_struct *square = a->polynomial;
    if (a->root == 0 && square->length == 0)
        return a;
    if (a->root == 0 && square->length == 1 && fmpz_is_square(square->coeffs) &&
        fmpz_is_square(square->den)) {
        node *made = push(a->tower);
        fmpq_poly_set(made->polynomial, square);
        fmpz_sqrt(made->polynomial->coeffs, square->coeffs);
        fmpz_sqrt(made->polynomial->den, square->den);
        return made;
    }
    const node like = {.tower = a->tower, .root = ++a->tower->roots, .m = a};
    return with_root(&like, fh_tower_integer(a->tower, 0), fh_tower_integer(a->tower, 1));
}

void fh_tower_narrow(fh_tower *tower, fh_element mark, fh_algebraic *low, fh_algebraic *high)
{
    for (fh_element record = tower->top; record != mark; record = record->below) {
        if (!record->signed_polynomial || fmpq_equal(low->low, high->high))
            continue;
        const fmpz_poly_struct numerator = numerator_of(record->signed_polynomial);
        if (fh_polynomial_sign_over(&numerator, low->low, high->high))
            continue;
        fh_algebraic *roots = NULL;
        const size_t count = fh_algebraic_roots(&roots, &numerator, low->low, high->high);
        for (size_t i = 0; i < count; i++) {
            const int side = fh_algebraic_compare_fmpq(&roots[i], tower->t.low);
            fh_algebraic *root = side ? &roots[i] : &tower->t;
            if (side <= 0 && fh_algebraic_compare(root, low) > 0)
                fh_algebraic_set(low, root);
            if (side >= 0 && fh_algebraic_compare(root, high) < 0)
                fh_algebraic_set(high, root);
        }
        fh_algebraic_roots_free(roots, count);
    }
}

fh_element fh_tower_derivative(fh_element a)
{
    node *made = push(a->tower);
    fmpq_poly_derivative(made->polynomial, a->polynomial);
    return made;
}

size_t fh_tower_common_roots(fh_algebraic **roots, fh_element a, fh_element b)
{
    static const fmpq low = {-1, 1}, high = {1, 1};
    const fmpz_poly_struct first = numerator_of(a), second = numerator_of(b);
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fmpz_poly_gcd(common, &first, &second);
    *roots = NULL;
    const size_t count = common->length > 1 ? fh_algebraic_roots(roots, common, &low, &high) : 0;
    fmpz_poly_clear(common);
    return count;
}

void fh_tower_get_fmpq(fmpq_t value, fh_element a)
{
    fmpq_poly_get_coeff_fmpq(value, a->polynomial, 0);
}

void fh_tower_get_point(fh_point *point, fh_xy a, fh_element w, const fh_algebraic *t)
{
    const fh_element given[3] = {a.x, a.y, w};
    fmpz_poly_struct *polynomials[3] = {point->x, point->y, point->w};
    fmpq *shifts[2] = {point->shift_x, point->shift_y};
    fh_element plain[3];
    fh_algebraic_set(&point->t, t);
    fmpq_zero(point->radicand);
    for (int i = 0; i < 3; i++)
        plain[i] = given[i]->root ? given[i]->a : given[i];
    for (int i = 0; i < 3; i++) {
        fmpq_poly_get_numerator(polynomials[i], plain[i]->polynomial);
        for (int other = 1; other < 3; other++)
            fmpz_poly_scalar_mul_fmpz(polynomials[i], polynomials[i],
                                      plain[(i + other) % 3]->polynomial->den);
    }
    for (int axis = 0; axis < 2; axis++) {
        fmpq_zero(shifts[axis]);
        if (given[axis]->root) {
            fh_tower_get_fmpq(shifts[axis], given[axis]->b);
            fh_tower_get_fmpq(point->radicand, given[axis]->m);
        }
    }
}
