/* The exact least reach among point footholds. doc/reach.md has the method. */
#ifndef FH_REACH_AMONG_POINTS_H
#define FH_REACH_AMONG_POINTS_H

#include "reach/bracket.h"

/* For a bracket without a high end: makes that the least reach, and sets the neck. */
void fh_reach_among_points(fh_reach_question *question, fh_bracket *bracket, fh_vector *neck);

#endif
