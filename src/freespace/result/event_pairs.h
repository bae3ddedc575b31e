/* Whether two events are the same point. Aligned terrain asks that of the same few configurations
 * over and over, so answers are remembered by the sites' places on the grid relative to each other.
 * Remembering never changes an answer. */
#ifndef FH_FREESPACE_RESULT_EVENT_PAIRS_H
#define FH_FREESPACE_RESULT_EVENT_PAIRS_H

#include "freespace/result/event.h"

/* One a thread, and NULL at first. Release it with fh_free(). */
typedef struct fh_event_pairs fh_event_pairs;

/* Allocates it, if that is yet to be done and can help. False when memory runs out. */
bool fh_event_pairs_prepare(fh_event_pairs **known, const fh_freespace *space);

/* `known` may be NULL. */
bool fh_events_coincide(fh_event_pairs *known, const fh_canonical_terrain *canonical,
                        const fh_event *a, const fh_event *b);

#endif
