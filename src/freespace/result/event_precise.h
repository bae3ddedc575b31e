/* The point of an event in double-doubles. They part the vertices that differ only in the 16th
 * digit, as those of a terrain that was turned in doubles do. */
#ifndef FH_FREESPACE_RESULT_EVENT_PRECISE_H
#define FH_FREESPACE_RESULT_EVENT_PRECISE_H

#include "freespace/result/event.h"
#include "predicates/carriers/circle_line_precise.h"

/* From the site `base`, in reaches. Says nothing at a multiple root. */
fh_precise_point fh_event_precise(const fh_canonical_terrain *canonical, const fh_event *event,
                                  uint32_t base);

#endif
