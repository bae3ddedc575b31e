/* Geometry in plain GMP, to judge the library by. It shares no formula with it. */
#ifndef FH_TESTS_PLAIN_H
#define FH_TESTS_PLAIN_H

#include <gmp.h>

typedef struct {
    mpq_t x, y;
} plain_point;

/* The signs of (b - a) x (d - c) and (b - a) . (d - c). */
int plain_cross(const plain_point *a, const plain_point *b, const plain_point *c,
                const plain_point *d);
int plain_dot(const plain_point *a, const plain_point *b, const plain_point *c,
              const plain_point *d);

int plain_incircle(const plain_point *a, const plain_point *b, const plain_point *c,
                   const plain_point *d);

void plain_distance_squared(mpq_ptr result, const plain_point *a, const plain_point *b);

/* The sign of |a - b|^2 - radius_squared. */
int plain_beyond(const plain_point *a, const plain_point *b, mpq_srcptr radius_squared);

/* By x, then y. */
int plain_order(const plain_point *a, const plain_point *b);

#endif
