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

#define big_add mpq_add
#define big_sub mpq_sub
#define big_mul mpq_mul

static void big_set(mpq_t to, int value)
{
    mpq_set_si(to, value, 1);
}

static int big_sign(const mpq_t a)
{
    return mpq_sgn(a);
}

static int big_excess(mpq_t a, mpq_t b, const mpq_t c)
{
    mpq_mul(a, a, a);
    mpq_mul(b, b, c);
    return FH_SIGN(mpq_cmp(a, b));
}

static double big_ratio(const mpq_t a, const mpq_t b, mpq_t scratch)
{
    mpq_div(scratch, a, b);
    return mpq_get_d(scratch);
}

static void big_radius(const fh_circle_kernel *kernel, mpq_t squared)
{
    mpq_set(squared, kernel->sites->unit_squared);
}

static void big_displacement(const fh_circle_kernel *kernel, mpq_t x, mpq_t y, size_t from,
                             size_t to, mpq_t scratch)
{
    fh_site_get_mpq(x, y, kernel->sites, to);
    fh_number_get_mpq(scratch, &kernel->sites->exact[2 * from]);
    mpq_sub(x, x, scratch);
    fh_number_get_mpq(scratch, &kernel->sites->exact[2 * from + 1]);
    mpq_sub(y, y, scratch);
}

#define STEP static
#define NUMBER mpq_t
#define NAME(name) big_##name
#include "predicates/carriers/circle_line_formulas.h" /* NOLINT(readability-duplicate-include) */

/* The radius squared on the grid is p / q, and so p q on the grid stretched by q. */
void fh_circle_kernel_init(fh_circle_kernel *kernel, const fh_sites *sites, fh_decisions *decisions)
{
    *kernel = (fh_circle_kernel){.sites = sites, .decisions = decisions};
    for (int i = 0; i < FH_CIRCLE_KERNEL_REGISTERS; i++)
        mpq_init(kernel->registers[i]);
    if (!sites->grid)
        return;
    mpq_ptr squared = kernel->registers[FIRST];
    mpz_ptr stretched = mpq_numref(kernel->registers[SECOND]);
    mpq_mul(squared, sites->grid_scale, sites->grid_scale);
    mpq_mul(squared, squared, sites->unit_squared);
    mpz_mul(stretched, mpq_numref(squared), mpq_denref(squared));
    if (mpz_cmp_ui(stretched, MOST_RADIUS_SQUARED) <= 0) {
        kernel->radius_squared = mpz_get_si(stretched);
        kernel->stretch = mpz_get_si(mpq_denref(squared));
    }
}

void fh_circle_kernel_clear(fh_circle_kernel *kernel)
{
    for (int i = 0; i < FH_CIRCLE_KERNEL_REGISTERS; i++)
        mpq_clear(kernel->registers[i]);
}

static bool fits(fh_circle_kernel *kernel, fh_decision_kind predicate)
{
    fh_count_decision(kernel->decisions, predicate, kernel->stretch ? FH_BY_INTEGERS : FH_BY_GMP);
    return kernel->stretch != 0;
}

int fh_circle_point_find(fh_circle_kernel *kernel, const fh_circle_point *point,
                         double direction[2])
{
    small r[FH_CIRCLE_KERNEL_REGISTERS];
    return fits(kernel, FH_DECISION_SIGN) ? small_find(kernel, r, point, direction)
                                          : big_find(kernel, kernel->registers, point, direction);
}

int fh_circle_point_side(fh_circle_kernel *kernel, const fh_circle_point *point,
                         const fh_circle_point *other)
{
    small r[FH_CIRCLE_KERNEL_REGISTERS];
    return fits(kernel, FH_DECISION_SIGN) ? small_side(kernel, r, point, other)
                                          : big_side(kernel, kernel->registers, point, other);
}

int fh_circle_point_order(fh_circle_kernel *kernel, const fh_circle_point *a,
                          const fh_circle_point *b)
{
    small r[FH_CIRCLE_KERNEL_REGISTERS];
    return fits(kernel, FH_DECISION_ORDER) ? small_order(kernel, r, a, b)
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
    const bool quick = fits(kernel, FH_DECISION_SAME_POINT);
    const int from_a = quick ? small_shared(kernel, r, a, b->centre)
                             : big_shared(kernel, kernel->registers, a, b->centre);
    return from_a != 2 && from_a == -(quick ? small_shared(kernel, r, b, a->centre)
                                            : big_shared(kernel, kernel->registers, b, a->centre));
}

void fh_circle_point_exact(fh_point *exact, const fh_sites *sites, const fh_circle_point *point)
{
    fh_circle_kernel kernel;
    fh_circle_kernel_init(&kernel, sites, NULL);
    mpq_t *r = kernel.registers;
    const bool exists = big_load_point(&kernel, r, point) >= 0 && mpq_sgn(r[NORM]) > 0;
    fh_site_get_mpq(r[FIRST], r[SECOND], sites, point->centre);
    if (exists) {
        mpq_div(r[DX], r[DX], r[NORM]);
        mpq_div(r[DY], r[DY], r[NORM]);
        mpq_set_si(r[THIRD], 1, 1);
        big_combine(r, FIRST, FIRST, THIRD, 1, E, DY);
        big_combine(r, SECOND, SECOND, THIRD, -1, E, DX);
    }
    static const int sources[] = {FIRST, SECOND, ROOT, DX, DY};
    fmpq parts[5];
    for (int i = 0; i < 5; i++) {
        fmpq_init(&parts[i]);
        if (exists || i < 2)
            fmpq_set_mpq(&parts[i], r[sources[i]]);
        if (i > 2 && point->side < 0)
            fmpq_neg(&parts[i], &parts[i]);
    }
    fh_point_set_quadratic(exact, &parts[0], &parts[1], &parts[2], &parts[3], &parts[4]);
    for (int i = 0; i < 5; i++)
        fmpq_clear(&parts[i]);
    fh_circle_kernel_clear(&kernel);
}
