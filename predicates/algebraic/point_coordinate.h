/* One coordinate of an exact point, in the forms that its comparisons need. */
#ifndef FH_PREDICATES_ALGEBRAIC_POINT_COORDINATE_H
#define FH_PREDICATES_ALGEBRAIC_POINT_COORDINATE_H

#include "predicates/algebraic/point.h"
#include "predicates/algebraic/sqrt_sum.h"

/* numerator(t) / w(t) + sqrt(radicand) * shift. It borrows all of these. */
typedef struct fh_coordinate {
    fh_algebraic *t;
    const fmpz_poly_struct *numerator, *w;
    const fmpq *radicand, *shift;
} fh_coordinate;

static inline fh_coordinate fh_coordinate_of(fh_point *point, int axis)
{
    return (fh_coordinate){&point->t, axis ? point->y : point->x, point->w, point->radicand,
                           axis ? point->shift_y : point->shift_x};
}

/* The signed square of sqrt(radicand) * shift. */
void fh_coordinate_shift_squared(fmpq_t square, const fh_coordinate *c);

/* Whether it is plain to see that the coordinate needs square roots of fractions only. */
bool fh_coordinate_is_sqrt_sum(const fh_coordinate *c);

/* Adds such a coordinate to a sum. */
void fh_coordinate_add_to(fh_sqrt_sum *sum, const fh_coordinate *c);

/* Encloses `count` coordinates that share t, w and the radicand, in finite intervals. */
void fh_coordinates_enclose(fh_interval *const *results, const fh_coordinate *c, int count);

void fh_coordinate_get_algebraic(fh_algebraic *number, const fh_coordinate *c);

#endif
