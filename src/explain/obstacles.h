/* What may stop a ladder that keeps two contacts, judged by the signs of sites alone. Most pairs
 * are ruled out here, and the others are traced among a few obstacles. */
#ifndef FH_EXPLAIN_OBSTACLES_H
#define FH_EXPLAIN_OBSTACLES_H

#include "explain/tracing.h"

/* Sets the explainer's `near` walls to those of `around` that a ladder with these contacts may meet
 * first, the likeliest in front. Returns false if no such ladder is free. */
bool fh_obstacles_of_pair(fh_explainer *self, const fh_contact_pair *pair,
                          const fh_features *around);

#endif
