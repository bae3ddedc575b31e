/* The two arithmetics of circle_line_formulas.h, "small" in 64-bit integers and "big" in GMP, and
 * the predicates that choose between them. */
#include "predicates/carriers/circle_line.h"

#include "base/inline.h"

/* With the radius squared up to this, M <= 2^13. All values then stay below 2^60, except in the
 * last step of a sign, which stays below 2^118. */
#define MOST_RADIUS_SQUARED (1UL << 26)

typedef int64_t small[1];

static inline void small_set(small to, int value)
{
    *to = value;
}

static inline void small_add(small to, const small a, const small b)
{
    *to = *a + *b;
}

static inline void small_sub(small to, const small a, const small b)
{
    *to = *a - *b;
}

static inline void small_mul(small to, const small a, const small b)
{
    *to = *a * *b;
}

static inline int small_sign(const small a)
{
    return FH_SIGN(*a);
}

/* The sign of a^2 - b c. The big version overwrites a and b. */
static inline int small_excess(const small a, const small b, const small c)
{
    return FH_SIGN((fh_int128)*a * *a - (fh_int128)*b * *c);
}

static inline double small_ratio(const small a, const small b, const small unused)
{
    (void)unused;
    return (double)*a / (double)*b;
}

static inline void small_radius(const fh_circle_kernel *kernel, small squared)
{
    *squared = kernel->radius_squared;
}

static inline void small_displacement(const fh_circle_kernel *kernel, small x, small y, size_t from,
                                      size_t to, const small unused)
{
    (void)unused;
    const int64_t *grid = kernel->sites->grid;
    *x = (grid[2 * to] - grid[2 * from]) * kernel->stretch;
    *y = (grid[2 * to + 1] - grid[2 * from + 1]) * kernel->stretch;
}

/* The integer formulas are quick only if their registers can be the machine's. */
#define STEP FH_INLINE
#define NUMBER small
#define NAME(name) small_##name
#include "predicates/carriers/circle_line_formulas.h"
#undef STEP
#undef NUMBER
#undef NAME

#define big_add mpz_add
#define big_sub mpz_sub
#define big_mul mpz_mul
#define big_set mpz_set_si

static int big_sign(const mpz_t a)
{
    return mpz_sgn(a);
}

static int big_excess(mpz_t a, mpz_t b, const mpz_t c)
{
    mpz_mul(a, a, a);
    mpz_mul(b, b, c);
    return FH_SIGN(mpz_cmp(a, b));
}

/* The quotient needs no lowest terms. */
static double big_ratio(const mpz_t a, const mpz_t b, const mpz_t unused)
{
    (void)unused;
    mpq_t view;
    *mpq_numref(view) = *a;
    *mpq_denref(view) = *b;
    return mpq_get_d(view);
}

static void include_denominator(fh_circle_kernel *kernel, const fh_number *number)
{
    if (number->form == FH_NUMBER_BIG) {
        mpz_lcm(kernel->rest, kernel->rest, mpq_denref(number->big));
        return;
    }
    if (-number->exponent > kernel->twos)
        kernel->twos = -number->exponent;
    if (number->form == FH_NUMBER_DECIMAL && -number->exponent > kernel->fives)
        kernel->fives = -number->exponent;
}

static void scale_up(const fh_circle_kernel *kernel, mpz_t to, const fh_number *number)
{
    if (number->form == FH_NUMBER_BIG) {
        mpz_divexact(to, kernel->scale, mpq_denref(number->big));
        mpz_mul(to, to, mpq_numref(number->big));
        return;
    }
    const long fives = kernel->fives + (number->form == FH_NUMBER_DECIMAL ? number->exponent : 0);
    mpz_ui_pow_ui(to, 5, (unsigned long)fives);
    mpz_mul_si(to, to, number->mantissa);
    mpz_mul_2exp(to, to, (mp_bitcnt_t)(kernel->twos + number->exponent));
    if (mpz_cmp_ui(kernel->rest, 1) != 0)
        mpz_mul(to, to, kernel->rest);
}

