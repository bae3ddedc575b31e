/* How precise each term of a measure must be, judged from the sums of the pass before. */
#include "freespace/measure/sum.h"

#include <flint/ulong_extras.h>
#include <float.h>

/* The share of the relative width 10^-digits that a sum may take. Printing two digits more,
 * outward, takes up to 0.2 of it, and scaling next to nothing. */
#define WIDTH_SHARE 0.78

fh_precision_schedule fh_precision_schedule_first(unsigned digits)
{
    fh_precision_schedule plan = {.digits = digits};
    for (int what = 0; what < FH_MEASURES; what++) {
        plan.accepted[what] = FH_COARSEST_TERM;
        plan.tolerance[what] = -44;
    }
    return plan;
}

/* The highest error in doubles that keeps their sum within the budget. */
static double highest_error(const uint64_t *census, double budget)
{
    double accepted = 0;
    double sum = 0;
    for (int bin = FH_ERROR_BINS - 1; bin >= 0; bin--) {
        const double top = ldexp(FH_COARSEST_TERM * (8 - bin % 4) / 8, -(bin / 4));
        sum += top * (double)census[bin];
        if (sum > budget)
            break;
        accepted = top;
    }
    return accepted;
}

/* Shares out a width: 7/8 to the terms in doubles, and 1/16 to those in MPFR. Past the second pass,
 * which this all but ensures to be the last, doubles are given up. */
static void share_out(fh_precision_schedule *plan, int what, mpfr_srcptr width, size_t edges,
                      const fh_error_census *census)
{
    const double budget = mpfr_get_d(width, MPFR_RNDD) * 7 / 16;
    if (plan->pass > 1)
        plan->accepted[what] = 0;
    else if (census)
        plan->accepted[what] = highest_error(census->count[what], budget);
    else
        plan->accepted[what] = fmin(FH_COARSEST_TERM, budget / (double)edges);
    const long tolerance = mpfr_get_exp(width) - 6 - (long)FLINT_BIT_COUNT(edges);
    plan->tolerance[what] = FLINT_MIN(tolerance, plan->pass > 1 ? plan->tolerance[what] - 1 : -32);
}

/* Whether no measure of a true boundary on these sites could need so fine a tolerance. */
static bool is_hopeless(const fh_precision_schedule *plan, int what, const fh_sites *sites)
{
    const long excess = -plan->tolerance[what] - 4096 - 4 * (long)plan->digits;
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

/* Returns whether the sum is tight. If not, and it is positive, `allowed` is the width to aim at.
 */
static bool is_tight(mpfr_ptr allowed, const fh_interval *sum, unsigned digits)
{
    MPFR_DECL_INIT(width, DBL_MANT_DIG);
    mpfr_ui_pow_ui(allowed, 10, digits, MPFR_RNDU);
    mpfr_div(allowed, sum->low, allowed, MPFR_RNDD);
    mpfr_mul_d(allowed, allowed, WIDTH_SHARE, MPFR_RNDD);
    mpfr_sub(width, sum->high, sum->low, MPFR_RNDU);
    return fh_interval_sign(sum) > 0 && mpfr_lessequal_p(width, allowed);
}

fh_status fh_precision_schedule_next(fh_context *context, fh_precision_schedule *plan,
                                     const fh_freespace *space, const fh_measure_sums *sums,
                                     size_t edges, const fh_error_census *census)
{
    plan->pass++;
    for (int what = 0; what < FH_MEASURES; what++) {
        MPFR_DECL_INIT(allowed, DBL_MANT_DIG);
        const fh_interval *sum = sums->sum + what;
        if (!plan->wanted[what] || !space->certified || is_tight(allowed, sum, plan->digits)) {
            plan->wanted[what] = false;
            continue;
        }
        const int sign = fh_interval_sign(sum);
        if (sign < 0 || is_hopeless(plan, what, &space->canonical->sites))
            return FH_FAIL(context, FH_ERROR_INTERNAL, "the boundary has no positive %s",
                           what == FH_MEASURE_AREA ? "area" : "length");
        if (sign > 0) {
            share_out(plan, what, allowed, edges, census);
        } else {
            plan->accepted[what] = 0;
            plan->tolerance[what] *= 2;
        }
    }
    return FH_OK;
}
