/* The sign of a + b sqrt(d), and the order of two such numbers: by the dynamic filter, or exactly
 * by squaring. Only the public predicates use this. The free space decides such signs in the
 * arithmetic of its carriers, as in circle_line_formulas.h. */
#include "predicates/signs/one_root_sign.h"

/* For x at least 0 and within r of c, |sqrt(x) - sqrt(c)| is at most r / sqrt(c), and sqrt(r). */
static fh_filtered_double root(fh_filtered_double square)
{
    const double middle = sqrt(square.middle);
    return fh_filtered_rounded(middle, square.middle > square.radius ? square.radius / middle
                                                                     : sqrt(square.radius));
}

static fh_filtered_double value(const fh_filtered_double p[3])
{
    return fh_filtered_sum(p[0], fh_filtered_product(p[1], root(p[2])));
}

int fh_quadratic_sign_by_filter(const fh_filtered_double p[3], const fh_filtered_double *q)
{
    return fh_filtered_sign(q ? fh_filtered_difference(value(p), value(q)) : value(p));
}

static int root_sign(mpq_srcptr b, mpq_srcptr d)
{
    return mpq_sgn(b) * mpq_sgn(d);
}

/* Subtracts b^2 d. */
static void subtract_square(mpq_ptr total, mpq_srcptr b, mpq_srcptr d)
{
    mpq_t square;
    mpq_init(square);
    mpq_mul(square, b, b);
    mpq_mul(square, square, d);
    mpq_sub(total, total, square);
    mpq_clear(square);
}

/* Where the two terms differ in sign, the one with the greater square prevails. */
static int sign_with_root(mpq_srcptr a, mpq_srcptr b, mpq_srcptr d)
{
    if (mpq_sgn(a) * root_sign(b, d) >= 0)
        return mpq_sgn(a) ? mpq_sgn(a) : root_sign(b, d);
    mpq_t excess;
    mpq_init(excess);
    mpq_mul(excess, a, a);
    subtract_square(excess, b, d);
    const int sign = mpq_sgn(a) * mpq_sgn(excess);
    mpq_clear(excess);
    return sign;
}

/* Compares a + p[1] sqrt(p[2]) with q[1] sqrt(q[2]), by their squares if their signs agree. */
static int sign_with_roots(mpq_srcptr a, const mpq_srcptr p[3], const mpq_srcptr q[3])
{
    const int left = sign_with_root(a, p[1], p[2]);
    const int right = root_sign(q[1], q[2]);
    if (left != right || left == 0)
        return FH_SIGN(left - right);

    /* The square on the right less that on the left is whole + factor sqrt(p[2]). */
    mpq_t whole;
    mpq_t factor;
    mpq_inits(whole, factor, NULL);
    mpq_mul(whole, q[1], q[1]);
    mpq_mul(whole, whole, q[2]);
    subtract_square(whole, p[1], p[2]);
    mpq_mul(factor, a, a);
    mpq_sub(whole, whole, factor);
    mpq_mul(factor, a, p[1]);
    mpq_mul_2exp(factor, factor, 1);
    mpq_neg(factor, factor);
    const int sign = -left * sign_with_root(whole, factor, p[2]);
    mpq_clears(whole, factor, NULL);
    return sign;
}

int fh_quadratic_sign_in_gmp(const mpq_srcptr p[3], const mpq_srcptr *q)
{
    if (!q)
        return sign_with_root(p[0], p[1], p[2]);
    mpq_t a;
    mpq_init(a);
    mpq_sub(a, p[0], q[0]);
    const int sign = sign_with_roots(a, p, q);
    mpq_clear(a);
    return sign;
}
