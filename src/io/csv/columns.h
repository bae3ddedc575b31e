/* Which columns of a file hold the footholds. */
#ifndef FH_IO_CSV_COLUMNS_H
#define FH_IO_CSV_COLUMNS_H

#include "io/csv/layout.h"

/* Sets the columns of the layout, after fh_find_header(). Fails where the file leaves a choice. */
fh_status fh_choose_columns(fh_layout_search *search);

#endif
