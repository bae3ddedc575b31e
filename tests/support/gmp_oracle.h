/* An oracle to judge the library by: geometry in GMP's rationals, sharing no formula with it. */
#ifndef FH_TESTS_GMP_ORACLE_H
#define FH_TESTS_GMP_ORACLE_H

#include <gmp.h>

typedef struct {
    mpq_t x, y;
} oracle_point;

/* The signs of (b - a) x (d - c) and (b - a) . (d - c). */
int oracle_cross(const oracle_point *a, const oracle_point *b, const oracle_point *c,
                 const oracle_point *d);
int oracle_dot(const oracle_point *a, const oracle_point *b, const oracle_point *c,
               const oracle_point *d);

int oracle_incircle(const oracle_point *a, const oracle_point *b, const oracle_point *c,
                    const oracle_point *d);

void oracle_distance_squared(mpq_ptr result, const oracle_point *a, const oracle_point *b);

/* The sign of |a - b|^2 - radius_squared. */
int oracle_beyond(const oracle_point *a, const oracle_point *b, mpq_srcptr radius_squared);

/* By x, then y. */
int oracle_order(const oracle_point *a, const oracle_point *b);

#endif
