/* Finds the parameter of a point by Newton's method, and evaluates the coordinates there. */
#include "predicates/algebraic/point_double_double.h"

#include "predicates/numbers/int128.h"

enum { NEWTON_STEPS = 8 };

static fh_double_double from_fmpz(const fmpz_t value)
{
    if (COEFF_IS_MPZ(*value))
        return fh_double_double_from_mpz(COEFF_TO_PTR(*value));
    return fh_double_double_from_integer(*value);
}

static fh_double_double from_fmpq(const fmpq_t value)
{
    return fh_double_double_quotient(from_fmpz(fmpq_numref(value)), from_fmpz(fmpq_denref(value)));
}

/* Also gives the slope there, roughly, unless `slope` is NULL. */
static fh_double_double evaluate(const fmpz_poly_t polynomial, fh_double_double at, double *slope)
{
    fh_double_double value = {0};
    double rate = 0;
    for (slong i = polynomial->length - 1; i >= 0; i--) {
        rate = rate * at.high + value.high;
        value = fh_double_double_sum(fh_double_double_product(value, at),
                                     from_fmpz(polynomial->coeffs + i));
    }
    if (slope)
        *slope = rate;
    return value;
}

/* 0 in doubt. */
static int sure_sign(fh_double_double a)
{
    return fabs(a.high) > 2 * a.error ? FH_SIGN(a.high) : 0;
}

/* A value close by, which is taken to be exact. */
static fh_double_double nudged(fh_double_double a, double step)
{
    return fh_double_double_exact(a.high, a.low + step);
}

/* Newton's steps only guess. The proof is a change of sign within the isolating interval. */
static fh_double_double from_algebraic(const fh_algebraic *number)
{
    const fh_double_double low = from_fmpq(number->low);
    if (fh_algebraic_is_fmpq(number))
        return low;
    const fh_double_double high = from_fmpq(number->high);
    fh_double_double root = {(low.high + high.high) / 2, 0, 0};
    double margin = 0;
    for (int round = 0; round < NEWTON_STEPS; round++) {
        double slope = 0;
        const fh_double_double value = evaluate(number->polynomial, root, &slope);
        root = nudged(root, -value.high / slope);
        margin = 0x1p-72 * fabs(root.high);
        if (fabs(value.high / slope) < 0x1p-45 * fabs(root.high))
            break;
    }
    const fh_double_double before = nudged(root, -margin);
    const fh_double_double after = nudged(root, margin);
    const int change = sure_sign(evaluate(number->polynomial, before, NULL)) *
                       sure_sign(evaluate(number->polynomial, after, NULL));
    const bool proved = change < 0 && sure_sign(fh_double_double_difference(before, low)) > 0 &&
                        sure_sign(fh_double_double_difference(high, after)) > 0;
    root.error = proved ? 2 * margin : INFINITY;
    return root;
}

void fh_double_double_from_point(fh_double_double xy[2], const fh_point *point)
{
    const bool constant = point->x->length <= 1 && point->y->length <= 1 && point->w->length <= 1;
    const fh_double_double t = constant ? (fh_double_double){0} : from_algebraic(&point->t);
    const fh_double_double w = evaluate(point->w, t, NULL);
    xy[0] = fh_double_double_quotient(evaluate(point->x, t, NULL), w);
    xy[1] = fh_double_double_quotient(evaluate(point->y, t, NULL), w);
    if (fmpq_is_zero(point->radicand))
        return;
    const fh_double_double root = fh_double_double_root(from_fmpq(point->radicand));
    xy[0] = fh_double_double_sum(xy[0], fh_double_double_product(root, from_fmpq(point->shift_x)));
    xy[1] = fh_double_double_sum(xy[1], fh_double_double_product(root, from_fmpq(point->shift_y)));
}
