/* The precision schedule: how precise each term of a measure must be, judged from the sums of the
 * pass before. */
#include "freespace/measure/sum.h"

#include <flint/ulong_extras.h>
#include <float.h>

/* The part of the relative width 10^-digits that a sum may take. Printing two digits more, outward,
 * takes up to 0.2 of it, and scaling next to nothing. */
#define USABLE_WIDTH 0.78

fh_precision_schedule fh_precision_schedule_first(unsigned digits)
{
    fh_precision_schedule schedule = {.digits = digits};
    for (int what = 0; what < FH_MEASURES; what++) {
        schedule.accepted[what] = FH_COARSEST_TERM;
        schedule.tolerance[what] = -44;
    }
    return schedule;
}

/* The highest error in doubles that keeps their sum within the budget. */
static double highest_error(const uint64_t *histogram, double budget)
{
    double accepted = 0;
    double sum = 0;
    for (int bin = FH_ERROR_BINS - 1; bin >= 0; bin--) {
        const double top = ldexp(FH_COARSEST_TERM * (8 - bin % 4) / 8, -(bin / 4));
        sum += top * (double)histogram[bin];
        if (sum > budget)
            break;
        accepted = top;
    }
    return accepted;
}

/* Divides a width: 7/8 to the terms in doubles, and 1/16 to those in MPFR. Past the second pass,
 * which this all but ensures to be the last, doubles are given up. */
static void divide_width(fh_precision_schedule *schedule, int what, mpfr_srcptr width, size_t edges,
                         const fh_error_histogram *histogram)
{
    const double budget = mpfr_get_d(width, MPFR_RNDD) * 7 / 16;
    if (schedule->pass > 1)
        schedule->accepted[what] = 0;
    else if (histogram)
        schedule->accepted[what] = highest_error(histogram->count[what], budget);
    else
        schedule->accepted[what] = fmin(FH_COARSEST_TERM, budget / (double)edges);
    const long tolerance = mpfr_get_exp(width) - 6 - (long)FLINT_BIT_COUNT(edges);
    schedule->tolerance[what] =
        FLINT_MIN(tolerance, schedule->pass > 1 ? schedule->tolerance[what] - 1 : -32);
}

/* Whether no measure of a true boundary on these sites could need so fine a tolerance. */
static bool is_hopeless(const fh_precision_schedule *schedule, int what, const fh_sites *sites)
{
    const long excess = -schedule->tolerance[what] - 4096 - 4 * (long)schedule->digits;
    if (excess < 0)
        return false;
    size_t longest = 0;
    mpq_t number;
    mpq_init(number);
    for (size_t i = 0; i <= 2 * sites->count; i++) {
        if (i < 2 * sites->count)
            fh_number_get_mpq(number, sites->exact + i);
        else
            mpq_set(number, sites->unit_squared);
        const size_t bits =
            mpz_sizeinbase(mpq_numref(number), 2) + mpz_sizeinbase(mpq_denref(number), 2);
        longest = FLINT_MAX(longest, bits);
    }
    mpq_clear(number);
    return (size_t)excess > 256 * longest;
}

/* Returns whether the sum is tight. If not, and it is positive, `allowed` is the width to aim
 * at. */
static bool is_tight(mpfr_ptr allowed, const fh_interval *sum, unsigned digits)
{
    MPFR_DECL_INIT(width, DBL_MANT_DIG);
    mpfr_ui_pow_ui(allowed, 10, digits, MPFR_RNDU);
    mpfr_div(allowed, sum->low, allowed, MPFR_RNDD);
    mpfr_mul_d(allowed, allowed, USABLE_WIDTH, MPFR_RNDD);
    mpfr_sub(width, sum->high, sum->low, MPFR_RNDU);
    return fh_interval_sign(sum) > 0 && mpfr_lessequal_p(width, allowed);
}

fh_status fh_precision_schedule_next(fh_context *context, fh_precision_schedule *schedule,
                                     const fh_freespace *space, const fh_measure_sums *sums,
                                     size_t edges, const fh_error_histogram *histogram)
{
    schedule->pass++;
    for (int what = 0; what < FH_MEASURES; what++) {
        MPFR_DECL_INIT(allowed, DBL_MANT_DIG);
        const fh_interval *sum = sums->sum + what;
        if (!schedule->wanted[what] || !space->certified ||
            is_tight(allowed, sum, schedule->digits)) {
            schedule->wanted[what] = false;
            continue;
        }
        const int sign = fh_interval_sign(sum);
        if (sign < 0 || is_hopeless(schedule, what, &space->canonical->sites))
            return FH_FAIL(context, FH_ERROR_INTERNAL, "the boundary has no positive %s",
                           what == FH_MEASURE_AREA ? "area" : "length");
        if (sign > 0) {
            divide_width(schedule, what, allowed, edges, histogram);
        } else {
            schedule->accepted[what] = 0;
            schedule->tolerance[what] *= 2;
        }
    }
    return FH_OK;
}
