/* The value of an exact point: as fractions, enclosed, or rounded. */
#include "predicates/algebraic/point_coordinate.h"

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
