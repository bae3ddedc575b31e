/* Numbers as spreadsheets write them: with a decimal comma, grouped thousands or a typeset minus.
 */
#ifndef FH_IO_CSV_NUMERALS_H
#define FH_IO_CSV_NUMERALS_H

#include "io/input/reader_state.h"

typedef enum {
    FH_FIELD_EMPTY,
    FH_FIELD_MISSING, /* NA, NaN, null and the like */
    FH_FIELD_NUMBER,
    FH_FIELD_DAMAGED, /* it begins as a number or a geometry does, or is infinite */
    FH_FIELD_GEOMETRY,
    FH_FIELD_TEXT
} fh_field_kind;

fh_field_kind fh_field_classify(fh_text field);

/* One file uses one decimal mark, which its numbers reveal unless an option states it. */
typedef struct {
    fh_reading *reading;
    char delimiter;
    char mark;         /* 0 while unknown */
    bool is_doubtful;  /* each comma so far might also group thousands */
    bool groups;       /* some number has had both marks */
    size_t first_line; /* where the mark was first seen, and in what */
    fh_text first_text;
} fh_numerals;

/* Whether the decimal mark is known to be the point. */
static inline bool fh_numerals_expect_point(const fh_numerals *numerals)
{
    return numerals->mark == '.' || numerals->reading->options->decimal == '.';
}

/* `name` is what messages call the field. The caller clears the number, unless this fails. */
fh_status fh_numerals_read(fh_numerals *numerals, size_t line, const char *name, fh_text field,
                           fh_number *number);

/* Fails if the whole file has left the mark in doubt. */
fh_status fh_numerals_finish(const fh_numerals *numerals);

#endif
