/* The speed is sqrt(N) / D for polynomials N and D. Take a stretch m +- r and write t = m + 4 r z.
 * If the other coefficients of N, and those of D, add up in size to half the constant one at most,
 * then for complex |z| <= 1 the speed is analytic and below sqrt(3/2) / (1/2) < 2.5 times its value
 * at m. By Cauchy's estimate so are its Taylor coefficients, and for |z| <= 1/4 the series from its
 * term n on is below 2.5 * 4^-n * 4/3 < 4^(1 - n) times that value. Other stretches are halved. */
#include "verify/reference/arc_length.h"

#include <flint/fmpz_vec.h>

typedef struct {
    fmpz_poly_t square, divisor; /* N and D */
    slong bits;
    mpfr_prec_t precision;
    fh_interval sum;
} quadrature;

/* The stretch from low to high in units of 2^-scale. */
typedef struct {
    fmpz_t low, high;
    slong scale;
} stretch;

/* Sets `local` to the polynomial in z, times 2^(degree (scale + 1)). False unless it is tame. */
static bool localise(fmpz_poly_t local, const fmpz_poly_t polynomial, const stretch *part)
{
    const slong degree = fmpz_poly_degree(polynomial);
    fmpz_t number = {0}, power = {1}, excess = {0};
    fmpz_poly_set(local, polynomial);
    for (slong i = 0; i < degree; i++)
        fmpz_mul_2exp(local->coeffs + i, local->coeffs + i,
                      (ulong)((degree - i) * (part->scale + 1)));
    fmpz_add(number, part->low, part->high);
    fmpz_poly_taylor_shift(local, local, number);
    fmpz_sub(number, part->high, part->low);
    fmpz_mul_2exp(number, number, 2);
    for (slong i = 1; i <= degree; i++) {
        fmpz *coefficient = local->coeffs + i;
        fmpz_mul(power, power, number);
        fmpz_mul(coefficient, coefficient, power);
        (fmpz_sgn(coefficient) < 0 ? fmpz_sub : fmpz_add)(excess, excess, coefficient);
    }
    fmpz_mul_2exp(excess, excess, 1);
    const bool is_tame = fmpz_cmpabs(excess, local->coeffs) < 0;
    fmpz_clear(number);
    fmpz_clear(power);
    fmpz_clear(excess);
    return is_tame;
}

/* A tame polynomial over its constant term, in units of 2^-point, rounded down. */
static fmpz *normalised(const fmpz_poly_t local, slong point)
{
    fmpz *result = _fmpz_vec_init(local->length);
    for (slong i = 0; i < local->length; i++) {
        fmpz_mul_2exp(result + i, local->coeffs + i, (ulong)point);
        fmpz_fdiv_q(result + i, result + i, local->coeffs);
    }
    return result;
}

/* The mean over |z| <= 1/4 of the first `terms` terms of sqrt(N / N(0)) / (D / D(0)), in units of
 * 2^-point. The root s obeys 2 N s' = N' s. In both recurrences the weights of earlier terms add up
 * to 1/2 at most, and all terms are below 3, so with degrees up to 16 no term is out by 256 units;
 * and in the mean their weights add up to less than 2. */