/* Integers spare each step of a formula the greatest common divisor that rationals take. */
static void choose_scale(fh_circle_kernel *kernel, const fh_circle_point *a,
                         const fh_circle_point *b)
{
    kernel->twos = kernel->fives = 0;
    mpz_set(kernel->rest, mpq_denref(kernel->sites->unit_squared));
    const size_t sites[] = {a->centre, a->a, a->b, b->centre, b->a, b->b};
    for (size_t i = 0; i < 2 * sizeof sites / sizeof *sites; i++)
        include_denominator(kernel, &kernel->sites->exact[2 * sites[i / 2] + i % 2]);
    scale_up(kernel, kernel->scale, &(fh_number){.mantissa = 1});
}

static void big_radius(const fh_circle_kernel *kernel, mpz_t squared)
{
    mpz_divexact(squared, kernel->scale, mpq_denref(kernel->sites->unit_squared));
    mpz_mul(squared, squared, kernel->scale);
    mpz_mul(squared, squared, mpq_numref(kernel->sites->unit_squared));
}

static void big_displacement(const fh_circle_kernel *kernel, mpz_t x, mpz_t y, size_t from,
                             size_t to, mpz_t scratch)
{
    for (size_t axis = 0; axis < 2; axis++) {
        mpz_ptr step = axis ? y : x;
        scale_up(kernel, step, &kernel->sites->exact[2 * to + axis]);
        scale_up(kernel, scratch, &kernel->sites->exact[2 * from + axis]);
        mpz_sub(step, step, scratch);
    }
}

#define STEP static
#define NUMBER mpz_t
#define NAME(name) big_##name
#include "predicates/carriers/circle_line_formulas.h" /* NOLINT(readability-duplicate-include) */

static void start_kernel(fh_circle_kernel *kernel, const fh_sites *sites, fh_decisions *decisions)
{
    *kernel = (fh_circle_kernel){.sites = sites, .decisions = decisions};
    for (int i = 0; i < FH_CIRCLE_KERNEL_REGISTERS; i++)
        mpz_init(kernel->registers[i]);
    mpz_inits(kernel->rest, kernel->scale, NULL);
}

/* The radius squared on the grid is p / q, and so p q on the grid stretched by q. */
void fh_circle_kernel_init(fh_circle_kernel *kernel, const fh_sites *sites, fh_decisions *decisions)
{
    start_kernel(kernel, sites, decisions);
    const uint64_t *squared = sites->grid_unit_squared;
    if (sites->grid && squared[1] != 0 && squared[0] <= MOST_RADIUS_SQUARED / squared[1]) {
        kernel->radius_squared = (int64_t)(squared[0] * squared[1]);
        kernel->stretch = (int64_t)squared[1];
    }
}

void fh_circle_kernel_clear(fh_circle_kernel *kernel)
{
    for (int i = 0; i < FH_CIRCLE_KERNEL_REGISTERS; i++)
        mpz_clear(kernel->registers[i]);
    mpz_clears(kernel->rest, kernel->scale, NULL);
}

/* Whether machine integers serve. If not, makes the scale ready for these points. */
static bool fits(fh_circle_kernel *kernel, fh_decision_kind predicate, const fh_circle_point *a,
                 const fh_circle_point *b)
{
    fh_count_decision(kernel->decisions, predicate, kernel->stretch ? FH_BY_INTEGERS : FH_BY_GMP);
    if (!kernel->stretch)
        choose_scale(kernel, a, b);
    return kernel->stretch != 0;
}

int fh_circle_point_find(fh_circle_kernel *kernel, const fh_circle_point *point,
                         double direction[2])
{
    small r[FH_CIRCLE_KERNEL_REGISTERS];
    return fits(kernel, FH_DECISION_SIGN, point, point)
               ? small_find(kernel, r, point, direction)
               : big_find(kernel, kernel->registers, point, direction);
}

int fh_circle_point_side(fh_circle_kernel *kernel, const fh_circle_point *point,
                         const fh_circle_point *other)
{
    small r[FH_CIRCLE_KERNEL_REGISTERS];
    return fits(kernel, FH_DECISION_SIGN, point, other)
               ? small_side(kernel, r, point, other)
               : big_side(kernel, kernel->registers, point, other);
}

