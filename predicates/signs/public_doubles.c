/* The public predicates for doubles. They never read or set the floating-point mode: the filters'
 * bounds hold in every mode, and the exact stages take the doubles apart by their bits. */
#include "predicates/numbers/double_bits.h"
#include "predicates/signs/decisions.h"
#include "predicates/signs/one_root_sign.h"

enum { MOST_COORDINATES = 8 };

/* A formula of vectors between points: component i is xy[head[i]] - xy[tail[i]]. */
typedef struct {
    fh_formula formula;
    fh_predicate predicate;
    int coordinates;
    int head[FH_FORMULA_INPUTS], tail[FH_FORMULA_INPUTS];
} predicate_form;

static const predicate_form orientation = {
    FH_FORMULA_CROSS, FH_PREDICATE_ORIENTATION, 6, {0, 1, 2, 3}, {4, 5, 4, 5}};
static const predicate_form incircle = {
    FH_FORMULA_INCIRCLE, FH_PREDICATE_INCIRCLE, 8, {0, 1, 2, 3, 4, 5}, {6, 7, 6, 7, 6, 7}};
static const predicate_form distance = {
    FH_FORMULA_LONGER, FH_PREDICATE_DISTANCE, 8, {0, 1, 4, 5}, {2, 3, 6, 7}};

/* Scales the coordinates by a power of 2, to below 2^61; they may then all be integers. */
FH_INLINE int sign_in_integers(const predicate_form *form, const double *xy)
{
    /* Shifted bits are ordered as sizes are, and one less than those of 0 is the greatest. */
    uint64_t greatest = 0;
    uint64_t least = UINT64_MAX;
#pragma GCC unroll 8
    for (int i = 0; i < form->coordinates; i++) {
        const uint64_t size = fh_bits_of(xy[i]) << 1;
        greatest = size > greatest ? size : greatest;
        least = size - 1 < least ? size - 1 : least;
    }
    if (greatest == 0)
        return 0;

    /* Past these checks no input is subnormal, and no product underflows or is rounded. */
    const uint64_t top = greatest >> (FH_FRACTION_BITS + 1);
    if (top == FH_NOT_FINITE || top < 64 || least >> (FH_FRACTION_BITS + 1) < top - 61)
        return FH_UNDECIDED;
    const uint64_t scale_bits = (2 * FH_EXPONENT_BIAS + 60 - top) << FH_FRACTION_BITS;
    double scale = 0;
    memcpy(&scale, &scale_bits, sizeof scale);

    int64_t whole[MOST_COORDINATES] = {0};
    uint64_t lost = 0;
    uint64_t used = 0;
#pragma GCC unroll 8
    for (int i = 0; i < form->coordinates; i++) {
        whole[i] = (int64_t)(xy[i] * scale);
        lost |= fh_bits_of(xy[i] * scale) ^ fh_bits_of((double)whole[i]);
        used |= (uint64_t)whole[i];
    }
    if (lost << 1 != 0)
        return FH_UNDECIDED;
    int64_t v[FH_FORMULA_INPUTS] = {0};
#pragma GCC unroll 6
    for (int i = 0; i < fh_formula_inputs(form->formula); i++)
        v[i] = (whole[form->head[i]] - whole[form->tail[i]]) >> __builtin_ctzll(used);
    return fh_sign_in_integers(form->formula, v);
}

static void set_scaled(mpz_ptr result, fh_dyadic value, int exponent)
{
    mpz_set_si(result, value.odd);
    mpz_mul_2exp(result, result, (mp_bitcnt_t)(value.exponent - exponent));
}

static int sign_in_gmp(const predicate_form *form, const double *xy)
{
    fh_dyadic parts[MOST_COORDINATES] = {{0}};
    int least = 0;
    for (int i = 0; i < form->coordinates; i++) {
        parts[i] = fh_dyadic_of(xy[i]);
        least = parts[i].exponent < least ? parts[i].exponent : least;
    }
    fh_integer_terms terms;
    fh_integer_terms_init(&terms);
    for (int i = 0; i < fh_formula_inputs(form->formula); i++) {
        set_scaled(terms.v[i], parts[form->head[i]], least);
        set_scaled(terms.t[0], parts[form->tail[i]], least);
        mpz_sub(terms.v[i], terms.v[i], terms.t[0]);
    }
    return fh_integer_terms_finish(&terms, form->formula);
}

