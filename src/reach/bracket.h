/* Two reaches with the least one between them, and bisection. Reaches are held as squares. */
#ifndef FH_REACH_BRACKET_H
#define FH_REACH_BRACKET_H

#include "reach/trial.h"

typedef struct fh_bracket {
    mpq_t ends[2];       /* too short, and enough; each is 0 until one is known */
    fh_trial *trials[2]; /* that showed it, or NULL */
} fh_bracket;

void fh_bracket_init(fh_bracket *bracket);
void fh_bracket_clear(fh_reach_question *question, fh_bracket *bracket);

/* Moves the end that `joined` names. Takes over the trial, which may be NULL. */
void fh_bracket_record(fh_reach_question *question, fh_bracket *bracket, mpq_srcptr reach_squared,
                       bool joined, fh_trial *trial);

/* Decides a reach for the whole terrain, records it, and returns whether it is enough. */
bool fh_bracket_try(fh_reach_question *question, fh_bracket *bracket, mpq_srcptr reach_squared);

/* Finds the ends that are missing, by going up from the low one or from the terrain's unit. */
void fh_bracket_find_high(fh_reach_question *question, fh_bracket *bracket);

/* Gives a short decimal well inside the bracket, squared. False if the bracket holds none of
 * digits + 1 significant digits. */
bool fh_bracket_pick(const fh_bracket *bracket, long digits, mpq_ptr reach_squared);

/* Bisects on the whole terrain, until there is no such decimal or for so many steps. */
void fh_bracket_narrow(fh_reach_question *question, fh_bracket *bracket, long digits, long steps);

/* The square root, rounded to digits + 1 significant digits. */
void fh_reach_round(mpq_ptr reach, mpq_srcptr reach_squared, long digits, fh_direction direction);

#endif
