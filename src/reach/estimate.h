/* Guesses the least reach among point footholds, in doubles. Nothing rests on it: trials decide. */
#ifndef FH_REACH_ESTIMATE_H
#define FH_REACH_ESTIMATE_H

#include "reach/trial.h"

typedef struct fh_reach_guess {
    double reach; /* 0 if there is no guess, as where the footholds are too dense for a quick one */

    /* The sites of two stances that meet at the neck. The first is FH_NONE if necks tie or an end
     * decides, and between near ends, where a walk is cheap and names the neck better. */
    uint32_t stances[2][3];
} fh_reach_guess;

/* For two different ends, and a reach that is too short or 0. Reaches are in the unit of the
 * question's terrain. */
fh_reach_guess fh_reach_estimate(fh_reach_question *question, double too_short);

#endif
