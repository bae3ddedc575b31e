/* Decimal rounding of fractions, and the arithmetic and constructions of rational vectors. */
#include "predicates/numbers/rational_vector.h"

#include <math.h>
#include <stdlib.h>

static double integer_log(mpz_srcptr value)
{
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, value);
    return (double)exponent + log2(fabs(mantissa));
}

double fh_rational_log(mpq_srcptr value)
{
    if (mpq_sgn(value) == 0)
        return -INFINITY;
    return integer_log(mpq_numref(value)) - integer_log(mpq_denref(value));
}

long fh_decimal_exponent_below(double log)
{
    return lround(floor(log * log10(2)));
}

/* Multiplies by a power of ten, and leaves common factors in. */
static void shift(mpq_ptr value, long places)
{
    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, 10, (unsigned long)labs(places));
    mpz_ptr part = places < 0 ? mpq_denref(value) : mpq_numref(value);
    mpz_mul(part, part, power);
    mpz_clear(power);
}

/* Turns the numerator, a count of steps of 10^decimal_exponent, into the number that it stands
 * for. */
static void from_steps(mpq_ptr value, long decimal_exponent)
{
    mpz_set_ui(mpq_denref(value), 1);
    shift(value, decimal_exponent);
    mpq_canonicalize(value);
}

void fh_rational_round(mpq_ptr result, mpq_srcptr value, long decimal_exponent,
                       fh_direction direction)
{
    mpz_ptr above = mpq_numref(result);
    mpz_ptr below = mpq_denref(result);
    mpq_set(result, value);
    shift(result, -decimal_exponent);
    if (direction == FH_NEAREST) {
        mpz_mul_2exp(above, above, 1);
        mpz_add(above, above, below);
        mpz_mul_2exp(below, below, 1);
    }
    if (direction == FH_UP)
        mpz_cdiv_q(above, above, below);
    else
        mpz_fdiv_q(above, above, below);
    from_steps(result, decimal_exponent);
}

bool fh_rational_root(mpq_ptr result, mpq_srcptr value, long decimal_exponent,
                      fh_direction direction)
{
    mpz_ptr above = mpq_numref(result);
    mpz_ptr below = mpq_denref(result);
    mpq_set(result, value);
    if (mpz_perfect_square_p(above) && mpz_perfect_square_p(below)) {
        mpz_sqrt(above, above);
        mpz_sqrt(below, below);
        return true;
    }
    shift(result, -2 * decimal_exponent);
    mpz_fdiv_q(above, above, below);
    mpz_sqrt(above, above);
    if (direction == FH_UP)
        mpz_add_ui(above, above, 1);
    from_steps(result, decimal_exponent);
    return false;
}

void fh_vector_init(fh_vector *vector)
{
    mpq_init(vector->xy[0]);
    mpq_init(vector->xy[1]);
}

void fh_vector_clear(fh_vector *vector)
{
    mpq_clear(vector->xy[0]);
    mpq_clear(vector->xy[1]);
}

void fh_vector_set(fh_vector *result, const fh_vector *a)
{
    for (int axis = 0; axis < 2; axis++)
        mpq_set(result->xy[axis], a->xy[axis]);
}

void fh_vector_subtract(fh_vector *result, const fh_vector *a, const fh_vector *b)
{
    for (int axis = 0; axis < 2; axis++)
        mpq_sub(result->xy[axis], a->xy[axis], b->xy[axis]);
}

void fh_vector_round(fh_vector *result, const fh_vector *a, long decimal_exponent)
{
    for (int axis = 0; axis < 2; axis++)
        fh_rational_round(result->xy[axis], a->xy[axis], decimal_exponent, FH_NEAREST);
}

void fh_vector_turn_left(fh_vector *vector)
{
    mpq_swap(vector->xy[0], vector->xy[1]);
    mpq_neg(vector->xy[0], vector->xy[0]);
}

void fh_vector_advance(fh_vector *result, const fh_vector *a, mpq_srcptr times,
                       const fh_vector *step)
{
    mpq_t move;
    mpq_init(move);
    for (int axis = 0; axis < 2; axis++) {
        mpq_mul(move, times, step->xy[axis]);
        mpq_add(result->xy[axis], a->xy[axis], move);
    }
    mpq_clear(move);
}

void fh_vector_mix(fh_vector *result, const fh_vector *a, const fh_vector *b, mpq_srcptr t)
{
    /* The middle is the commonest, and needs one gcd in place of four. */
    if (mpq_cmp_ui(t, 1, 2) == 0) {
        for (int axis = 0; axis < 2; axis++) {
            mpq_add(result->xy[axis], a->xy[axis], b->xy[axis]);
            mpq_div_2exp(result->xy[axis], result->xy[axis], 1);
        }
        return;
    }
    fh_vector step;
    fh_vector_init(&step);
    fh_vector_subtract(&step, b, a);
    fh_vector_advance(result, a, t, &step);
    fh_vector_clear(&step);
}

