/* Sets of directions, as closed arcs of angles in doubles. */
#ifndef FH_VERIFY_SUPPORT_BEARINGS_H
#define FH_VERIFY_SUPPORT_BEARINGS_H

#include <stdbool.h>

#define REF_PI 3.14159265358979323846

/* The directions within `half` of `middle`: none if that is negative, and all from pi on. */
typedef struct ref_cone {
    double middle, half;
} ref_cone;

/* A cone that holds what two have in common. */
ref_cone fh_ref_cones_overlap(ref_cone a, ref_cone b);

enum { REF_MOST_ARCS = 16 };

typedef struct ref_bearings {
    int count;
    double low[REF_MOST_ARCS], high[REF_MOST_ARCS]; /* from -pi to pi */
} ref_bearings;

void fh_ref_bearings_fill(ref_bearings *bearings);

/* Removes the inside of a cone, and returns whether that changed anything. Only a cone of less than
 * a half-turn can split an arc; if there is no room for that, the arc stays whole. */
bool fh_ref_bearings_cut(ref_bearings *bearings, ref_cone cone);

bool fh_ref_bearings_meet(const ref_bearings *bearings, ref_cone cone);

#endif
