/* Making, setting and clearing exact points. point_value.c evaluates them, and point_compare.c
 * compares them. */
#include "predicates/algebraic/point.h"

void fh_point_init(fh_point *point)
{
    fh_algebraic_init(&point->t);
    fmpz_poly_init(point->x);
    fmpz_poly_init(point->y);
    fmpz_poly_init(point->w);
    fmpz_poly_one(point->w);
    fmpq_init(point->radicand);
    fmpq_init(point->shift_x);
    fmpq_init(point->shift_y);
}

void fh_point_clear(fh_point *point)
{
    fh_algebraic_clear(&point->t);
    fmpz_poly_clear(point->x);
    fmpz_poly_clear(point->y);
    fmpz_poly_clear(point->w);
    fmpq_clear(point->radicand);
    fmpq_clear(point->shift_x);
    fmpq_clear(point->shift_y);
}

void fh_point_set(fh_point *point, const fh_point *value)
{
    fh_algebraic_set(&point->t, &value->t);
    fmpz_poly_set(point->x, value->x);
    fmpz_poly_set(point->y, value->y);
    fmpz_poly_set(point->w, value->w);
    fmpq_set(point->radicand, value->radicand);
    fmpq_set(point->shift_x, value->shift_x);
    fmpq_set(point->shift_y, value->shift_y);
}

static void set_constants(fh_point *point, const fmpz_t x, const fmpz_t y, const fmpz_t w)
{
    fmpq_zero(point->t.low);
    fh_algebraic_set_fmpq(&point->t, point->t.low);
    fmpz_poly_set_fmpz(point->x, x);
    fmpz_poly_set_fmpz(point->y, y);
    fmpz_poly_set_fmpz(point->w, w);
}

static void set_base(fh_point *point, const fmpq_t x, const fmpq_t y)
{
    fmpz_t w;
    fmpz scaled[2] = {0, 0};
    fmpz_init(w);
    fmpz_lcm(w, fmpq_denref(x), fmpq_denref(y));
    for (int axis = 0; axis < 2; axis++) {
        const fmpq *value = axis ? y : x;
        fmpz_divexact(scaled + axis, w, fmpq_denref(value));
        fmpz_mul(scaled + axis, scaled + axis, fmpq_numref(value));
    }
    set_constants(point, scaled, scaled + 1, w);
    fmpz_clear(scaled);
    fmpz_clear(scaled + 1);
    fmpz_clear(w);
}

void fh_point_set_fmpq(fh_point *point, const fmpq_t x, const fmpq_t y)
{
    set_base(point, x, y);
    fmpq_zero(point->radicand);
    fmpq_zero(point->shift_x);
    fmpq_zero(point->shift_y);
}

void fh_point_set_quadratic(fh_point *point, const fmpq_t x, const fmpq_t y, const fmpq_t radicand,
                            const fmpq_t shift_x, const fmpq_t shift_y)
{
    set_base(point, x, y);
    fmpq_set(point->radicand, radicand);
    fmpq_set(point->shift_x, shift_x);
    fmpq_set(point->shift_y, shift_y);
}

void fh_point_set_quadratic_fmpz(fh_point *point, const fmpz_t x, const fmpz_t y,
                                 const fmpz_t radicand, const fmpz_t shift_x, const fmpz_t shift_y,
                                 const fmpz_t w)
{
    set_constants(point, x, y, w);
    fmpz_set(fmpq_numref(point->radicand), radicand);
    fmpz_one(fmpq_denref(point->radicand));
    fmpq_set_fmpz_frac(point->shift_x, shift_x, w);
    fmpq_set_fmpz_frac(point->shift_y, shift_y, w);
}
