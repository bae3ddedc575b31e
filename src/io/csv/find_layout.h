/* From the first rows of a file with columns to its layout. */
#ifndef FH_IO_CSV_FIND_LAYOUT_H
#define FH_IO_CSV_FIND_LAYOUT_H

#include "io/csv/layout.h"

/* Fails, naming the option that helps, where the file leaves a choice. */
fh_status fh_layout_find(fh_reading *reading, const fh_sample *sample, fh_layout *layout);

#endif
