/* Comparing coordinates, by the cheapest means that fits their form: sums of square roots, then
 * enclosures, then signs of polynomials at one parameter, and resultants last. */
#include "predicates/algebraic/point_coordinate.h"

#include "predicates/algebraic/polynomial.h"

/* The sign of p(t) / w(t) + s, given the signed square of s. */
static int sign_of_shifted(fh_algebraic *t, const fmpz_poly_t p, const fmpz_poly_t w,
                           const fmpq_t square)
{
    const int shift = fmpq_sgn(square);
    int sign = fh_algebraic_sign_at(t, p);
    if (sign == 0)
        return shift;
    sign *= fh_algebraic_sign_at(t, w);
    if (sign != -shift)
        return sign;

    fmpz_poly_t excess;
    fmpz_poly_t term;
    fmpz_poly_init(excess);
    fmpz_poly_init(term);
    fmpz_poly_sqr(excess, p);
    fmpz_poly_scalar_mul_fmpz(excess, excess, fmpq_denref(square));
    fmpz_poly_sqr(term, w);
    fmpz_poly_scalar_mul_si(term, term, shift);
    fmpz_poly_scalar_submul_fmpz(excess, term, fmpq_numref(square));
    sign *= fh_algebraic_sign_at(t, excess);
    fmpz_poly_clear(excess);
    fmpz_poly_clear(term);
    return sign;
}

static int compare_to_fraction(const fh_coordinate *c, const fmpq_t value)
{
    if (fh_coordinate_is_sqrt_sum(c)) {
        fh_sqrt_sum sum;
        fh_sqrt_sum_init(&sum);
        fh_sqrt_sum_add(&sum, fmpq_numref(value), fmpq_denref(value), NULL);
        fh_sqrt_sum_negate(&sum);
        fh_coordinate_add_to(&sum, c);
        const int sign = fh_sqrt_sum_sign(&sum);
        fh_sqrt_sum_clear(&sum);
        return sign;
    }
    fmpz_poly_t p;
    fmpz_poly_t w;
    fmpq_t square;
    fmpz_poly_init(p);
    fmpz_poly_init(w);
    fmpq_init(square);
    fmpz_poly_scalar_mul_fmpz(p, c->numerator, fmpq_denref(value));
    fmpz_poly_scalar_submul_fmpz(p, c->w, fmpq_numref(value));
    fmpz_poly_scalar_mul_fmpz(w, c->w, fmpq_denref(value));
    fh_coordinate_shift_squared(square, c);
    const int sign = sign_of_shifted(c->t, p, w, square);
    fmpz_poly_clear(p);
    fmpz_poly_clear(w);
    fmpq_clear(square);
    return sign;
}

int fh_point_compare_fmpq(fh_point *point, int axis, const fmpq_t value)
{
    const fh_coordinate c = fh_coordinate_of(point, axis);
    return compare_to_fraction(&c, value);
}

static bool are_sqrt_sums(const fh_coordinate *a, const fh_coordinate *b)
{
    return fh_coordinate_is_sqrt_sum(a) && fh_coordinate_is_sqrt_sum(b);
}

static int compare_sqrt_sums(const fh_coordinate *a, const fh_coordinate *b)
{
    fh_sqrt_sum sum;
    fh_sqrt_sum_init(&sum);
    fh_coordinate_add_to(&sum, b);
    fh_sqrt_sum_negate(&sum);
    fh_coordinate_add_to(&sum, a);
    const int sign = fh_sqrt_sum_sign(&sum);
    fh_sqrt_sum_clear(&sum);
    return sign;
}

static int compare_enclosures(const fh_coordinate *a, const fh_coordinate *b, mpfr_prec_t precision)
{
    fh_interval first;
    fh_interval second;
    fh_interval_init(&first, precision);
    fh_interval_init(&second, precision);
    fh_coordinates_enclose((fh_interval *[]){&first}, a, 1);
    fh_coordinates_enclose((fh_interval *[]){&second}, b, 1);
    const int sign = fh_interval_compare(&first, &second);
    fh_interval_clear(&first);
    fh_interval_clear(&second);
    return sign;
}

static bool is_constant(const fh_coordinate *c)
{
    return fmpz_poly_degree(c->numerator) <= 0 && fmpz_poly_degree(c->w) == 0;
}

/* Gives the signed square of the difference of the shifts, if they are equal or one is 0. */
static bool subtract_shifts(fmpq_t square, const fh_coordinate *a, const fh_coordinate *b)
{
    fmpq_t other;
    fmpq_init(other);
    fh_coordinate_shift_squared(square, a);
    fh_coordinate_shift_squared(other, b);
    const bool simple = fmpq_is_zero(square) || fmpq_is_zero(other) || fmpq_equal(square, other);
    fmpq_sub(square, square, other);
    fmpq_clear(other);
    return simple;
}

/* Decides if the difference is a function of a's parameter, with one shift at most. */
static bool compare_at_one_parameter(int *sign, const fh_coordinate *a, const fh_coordinate *b)
{
    fmpq_t square;
    fmpq_init(square);
    const bool fits =
        subtract_shifts(square, a, b) && (is_constant(b) || fh_algebraic_compare(a->t, b->t) == 0);
    if (fits) {
        fmpz_poly_t p;
        fmpz_poly_t w;
        fmpz_poly_init(p);
        fmpz_poly_init(w);
        fmpz_poly_mul(p, a->numerator, b->w);
        fmpz_poly_mul(w, b->numerator, a->w);
        fmpz_poly_sub(p, p, w);
        fmpz_poly_mul(w, a->w, b->w);
        *sign = sign_of_shifted(a->t, p, w, square);
        fmpz_poly_clear(p);
        fmpz_poly_clear(w);
    }
    fmpq_clear(square);
    return fits;
}

static int compare_by_resultants(const fh_coordinate *a, const fh_coordinate *b)
{
    fh_algebraic first;
    fh_algebraic second;
    fh_algebraic_init(&first);
    fh_algebraic_init(&second);
    fh_coordinate_get_algebraic(&first, a);
    fh_coordinate_get_algebraic(&second, b);
    const int sign = fh_algebraic_compare(&first, &second);
    fh_algebraic_clear(&first);
    fh_algebraic_clear(&second);
    return sign;
}

static int compare(const fh_coordinate *a, const fh_coordinate *b)
{
    if (are_sqrt_sums(a, b))
        return compare_sqrt_sums(a, b);
    if (is_constant(a))
        return -compare(b, a);
    int sign = 0;
    if (compare_at_one_parameter(&sign, a, b))
        return sign;
    /* Enough for a tie of third order among doubles, at far less than the cost of factoring. */
    sign = compare_enclosures(a, b, 191);
    if (sign != 0)
        return sign;
    fh_algebraic_minimise(a->t);
    fh_algebraic_minimise(b->t);
    if (are_sqrt_sums(a, b))
        return compare_sqrt_sums(a, b);
    sign = compare_enclosures(a, b, 511);
    return sign != 0 ? sign : compare_by_resultants(a, b);
}

int fh_point_compare_axis(fh_point *a, fh_point *b, int axis)
{
    const fh_coordinate first = fh_coordinate_of(a, axis);
    const fh_coordinate second = fh_coordinate_of(b, axis);
    return compare(&first, &second);
}

int fh_point_compare(fh_point *a, fh_point *b)
{
    const int by_x = fh_point_compare_axis(a, b, 0);
    return by_x != 0 ? by_x : fh_point_compare_axis(a, b, 1);
}
