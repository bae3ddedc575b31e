/* The failure for pieces that do not make a closed boundary. */
#ifndef FH_FREESPACE_ASSEMBLE_BROKEN_H
#define FH_FREESPACE_ASSEMBLE_BROKEN_H

#include "base/context.h"
#include "freespace/result/result.h"

/* Names the vertex. It is an internal error, unless the space is the float build's. */
fh_status fh_boundary_broken(fh_context *context, const fh_freespace *space,
                             const fh_vertex *vertex);

#endif
