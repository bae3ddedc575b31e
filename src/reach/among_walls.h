/* Encloses the least reach among walls. doc/reach.md has the method. */
#ifndef FH_REACH_AMONG_WALLS_H
#define FH_REACH_AMONG_WALLS_H

#include "reach/bracket.h"

/* For a bracket with both ends and the trial of its high one, and ends that are stable at its low
 * one if they differ: narrows it to so many digits, and estimates the neck. */
void fh_reach_among_walls(fh_reach_question *question, fh_bracket *bracket, long digits,
                          fh_vector *neck);

#endif
