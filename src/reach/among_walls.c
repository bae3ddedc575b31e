/* Only trials of the whole terrain move the bracket. They are dear, so the walls about the neck are
 * bisected alone first, for a guess that two such trials usually confirm. */
#include "reach/among_walls.h"

#include "reach/neck.h"

#include <limits.h>

enum {
    ROUGH_DIGITS = 1,
    ROUGH_STEPS = 4,
    NECK_DIGITS = 9 /* the neck is good to about half as many */
};

/* The base-2 logarithm of the distance from the neck, in reaches, within which walls are kept. */
static const double LOG_SURROUNDINGS = 1.2;

/* Whether a component of the part's free space holds corners, or ends, from both sides of the neck.
 */
static bool links_sides(fh_reach_question *question, const fh_selection *part,
                        mpq_srcptr reach_squared, fh_trial *low)
{
    fh_trial *local = fh_trial_run(question, part, reach_squared);
    if (!local)
        return false;
    const fh_sites *sites = &local->space->canonical->sites;
    unsigned char *seen = fh_allocate_zeroed(local->space->component_count, 1);
    fh_vector *corner = fh_vector_pool_take(&local->planner.pool);
    bool linked = false;
    fh_reachable_allocated(&question->base.reachable, seen != NULL);
    for (size_t i = 0; seen && i < sites->count + 2 && !linked; i++) {
        if (i < 2)
            fh_vector_set(corner, question->ends[i]);
        else
            fh_site_get_mpq(corner->xy[0], corner->xy[1], sites, i - 2);
        const fh_location here = fh_spider_problem_locate(&local->planner, &local->problem, corner);
        if (here.where != FH_OUTSIDE)
            linked = (seen[here.component] |= fh_trial_leads_to(low, corner) ? 1 : 2) == 3;
    }
    fh_free(seen);
    fh_trial_free(question, local);
    return linked;
}

static void try_local_guess(fh_reach_question *question, fh_bracket *bracket, long digits,
                            const fh_vector *neck)
{
    fh_selection part = {0};
    fh_selection_add_near(question, &part, neck, neck,
                          fh_rational_log(bracket->ends[1]) / 2 + LOG_SURROUNDINGS);
    fh_bracket guess;
    fh_bracket_init(&guess);
    for (int end = 0; end < 2; end++)
        mpq_set(guess.ends[end], bracket->ends[end]);
    mpq_ptr reach_squared = fh_vector_pool_take(&question->base.pool)->xy[0];
    const bool linked = !fh_selection_is_large(question, &part) &&
                        links_sides(question, &part, bracket->ends[1], bracket->trials[0]);
    while (linked && fh_question_ok(question) && fh_bracket_pick(&guess, digits, reach_squared))
        mpq_set(guess.ends[links_sides(question, &part, reach_squared, bracket->trials[0])],
                reach_squared);
    for (int end = 2; end-- > 0;)
        if (mpq_cmp(bracket->ends[0], guess.ends[end]) < 0 &&
            mpq_cmp(guess.ends[end], bracket->ends[1]) < 0)
            fh_bracket_try(question, bracket, guess.ends[end]);
    fh_bracket_clear(question, &guess);
    fh_selection_clear(&part);
}

/* Most necks are at a site, so one within the error is taken as it is. Otherwise the digits that
 * are in doubt are dropped. The logarithm is in the terrain's own units. */
static void shorten_neck(fh_reach_question *question, fh_vector *neck, double log_error)
{
    fh_rational_kernel *kernel = fh_planner_kernel(&question->base);
    const fh_rational_point place = fh_rational_point_at(kernel, neck);
    fh_selection near = {0};
    fh_selection_add_near(question, &near, neck, neck, log_error);
    uint32_t nearest = FH_NONE;
    double least = log_error - kernel->log_reach;
    for (size_t i = 0; i < near.near.sites.count; i++) {
        const fh_rational_point site = fh_rational_point_of_site(kernel, near.near.sites.items[i]);
        const double log_distance = fh_rational_point_log_distance(kernel, &place, &site);
        nearest = log_distance < least ? site.site : nearest;
        least = fmin(least, log_distance);
    }
    fh_selection_clear(&near);
    if (nearest != FH_NONE)
        fh_site_get_mpq(neck->xy[0], neck->xy[1], kernel->sites, nearest);
    else
        fh_vector_round(neck, neck, fh_decimal_exponent_below(log_error + 2));
}

void fh_reach_among_walls(fh_reach_question *question, fh_bracket *bracket, long digits,
                          fh_vector *neck)
{
    digits = digits > NECK_DIGITS ? digits : NECK_DIGITS;
    if (question->ends[0] == question->ends[1]) {
        fh_bracket_narrow(question, bracket, digits, LONG_MAX);
        fh_vector_set(neck, question->ends[0]);
        return;
    }
    mpq_ptr unused = fh_vector_pool_take(&question->base.pool)->xy[0];
    double log_error = 0;
    for (long steps = ROUGH_STEPS, round = 0; fh_question_ok(question); steps = 1L << round++) {
        fh_bracket_narrow(question, bracket, round == 0 ? ROUGH_DIGITS : digits, steps);
        if (!fh_question_ok(question))
            return;
        log_error = fh_neck_estimate(bracket, neck);
        if (!fh_bracket_pick(bracket, digits, unused))
            break;
        try_local_guess(question, bracket, digits, neck);
    }
    shorten_neck(question, neck, fh_rational_log(bracket->ends[1]) / 2 + log_error);
}