enum { MEAN_ERROR_BITS = 10 };
static void series_mean(fmpz_t mean, fmpz_poly_t local[2], slong terms, slong point)
{
    fmpz *square = normalised(local[0], point), *divisor = normalised(local[1], point);
    fmpz *root = _fmpz_vec_init(terms), *speed = _fmpz_vec_init(terms);
    fmpz_t sum = {0}, weight = {0};
    fmpz_set(root, square);
    fmpz_set(speed, square);
    fmpz_set(mean, square);
    for (slong n = 1; n < terms; n++) {
        fmpz_zero(sum);
        for (slong i = 1; i <= n && i < local[0]->length; i++) {
            fmpz_mul_si(weight, square + i, 3 * i - 2 * n);
            fmpz_addmul(sum, weight, root + n - i);
        }
        fmpz_fdiv_q_ui(sum, sum, (ulong)(2 * n));
        fmpz_fdiv_q_2exp(root + n, sum, (ulong)point);
        for (slong i = 1; i <= n && i < local[1]->length; i++)
            fmpz_submul(sum, divisor + i, speed + n - i);
        fmpz_fdiv_q_2exp(speed + n, sum, (ulong)point);
        if (n % 2 == 0) {
            fmpz_fdiv_q_ui(sum, speed + n, (ulong)(n + 1));
            fmpz_fdiv_q_2exp(sum, sum, (ulong)(2 * n));
            fmpz_add(mean, mean, sum);
        }
    }
    _fmpz_vec_clear(square, local[0]->length);
    _fmpz_vec_clear(divisor, local[1]->length);
    _fmpz_vec_clear(root, terms);
    _fmpz_vec_clear(speed, terms);
    fmpz_clear(sum);
    fmpz_clear(weight);
}

static void stretch_interval(fh_interval *result, const fmpz_t low, const fmpz_t high, slong scale)
{
    fmpz_get_mpfr(result->low, low, MPFR_RNDD);
    fmpz_get_mpfr(result->high, high, MPFR_RNDU);
    fh_interval_mul_2si(result, result, -scale);
}

/* Adds the width times sqrt(value[0]) / |value[1]| times value[2], and spoils the values. */
static void add_share(quadrature *self, const stretch *part, fh_interval value[3])
{
    fmpz_t width = {0};
    fh_interval_sqrt(&value[0], &value[0]);
    fh_interval_abs(&value[1], &value[1]);
    fh_interval_div(&value[0], &value[0], &value[1]);
    fh_interval_mul(&value[0], &value[0], &value[2]);
    fmpz_sub(width, part->high, part->low);
    stretch_interval(&value[1], width, width, part->scale);
    fh_interval_mul(&value[0], &value[0], &value[1]);
    fh_interval_add(&self->sum, &self->sum, &value[0]);
    fmpz_clear(width);
}

static void values_init(fh_interval value[3], mpfr_prec_t precision)
{
    for (int i = 0; i < 3; i++)
        fh_interval_init(&value[i], precision);
}

static void values_clear(fh_interval value[3])
{
    for (int i = 0; i < 3; i++)
        fh_interval_clear(&value[i]);
}

/* Anything from 0 to the width times the greatest speed. */
static void add_roughly(quadrature *self, const stretch *part)
{
    fh_interval value[3];
    values_init(value, self->precision);
    stretch_interval(&value[2], part->low, part->high, part->scale);
    fh_interval_evaluate(&value[0], self->square, &value[2]);
    fh_interval_evaluate(&value[1], self->divisor, &value[2]);
    fh_interval_set_double(&value[2], 0.5, 0.5);
    add_share(self, part, value);
    values_clear(value);
}

static void add_by_series(quadrature *self, const stretch *part, fmpz_poly_t local[2])
{
    const slong terms = self->bits / 2 + 2, point = self->bits + MEAN_ERROR_BITS;
    fmpz_t low = {0}, high = {0};
    fh_interval value[3];
    values_init(value, self->precision);
    series_mean(low, local, terms, point);
    /* The tail, the terms' errors and the roundings of the mean, of which there are few. */
    const ulong error = (2UL << MEAN_ERROR_BITS) + (ulong)terms;
    fmpz_add_ui(high, low, error);
    fmpz_sub_ui(low, low, error);
    stretch_interval(&value[2], low, high, point);
    for (int i = 0; i < 2; i++)
        stretch_interval(&value[i], local[i]->coeffs, local[i]->coeffs,
                         fmpz_poly_degree(local[i]) * (part->scale + 1));
    add_share(self, part, value);
    values_clear(value);
    fmpz_clear(low);
    fmpz_clear(high);
}

