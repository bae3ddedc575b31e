/* The lower layer of loading: a saved free space just as it stands. */
#ifndef FH_IO_SAVED_FREESPACE_PARSE_H
#define FH_IO_SAVED_FREESPACE_PARSE_H

#include "verify/claims.h"

#include <foothold/read.h>

/* Gives the canonical terrain, vertices, edges and `certified`, and in `claims` all else that the
 * file says. Indices are in range, stored points are well formed, and what an edge repeats of its
 * carrier agrees with it: if not, the status is FH_REJECTED, and for a malformed file
 * FH_ERROR_INPUT. No other geometry is checked. There is no topology, the measures are the file's,
 * and exact vertices are at (0, 0) in the frame with infinite error. The caller owns *space and
 * *claims, which are empty on failure. */
fh_status fh_freespace_parse(fh_context *context, fh_source *source, fh_freespace **space,
                             fh_claims *claims);

#endif
