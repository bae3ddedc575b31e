/* Translating an exact point, and rewriting it without its parameter where that has degree 1 or
 * 2. */
#include "predicates/algebraic/point_simplify.h"

#include "predicates/algebraic/polynomial.h"

#include <stdlib.h>

/* Factoring is tried on short coefficients only: it is cheap there, and that is where terrains
 * drawn on a grid hide their rational and quadratic points. */
enum { MOST_FACTORED_BITS = 64 };

/* Adds `amount` to the coordinate `along` / w. */
static void add_fraction(fmpz_poly_t along, fmpz_poly_t other, fmpz_poly_t w, const fmpq_t amount)
{
    fmpz_poly_scalar_mul_fmpz(along, along, fmpq_denref(amount));
    fmpz_poly_scalar_addmul_fmpz(along, w, fmpq_numref(amount));
    fmpz_poly_scalar_mul_fmpz(other, other, fmpq_denref(amount));
    fmpz_poly_scalar_mul_fmpz(w, w, fmpq_denref(amount));
}

void fh_point_translate(fh_point *point, const fmpq_t x, const fmpq_t y)
{
    add_fraction(point->x, point->y, point->w, x);
    add_fraction(point->y, point->x, point->w, y);
}

/* Moves the square factors of an integer into `root`: all of them if it is a square. */
static void extract_squares(fmpz_t value, fmpz_t root)
{
    fmpz_one(root);
    if (fmpz_is_square(value)) {
        fmpz_sqrt(root, value);
        fmpz_one(value);
    }
    /* The squares of the primes in each row divide one word, so most are tried on a remainder. */
    static const ulong primes[2][6] = {{2, 3, 5, 7, 11, 13}, {17, 19, 23, 29, 31, 1}};
    static const ulong products[2] = {30030, 6678671};
    for (size_t row = 0; row < 2; row++) {
        const ulong rest = fmpz_fdiv_ui(value, products[row] * products[row]);
#pragma GCC unroll 6
        for (size_t i = 0; i < 6; i++) {
            const ulong prime = primes[row][i];
            while (prime > 1 && rest % (prime * prime) == 0 &&
                   fmpz_fdiv_ui(value, prime * prime) == 0) {
                fmpz_divexact_ui(value, value, prime * prime);
                fmpz_mul_ui(root, root, prime);
            }
        }
    }
}

static void simplify_shift(fh_point *point)
{
    if (fmpq_is_zero(point->shift_x) && fmpq_is_zero(point->shift_y))
        fmpq_zero(point->radicand);
    if (fmpq_is_zero(point->radicand))
        return;
    /* sqrt(p / q) = sqrt(p q) / q */
    fmpz *whole = fmpq_numref(point->radicand);
    fmpq_t factor;
    fmpq_init(factor);
    fmpz_swap(fmpq_denref(factor), fmpq_denref(point->radicand));
    fmpz_mul(whole, whole, fmpq_denref(factor));
    extract_squares(whole, fmpq_numref(factor));
    if (!fmpq_is_one(factor)) {
        fmpq_canonicalise(factor);
        fmpq_mul(point->shift_x, point->shift_x, factor);
        fmpq_mul(point->shift_y, point->shift_y, factor);
    }
    fmpq_clear(factor);
    if (fmpz_is_one(whole)) {
        fh_point_translate(point, point->shift_x, point->shift_y);
        fmpq_zero(point->radicand);
    }
}

/* The number whole + times * sqrt(radicand), where the radicand is known from elsewhere. */
typedef struct {
    fmpz_t whole, times;
} quadratic_integer;

static void multiply(quadratic_integer *a, const quadratic_integer *b, const fmpz_t radicand)
{
    fmpz_t of_roots;
    fmpz_init(of_roots);
    fmpz_mul(of_roots, a->times, b->times);
    fmpz_mul(a->times, a->times, b->whole);
    fmpz_addmul(a->times, a->whole, b->times);
    fmpz_mul(a->whole, a->whole, b->whole);
    fmpz_addmul(a->whole, of_roots, radicand);
    fmpz_clear(of_roots);
}

