/* Which vertices of a cell among walls may be the same point, as far as double-doubles can tell. */
#ifndef FH_FREESPACE_ASSEMBLE_OVERLAPS_H
#define FH_FREESPACE_ASSEMBLE_OVERLAPS_H

#include "freespace/result/result.h"

enum { FH_MOST_OVERLAPS = 64 };

/* Sets bit j of overlaps[i] unless members i and j are surely distinct points, or i = j. The
 * members are sites and events, and no more than FH_MOST_OVERLAPS. */
void fh_find_overlaps(uint64_t *overlaps, const fh_freespace *space, const uint32_t *members,
                      size_t count);

#endif
