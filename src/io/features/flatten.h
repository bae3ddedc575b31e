/* A component of a free space as simple features in doubles: valid polygons, lines or a point. */
#ifndef FH_IO_FEATURES_FLATTEN_H
#define FH_IO_FEATURES_FLATTEN_H

#include "freespace/result/result.h"
#include "io/features/simple_geometry.h"

typedef struct fh_flattener fh_flattener;

/* A tolerance of 0 stands for the default. Fails if a vertex is past the range of doubles. The
 * caller owns *flattener, also on failure. */
fh_status fh_flattener_new(fh_context *context, const fh_freespace *space,
                           const fh_number *tolerance, fh_flattener **flattener);
void fh_flattener_free(fh_flattener *flattener);

/* The geometry is valid until the next call. */
fh_status fh_flattener_geometry(fh_flattener *flattener, size_t component,
                                const fh_simple_geometry **flat);

/* Whether, in some component so far, doubles lay too far apart to promise the tolerance. */
bool fh_flattener_was_coarse(const fh_flattener *flattener);

#endif
