/* Paths, and places on them. Everything that the reference decides is the sign of a term at a
 * place, so one formula serves for a whole curve, for a point, and for a point's surroundings. */
#ifndef FH_VERIFY_SUPPORT_PLACE_H
#define FH_VERIFY_SUPPORT_PLACE_H

#include "predicates/algebraic/point.h"
#include "verify/support/box.h"
#include "verify/support/term.h"

/* The point (at[0](t), at[1](t)) / at[2](t). The denominator has no sum of square roots. */
typedef struct ref_path {
    ref_term at[3];
    fmpz_t radicand;
} ref_path;

void fh_ref_path_init(ref_path *path);
void fh_ref_path_clear(ref_path *path);

/* The path that stays at a point; at the point that another has at t, with a positive denominator;
 * and one that passes `point` at point->t. */
void fh_ref_path_set_triple(ref_path *path, const ref_triple *point);
void fh_ref_path_set_value(ref_path *path, const ref_path *other, const fmpq_t t);
void fh_ref_path_set_point(ref_path *path, const fh_point *point);

/* Divides out the common factor of all coefficients. */
void fh_ref_path_reduce(ref_path *path);

/* Makes a path that stays put leave its point along `axis`, forward (+1) or backward (-1). */
void fh_ref_path_aim(ref_path *path, int axis, int sign);

/* The equation of a line along the path, times the denominator. */
void fh_ref_path_line(ref_term *value, const ref_path *path, const ref_triple *line);

/* The vector from the path to a point, times both denominators. */
void fh_ref_path_toward(ref_term vector[2], const ref_path *path, const ref_triple *point);

/* The derivative of a coordinate, times the denominator squared. */
void fh_ref_path_velocity(ref_term *velocity, const ref_path *path, int axis);

/* The path at t, which is no pole; or, if `after`, at all parameters just above t. */
typedef struct ref_place {
    const ref_path *path;
    fh_algebraic *t; /* NULL means 0 */
    bool after;
} ref_place;

int fh_ref_place_sign(const ref_place *place, const ref_term *term);

/* +1 on the right of the line, and -1 on its left. */
int fh_ref_place_side(const ref_place *place, const ref_triple *line);

/* Encloses the coordinates, at the precision that xy[0] has. */
void fh_ref_place_enclose(fh_interval xy[2], const ref_place *place);

/* A box in units of 2^level, at most REF_PLACE_BOX wide, with the place strictly inside. */
enum { REF_PLACE_BOX = 4 };
void fh_ref_place_box(ref_box *box, const ref_place *place, slong level);
void fh_ref_point_box(ref_box *box, const ref_triple *point, slong level);

void fh_ref_fmpq_set_mpfr(fmpq_t result, mpfr_srcptr value);

#endif
