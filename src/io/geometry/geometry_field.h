/* A field of a row that holds a geometry, in any of the notations that tables use. */
#ifndef FH_IO_GEOMETRY_GEOMETRY_FIELD_H
#define FH_IO_GEOMETRY_GEOMETRY_FIELD_H

#include "io/input/reader_state.h"

/* Whether the text begins as R prints a geometry of the package sf: c(1, 2) or list(c(... */
bool fh_sf_begins(fh_text text);

/* Whether the field is hexadecimal WKB, GeoJSON or a geometry of sf. */
bool fh_is_geometry_other_than_wkt(fh_text field);

/* Reads those and WKT. `column` counts from 0, and is for messages. */
fh_status fh_geometry_field_read(fh_reading *reading, fh_text_cursor field, size_t column);

#endif