int fh_circle_point_order(fh_circle_kernel *kernel, const fh_circle_point *a,
                          const fh_circle_point *b)
{
    small r[FH_CIRCLE_KERNEL_REGISTERS];
    return fits(kernel, FH_DECISION_ORDER, a, b) ? small_order(kernel, r, a, b)
                                                 : big_order(kernel, kernel->registers, a, b);
}

bool fh_circle_points_coincide(fh_circle_kernel *kernel, const fh_circle_point *a,
                               const fh_circle_point *b)
{
    if (a->centre == b->centre)
        return fh_circle_point_order(kernel, a, b) == 0;
    if (fh_circle_kernel_distance(kernel, a->centre, b->centre, 4) > 0)
        return false;
    small r[FH_CIRCLE_KERNEL_REGISTERS];
    const bool quick = fits(kernel, FH_DECISION_SAME_POINT, a, b);
    const int from_a = quick ? small_shared(kernel, r, a, b->centre)
                             : big_shared(kernel, kernel->registers, a, b->centre);
    return from_a != 2 && from_a == -(quick ? small_shared(kernel, r, b, a->centre)
                                            : big_shared(kernel, kernel->registers, b, a->centre));
}

/* Sets `to` to a b / c. */
static void set_fraction(fmpq_t to, mpz_srcptr a, mpz_srcptr b, mpz_srcptr c, mpz_ptr scratch)
{
    mpz_mul(scratch, a, b);
    fmpz_set_mpz(fmpq_numref(to), scratch);
    fmpz_set_mpz(fmpq_denref(to), c);
    fmpq_canonicalise(to);
}

/* The parts are x, y, the radicand, and the direction that its root multiplies. */
static void solve_point(fmpq parts[5], fh_circle_kernel *kernel, const fh_circle_point *point)
{
    mpz_t *r = kernel->registers;
    choose_scale(kernel, point, point);
    const bool exists = big_load_point(kernel, r, point) >= 0 && mpz_sgn(r[NORM]) > 0;
    scale_up(kernel, r[FIRST], &kernel->sites->exact[2 * (size_t)point->centre]);
    scale_up(kernel, r[SECOND], &kernel->sites->exact[2 * (size_t)point->centre + 1]);
    mpz_set(r[THIRD], kernel->scale);
    if (exists) {
        big_combine(r, FIRST, FIRST, NORM, 1, E, DY);
        big_combine(r, SECOND, SECOND, NORM, -1, E, DX);
        mpz_mul(r[THIRD], r[THIRD], r[NORM]);
    }
    mpz_set_si(r[OTHER], 1);
    set_fraction(&parts[0], r[FIRST], r[OTHER], r[THIRD], r[PRODUCT]);
    set_fraction(&parts[1], r[SECOND], r[OTHER], r[THIRD], r[PRODUCT]);
    if (!exists)
        return;
    /* The direction of the axis is not scaled. */
    mpz_set(r[FIRST], point->line == FH_LINE_AXIS ? r[OTHER] : kernel->scale);
    mpz_mul(r[THIRD], r[FIRST], kernel->scale);
    mpz_mul(r[THIRD], r[THIRD], r[THIRD]);
    set_fraction(&parts[2], r[ROOT], r[OTHER], r[THIRD], r[PRODUCT]);
    mpz_mul_si(r[FIRST], r[FIRST], point->side);
    set_fraction(&parts[3], r[DX], r[FIRST], r[NORM], r[PRODUCT]);
    set_fraction(&parts[4], r[DY], r[FIRST], r[NORM], r[PRODUCT]);
}

void fh_circle_point_exact(fh_point *exact, const fh_sites *sites, const fh_circle_point *point)
{
    fh_circle_kernel kernel;
    start_kernel(&kernel, sites, NULL);
    fmpq parts[5];
    for (int i = 0; i < 5; i++)
        fmpq_init(&parts[i]);
    solve_point(parts, &kernel, point);
    fh_point_set_quadratic(exact, &parts[0], &parts[1], &parts[2], &parts[3], &parts[4]);
    for (int i = 0; i < 5; i++)
        fmpq_clear(&parts[i]);
    fh_circle_kernel_clear(&kernel);
}
