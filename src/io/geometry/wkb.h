/* Well-known binary, with the extensions of ISO and PostGIS: as bytes, or in hexadecimal. */
#ifndef FH_IO_GEOMETRY_WKB_H
#define FH_IO_GEOMETRY_WKB_H

#include "io/input/reader_state.h"
#include "io/stream/wkb_heading.h"

/* The whole of reading->text is geometries, one after another. Messages give the number of a
 * geometry in place of a line. */
fh_status fh_wkb_read(fh_reading *reading);

/* Hexadecimal may follow \x or 0x. */
bool fh_wkb_hex_begins(fh_text field);
fh_status fh_wkb_hex_read(fh_reading *reading, size_t line, fh_text field);

#endif
