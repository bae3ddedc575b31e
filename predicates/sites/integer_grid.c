/* The coarsest square grid through the origin that holds every site. Its pitch is the greatest
 * common divisor of the offsets seen so far, and at least halves whenever one does not fit; so the
 * search ends, one way or the other, after 60 refinements at most. */
#include "base/memory.h"
#include "predicates/numbers/int128.h"
#include "predicates/sites/build.h"

#include <string.h>

enum { GRID_BITS = 60 };

/* The multiple m of a step is at (m * factor - shift) / divisor; `divisor` is 0 if these are long.
 */
typedef struct {
    uint64_t key;
    int64_t factor, divisor;
    fh_int128 shift;
} step_map;

typedef struct {
    fh_sites *sites;
    bool has_pitch; /* false while every offset has been 0 */
    uint64_t largest;
    mpq_t place, step;
    step_map maps[FH_STEP_SLOTS];
} grid_search;

static step_map make_step_map(grid_search *work, const fh_number *small, size_t axis)
{
    fh_step_get_mpq(work->step, small);
    mpq_mul(work->step, work->step, work->sites->grid_scale);
    mpq_mul(work->place, fh_sites_origin(work->sites, axis), work->sites->grid_scale);
    mpz_t factor;
    mpz_t shift;
    mpz_t divisor;
    mpz_inits(factor, shift, divisor, NULL);
    mpz_lcm(divisor, mpq_denref(work->step), mpq_denref(work->place));
    mpz_divexact(factor, divisor, mpq_denref(work->step));
    mpz_mul(factor, factor, mpq_numref(work->step));
    mpz_divexact(shift, divisor, mpq_denref(work->place));
    mpz_mul(shift, shift, mpq_numref(work->place));
    step_map made = {.key = fh_step_key(small, axis)};
    if (fh_mpz_fits(factor, 63) && fh_mpz_fits(divisor, 63) && fh_mpz_fits(shift, 126))
        made = (step_map){made.key, mpz_get_si(factor), mpz_get_si(divisor),
                          fh_int128_from_mpz(shift)};
    mpz_clears(factor, shift, divisor, NULL);
    return made;
}

static bool record(grid_search *work, size_t index, fh_int128 place)
{
    const fh_int128 limit = (fh_int128)1 << GRID_BITS;
    if (place <= -limit || place >= limit)
        return false;
    const uint64_t size = fh_magnitude((int64_t)place);
    work->largest = size > work->largest ? size : work->largest;
    work->sites->grid[index] = (int64_t)place;
    return true;
}

static bool place_quickly(grid_search *work, size_t index)
{
    const fh_number *number = &work->sites->exact[index];
    if (number->form == FH_NUMBER_BIG)
        return false;
    const uint64_t key = fh_step_key(number, index % 2);
    step_map *along = &work->maps[key % FH_STEP_SLOTS];
    if (along->key != key)
        *along = make_step_map(work, number, index % 2);
    const fh_int128 scaled = (fh_int128)number->mantissa * along->factor - along->shift;
    if (along->divisor == 0 || (along->divisor > 1 && scaled % along->divisor != 0))
        return false;
    return (work->has_pitch || scaled == 0) &&
           record(work, index, along->divisor > 1 ? scaled / along->divisor : scaled);
}

/* Multiplies the scale so that `place` becomes an integer, and moves the earlier coordinates. */
static bool refine(grid_search *work, size_t index)
{
    if (work->has_pitch) {
        mpq_set_z(work->step, mpq_denref(work->place));
        if (mpz_cmp_ui(mpq_numref(work->step), ((1UL << GRID_BITS) - 1) / work->largest) > 0)
            return false;
        const int64_t factor = mpz_get_si(mpq_numref(work->step));
        for (size_t i = 0; i < index; i++)
            work->sites->grid[i] *= factor;
        work->largest *= (uint64_t)factor;
    } else {
        mpq_inv(work->step, work->place);
        mpq_abs(work->step, work->step);
        work->has_pitch = true;
    }
    mpq_mul(work->sites->grid_scale, work->sites->grid_scale, work->step);
    mpq_mul(work->place, work->place, work->step);
    memset(work->maps, 0, sizeof work->maps);
    return true;
}

static bool place_slowly(grid_search *work, size_t index)
{
    fh_number_get_mpq(work->place, &work->sites->exact[index]);
    mpq_sub(work->place, work->place, fh_sites_origin(work->sites, index % 2));
    mpq_mul(work->place, work->place, work->sites->grid_scale);
    const bool on_grid =
        work->has_pitch ? mpz_cmp_ui(mpq_denref(work->place), 1) == 0 : mpq_sgn(work->place) == 0;
    return (on_grid || refine(work, index)) && fh_mpz_fits(mpq_numref(work->place), GRID_BITS) &&
           record(work, index, mpz_get_si(mpq_numref(work->place)));
}

static void measure_unit(fh_sites *sites, mpq_ptr unit)
{
    mpq_mul(unit, sites->grid_scale, sites->grid_scale);
    mpq_mul(unit, unit, sites->unit_squared);
    if (fh_mpz_fits(mpq_numref(unit), 64) && fh_mpz_fits(mpq_denref(unit), 64)) {
        sites->grid_unit_squared[0] = mpz_get_ui(mpq_numref(unit));
        sites->grid_unit_squared[1] = mpz_get_ui(mpq_denref(unit));
    }
}

fh_status fh_sites_find_grid(fh_context *context, fh_sites *sites)
{
    sites->grid = fh_allocate(2 * sites->count, sizeof *sites->grid);
    if (!sites->grid)
        return fh_out_of_memory(context);
    grid_search work = {.sites = sites};
    mpq_inits(work.place, work.step, NULL);
    mpq_set_ui(sites->grid_scale, 1, 1);
    bool fits = true;
    for (size_t i = 0; fits && i < 2 * sites->count; i++)
        fits = place_quickly(&work, i) || place_slowly(&work, i);
    if (fits) {
        sites->narrow_grid = work.largest >> 29 == 0;
        measure_unit(sites, work.place);
    } else {
        fh_free(sites->grid);
        sites->grid = NULL;
        mpq_set_ui(sites->grid_scale, 1, 1);
    }
    mpq_clears(work.place, work.step, NULL);
    return FH_OK;
}
