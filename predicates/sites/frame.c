/* Exact coordinates to doubles in the frame. The origin is subtracted before anything is rounded,
 * so errors are relative to the distance from it. Below, u is 2^-53. */
#include "base/memory.h"
#include "base/ranges.h"
#include "predicates/numbers/int128.h"
#include "predicates/sites/build.h"

#include <mpfr.h>

enum { NUMBERS_A_TASK = 1 << 16 };

static double clamp(double value, double limit)
{
    return value > limit ? limit : value < -limit ? -limit : value;
}

/* Three roundings, with that of the inverse unit: 3u. */
static double over_unit(const fh_sites *sites, mpq_srcptr length)
{
    MPFR_DECL_INIT(rounded, 53);
    mpfr_set_q(rounded, length, MPFR_RNDN);
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, rounded, MPFR_RNDN) * sites->inverse_unit;
    return clamp(scalbln(mantissa, exponent + sites->inverse_unit_exponent), FH_FRAME_LIMIT);
}

static double frame_coordinate(const fh_sites *sites, mpq_srcptr value, size_t axis)
{
    mpq_t offset;
    mpq_init(offset);
    mpq_sub(offset, value, fh_sites_origin(sites, axis));
    const double coordinate = over_unit(sites, offset);
    mpq_clear(offset);
    return coordinate;
}

void fh_frame_vector(double vector[2], const fh_sites *sites, mpq_srcptr dx, mpq_srcptr dy)
{
    vector[0] = over_unit(sites, dx);
    vector[1] = over_unit(sites, dy);
}

void fh_frame_point(double xy[2], const fh_sites *sites, mpq_srcptr x, mpq_srcptr y)
{
    xy[0] = frame_coordinate(sites, x, 0);
    xy[1] = frame_coordinate(sites, y, 1);
}

/* The multiple m of a step lies at (m - nearest) * step + offset in the frame. `nearest` is the
 * multiple nearest the origin, or 0 if that is past 2^66; step and offset are each off by u.
 *
 * The product is off by 2u, and is at most twice the result, as the offset is at most half a step.
 * With u for the offset and u for the sum, that is 6u. A factor m - nearest that is itself rounded,
 * or a `nearest` of 0, goes with terms too unequal to cancel, and with less. Underflow loses at
 * most 2^-1074 of the step, times 2^67: less than the slack. */
typedef struct {
    uint64_t key;
    fh_int128 nearest;
    double step, offset;
} step_map;

/* Longer steps are left to GMP. So an offset that overflows is past the limit whatever m is. */
#define LONGEST_STEP 0x1p200

static double closely_over_unit(const fh_sites *sites, mpq_srcptr length)
{
    MPFR_DECL_INIT(value, 128);
    mpfr_set_q(value, sites->unit_squared, MPFR_RNDN);
    mpfr_rec_sqrt(value, value, MPFR_RNDN);
    mpfr_mul_q(value, value, length, MPFR_RNDN);
    return mpfr_get_d(value, MPFR_RNDN);
}

static void round_to_integer(mpq_ptr value)
{
    mpz_ptr whole = mpq_numref(value);
    mpz_mul_2exp(whole, whole, 1);
    mpz_add(whole, whole, mpq_denref(value));
    mpz_fdiv_q(whole, whole, mpq_denref(value));
    mpz_fdiv_q_2exp(whole, whole, 1);
    mpz_set_ui(mpq_denref(value), 1);
}

static step_map make_step_map(const fh_sites *sites, const fh_number *small, size_t axis)
{
    mpq_t step;
    mpq_t place;
    mpq_inits(step, place, NULL);
    fh_step_get_mpq(step, small);
    mpq_div(place, fh_sites_origin(sites, axis), step);
    round_to_integer(place);
    if (!fh_mpz_fits(mpq_numref(place), 66))
        mpq_set_ui(place, 0, 1);
    step_map made = {.key = fh_step_key(small, axis),
                     .nearest = fh_int128_from_mpz(mpq_numref(place))};
    mpq_mul(place, place, step);
    mpq_sub(place, place, fh_sites_origin(sites, axis));
    made.step = closely_over_unit(sites, step);
    made.offset = closely_over_unit(sites, place);
    mpq_clears(step, place, NULL);
    return made;
}

static double approximate(const fh_sites *sites, step_map *maps, const fh_number *number,
                          size_t axis)
{
    if (number->form != FH_NUMBER_BIG) {
        const uint64_t key = fh_step_key(number, axis);
        step_map *along = &maps[key % FH_STEP_SLOTS];
        if (along->key != key)
            *along = make_step_map(sites, number, axis);
        const fh_int128 steps = number->mantissa - along->nearest;
        const double factor = steps == (int64_t)steps ? (double)(int64_t)steps : (double)steps;
        if (along->step <= LONGEST_STEP)
            return clamp(factor * along->step + along->offset, FH_FRAME_LIMIT);
    }
    mpq_t value;
    mpq_init(value);
    fh_number_get_mpq(value, number);
    const double coordinate = frame_coordinate(sites, value, axis);
    mpq_clear(value);
    return coordinate;
}

static fh_status approximate_part(void *shared, size_t worker, size_t part)
{
    (void)worker;
    const fh_sites *sites = shared;
    step_map maps[FH_STEP_SLOTS] = {{0}};
    const size_t end = (part + 1) * NUMBERS_A_TASK;
    for (size_t i = part * NUMBERS_A_TASK; i < end && i < 2 * sites->count; i++)
        sites->xy[i] = approximate(sites, maps, &sites->exact[i], i % 2);
    return FH_OK;
}

fh_status fh_sites_approximate(fh_context *context, fh_sites *sites)
{
    sites->slack = 0x1p-1000;
    sites->xy = fh_allocate(2 * sites->count, sizeof *sites->xy);
    if (!sites->xy)
        return fh_out_of_memory(context);
    const size_t parts = (2 * sites->count + NUMBERS_A_TASK - 1) / NUMBERS_A_TASK;
    return fh_run_apart(context, "placing points", parts, approximate_part, sites);
}
