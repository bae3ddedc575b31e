/* Finds one stance that supports two bodies. A search may miss one; what it finds is right. The
 * stance lasts until the next gathering of feet. */
#ifndef FH_PLAN_STRIDE_H
#define FH_PLAN_STRIDE_H

#include "plan/trail.h"

bool fh_stride_any(fh_walker *walker, const fh_rational_point *from, const fh_rational_point *to,
                   fh_stance *stance);

/* Keeps as many feet as it can of `current`, which supports `from` or is NULL, and puts the others
 * far ahead. */
bool fh_stride_best(fh_walker *walker, const fh_rational_point *from, const fh_rational_point *to,
                    const fh_stance *current, fh_stance *stance);

#endif
