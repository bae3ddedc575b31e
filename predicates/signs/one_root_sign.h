/* The two stages for numbers a + b sqrt(d), given as {a, b, d} with d at least 0. Each gives the
 * sign of p - q, or that of p if q is NULL. */
#ifndef FH_PREDICATES_SIGNS_ONE_ROOT_SIGN_H
#define FH_PREDICATES_SIGNS_ONE_ROOT_SIGN_H

#include "predicates/signs/dynamic_filter.h"

/* May be FH_UNDECIDED. */
int fh_quadratic_sign_by_filter(const fh_filtered_double p[3], const fh_filtered_double *q);

int fh_quadratic_sign_in_gmp(const mpq_srcptr p[3], const mpq_srcptr *q);

#endif
