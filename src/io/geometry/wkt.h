/* Well-known text, as a file of geometries and as a field of a row. */
#ifndef FH_IO_GEOMETRY_WKT_H
#define FH_IO_GEOMETRY_WKT_H

#include "io/input/reader_state.h"

/* These hold for WKB too. */
enum { FH_MOST_COLLECTION_DEPTH = 100, FH_DEGREES_SRID = 4326 };

/* Whether a geometry begins right at the start of the text. */
bool fh_wkt_begins(fh_text text);

/* The same, with its first parenthesis or EMPTY on the first line. */
bool fh_wkt_begins_on_line(fh_text text);

/* Just past the geometry that begins the text; NULL if its parentheses never close. */
const char *fh_wkt_end(fh_text text);

/* Whether the text is geometries alone, and not rows that begin with one. */
bool fh_wkt_is_file(fh_text_cursor text);

fh_status fh_wkt_read(fh_reading *reading, fh_text_cursor text);

#endif
