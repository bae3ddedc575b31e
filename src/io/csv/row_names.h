/* What R and pandas add to a table: a first column of row names, and a header of numbers. */
#ifndef FH_IO_CSV_ROW_NAMES_H
#define FH_IO_CSV_ROW_NAMES_H

#include "io/csv/delimiter.h"

typedef enum {
    FH_ROW_NAMES_NONE,
    FH_ROW_NAMES_POSSIBLE, /* whole numbers or texts, which other columns may hold too */
    FH_ROW_NAMES_EVIDENT   /* distinct texts, or numbers that count the rows */
} fh_row_names;

/* Judges the first column of the sample, from `first_row` on. */
fh_row_names fh_row_names_judge(const fh_sample *sample, size_t first_row);

/* Whether the row reads 0, 1, ... from `first_column` to its end. */
bool fh_has_numbered_header(const fh_sample *sample, const fh_row *row, size_t first_column);

#endif
