/* The part of a chart that is worth splitting. */
#ifndef FH_VERIFY_SUPPORT_WINDOW_H
#define FH_VERIFY_SUPPORT_WINDOW_H

#include "verify/support/place.h"

/* The parameters from low to high, in units of 1 / REF_WINDOW_UNITS. */
enum { REF_WINDOW_UNITS = 64 };
typedef struct ref_window {
    slong low, high;
} ref_window;

/* Narrows a window by parts in which a path without surds stays strictly outside a box, which is in
 * units of 2^level. False if nothing is left. */
bool fh_ref_window_narrow(ref_window *window, const ref_path *path, const ref_box *box,
                          slong level);

#endif
