/* The formats other than WKT: how each is recognised, and its reader. */
#ifndef FH_IO_INPUT_READERS_H
#define FH_IO_INPUT_READERS_H

#include "io/input/reader_state.h"

/* Arrays of pairs, objects with x and y, and GeoJSON; read as a stream. */
fh_status fh_geojson_read(fh_reading *reading, fh_source *source);

bool fh_tsplib_is_file(fh_text_cursor text);
fh_status fh_tsplib_read(fh_reading *reading);

/* The point clouds of the Point Cloud Library. */
bool fh_pcd_is_file(fh_text_cursor text);
fh_status fh_pcd_read(fh_reading *reading);

/* The .node and .poly files of the mesher Triangle. */
bool fh_triangle_is_file(fh_text_cursor text);
fh_status fh_triangle_read(fh_reading *reading);

/* Whatever is nothing else. */
fh_status fh_columns_read(fh_reading *reading);

#endif
