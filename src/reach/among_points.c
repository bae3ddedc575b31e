/* Any two stances, or a walk, give a candidate: the least reach at which they meet. If it is
 * enough, one trial just below shows whether another way does better. The first candidate comes
 * from an estimate, and is mostly right; later ones from bisection on the sites near a route. */
#include "reach/among_points.h"

#include "plan/moves/join.h"
#include "plan/moves/meet.h"
#include "plan/roadmap/search.h"
#include "reach/estimate.h"
#include "reach/neck.h"

#include <limits.h>

enum { FIRST_DIGITS = 5, ESTIMATE_DIGITS = 9 };

/* Relative, and more than the rounding to those digits. */
static const double ESTIMATE_DOUBT = 4e-9;

/* A route takes any neck that is open, so the reach is first brought near the least by so many
 * steps of bisection on the whole terrain, and by a few more for each corridor that was not the
 * best. */
enum { FIRST_STEPS = 7, LATER_STEPS = 3 };

/* The base-2 logarithm of the distance from a route, in reaches, within which sites are kept. */
static const double LOG_CORRIDOR = 1.25;

/* The places of a walk at which a leg is as long as any, in their order. */
typedef struct {
    fh_planner *base;
    mpq_ptr need; /* that length, squared */
    fh_point_list places;
} longest_legs;

static void note_legs(fh_planner *planner, const fh_stance *stance, const fh_vector *place,
                      longest_legs *longest)
{
    fh_vector *foot = fh_vector_pool_take(&planner->pool);
    mpq_ptr squared = fh_vector_pool_take(&planner->pool)->xy[0];
    fh_point_list *places = &longest->places;
    for (int i = 0; i < 3; i++) {
        fh_vector_distance_squared(
            squared, place,
            fh_rational_point_value(fh_planner_kernel(planner), &stance->feet[i], foot));
        const int order = mpq_cmp(squared, longest->need);
        if (order > 0) {
            mpq_set(longest->need, squared);
            places->count = 0;
        }
        if (order < 0 ||
            (places->count > 0 && fh_vector_equal(places->items[places->count - 1].exact, place)))
            continue;
        const fh_rational_point point =
            fh_rational_point_at(fh_planner_kernel(longest->base), place);
        fh_reachable_allocated(
            &longest->base->reachable,
            FH_PUSH(*places, fh_rational_point_copy(&longest->base->pool, &point)));
    }
}

/* Plans some walk in the trial, and moves each change of stance to where its legs are shortest. */
static void measure_walk(fh_reach_question *question, fh_trial *trial, longest_legs *longest)
{
    fh_planner *planner = &trial->planner;
    fh_body_path path = {.start = trial->problem.ends[0]};
    fh_obstacle none = {.place = fh_vector_pool_take(&planner->pool)};
    fh_stance stance;
    if (trial->space)
        fh_roadmap_search(planner, &trial->problem, &path, &none);
    else if (fh_planner_find_stance(planner, &path.start, &stance))
        fh_body_path_add(planner, &path, &stance, &path.start);
    const fh_move *moves = path.moves.items;
    const size_t count = fh_planner_ok(planner) ? path.moves.count : 0;
    mpq_set_ui(longest->need, 0, 1);
    longest->places.count = 0;
    if (count > 0)
        note_legs(planner, &moves[0].stance, question->ends[0], longest);
    for (size_t i = 1; i < count && fh_planner_tick(planner); i++) {
        const size_t pool_mark = planner->pool.count;
        fh_vector *place = fh_vector_pool_take(&planner->pool);
        fh_stances_meet_nearest(planner, &moves[i - 1].stance, &moves[i].stance, longest->need,
                                place);
        note_legs(planner, &moves[i - 1].stance, place, longest);
        note_legs(planner, &moves[i].stance, place, longest);
        fh_vector_pool_release(&planner->pool, pool_mark);
    }
    if (count > 0)
        note_legs(planner, &moves[count - 1].stance, question->ends[1], longest);
    fh_free(path.moves.items);
    fh_reachable_check(&question->base.reachable, planner->reachable.status);
}

/* A common denominator of any 7 of the sites and ends is at most 2 to this power. */
static size_t denominator_bits(const fh_reach_question *question)
{
    const fh_sites *sites = &question->base.reachable.canonical->sites;
    mpz_t multiple;
    mpq_t value;
    mpz_init_set_ui(multiple, 1);
    mpq_init(value);
    size_t longest = 0;
    for (size_t i = 0; i < 2 * sites->count + 4; i++) {
        if (i < 4)
            mpq_set(value, question->ends[i / 2]->xy[i % 2]);
        else
            fh_number_get_mpq(value, &sites->exact[i - 4]);
        const size_t bits = mpz_sizeinbase(mpq_denref(value), 2);
        longest = bits > longest ? bits : longest;
        /* Past that size the product of 14 denominators is the better bound. */
        if (mpz_sgn(multiple) > 0)
            mpz_lcm(multiple, multiple, mpq_denref(value));
        if (mpz_sizeinbase(multiple, 2) > 14 * longest)
            mpz_set_ui(multiple, 0);
    }
    const size_t bits = mpz_sgn(multiple) > 0 ? mpz_sizeinbase(multiple, 2) : 14 * longest;
    mpz_clear(multiple);
    mpq_clear(value);
    return bits;
}

