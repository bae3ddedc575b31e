/* Chooses the reaches to try. Short decimals keep each trial's numbers small. */
#include "reach/bracket.h"

#include <stdlib.h>

/* A free space costs more the longer the reach, so the way up begins gently: these are base-2
 * logarithms of a step, and of how much each step exceeds the one before. */
static const double LOG_FIRST_RISE = 0.5, RISE_GROWTH = 1.2;

void fh_bracket_init(fh_bracket *bracket)
{
    *bracket = (fh_bracket){0};
    mpq_inits(bracket->ends[0], bracket->ends[1], NULL);
}

void fh_bracket_clear(fh_reach_question *question, fh_bracket *bracket)
{
    for (int end = 0; end < 2; end++) {
        fh_trial_free(question, bracket->trials[end]);
        mpq_clear(bracket->ends[end]);
    }
}

void fh_bracket_record(fh_reach_question *question, fh_bracket *bracket, mpq_srcptr reach_squared,
                       bool joined, fh_trial *trial)
{
    mpq_set(bracket->ends[joined], reach_squared);
    fh_trial_free(question, bracket->trials[joined]);
    bracket->trials[joined] = trial;
}

bool fh_bracket_try(fh_reach_question *question, fh_bracket *bracket, mpq_srcptr reach_squared)
{
    fh_trial *trial = fh_trial_decide(question, reach_squared);
    const bool joined = trial && trial->joined;
    fh_bracket_record(question, bracket, reach_squared, joined, trial);
    return joined;
}

/* 2^log, to two or three digits. */
static void set_rough_power(mpq_ptr value, double log)
{
    const long whole = lround(floor(log));
    mpq_set_d(value, exp2(log - (double)whole));
    (whole < 0 ? mpq_div_2exp : mpq_mul_2exp)(value, value, (mp_bitcnt_t)labs(whole));
    fh_rational_round(value, value, fh_decimal_exponent_below(log - 4), FH_NEAREST);
}

void fh_bracket_find_high(fh_reach_question *question, fh_bracket *bracket)
{
    mpq_t reach;
    mpq_init(reach);
    double rise = LOG_FIRST_RISE;
    double log = mpq_sgn(bracket->ends[0]) ? fh_rational_log(bracket->ends[0]) / 2 + rise
                                           : question->base.reachable.kernel.log_reach;
    while (mpq_sgn(bracket->ends[1]) == 0 && fh_question_ok(question)) {
        set_rough_power(reach, log);
        mpq_mul(reach, reach, reach);
        fh_bracket_try(question, bracket, reach);
        log += rise;
        rise *= RISE_GROWTH;
    }
    /* Likewise down, but at once by great steps: short reaches are cheap. */
    log = fh_rational_log(bracket->ends[1]) / 2;
    for (long fall = 1; mpq_sgn(bracket->ends[0]) == 0 && fh_question_ok(question); fall *= 2) {
        log -= (double)fall;
        set_rough_power(reach, log);
        mpq_mul(reach, reach, reach);
        fh_bracket_try(question, bracket, reach);
    }
    mpq_clear(reach);
}

/* The decimal exponent of the last of digits + 1 significant digits of the square root. */
static long last_digit(mpq_srcptr squared, long digits)
{
    const long first = fh_decimal_exponent_below(fh_rational_log(squared) / 2 - 1e-3);
    mpq_t hundreds;
    mpq_init(hundreds);
    fh_rational_round(hundreds, squared, 2 * (first + 1), FH_DOWN);
    const bool is_next = mpq_sgn(hundreds) > 0;
    mpq_clear(hundreds);
    return first + is_next - digits;
}

void fh_reach_round(mpq_ptr reach, mpq_srcptr reach_squared, long digits, fh_direction direction)
{
    if (mpq_sgn(reach_squared) == 0) {
        mpq_set_ui(reach, 0, 1);
        return;
    }
    const long exponent = last_digit(reach_squared, digits);
    fh_rational_root(reach, reach_squared, exponent, direction);
    fh_rational_round(reach, reach, exponent, direction);
}

bool fh_bracket_pick(const fh_bracket *bracket, long digits, mpq_ptr reach_squared)
{
    mpq_ptr reach = reach_squared;
    const double logs[2] = {fh_rational_log(bracket->ends[0]) / 2,
                            fh_rational_log(bracket->ends[1]) / 2};
    if (logs[1] - logs[0] > 2) {
        set_rough_power(reach, (logs[0] + logs[1]) / 2);
    } else {
        mpq_t low, gap;
        mpq_inits(low, gap, NULL);
        fh_reach_round(low, bracket->ends[0], digits, FH_DOWN);
        fh_reach_round(reach, bracket->ends[1], digits, FH_UP);
        mpq_sub(gap, reach, low);
        mpq_add(reach, reach, low);
        mpq_div_2exp(reach, reach, 1);
        mpq_mul(low, reach, reach);
        const long finest = last_digit(low, digits);
        const long coarse =
            mpq_sgn(gap) > 0 ? fh_decimal_exponent_below(fh_rational_log(gap) - 4) : finest;
        fh_rational_round(reach, reach, coarse > finest ? coarse : finest, FH_NEAREST);
        mpq_clears(low, gap, NULL);
    }
    mpq_mul(reach_squared, reach, reach);
    return mpq_cmp(bracket->ends[0], reach_squared) < 0 &&
           mpq_cmp(reach_squared, bracket->ends[1]) < 0;
}

void fh_bracket_narrow(fh_reach_question *question, fh_bracket *bracket, long digits, long steps)
{
    mpq_t reach_squared;
    mpq_init(reach_squared);
    while (steps-- > 0 && fh_question_ok(question) &&
           fh_bracket_pick(bracket, digits, reach_squared))
        fh_bracket_try(question, bracket, reach_squared);
    mpq_clear(reach_squared);
}
