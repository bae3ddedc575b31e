/* The half-planes and disks that bound what two successive tripods support, scaled to integers, and
 * the signs of the points where two lines cross. A margin moves a side by a multiple of the square
 * root of its squared length, so such a point has two roots, and a sign at most three. */
#ifndef FH_PLAN_STANCES_CONSTRAINTS_H
#define FH_PLAN_STANCES_CONSTRAINTS_H

#include "plan/stances/model.h"

#include <flint/fmpz.h>

/* normal . p >= level + shift * sqrt(radicand). The shift is 0 unless the root is irrational. */
typedef struct fh_root_line {
    fmpz normal[2], level, shift, radicand;
} fh_root_line;

/* Each coordinate is (terms[0] + terms[1] sqrt(radicands[0]) + terms[2] sqrt(radicands[1])) over
 * the denominator, which is positive. A radicand of 0 has terms of 0. */
typedef struct fh_root_point {
    fmpz terms[2][3], radicands[2], denominator;
} fh_root_point;

/* All zeros is a valid line or point, since a small fmpz is the integer itself. */
void fh_root_line_clear(fh_root_line *line);
void fh_root_point_clear(fh_root_point *point);
void fh_root_point_set(fh_root_point *point, const fh_root_point *other);

/* False if the lines are parallel. */
bool fh_root_lines_cross(fh_root_point *point, const fh_root_line *a, const fh_root_line *b);

bool fh_root_points_equal(const fh_root_point *a, const fh_root_point *b);

/* False if the point is not rational. */
bool fh_root_point_get_vector(fh_vector *vector, const fh_root_point *point);

/* A true place p is here (p - origin) * scale. */
typedef struct fh_constraints {
    fh_vector origin;
    mpq_t scale;
    fh_root_line sides[8];
    fmpz centres[FH_LEGS][2], radii_squared[FH_LEGS];
    int side_count;
} fh_constraints;

void fh_constraints_init(fh_constraints *constraints, const fh_robot_model *model,
                         const fh_tripod *first, const fh_tripod *next);
void fh_constraints_clear(fh_constraints *constraints);

bool fh_constraints_sides_hold(const fh_constraints *constraints, const fh_root_point *point);

/* 1 strictly inside all disks, -1 outside one, and otherwise 0. */
int fh_constraints_disks_sign(const fh_constraints *constraints, const fh_root_point *point);

#endif