static bool all_finite(const double *values, int count)
{
    for (int i = 0; i < count; i++)
        if (fh_exponent_field(values[i]) == FH_NOT_FINITE)
            return false;
    return true;
}

static int settle_any(const predicate_form *form, const double *xy, fh_decisions *decisions)
{
    if (!all_finite(xy, form->coordinates))
        return FH_NO_SIGN;
    fh_filtered_double v[FH_FORMULA_INPUTS] = {{0}};
    for (int i = 0; i < fh_formula_inputs(form->formula); i++)
        v[i] = fh_filtered_rounded(xy[form->head[i]] - xy[form->tail[i]], 0);
    const int sign = fh_sign_by_filter(form->formula, v);
    if (sign != FH_UNDECIDED)
        return fh_decided(decisions, form->predicate, FH_STAGE_DOUBLES, sign);
    return fh_decided(decisions, form->predicate, FH_STAGE_GMP, sign_in_gmp(form, xy));
}

/* Returns the bound of the filter below. */
FH_INLINE double load_vectors(const predicate_form *form, const double *xy, double *v)
{
    double bound = 0;
#pragma GCC unroll 3
    for (int i = 0; i < fh_formula_inputs(form->formula); i += 2) {
        double t[2];
        v[i] = xy[form->head[i]] - xy[form->tail[i]];
        v[i + 1] = xy[form->head[i + 1]] - xy[form->tail[i + 1]];
        FH_DOT_OF(plain, t, v + i, v + i);
        bound = i == 0 ? t[0] : bound + t[0];
    }
    return (form->formula == FH_FORMULA_INCIRCLE ? bound * bound : bound) + 0x1p-950;
}

/* With L the sum of the squares of the components, the value is off by at most 5 * 2^-52 L, or for
 * the in-circle test 2^-50 L^2, and 2^-1000 for underflow: see doc/error-bounds.md. Nothing has
 * overflowed if the bound has not; directed rounding overflows to a finite number, so that is
 * tested. */
FH_INLINE int sign_in_doubles(const predicate_form *form, const double *xy, double *bound)
{
    double v[FH_FORMULA_INPUTS] = {0};
    double t[FH_FORMULA_TERMS];
    *bound = load_vectors(form, xy, v);
    FH_EVALUATE(form->formula, plain, t, v);
    if (__builtin_expect(*bound < 0x1p960 && fabs(t[0]) * 0x1p49 > *bound, 1))
        return (int)((int64_t)fh_bits_of(t[0]) >> 63) | 1;
    return FH_UNDECIDED;
}

FH_INLINE bool all_integers(const predicate_form *form, const double *xy)
{
    uint64_t changed = 0;
#pragma GCC unroll 8
    for (int i = 0; i < form->coordinates; i++)
        changed |= fh_bits_of(xy[i]) ^ fh_bits_of((fabs(xy[i]) + 0x1p52) - 0x1p52);
    return changed << 1 == 0;
}

FH_INLINE void load_points(const predicate_form *form, const double *const points[4], double *xy)
{
#pragma GCC unroll 8
    for (int i = 0; i < form->coordinates; i++)
        xy[i] = points[i / 2][i % 2];
}

/* Where the filter fails, the value is at most 2^-48 of its bound; and an integer below 1 is 0. */
FH_INLINE int settle(const predicate_form *form, const double *const points[4], double bound,
                     fh_decisions *decisions)
{
    double xy[MOST_COORDINATES];
    load_points(form, points, xy);
    const int sign = bound < 0x1p48 && all_integers(form, xy) ? 0 : sign_in_integers(form, xy);
    if (sign != FH_UNDECIDED)
        return fh_decided(decisions, form->predicate, FH_STAGE_INTEGERS, sign);
    return settle_any(form, xy, decisions);
}

/* The later stages stay out of line, so that the filters need no stack frame, and are compiled for
 * each predicate on its own. */
#define OUT_OF_LINE static __attribute__((noinline))

/* `d` is not read for three points. */
typedef int later_stages(const double *a, const double *b, const double *c, const double *d,
                         double bound, fh_decisions *decisions);

OUT_OF_LINE int settle_orientation(const double *a, const double *b, const double *c,
                                   const double *d, double bound, fh_decisions *decisions)
{
    return settle(&orientation, (const double *const[]){a, b, c, d}, bound, decisions);
}