/* The parameter as above / below. */
typedef struct {
    quadratic_integer above;
    fmpz_t below, radicand;
} quadratic;

/* The value of the polynomial, times below^degree. `value` is 0 on entry. */
static void evaluate(quadratic_integer *value, const fmpz_poly_t polynomial, slong degree,
                     const quadratic *t)
{
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    for (slong i = degree; i >= 0; i--) {
        if (i < polynomial->length - 1)
            multiply(value, &t->above, t->radicand);
        if (i < polynomial->length)
            fmpz_addmul(value->whole, polynomial->coeffs + i, power);
        if (i > 0)
            fmpz_mul(power, power, t->below);
    }
    fmpz_clear(power);
}

/* For a fraction, or a root of an irreducible quadratic. */
static void solve(quadratic *t, fh_algebraic *root)
{
    if (fh_algebraic_is_fmpq(root)) {
        fmpz_set(t->above.whole, fmpq_numref(root->low));
        fmpz_set(t->below, fmpq_denref(root->low));
        return;
    }
    const fmpz *term = root->polynomial->coeffs;
    fmpz_neg(t->above.whole, term + 1);
    fmpz_mul_2exp(t->below, term + 2, 1);
    fmpz_mul(t->radicand, term, term + 2);
    fmpz_mul_si(t->radicand, t->radicand, -4);
    fmpz_addmul(t->radicand, term + 1, term + 1);
    /* The slope at the root, which is this square root, has the sign of the value after it. */
    fmpz_set_si(t->above.times, fh_polynomial_sign(root->polynomial, root->high));
}

/* Puts the parameter's value in its place. Its root becomes the shift, unless there is one. */
static void substitute(fh_point *point)
{
    quadratic t = {0}; /* All zeros is FLINT's 0, which owns nothing. */
    solve(&t, &point->t);
    fmpz_poly_struct *const parts[3] = {point->x, point->y, point->w};
    slong degree = 0;
    for (int i = 0; i < 3; i++)
        degree = FLINT_MAX(degree, fmpz_poly_degree(parts[i]));
    quadratic_integer values[4] = {0};
    for (int i = 0; i < 3; i++)
        evaluate(&values[i], parts[i], degree, &t);

    /* The conjugate of w clears the root from the denominator. */
    fmpz_set(values[3].whole, values[2].whole);
    fmpz_neg(values[3].times, values[2].times);
    for (int i = 0; i < 3; i++) {
        if (!fmpz_is_zero(values[3].times))
            multiply(&values[i], &values[3], t.radicand);
        fmpz_poly_set_fmpz(parts[i], values[i].whole);
    }
    if (!fmpz_is_zero(t.radicand)) {
        fmpz_set(fmpq_numref(point->radicand), t.radicand);
        fmpq_set_fmpz_frac(point->shift_x, values[0].times, values[2].whole);
        fmpq_set_fmpz_frac(point->shift_y, values[1].times, values[2].whole);
        simplify_shift(point);
    }
    for (int i = 0; i < 4; i++) {
        fmpz_clear(values[i].whole);
        fmpz_clear(values[i].times);
    }
    fmpz_clear(t.above.whole);
    fmpz_clear(t.above.times);
    fmpz_clear(t.below);
    fmpz_clear(t.radicand);
}

void fh_point_simplify(fh_point *point)
{
    simplify_shift(point);
    if (point->x->length <= 1 && point->y->length <= 1 && point->w->length <= 1)
        return;
    fh_algebraic *t = &point->t;
    if (!fh_algebraic_is_fmpq(t) && (fmpz_poly_degree(t->polynomial) <= 2 ||
                                     labs(fmpz_poly_max_bits(t->polynomial)) <= MOST_FACTORED_BITS))
        fh_algebraic_minimise(t);
    if (fh_algebraic_is_fmpq(t) ||
        (fmpz_poly_degree(t->polynomial) == 2 && fmpq_is_zero(point->radicand)))
        substitute(point);
}
