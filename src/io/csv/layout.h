/* The layout of a file with columns: where its data starts, and which columns hold the footholds.
 * Also the state of the search for it, which find_layout.c runs. */
#ifndef FH_IO_CSV_LAYOUT_H
#define FH_IO_CSV_LAYOUT_H

#include "io/csv/delimiter.h"

typedef struct {
    size_t column[2];
    bool is_geometry;  /* then both columns are the same */
    size_t height;     /* its column, or SIZE_MAX */
    bool needs_height; /* a row without one is a point at which the scanner saw nothing */
    fh_text_cursor start;
    const fh_row *header; /* in the sample; NULL if there is none */

    /* A row of another width may have its fields in the wrong columns. */
    size_t least_width, most_width;
} fh_layout;

typedef struct {
    fh_reading *reading;
    const fh_sample *sample;
    fh_layout *layout;
    size_t first_row; /* of the data, in the sample */
    size_t unheaded;  /* 1 if the rows begin with a name that has no field in the header */
    bool is_guessed;  /* whether the columns were chosen by their content */
} fh_layout_search;

const fh_text *fh_layout_fields(const fh_layout_search *search, const fh_row *row);

/* Whether an item of --columns is a number, from 1. *column counts from 0, and is SIZE_MAX for "0".
 */
bool fh_is_column_number(fh_text name, size_t *column);

/* Whether the row has the names that --columns gives, or else names of coordinates. */
bool fh_layout_names_columns(const fh_layout_search *search, const fh_row *row);

/* For messages: the row that would be the header, or else the first. */
const fh_row *fh_layout_likely_header(const fh_layout_search *search);

/* Whether some sampled row of data has such a field in the column. */
bool fh_column_holds(const fh_layout_search *search, size_t column, fh_field_kind kind);

/* Marks of a missing number count too. */
bool fh_column_holds_numbers(const fh_layout_search *search, size_t column);

#endif