OUT_OF_LINE int settle_incircle(const double *a, const double *b, const double *c, const double *d,
                                double bound, fh_decisions *decisions)
{
    return settle(&incircle, (const double *const[]){a, b, c, d}, bound, decisions);
}

OUT_OF_LINE int settle_distance(const double *a, const double *b, const double *c, const double *d,
                                double bound, fh_decisions *decisions)
{
    return settle(&distance, (const double *const[]){a, b, c, d}, bound, decisions);
}

FH_INLINE int decide(const predicate_form *form, later_stages *later, const double *const points[4],
                     fh_decisions *decisions)
{
    double xy[MOST_COORDINATES];
    load_points(form, points, xy);
    double bound = 0;
    const int sign = sign_in_doubles(form, xy, &bound);
    if (sign == FH_UNDECIDED)
        return later(points[0], points[1], points[2], points[3], bound, decisions);
    return fh_decided(decisions, form->predicate, FH_STAGE_DOUBLES, sign);
}

int fh_orientation(const double a[2], const double b[2], const double c[2], fh_decisions *decisions)
{
    return decide(&orientation, settle_orientation, (const double *const[4]){a, b, c}, decisions);
}

int fh_incircle(const double a[2], const double b[2], const double c[2], const double d[2],
                fh_decisions *decisions)
{
    return decide(&incircle, settle_incircle, (const double *const[]){a, b, c, d}, decisions);
}

int fh_distance_compare(const double a[2], const double b[2], const double c[2], const double d[2],
                        fh_decisions *decisions)
{
    return decide(&distance, settle_distance, (const double *const[]){a, b, c, d}, decisions);
}

static bool is_quadratic(const double p[3])
{
    const uint64_t negative_zero = (uint64_t)1 << 63;
    return all_finite(p, 3) && fh_bits_of(p[2]) <= negative_zero;
}

static int quadratic_in_gmp(const double *const numbers[2])
{
    const int count = numbers[1] ? 6 : 3;
    mpq_t values[6];
    mpq_srcptr views[6] = {0};
    for (int i = 0; i < count; i++) {
        const fh_dyadic part = fh_dyadic_of(numbers[i / 3][i % 3]);
        const int least = part.exponent < 0 ? part.exponent : 0;
        mpq_init(values[i]);
        set_scaled(mpq_numref(values[i]), part, least);
        set_scaled(mpq_denref(values[i]), (fh_dyadic){1, 0}, least);
        views[i] = values[i];
    }
    const int sign = fh_quadratic_sign_in_gmp(views, numbers[1] ? views + 3 : NULL);
    for (int i = 0; i < count; i++)
        mpq_clear(values[i]);
    return sign;
}

/* The sign of p - q, or of p if q is NULL. */
static int quadratic_sign(const double *p, const double *q, fh_decisions *decisions)
{
    const fh_predicate predicate = q ? FH_PREDICATE_ORDER : FH_PREDICATE_SIGN;
    fh_filtered_double filtered[6] = {{0}};
    for (int i = 0; i < (q ? 6 : 3); i++)
        filtered[i] = fh_filtered_rounded(i < 3 ? p[i] : q[i - 3], 0);
    const int sign = fh_quadratic_sign_by_filter(filtered, q ? filtered + 3 : NULL);
    if (sign != FH_UNDECIDED)
        return fh_decided(decisions, predicate, FH_STAGE_DOUBLES, sign);
    return fh_decided(decisions, predicate, FH_STAGE_GMP,
                      quadratic_in_gmp((const double *const[]){p, q}));
}

int fh_quadratic_sign(const double p[3], fh_decisions *decisions)
{
    return is_quadratic(p) ? quadratic_sign(p, NULL, decisions) : FH_NO_SIGN;
}

int fh_quadratic_compare(const double p[3], const double q[3], fh_decisions *decisions)
{
    return is_quadratic(p) && is_quadratic(q) ? quadratic_sign(p, q, decisions) : FH_NO_SIGN;
}

int fh_quadratic_point_compare(const double p[6], const double q[6], fh_decisions *decisions)
{
    if (!is_quadratic(p + 3) || !is_quadratic(q + 3))
        return FH_NO_SIGN;
    const int order = fh_quadratic_compare(p, q, decisions);
    return order ? order : quadratic_sign(p + 3, q + 3, decisions);
}
