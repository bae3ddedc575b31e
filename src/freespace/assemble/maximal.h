/* The last step from pieces to a boundary: edges become maximal. */
#ifndef FH_FREESPACE_ASSEMBLE_MAXIMAL_H
#define FH_FREESPACE_ASSEMBLE_MAXIMAL_H

#include "freespace/result/result.h"

/* The vertices are joined. Checks that the boundary closes up, and merges edges that continue each
 * other. */
fh_status fh_merge_edges(fh_context *context, fh_freespace *space);

#endif
