/* The parameters at which terms vanish along a path, and the points there. */
#ifndef FH_VERIFY_REFERENCE_EVENTS_H
#define FH_VERIFY_REFERENCE_EVENTS_H

#include "verify/reference/curve.h"
#include "verify/support/window.h"

typedef struct ref_event {
    fh_algebraic t;
    const ref_curve *cause; /* a curve that is met there, or NULL */
    bool marked;
} ref_event;

/* Distinct and in order. All zeros is empty. */
typedef struct ref_events {
    ref_event *items;
    size_t count, capacity;
    ref_window window; /* where zeros are sought; everywhere if it has no width */
} ref_events;

void fh_ref_events_clear(ref_events *events);

/* These return false when memory runs out. */
bool fh_ref_events_add_fixed(ref_events *events, slong units); /* those of a window */

/* Adds the zeros of a term, unless it is zero throughout. Of equal events the earliest stays,
 * marked if any of them is. */
bool fh_ref_events_add_zeros(ref_events *events, const ref_path *path, const ref_term *term,
                             const ref_curve *cause, bool marked);

/* The point of an event on a curve. If it is a circle of irrational radius, the event must be a
 * fixed one or have a cause. */
void fh_ref_event_point(fh_point *point, const ref_scene *scene, const ref_curve *curve,
                        const ref_path *path, ref_event *event);

#endif