/* Sets `below` so that, if the least reach squared is under `need`, it is not over `below`.
 *
 * It is the squared distance from a foot to an end, to a line, or to the crossing of two lines,
 * each of which joins or bisects two feet of two stances that meet. With a common denominator L the
 * feet are integer points less than M = 2 L sqrt(need) apart, and each line has an integer normal
 * no longer than 2 M. So that square, in the terrain's units, has a denominator of at most L^2 (4
 * M^2)^2 = 256 L^6 need^2, and differs from need = p / q by at least 1 / q of its inverse. */
static void set_just_below(mpq_ptr below, mpq_srcptr need, size_t denominator)
{
    const double bits = 8 + 6 * (double)denominator + 2 * fh_rational_log(need) +
                        (double)mpz_sizeinbase(mpq_denref(need), 2);
    mpq_set_ui(below, 1, 1);
    mpq_div_2exp(below, below, (mp_bitcnt_t)ceil(fmax(bits, 2 * (double)denominator)) + 2);
    mpq_sub(below, need, below);
}

/* Adds the sites near a route of the trial. False if it has none. */
static bool add_corridor(fh_reach_question *question, fh_trial *trial, fh_selection *corridor)
{
    fh_point_list route = {0};
    if (trial->space)
        fh_roadmap_polyline(&trial->planner, &trial->problem, &route);
    for (size_t i = 1; i < route.count; i++)
        fh_selection_add_near(question, corridor, route.items[i - 1].exact, route.items[i].exact,
                              fh_planner_kernel(&trial->planner)->log_reach + LOG_CORRIDOR);
    fh_free(route.items);
    return route.count > 0;
}

/* Lowers the high end to a trial on the corridor. Returns whether the whole terrain does better. */
static bool narrow_in_corridor(fh_reach_question *question, fh_bracket *bracket,
                               const fh_selection *corridor, long digits)
{
    fh_bracket local;
    fh_bracket_init(&local);
    for (int end = 0; end < 2; end++)
        mpq_set(local.ends[end], bracket->ends[end]);
    mpq_ptr reach_squared = fh_vector_pool_take(&question->base.pool)->xy[0];
    while (fh_question_ok(question) && fh_bracket_pick(&local, digits, reach_squared)) {
        fh_trial *trial = fh_trial_run(question, corridor, reach_squared);
        const bool joined = trial && trial->joined;
        mpq_set(local.ends[joined], reach_squared);
        if (joined)
            fh_bracket_record(question, bracket, reach_squared, true, trial);
        else
            fh_trial_free(question, trial);
    }
    const bool better = mpq_cmp(local.ends[0], bracket->ends[0]) > 0 &&
                        fh_bracket_try(question, bracket, local.ends[0]);
    fh_bracket_clear(question, &local);
    return better;
}

/* Tries an estimate that is changed by a share of itself, and rounded to a short decimal. */
static bool try_beside(fh_reach_question *question, fh_bracket *bracket, double estimate,
                       double share)
{
    mpq_ptr squared = fh_vector_pool_take(&question->base.pool)->xy[0];
    mpq_set_d(squared, estimate * (1 + share) * estimate * (1 + share));
    mpq_mul(squared, squared, question->base.reachable.canonical->sites.unit_squared);
    fh_reach_round(squared, squared, ESTIMATE_DIGITS, FH_NEAREST);
    mpq_mul(squared, squared, squared);
    return mpq_cmp(squared, bracket->ends[0]) > 0 &&
           (mpq_sgn(bracket->ends[1]) == 0 || mpq_cmp(squared, bracket->ends[1]) < 0) &&
           fh_bracket_try(question, bracket, squared);
}

/* Moves the high end down to what a walk in its trial needs, and sets `below`. Returns whether that
 * is the least reach. */
static bool settle_by_walk(fh_reach_question *question, fh_bracket *bracket, longest_legs *longest,
                           mpq_ptr below)
{
    measure_walk(question, bracket->trials[1], longest);
    fh_bracket_record(question, bracket, longest->need, true, NULL);
    set_just_below(below, longest->need, denominator_bits(question));
    return mpq_cmp(below, bracket->ends[0]) <= 0 || !fh_bracket_try(question, bracket, below);
}

/* Of several places with a leg at full reach, some may only be where the walk was careless. Returns
 * the number up to the neck, or 0. */
static size_t choose_neck(fh_reach_question *question, const fh_bracket *bracket,
                          const fh_point_list *places, mpq_srcptr below)
{
    fh_trial *known = bracket->trials[0];
    if (known && mpq_equal(bracket->ends[0], below) &&
        known->planner.reachable.canonical->sites.count ==
            question->base.reachable.canonical->sites.count)
        return fh_neck_among(known, places, FH_NECK_TOLERANCE);
    fh_trial *low = fh_trial_run(question, NULL, below);
    const size_t chosen = low ? fh_neck_among(low, places, FH_NECK_TOLERANCE) : 0;
    fh_trial_free(question, low);
    return chosen;
}

