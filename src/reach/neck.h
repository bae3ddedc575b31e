/* The *neck* is where a way that a reach opens last leaves what the start leads to with a little
 * less. Nearness only chooses the place that is reported, and never the reach. */
#ifndef FH_REACH_NECK_H
#define FH_REACH_NECK_H

#include "reach/bracket.h"

/* In reaches. */
#define FH_NECK_TOLERANCE 0x1p-15

/* Whether the place lies in the start's component. */
bool fh_trial_leads_to(fh_trial *trial, const fh_vector *place);

/* The number of places up to the last within `tolerance` reaches of that component. None of them
 * may be a site. */
size_t fh_neck_among(fh_trial *low, const fh_point_list *places, double tolerance);

/* For a bracket with both trials, of the whole terrain. Returns the base-2 logarithm of a guess at
 * the error, in reaches. */
double fh_neck_estimate(fh_bracket *bracket, fh_vector *neck);

#endif
