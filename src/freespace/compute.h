/* The pipeline, for the library's own use. */
#ifndef FH_FREESPACE_COMPUTE_H
#define FH_FREESPACE_COMPUTE_H

#include "freespace/result/result.h"

/* The exact free space of a terrain that was built, not adopted, with its components but without
 * measures. Takes over the terrain, also on failure. The caller owns *space, which is NULL then. */
fh_status fh_freespace_of_canonical(fh_context *context, fh_canonical_terrain *canonical,
                                    fh_freespace **space);

#endif
