/* The straight edges among point footholds, which are made once their ends are joined. */
#ifndef FH_FREESPACE_POINTS_CHORDS_H
#define FH_FREESPACE_POINTS_CHORDS_H

#include "freespace/result/pieces.h"

/* Sorts the ends along their lines, and adds the straight edges between them. */
fh_status fh_link_chords(fh_context *context, fh_freespace *space, const fh_chord_end *ends,
                         size_t count);

#endif
