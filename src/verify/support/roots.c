/* Quadratics by formula. Higher degrees by bisection, until Taylor's formula shows that a range has
 * no root, or that the polynomial is monotone on it. Then Newton's method finds the root, and the
 * least slope turns what is left of the value into a bound on the error. */
#include "verify/support/roots.h"

#include "verify/support/place.h"

enum { MOST_DEPTH = 50, PROBE_DEPTH = 4, FILTER_STEPS = 8, FINE_STEPS = 3 };

/* Covers the roundings of a sum of nine products of positive doubles. */
static const double UP = 1 + 0x1p-45;

static int quadratic_roots(ref_near roots[2], const ref_near_poly *poly)
{
    const ref_near c = poly->at[0], b = poly->length > 1 ? poly->at[1] : near_exactly(0);
    const ref_near a = poly->length > 2 ? poly->at[2] : near_exactly(0);
    if (near_least(c) > (3 * near_most(b) + 9 * near_most(a)) * UP)
        return 0;
    const ref_near square = near_sub(near_mul(b, b), fh_double_double_scaled(near_mul(a, c), 4));
    if (near_sign(square) <= 0)
        return near_sign(square) ? 0 : -1;
    const ref_near root =
        fh_double_double_scaled(fh_double_double_root(square), copysign(1, b.high));
    const ref_near half = fh_double_double_scaled(near_add(b, root), -0.5);
    int count = 0;
    if (!(near_least(c) > 4 * near_most(half)))
        roots[count++] = near_div(c, half);
    if (!(near_least(half) > 4 * near_most(a)))
        roots[count++] = near_div(half, a);
    for (int i = 0; i < count; i++)
        if (!(roots[i].error < 0x1p-30 && fabs(roots[i].high) < 8))
            return -1;
    if (count == 2 && !(near_least(near_sub(roots[0], roots[1])) >
                        8 * (roots[0].error + roots[1].error) + 0x1p-90))
        return -1;
    return count;
}

static double filter_slope(const ref_near_poly *poly, double at, double *value)
{
    double slope = 0;
    *value = 0;
    for (int i = poly->length - 1; i >= 0; i--) {
        slope = slope * at + *value;
        *value = *value * at + poly->at[i].high;
    }
    return slope;
}

typedef struct {
    const ref_near_poly *poly;
    ref_near *roots;
    int count;
} isolation;

/* `local` is the polynomial about `centre`, whose slope is at least `least` from low to high. */
static bool solve_monotone(isolation *self, const ref_near_poly *local, double centre,
                           const double range[2], double least)
{
    const int first = near_sign(fh_ref_near_value(self->poly, near_exactly(range[0])));
    const int last = near_sign(fh_ref_near_value(self->poly, near_exactly(range[1])));
    if (first * last >= 0)
        return first * last > 0;
    double at = 0, value = 0, slope = 1;
    for (int i = 0; i < FILTER_STEPS; i++) {
        slope = filter_slope(local, at, &value);
        at -= value / slope;
    }
    ref_near root = fh_double_double_exact(centre, at);
    ref_near rest = fh_ref_near_value(self->poly, root);
    for (int i = 0; i < FINE_STEPS && fabs(rest.high) > rest.error; i++) {
        root = near_sub(root, near_exactly(rest.high / slope));
        root.error = 0;
        rest = fh_ref_near_value(self->poly, root);
    }
    root.error = near_most(rest) / least * UP + 0x1p-98;
    const double clearance = 8 * root.error + 0x1p-50 * fabs(root.high);
    if (!(root.high - clearance > range[0] && root.high + clearance < range[1]))
        return false;
    self->roots[self->count++] = root;
    return true;
}

/* Whether Newton's method on the slope comes to what looks like a multiple root, which no bisection
 * would settle. */
static bool seems_to_touch(const ref_near_poly *local, double radius)
{
    ref_near_poly slope = {.length = local->length - 1};
    for (int i = 1; i < local->length; i++)
        slope.at[i - 1].high = i * local->at[i].high;
    double at = 0, value = 0;
    for (int i = 0; i < FILTER_STEPS; i++) {
        const double bend = filter_slope(&slope, at, &value);
        at -= value / bend;
    }
    return fabs(at) <= radius && !near_sign(fh_ref_near_value(local, near_exactly(at)));
}

