/* The point of an event in the form in which it is written. */
#ifndef FH_FREESPACE_RESULT_EVENT_SIMPLE_H
#define FH_FREESPACE_RESULT_EVENT_SIMPLE_H

#include "freespace/result/event.h"

/* As fh_event_point() and then fh_point_simplify(). */
void fh_event_simple_point(fh_point *point, const fh_canonical_terrain *canonical,
                           const fh_event *event);

#endif
