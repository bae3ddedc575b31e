/* The output of `foothold locate`. */
#ifndef FH_IO_TEXT_LOCATE_CSV_H
#define FH_IO_TEXT_LOCATE_CSV_H

#include "terrain/terrain.h"

#include <foothold/locate.h>
#include <foothold/write.h>

/* Writes the header x,y,where,component and a row for each point of `queries`, in order. Nothing is
 * written unless every point could be located. */
fh_status fh_locations_write(fh_context *context, const fh_locator *locator,
                             const fh_terrain *queries, fh_write_callback callback, void *user);

#endif
