/* Splits text into rows of fields, with quotes as in RFC 4180. */
#ifndef FH_IO_CSV_ROWS_H
#define FH_IO_CSV_ROWS_H

#include "base/memory.h"
#include "io/stream/text_cursor.h"

enum { FH_MOST_COLUMNS = 1 << 16 };

typedef FH_ARRAY(fh_text) fh_fields;

typedef struct {
    size_t line;
    fh_text_cursor after;
    size_t first;         /* where its fields begin in the list that received them */
    size_t width;         /* without the empty fields at its end; 0 for a blank row */
    size_t written_width; /* with them */
    bool is_comment;      /* then its fields are those after the comment's mark */
    bool first_quoted, last_quoted;
    const char *fault; /* NULL, or why it cannot be split */
} fh_row;

/* Moves past one row and appends its fields, trimmed and without their quotes. A delimiter of ' '
 * stands for any run of blanks. A geometry in WKT, in JSON or of sf is one field even without
 * quotes. False when memory runs out. */
bool fh_row_take(fh_text_cursor *text, char delimiter, fh_fields *fields, fh_row *row);

/* Empty past the row's end. */
static inline fh_text fh_row_field(const fh_row *row, const fh_fields *fields, size_t column)
{
    return column < row->width ? fields->items[row->first + column] : (fh_text){"", 0};
}

#endif
