/* Which row of a file with columns is its header, and so where the data starts. */
#ifndef FH_IO_CSV_HEADER_ROW_H
#define FH_IO_CSV_HEADER_ROW_H

#include "io/csv/layout.h"

/* Sets the header and the first row of data if a row names or numbers the columns. */
void fh_find_header(fh_layout_search *search);

/* Without known names, the header is whatever text stands just above the data. The columns must
 * have been chosen. */
fh_status fh_find_unnamed_header(fh_layout_search *search);

/* A second line of the header may give the units. */
bool fh_row_gives_units(const fh_layout_search *search, size_t row);

#endif