static bool add_if_tame(quadrature *self, const stretch *part)
{
    fmpz_poly_t local[2];
    fmpz_poly_init(local[0]);
    fmpz_poly_init(local[1]);
    const bool is_tame =
        localise(local[1], self->divisor, part) && localise(local[0], self->square, part);
    if (is_tame)
        add_by_series(self, part, local);
    fmpz_poly_clear(local[0]);
    fmpz_poly_clear(local[1]);
    return is_tame;
}

/* Steps from one end to the other, halving a step until it is tame, or as short as can be, which
 * happens at a cusp; the next is then twice as long. */
static void integrate(quadrature *self, const fmpz_t from, const fmpz_t to, slong scale)
{
    stretch part = {{0}, {0}, scale};
    fmpz_t step = {0};
    fmpz_sub(step, to, from);
    for (fmpz_set(part.low, from); fmpz_cmp(part.low, to) < 0;) {
        fmpz_add(part.high, part.low, step);
        if (fmpz_cmp(part.high, to) > 0)
            fmpz_set(part.high, to);
        fmpz_sub(step, part.high, part.low);
        const bool is_tame = add_if_tame(self, &part);
        if (!is_tame && !fmpz_is_one(step)) {
            fmpz_fdiv_q_2exp(step, step, 1);
            continue;
        }
        if (!is_tame)
            add_roughly(self, &part);
        fmpz_set(part.low, part.high);
        fmpz_mul_2exp(step, step, 1);
    }
    fmpz_clear(part.low);
    fmpz_clear(part.high);
    fmpz_clear(step);
}

static void find_speed(quadrature *self, const ref_path *path)
{
    ref_term velocity[2];
    fmpz_poly_t common;
    fh_ref_terms_init(velocity, 2);
    fmpz_poly_init(common);
    fmpz_poly_sqr(self->divisor, path->at[2].plain);
    fmpz_poly_set(common, self->divisor);
    for (int axis = 0; axis < 2; axis++) {
        fh_ref_path_velocity(&velocity[axis], path, axis);
        fmpz_poly_gcd(common, common, velocity[axis].plain);
    }
    fmpz_poly_div(self->divisor, self->divisor, common);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_poly_struct *slope = velocity[axis].plain;
        fmpz_poly_div(slope, slope, common);
        fmpz_poly_sqr(slope, slope);
        fmpz_poly_add(self->square, self->square, slope);
    }
    fh_ref_terms_clear(velocity, 2);
    fmpz_poly_clear(common);
}

static void bracket(stretch *part, fh_algebraic *t)
{
    fh_algebraic_refine(t, part->scale);
    fmpz_mul_2exp(part->low, fmpq_numref(t->low), (ulong)part->scale);
    fmpz_fdiv_q(part->low, part->low, fmpq_denref(t->low));
    fmpz_mul_2exp(part->high, fmpq_numref(t->high), (ulong)part->scale);
    fmpz_cdiv_q(part->high, part->high, fmpq_denref(t->high));
}

void fh_ref_arc_length(fh_interval *length, const ref_path *path, fh_algebraic *from,
                       fh_algebraic *to, slong bits)
{
    quadrature self = {.bits = bits, .precision = fh_interval_precision(length)};
    fmpz_poly_init(self.square);
    fmpz_poly_init(self.divisor);
    fh_interval_init(&self.sum, self.precision);
    find_speed(&self, path);
    stretch ends[2] = {{.scale = bits + 8}, {.scale = bits + 8}};
    bracket(&ends[0], from);
    bracket(&ends[1], to);
    integrate(&self, ends[0].high, ends[1].low, ends[0].scale);
    for (int i = 0; i < 2; i++) {
        add_roughly(&self, &ends[i]);
        fmpz_clear(ends[i].low);
        fmpz_clear(ends[i].high);
    }
    fh_interval_set(length, &self.sum);
    fmpz_poly_clear(self.square);
    fmpz_poly_clear(self.divisor);
    fh_interval_clear(&self.sum);
}
