/* The inside of the options of reading. */
#ifndef FH_IO_INPUT_READ_OPTIONS_H
#define FH_IO_INPUT_READ_OPTIONS_H

#include "io/stream/source.h"

/* All zeros leaves everything to the content. */
struct fh_read_options {
    char *columns;       /* owns the text of the next */
    fh_text column[2];   /* names or numbers; terminated */
    size_t column_count; /* 0, 1 for geometries, or 2 */
    char delimiter;      /* ' ' stands for any run of blanks */
    char decimal;
    bool skip_missing, numbered_header;
};

#endif
