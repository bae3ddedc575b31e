#include "predicates/algebraic/point.h"

#include "predicates/algebraic/point_coordinate.h"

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

static bool get_fraction(fmpq_t value, fh_point *point, int axis)
{
    const fh_coordinate c = fh_coordinate_of(point, axis);
    if (!fh_coordinate_is_sqrt_sum(&c))
        return false;
    fh_sqrt_sum sum;
    fh_sqrt_sum_init(&sum);
    fh_coordinate_add_to(&sum, &c);
    const bool rational = fh_sqrt_sum_get_fmpq(value, &sum);
    fh_sqrt_sum_clear(&sum);
    return rational;
}

bool fh_point_get_fmpq(fmpq_t x, fmpq_t y, fh_point *point)
{
    return get_fraction(x, point, 0) && get_fraction(y, point, 1);
}

void fh_point_enclose(fh_interval *x, fh_interval *y, fh_point *point)
{
    const fh_coordinate both[2] = {fh_coordinate_of(point, 0), fh_coordinate_of(point, 1)};
    fh_coordinates_enclose((fh_interval *[]){x, y}, both, 2);
}

void fh_point_approximate(mpfr_ptr value, fh_point *point, int axis)
{
    const fh_coordinate c = fh_coordinate_of(point, axis);
    const mpfr_prec_t wanted = mpfr_get_prec(value);
    fmpq_t zero;
    fmpq_init(zero);
    fh_interval range;
    fh_interval_init(&range, wanted + 64);
    fh_coordinates_enclose((fh_interval *[]){&range}, &c, 1);
    if (fh_interval_sign(&range) == 0 && fh_point_compare_fmpq(point, axis, zero) == 0)
        fh_interval_set_si(&range, 0);
    while (!fh_interval_is_tight(&range, wanted + 8)) {
        fh_interval_set_precision(&range, 2 * fh_interval_precision(&range));
        fh_coordinates_enclose((fh_interval *[]){&range}, &c, 1);
    }
    mpfr_set(value, range.high, MPFR_RNDN);
    fh_interval_clear(&range);
    fmpq_clear(zero);
}
