/* Sets of directions, held as intervals of angles. */
#include "verify/support/bearings.h"

#include <math.h>

/* The same direction from -pi to pi, for an angle of a few turns at most. */
static double wrap(double angle)
{
    while (angle > REF_PI)
        angle -= 2 * REF_PI;
    while (angle < -REF_PI)
        angle += 2 * REF_PI;
    return angle;
}

ref_cone fh_ref_cones_overlap(ref_cone a, ref_cone b)
{
    /* Wide cones can overlap twice. */
    if (a.half + b.half >= 3)
        return a.half < b.half ? a : b;
    const double apart = wrap(b.middle - a.middle);
    const double low = apart - b.half > -a.half ? apart - b.half : -a.half;
    const double high = apart + b.half < a.half ? apart + b.half : a.half;
    return (ref_cone){a.middle + (low + high) / 2, (high - low) / 2};
}

void fh_ref_bearings_fill(ref_bearings *bearings)
{
    bearings->count = 1;
    bearings->low[0] = -REF_PI;
    bearings->high[0] = REF_PI;
}

static bool cut_interval(ref_bearings *set, double low, double high)
{
    bool changed = false;
    for (int i = set->count - 1; i >= 0; i--) {
        const bool keeps_low = set->low[i] <= low, keeps_high = high <= set->high[i];
        if (high <= set->low[i] || set->high[i] <= low ||
            (keeps_low && keeps_high && set->count == REF_MOST_ARCS))
            continue;
        changed = true;
        if (keeps_low && keeps_high) {
            set->low[set->count] = high;
            set->high[set->count++] = set->high[i];
        }
        if (keeps_low) {
            set->high[i] = low;
        } else if (keeps_high) {
            set->low[i] = high;
        } else {
            set->low[i] = set->low[--set->count];
            set->high[i] = set->high[set->count];
        }
    }
    return changed;
}

bool fh_ref_bearings_cut(ref_bearings *bearings, ref_cone cone)
{
    if (cone.half <= 0)
        return false;
    const double middle = wrap(cone.middle);
    const double again = middle + (middle < 0 ? 2 * REF_PI : -2 * REF_PI);
    const bool changed = cut_interval(bearings, middle - cone.half, middle + cone.half);
    return cut_interval(bearings, again - cone.half, again + cone.half) || changed;
}

bool fh_ref_bearings_meet(const ref_bearings *bearings, ref_cone cone)
{
    for (int i = 0; i < bearings->count && cone.half >= 0; i++) {
        const double half = (bearings->high[i] - bearings->low[i]) / 2;
        if (fabs(wrap(bearings->low[i] + half - cone.middle)) <= half + cone.half)
            return true;
    }
    return false;
}
