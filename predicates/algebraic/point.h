/* An exact point with real algebraic coordinates, in the terrain's own units. */
#ifndef FH_PREDICATES_ALGEBRAIC_POINT_H
#define FH_PREDICATES_ALGEBRAIC_POINT_H

#include "predicates/algebraic/algebraic.h"

/* The point (x(t), y(t)) / w(t) + sqrt(radicand) * (shift_x, shift_y), with w(t) nonzero and the
 * radicand at least 0. Rational and quadratic points have constant polynomials. */
typedef struct fh_point {
    fh_algebraic t;
    fmpz_poly_t x, y, w;
    fmpq_t radicand, shift_x, shift_y;
} fh_point;

void fh_point_init(fh_point *point); /* to (0, 0) */
void fh_point_clear(fh_point *point);
void fh_point_set(fh_point *point, const fh_point *value);

/* Sets the point to (x, y), without a shift. */
void fh_point_set_fmpq(fh_point *point, const fmpq_t x, const fmpq_t y);

/* Sets the point to (x, y) + sqrt(radicand) * (shift_x, shift_y). */
void fh_point_set_quadratic(fh_point *point, const fmpq_t x, const fmpq_t y, const fmpq_t radicand,
                            const fmpq_t shift_x, const fmpq_t shift_y);

/* The same from integers: ((x, y) + sqrt(radicand) * (shift_x, shift_y)) / w. */
void fh_point_set_quadratic_fmpz(fh_point *point, const fmpz_t x, const fmpz_t y,
                                 const fmpz_t radicand, const fmpz_t shift_x, const fmpz_t shift_y,
                                 const fmpz_t w);

/* If both coordinates are rational, gives them and returns true. Decides exactly where t has degree
 * 1 or 2, and otherwise may return false for a rational point. */
bool fh_point_get_fmpq(fmpq_t x, fmpq_t y, fh_point *point);

/* In all that follows, `axis` is 0 for x and 1 for y. */

/* One coordinate within one unit in the last place of `value`, whatever the cancellation. */
void fh_point_approximate(mpfr_ptr value, fh_point *point, int axis);

/* Encloses the coordinates; the widths tend to 0 as the precision of `x` and `y` grows. */
void fh_point_enclose(fh_interval *x, fh_interval *y, fh_point *point);

/* The sign of one coordinate less a fraction, or less that of another point. */
int fh_point_compare_fmpq(fh_point *point, int axis, const fmpq_t value);
int fh_point_compare_axis(fh_point *a, fh_point *b, int axis);

/* Exact order by x, then y; 0 for the same point, however it is written. */
int fh_point_compare(fh_point *a, fh_point *b);

#endif
