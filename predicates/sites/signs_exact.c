/* The later stages of the predicates on sites, in order: integers on the grid of the whole set,
 * integers on a local grid, the dynamic filter, and GMP. */
#include "predicates/sites/signs_exact.h"

#include "predicates/signs/dynamic_filter.h"
#include "predicates/sites/local_grid.h"

FH_INLINE int sign_on_grid(const fh_sites *sites, fh_formula formula, const uint32_t *ends)
{
    int64_t v[FH_FORMULA_INPUTS] = {0};
#pragma GCC unroll 3
    for (int i = 0; i < fh_formula_inputs(formula); i += 2)
        fh_grid_vector(v + i, sites, ends[i], ends[i + 1]);
    return fh_sign_in_integers(formula, v);
}

/* Of component i, its head and then its tail. */
static void list_numbers(const fh_number **numbers, const fh_sites *sites, const uint32_t *ends,
                         size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t side = 0; side < 2; side++)
            numbers[2 * i + side] = &sites->exact[2 * (size_t)ends[i - i % 2 + side] + i % 2];
}

static fh_filtered_double filtered_coordinate(const fh_sites *sites, uint32_t site, int axis)
{
    const double value = sites->xy[2 * (size_t)site + (size_t)axis];
    return (fh_filtered_double){
        value, fabs(value) < FH_FRAME_LIMIT ? fh_coordinate_error(sites, value) : INFINITY};
}

static int sign_by_dynamic_filter(const fh_sites *sites, fh_formula formula, const uint32_t *ends)
{
    fh_filtered_double v[FH_FORMULA_INPUTS] = {{0}};
    for (int i = 0; i < fh_formula_inputs(formula); i++)
        v[i] = fh_filtered_difference(filtered_coordinate(sites, ends[i & ~1], i % 2),
                                      filtered_coordinate(sites, ends[i | 1], i % 2));
    return fh_sign_by_filter(formula, v);
}

static int sign_in_gmp(fh_formula formula, const fh_number *const *numbers)
{
    const size_t count = 2 * (size_t)fh_formula_inputs(formula);
    mpq_t values[2 * FH_FORMULA_INPUTS];
    mpq_srcptr views[2][FH_FORMULA_INPUTS];
    for (size_t i = 0; i < count; i++) {
        const bool big = numbers[i]->form == FH_NUMBER_BIG;
        if (!big) {
            mpq_init(values[i]);
            fh_number_get_mpq(values[i], numbers[i]);
        }
        views[i % 2][i / 2] = big ? numbers[i]->big : values[i];
    }
    const int sign = fh_sign_in_rationals(formula, views[0], views[1]);
    for (size_t i = 0; i < count; i++)
        if (numbers[i]->form != FH_NUMBER_BIG)
            mpq_clear(values[i]);
    return sign;
}

static int sign_off_grid(const fh_sites *sites, fh_formula formula, const uint32_t *ends,
                         uint64_t stages[FH_DECISION_STAGES])
{
    const size_t count = (size_t)fh_formula_inputs(formula);
    const fh_number *numbers[2 * FH_FORMULA_INPUTS];
    list_numbers(numbers, sites, ends, count);
    fh_local_grid grid;
    int64_t v[FH_FORMULA_INPUTS] = {0};
    if (fh_local_grid_differences(&grid, v, numbers, count)) {
        stages[FH_BY_INTEGERS]++;
        return fh_sign_in_integers(formula, v);
    }
    const int sign = sign_by_dynamic_filter(sites, formula, ends);
    stages[sign == FH_UNDECIDED ? FH_BY_GMP : FH_BY_DOUBLES]++;
    return sign == FH_UNDECIDED ? sign_in_gmp(formula, numbers) : sign;
}

/* Whether two vectors are equal or opposite by the names of their ends alone, or one is 0. */
static bool plainly_parallel(const uint32_t *ends)
{
    return ends[0] == ends[1] || ends[2] == ends[3] || (ends[0] == ends[2] && ends[1] == ends[3]) ||
           (ends[0] == ends[3] && ends[1] == ends[2]);
}

int fh_sites_settle(const fh_sites *sites, fh_formula formula, const uint32_t *ends,
                    fh_decisions *decisions)
{
    uint64_t *count = decisions->count[formula == FH_FORMULA_INCIRCLE ? FH_DECISION_INCIRCLE
                                       : formula == FH_FORMULA_LONGER ? FH_DECISION_DISTANCE
                                                                      : FH_DECISION_ORIENTATION];
    if (sites->grid) {
        count[FH_BY_INTEGERS]++;
        return formula == FH_FORMULA_INCIRCLE ? sign_on_grid(sites, FH_FORMULA_INCIRCLE, ends)
                                              : sign_on_grid(sites, formula, ends);
    }
    if (formula == FH_FORMULA_CROSS && plainly_parallel(ends)) {
        count[FH_BY_INTEGERS]++;
        return 0;
    }
    return sign_off_grid(sites, formula, ends, count);
}

int fh_site_beyond(const fh_sites *sites, uint32_t site, mpq_srcptr x, mpq_srcptr y,
                   mpq_srcptr radius_squared)
{
    mpq_t v[2];
    mpq_t t[2];
    mpq_inits(v[0], v[1], t[0], t[1], NULL);
    fh_site_get_mpq(v[0], v[1], sites, site);
    mpq_sub(v[0], v[0], x);
    mpq_sub(v[1], v[1], y);
    FH_DOT_OF(mpq, t, v, v);
    const int order = mpq_cmp(t[0], radius_squared);
    mpq_clears(v[0], v[1], t[0], t[1], NULL);
    return FH_SIGN(order);
}

static int distance_off_grid(const fh_sites *sites, uint32_t a, uint32_t b, unsigned times)
{
    const fh_number *numbers[4];
    list_numbers(numbers, sites, (const uint32_t[]){a, b}, 2);
    fh_local_grid grid;
    int64_t v[2];
    if (!fh_local_grid_differences(&grid, v, numbers, 2))
        return FH_UNDECIDED;
    const fh_int128 wide[2] = {v[0], v[1]};
    fh_int128 t[2];
    FH_DOT_OF(plain, t, wide, wide);
    grid.exponent *= 2;
    return fh_local_grid_compare(grid, t[0], &sites->unit_squared_number, times);
}

int fh_sites_settle_distance(const fh_sites *sites, uint32_t a, uint32_t b, unsigned times,
                             fh_decisions *decisions)
{
    const int quick = sites->grid_unit_squared[1] != 0 ? fh_grid_distance(sites, a, b, times)
                                                       : distance_off_grid(sites, a, b, times);
    if (quick != FH_UNDECIDED) {
        fh_count_decision(decisions, FH_DECISION_DISTANCE, FH_BY_INTEGERS);
        return quick;
    }
    fh_count_decision(decisions, FH_DECISION_DISTANCE, FH_BY_GMP);
    mpq_t x;
    mpq_t y;
    mpq_t radius_squared;
    mpq_inits(x, y, radius_squared, NULL);
    fh_site_get_mpq(x, y, sites, b);
    mpq_set_ui(radius_squared, times, 1);
    mpq_mul(radius_squared, radius_squared, sites->unit_squared);
    const int sign = fh_site_beyond(sites, a, x, y, radius_squared);
    mpq_clears(x, y, radius_squared, NULL);
    return sign;
}
