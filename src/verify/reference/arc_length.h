/* The length of a rational curve, enclosed by Taylor series with bounded tails. */
#ifndef FH_VERIFY_REFERENCE_ARC_LENGTH_H
#define FH_VERIFY_REFERENCE_ARC_LENGTH_H

#include "verify/support/place.h"

/* The path has no sum of square roots, and no pole from `from` to `to`, which are in order and
 * within -1 to 1. The relative width is about 2^-bits, if the precision of `length` allows. */
void fh_ref_arc_length(fh_interval *length, const ref_path *path, fh_algebraic *from,
                       fh_algebraic *to, slong bits);

#endif