bool fh_vector_equal(const fh_vector *a, const fh_vector *b)
{
    return mpq_equal(a->xy[0], b->xy[0]) && mpq_equal(a->xy[1], b->xy[1]);
}

/* a * b, plus or minus c * d */
static void two_products(mpq_ptr result, mpq_srcptr a, mpq_srcptr b,
                         void (*join)(mpq_ptr, mpq_srcptr, mpq_srcptr), mpq_srcptr c, mpq_srcptr d)
{
    mpq_t second;
    mpq_init(second);
    mpq_mul(second, c, d);
    mpq_mul(result, a, b);
    join(result, result, second);
    mpq_clear(second);
}

void fh_vector_dot(mpq_ptr result, const fh_vector *a, const fh_vector *b)
{
    two_products(result, a->xy[0], b->xy[0], mpq_add, a->xy[1], b->xy[1]);
}

void fh_vector_cross(mpq_ptr result, const fh_vector *a, const fh_vector *b)
{
    two_products(result, a->xy[0], b->xy[1], mpq_sub, a->xy[1], b->xy[0]);
}

void fh_vector_distance_squared(mpq_ptr result, const fh_vector *a, const fh_vector *b)
{
    fh_vector step;
    fh_vector_init(&step);
    fh_vector_subtract(&step, b, a);
    fh_vector_dot(result, &step, &step);
    fh_vector_clear(&step);
}

void fh_vector_subtract_unreduced(fh_vector *result, const fh_vector *a, const fh_vector *b)
{
    for (int axis = 0; axis < 2; axis++) {
        mpz_ptr above = mpq_numref(result->xy[axis]);
        mpz_mul(above, mpq_numref(a->xy[axis]), mpq_denref(b->xy[axis]));
        mpz_submul(above, mpq_numref(b->xy[axis]), mpq_denref(a->xy[axis]));
        mpz_mul(mpq_denref(result->xy[axis]), mpq_denref(a->xy[axis]), mpq_denref(b->xy[axis]));
    }
}

int fh_vector_dot_sign(fh_vector *a, const fh_vector *b)
{
    for (int axis = 0; axis < 2; axis++) {
        mpz_mul(mpq_numref(a->xy[axis]), mpq_numref(a->xy[axis]), mpq_numref(b->xy[axis]));
        mpz_mul(mpq_denref(a->xy[axis]), mpq_denref(a->xy[axis]), mpq_denref(b->xy[axis]));
    }
    mpz_ptr sum = mpq_numref(a->xy[0]);
    mpz_mul(sum, sum, mpq_denref(a->xy[1]));
    mpz_addmul(sum, mpq_numref(a->xy[1]), mpq_denref(a->xy[0]));
    return mpz_sgn(sum);
}

/* It is a + t (b - a), for t = (c - a) x (d - c) / (b - a) x (d - c). */
void fh_vector_crossing(fh_vector *result, const fh_vector *a, const fh_vector *b,
                        const fh_vector *c, const fh_vector *d)
{
    fh_vector step, other, offset;
    fh_vector_init(&step);
    fh_vector_init(&other);
    fh_vector_init(&offset);
    fh_vector_subtract(&step, b, a);
    fh_vector_subtract(&other, d, c);
    fh_vector_subtract(&offset, c, a);
    mpq_ptr t = offset.xy[0];
    mpq_ptr divisor = offset.xy[1];
    fh_vector_cross(t, &offset, &other);
    fh_vector_cross(divisor, &step, &other);
    mpq_div(t, t, divisor);
    fh_vector_advance(result, a, t, &step);
    fh_vector_clear(&step);
    fh_vector_clear(&other);
    fh_vector_clear(&offset);
}

void fh_vector_nearest(fh_vector *result, const fh_vector *a, const fh_vector *b,
                       const fh_vector *target)
{
    fh_vector step;
    fh_vector offset;
    fh_vector_init(&step);
    fh_vector_init(&offset);
    fh_vector_subtract(&step, b, a);
    fh_vector_subtract(&offset, target, a);
    mpq_ptr along = offset.xy[0];
    mpq_ptr whole = offset.xy[1];
    fh_vector_dot(along, &offset, &step);
    fh_vector_dot(whole, &step, &step);
    if (mpq_sgn(along) <= 0) {
        fh_vector_set(result, a);
    } else if (mpq_cmp(along, whole) >= 0) {
        fh_vector_set(result, b);
    } else {
        mpq_div(along, along, whole);
        fh_vector_advance(result, a, along, &step);
    }
    fh_vector_clear(&step);
    fh_vector_clear(&offset);
}
