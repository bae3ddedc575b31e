/* Measures a walk: the length of its path, and its least margin. */
#include "plan/summary.h"

enum { SUMMARY_DIGITS = 10 }; /* significant */

/* Each step is rounded at 2^-64 of its length, the sum to its digits; `direction` says which way.
 */
fh_number fh_plan_bound_length(const fh_plan *plan, fh_direction direction)
{
    fh_vector ends[2];
    fh_vector_init(&ends[0]);
    fh_vector_init(&ends[1]);
    mpq_t sum;
    mpq_t length;
    mpq_inits(sum, length, NULL);
    fh_coordinates_get_vector(&ends[1], plan->from);
    for (size_t i = 0; i < plan->steps.count; i++) {
        fh_coordinates_get_vector(&ends[i % 2], plan->steps.items[i].to);
        fh_vector_distance_squared(length, &ends[0], &ends[1]);
        if (mpq_sgn(length) == 0)
            continue;
        const long grain = fh_decimal_exponent_below(fh_rational_log(length) / 2 - 64);
        fh_rational_root(length, length, grain, direction);
        fh_rational_round(length, length, grain, direction);
        mpq_add(sum, sum, length);
    }
    if (mpq_sgn(sum) != 0)
        fh_rational_round(sum, sum,
                          fh_decimal_exponent_below(fh_rational_log(sum)) + 1 - SUMMARY_DIGITS,
                          direction);
    const fh_number bound = fh_number_from_mpq(sum);
    mpq_clears(sum, length, NULL);
    fh_vector_clear(&ends[0]);
    fh_vector_clear(&ends[1]);
    return bound;
}

/* The distance from the nearest side is concave within a triangle, so it is least at an end of a
 * step. */
static void least_clearance_squared(mpq_ptr least, const fh_plan *plan, size_t first, size_t count)
{
    fh_vector points[4]; /* the feet, then the body */
    const fh_vector *const feet[3] = {&points[0], &points[1], &points[2]};
    mpq_t clearance;
    mpq_init(clearance);
    for (int i = 0; i < 4; i++)
        fh_vector_init(&points[i]);
    for (size_t i = 0; i < 2 * count && (i == 0 || mpq_sgn(least) > 0); i++) {
        const fh_step *step = &plan->steps.items[first + i / 2];
        for (uint32_t foot = 0; foot < 3 && i % 2 == 0; foot++)
            fh_coordinates_get_vector(&points[foot], step->feet[foot + (foot >= step->lifted)]);
        fh_coordinates_get_vector(&points[3], fh_plan_position(plan, first + (i + 1) / 2));
        if (!fh_clearance_squared(clearance, feet, &points[3]))
            mpq_set_ui(clearance, 0, 1);
        if (i == 0 || mpq_cmp(clearance, least) < 0)
            mpq_set(least, clearance);
    }
    for (int i = 0; i < 4; i++)
        fh_vector_clear(&points[i]);
    mpq_clear(clearance);
}

fh_number fh_plan_bound_margin(const fh_plan *plan, size_t first, size_t count)
{
    mpq_t least;
    mpq_init(least);
    least_clearance_squared(least, plan, first, count);
    if (mpq_sgn(least) > 0) {
        const long grain =
            fh_decimal_exponent_below(fh_rational_log(least) / 2) + 1 - SUMMARY_DIGITS;
        fh_rational_root(least, least, grain, FH_DOWN);
        fh_rational_round(least, least, grain, FH_DOWN);
    }
    const fh_number bound = fh_number_from_mpq(least);
    mpq_clear(least);
    return bound;
}
