/* Where the data of a file with columns starts, and which columns hold the footholds. */
#ifndef FH_IO_CSV_COLUMNS_H
#define FH_IO_CSV_COLUMNS_H

#include "io/csv/delimiter.h"

typedef struct {
    size_t column[2];
    bool is_geometry;  /* then both columns are the same */
    size_t height;     /* its column, or SIZE_MAX */
    bool needs_height; /* a row without one is ground that was not seen */
    fh_text_cursor start;
    const fh_row *header; /* in the sample; NULL if there is none */

    /* A row of another width may have its fields in the wrong columns. */
    size_t least_width, most_width;
} fh_layout;

/* Fails, naming the option that helps, where the file leaves a choice. */
fh_status fh_layout_find(fh_reading *reading, const fh_sample *sample, fh_layout *layout);

#endif
