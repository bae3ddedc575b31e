/* The quick way to read *plain* rows: those of the right width that have only plain decimals, with
 * one delimiter between them. */
#ifndef FH_IO_CSV_PLAIN_ROWS_H
#define FH_IO_CSV_PLAIN_ROWS_H

#include "io/csv/layout.h"

typedef struct {
    const fh_reading *reading;
    const fh_layout *layout; /* with two different columns of numbers */
    char delimiter;
    bool expects_point; /* the decimal mark is known to be the point */
} fh_plain_table;

/* Adds the points of the rows up to the first that is not plain, and moves to that one. */
fh_status fh_plain_rows_read(const fh_plain_table *table, fh_text_cursor *text);

#endif
