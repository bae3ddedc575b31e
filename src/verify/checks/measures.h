/* Checks claimed measures against enclosures of the reference boundary. */
#ifndef FH_VERIFY_CHECKS_MEASURES_H
#define FH_VERIFY_CHECKS_MEASURES_H

#include "verify/checks/claims.h"
#include "verify/reference/nesting.h"

/* Rejects if a measure is outside its claimed bounds. A value at a bound cannot be told from one
 * just beyond, so a miss can pass if it is below 2^-32 of the distance between the bounds; or, if
 * they are equal, below 2^-32 of their value over the product of its numerator and denominator. */
fh_status fh_ref_check_measures(fh_context *context, const ref_boundary *boundary,
                                const ref_nesting *nesting, const fh_figures *claimed);

#endif
