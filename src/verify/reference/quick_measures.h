/* The measures of the reference boundary to about 12 digits, in doubles with proved errors. */
#ifndef FH_VERIFY_REFERENCE_QUICK_MEASURES_H
#define FH_VERIFY_REFERENCE_QUICK_MEASURES_H

#include "verify/reference/nesting.h"

/* By fh_measure, in the unit of positions. A measure without pieces is exactly 0. At extreme scales
 * a result may say nothing. */
fh_status fh_ref_quick_measures(fh_context *context, const ref_boundary *boundary,
                                const ref_nesting *nesting, ref_near measures[FH_MEASURES]);

/* The length of a piece of an ellipse or a conchoid; `motion` is scratch in double-doubles. */
ref_near fh_ref_quick_length(ref_motion *motion, const ref_contact *contact, ref_near from,
                             ref_near to);

#endif
