/* The lower layer of loading: a saved free space just as it stands. */
#ifndef FH_IO_SAVED_FREESPACE_PARSE_H
#define FH_IO_SAVED_FREESPACE_PARSE_H

#include "verify/checks/claims.h"

#include <foothold/read.h>

/* Gives the terrain, vertices, edges and `certified`, and in `claims` all else that the file
 * says.
 *
 * A malformed file is FH_ERROR_INPUT. A file that contradicts itself is FH_REJECTED: an index
 * out of range, a stored point that names no point, or an edge that disagrees with its carrier.
 * No other geometry is checked.
 *
 * The result has no topology, its measures are the file's, and its exact vertices are not yet
 * rounded: they are at (0, 0) in the frame, with infinite error. The caller owns *space and
 * *claims, which are empty on failure. */
fh_status fh_freespace_parse(fh_context *context, fh_source *source, fh_freespace **space,
                             fh_claims *claims);

#endif
