/* Orientation, in-circle and distance, straight from their definitions in GMP's rationals. */
#include "tests/support/gmp_oracle.h"

static int sign_of(int value)
{
    return (value > 0) - (value < 0);
}

/* Sets the result to (b - a) (d - c). */
static void span_product(mpq_ptr result, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c, mpq_srcptr d)
{
    mpq_t span;
    mpq_init(span);
    mpq_sub(span, d, c);
    mpq_sub(result, b, a);
    mpq_mul(result, result, span);
    mpq_clear(span);
}

static void cross(mpq_ptr result, const oracle_point *a, const oracle_point *b,
                  const oracle_point *c, const oracle_point *d)
{
    mpq_t term;
    mpq_init(term);
    span_product(result, a->x, b->x, c->y, d->y);
    span_product(term, a->y, b->y, c->x, d->x);
    mpq_sub(result, result, term);
    mpq_clear(term);
}

static void dot(mpq_ptr result, const oracle_point *a, const oracle_point *b, const oracle_point *c,
                const oracle_point *d)
{
    mpq_t term;
    mpq_init(term);
    span_product(result, a->x, b->x, c->x, d->x);
    span_product(term, a->y, b->y, c->y, d->y);
    mpq_add(result, result, term);
    mpq_clear(term);
}

static int take_sign(mpq_ptr value)
{
    const int sign = mpq_sgn(value);
    mpq_clear(value);
    return sign;
}

int oracle_cross(const oracle_point *a, const oracle_point *b, const oracle_point *c,
                 const oracle_point *d)
{
    mpq_t value;
    mpq_init(value);
    cross(value, a, b, c, d);
    return take_sign(value);
}

int oracle_dot(const oracle_point *a, const oracle_point *b, const oracle_point *c,
               const oracle_point *d)
{
    mpq_t value;
    mpq_init(value);
    dot(value, a, b, c, d);
    return take_sign(value);
}

/* The determinant of the rows (x, y, x^2 + y^2, 1), expanded along its third column. */
int oracle_incircle(const oracle_point *a, const oracle_point *b, const oracle_point *c,
                    const oracle_point *d)
{
    const oracle_point *const rows[4][4] = {{a, b, c, d}, {b, c, a, d}, {c, a, b, d}, {d, b, a, c}};
    mpq_t sum;
    mpq_t minor;
    mpq_t lift;
    oracle_point origin;
    mpq_inits(sum, minor, lift, origin.x, origin.y, NULL);
    for (int i = 0; i < 4; i++) {
        oracle_distance_squared(lift, &origin, rows[i][0]);
        cross(minor, rows[i][1], rows[i][2], rows[i][1], rows[i][3]);
        mpq_mul(minor, minor, lift);
        mpq_add(sum, sum, minor);
    }
    mpq_clears(minor, lift, origin.x, origin.y, NULL);
    return take_sign(sum);
}

void oracle_distance_squared(mpq_ptr result, const oracle_point *a, const oracle_point *b)
{
    dot(result, a, b, a, b);
}

int oracle_beyond(const oracle_point *a, const oracle_point *b, mpq_srcptr radius_squared)
{
    mpq_t value;
    mpq_init(value);
    oracle_distance_squared(value, a, b);
    mpq_sub(value, value, radius_squared);
    return take_sign(value);
}

int oracle_order(const oracle_point *a, const oracle_point *b)
{
    return sign_of(mpq_equal(a->x, b->x) ? mpq_cmp(a->y, b->y) : mpq_cmp(a->x, b->x));
}