static bool isolate(isolation *self, double low, double high, int depth)
{
    const double centre = (low + high) / 2, radius = fmax(high - centre, centre - low) * UP;
    ref_near_poly local;
    fh_ref_near_shift(&local, self->poly, near_exactly(centre));
    double change = 0, bend = 0; /* bound how the value and the slope differ from the centre's */
    for (int i = local.length - 1; i >= 1; i--) {
        change = (change + near_most(local.at[i])) * radius;
        bend = i > 1 ? (bend + i * near_most(local.at[i])) * radius : bend;
    }
    if (near_least(local.at[0]) > change * UP + 0x1p-900)
        return true;
    const double slope = near_least(local.at[1]);
    if (slope > 4 * bend + 0x1p-900)
        return solve_monotone(self, &local, centre, (double[]){low, high}, slope / 2);
    if (depth % PROBE_DEPTH == PROBE_DEPTH - 1 && seems_to_touch(&local, radius))
        return false;
    /* Not the middle, where symmetry tends to put a root. */
    const double cut = low + 0.4671 * (high - low);
    return depth < MOST_DEPTH && change > 4 * local.at[0].error && low < cut && cut < high &&
           isolate(self, low, cut, depth + 1) && isolate(self, cut, high, depth + 1);
}

int fh_ref_near_roots(ref_near roots[REF_MOST_TERMS], const ref_near_poly *poly, double low,
                      double high)
{
    for (int i = 0; i < poly->length; i++)
        if (!(near_most(poly->at[i]) < 0x1p400))
            return -1;
    if (poly->length <= 3)
        return quadratic_roots(roots, poly);
    isolation self = {poly, roots, 0};
    return isolate(&self, low, high, 0) ? self.count : -1;
}

size_t fh_ref_term_roots(fh_algebraic **roots, const ref_term *term, const fmpz_t radicand,
                         const fmpq_t low, const fmpq_t high)
{
    if (!term->sqrt_sum->length || !term->plain->length)
        return fh_algebraic_roots(roots, term->sqrt_sum->length ? term->sqrt_sum : term->plain, low,
                                  high);
    fmpz_poly_t norm;
    fmpz_poly_init(norm);
    fh_ref_term_norm(norm, term, radicand);
    const size_t count = fh_algebraic_roots(roots, norm, low, high);
    fmpz_poly_clear(norm);
    /* The norm has the conjugate's roots too, where both parts have one sign. */
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        fh_algebraic *root = &(*roots)[i];
        if (fh_algebraic_sign_at(root, term->plain) * fh_algebraic_sign_at(root, term->sqrt_sum) >
            0)
            fh_algebraic_clear(root);
        else
            (*roots)[kept++] = *root;
    }
    return kept;
}

void fh_ref_near_get_fmpq(fmpq_t value, ref_near near, double margin)
{
    mpq_t sum, part;
    mpq_inits(sum, part, NULL);
    const double parts[] = {near.high, near.low, margin};
    for (int i = 0; i < 3; i++)
        if (parts[i] != 0) {
            mpq_set_d(part, parts[i]);
            mpq_add(sum, sum, part);
        }
    fmpq_set_mpq(value, sum);
    mpq_clears(sum, part, NULL);
}

/* The ends are rounded outward to a grid, to keep them short. That moves them by less than the
 * error, or than 2^-100, which is within what the filter keeps clear of other roots. */
static void rounded_end(fmpq_t end, ref_near near, int way)
{
    const int bits = -ilogb(fmax(near.error, 0x1p-100));
    fh_ref_near_get_fmpq(end, near, 2 * way * near.error);
    fmpz_mul_2exp(fmpq_numref(end), fmpq_numref(end), (ulong)FLINT_MAX(bits, 0));
    (way > 0 ? fmpz_cdiv_q : fmpz_fdiv_q)(fmpq_numref(end), fmpq_numref(end), fmpq_denref(end));
    fmpz_one(fmpq_denref(end));
    fmpq_div_2exp(end, end, (ulong)FLINT_MAX(bits, 0));
}

void fh_ref_term_root(fh_algebraic *root, const ref_term *term, const fmpz_t radicand,
                      ref_near near)
{
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    rounded_end(low, near, -1);
    rounded_end(high, near, 1);
    fh_algebraic *roots = NULL;
    const size_t count = fh_ref_term_roots(&roots, term, radicand, low, high);
    if (count)
        fh_algebraic_set(root, roots);
    fh_algebraic_roots_free(roots, count);
    fmpq_clear(low);
    fmpq_clear(high);
}

ref_near fh_ref_near_of_algebraic(fh_algebraic *number)
{
    MPFR_DECL_INIT(rest, 128);
    fh_algebraic_refine(number, 102);
    fmpq_get_mpfr(rest, number->low, MPFR_RNDN);
    const double high = mpfr_get_d(rest, MPFR_RNDN);
    mpfr_sub_d(rest, rest, high, MPFR_RNDN);
    return (ref_near){high, mpfr_get_d(rest, MPFR_RNDN), 0x1p-101};
}