/* Tries what the guess's two stances need, and if that is enough also just below it. Returns
 * whether it is the least reach, with its neck where they meet. */
static bool settle_by_stances(fh_reach_question *question, fh_bracket *bracket,
                              const fh_reach_guess *guess, longest_legs *longest, mpq_ptr below)
{
    fh_planner *base = &question->base;
    fh_stance stances[2];
    for (int i = 0; i < 6; i++)
        stances[i / 3].feet[i % 3] =
            fh_rational_point_of_site(fh_planner_kernel(base), guess->stances[i / 3][i % 3]);
    fh_vector *place = fh_vector_pool_take(&base->pool);
    mpq_set_ui(longest->need, 0, 1);
    fh_stances_meet_nearest(base, &stances[0], &stances[1], longest->need, place);
    for (int i = 0; i < 2; i++)
        note_legs(base, &stances[i], place, longest);
    if (mpq_cmp(longest->need, bracket->ends[0]) <= 0 ||
        !fh_bracket_try(question, bracket, longest->need))
        return false;
    set_just_below(below, longest->need, denominator_bits(question));
    if (!fh_trial_leads_to(bracket->trials[1], place) || mpq_cmp(below, bracket->ends[0]) <= 0 ||
        fh_bracket_try(question, bracket, below) || !fh_question_ok(question))
        return false;

    /* A gap between two footholds that is just spanned has a neck at each. */
    const fh_rational_point here = fh_rational_point_at(fh_planner_kernel(base), place);
    fh_vector *foot = fh_vector_pool_take(&base->pool);
    for (int i = 0; i < 6 && fh_reachable_is_foothold(&base->reachable, &here); i++)
        note_legs(
            base, &(fh_stance){{here, here, here}},
            fh_rational_point_value(fh_planner_kernel(base), &stances[i / 3].feet[i % 3], foot),
            longest);
    fh_point_list *places = &longest->places;
    const size_t chosen = fh_neck_among(bracket->trials[0], places, FH_NECK_TOLERANCE);
    if (chosen > 0)
        places->items[0] = places->items[chosen - 1];
    places->count = chosen > 0;
    return chosen > 0;
}

static bool settle_by_estimate(fh_reach_question *question, fh_bracket *bracket,
                               longest_legs *longest, mpq_ptr below)
{
    if (question->ends[0] == question->ends[1])
        return false;
    const double log_unit = question->base.reachable.kernel.log_reach;
    const fh_reach_guess guess = fh_reach_estimate(
        question,
        mpq_sgn(bracket->ends[0]) ? exp2(fh_rational_log(bracket->ends[0]) / 2 - log_unit) : 0);
    if (guess.reach == 0)
        return false;
    if (guess.stances[0][0] != FH_NONE &&
        settle_by_stances(question, bracket, &guess, longest, below))
        return true;
    if (mpq_sgn(bracket->ends[1]) == 0 &&
        !try_beside(question, bracket, guess.reach, ESTIMATE_DOUBT))
        return false;
    if (!fh_question_ok(question) || settle_by_walk(question, bracket, longest, below))
        return true;
    try_beside(question, bracket, guess.reach, -ESTIMATE_DOUBT);
    return false;
}

static void settle_by_bisection(fh_reach_question *question, fh_bracket *bracket,
                                longest_legs *longest, mpq_ptr below)
{
    fh_bracket_find_high(question, bracket);
    fh_selection corridor = {0};
    for (long round = 0, digits = FIRST_DIGITS; fh_question_ok(question); round++) {
        fh_bracket_narrow(question, bracket, digits, round == 0 ? FIRST_STEPS : LATER_STEPS);
        if (!fh_question_ok(question) || !add_corridor(question, bracket->trials[1], &corridor) ||
            fh_selection_is_large(question, &corridor))
            fh_bracket_narrow(question, bracket, digits, LONG_MAX);
        else if (narrow_in_corridor(question, bracket, &corridor, digits))
            continue;
        if (!fh_question_ok(question))
            break;
        /* Bisection has gained nothing, so many necks are alike to that many digits. */
        if (mpq_equal(below, bracket->ends[1]))
            digits *= 2;
        if (settle_by_walk(question, bracket, longest, below))
            break;
    }
    fh_selection_clear(&corridor);
}

void fh_reach_among_points(fh_reach_question *question, fh_bracket *bracket, fh_vector *neck)
{
    fh_vector *numbers = fh_vector_pool_take(&question->base.pool);
    mpq_ptr below = numbers->xy[1];
    mpq_set_ui(below, 0, 1);
    longest_legs longest = {.base = &question->base, .need = numbers->xy[0]};
    if (!settle_by_estimate(question, bracket, &longest, below))
        settle_by_bisection(question, bracket, &longest, below);
    const size_t chosen = longest.places.count > 1 && fh_question_ok(question)
                              ? choose_neck(question, bracket, &longest.places, below)
                              : 0;
    if (fh_question_ok(question) && longest.places.count > 0)
        fh_vector_set(neck, longest.places.items[chosen > 0 ? chosen - 1 : 0].exact);
    fh_free(longest.places.items);
}
