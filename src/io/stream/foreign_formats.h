/* Formats that we know but do not read. Each is described by a phrase that can follow "this is",
 * which names it and a way to convert it. */
#ifndef FH_IO_STREAM_FOREIGN_FORMATS_H
#define FH_IO_STREAM_FOREIGN_FORMATS_H

#include "io/stream/text_cursor.h"

extern const char fh_foreign_binary_pcd[];

/* By the first bytes of a file; NULL if they say nothing. Signatures that could begin a table count
 * only if `is_binary`. */
const char *fh_foreign_bytes(fh_text start, bool is_binary);

/* By the text; NULL if it is of no such format. */
const char *fh_foreign_text(fh_text_cursor text, bool columns_are_named);

#endif
