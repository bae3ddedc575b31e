/* The quick way to read *plain* rows: those of the right width that have only plain decimals, with
 * one delimiter between them. */
#ifndef FH_IO_CSV_PLAIN_ROWS_H
#define FH_IO_CSV_PLAIN_ROWS_H

#include "io/csv/layout.h"
#include "io/csv/numerals.h"

/* Whole lines of the text, and the points of the plain rows that they begin with. Those wait in the
 * terrain's array, past its count. */
typedef struct {
    const char *start, *end;
    size_t first, count; /* of the points */
} fh_plain_chunk;

/* All zeros, but for the first three members. Release `chunks.items`. */
typedef struct {
    const fh_numerals *numerals;
    const fh_layout *layout; /* with two different columns of numbers */
    char delimiter;
    FH_ARRAY(fh_plain_chunk) chunks; /* read ahead */
    size_t next;                     /* the first chunk that has not been passed */
    const char *ahead;               /* no text before this is to be read ahead any more */
} fh_plain_table;

/* Adds the points of the rows up to the first that is not plain, and moves to that one. Between
 * calls, points may only be added to the terrain. */
fh_status fh_plain_rows_read(fh_plain_table *table, fh_text_cursor *text);

#endif
