/* The first rows of a file with columns, split by the delimiter that explains them best. */
#ifndef FH_IO_CSV_DELIMITER_H
#define FH_IO_CSV_DELIMITER_H

#include "io/csv/numerals.h"
#include "io/csv/rows.h"

enum { FH_SAMPLE_ROWS = 200 };

typedef struct {
    fh_row row;
    size_t number_count, geometry_count, other_count; /* of its fields */
} fh_sampled_row;

/* Release it with fh_free(sample.fields.items). */
typedef struct {
    char delimiter;
    fh_fields fields;
    fh_sampled_row rows[FH_SAMPLE_ROWS]; /* neither blank nor comments */
    size_t count;
    fh_row comment;    /* the last one before the first row, if its width is not 0 */
    size_t width;      /* the commonest among the rows of data; 0 if there are none */
    size_t first_data; /* the first row of data with that width, or `count` */
} fh_sample;

/* `sample` starts as zeros. False when memory runs out. */
bool fh_sample_take(fh_sample *sample, const fh_reading *reading);

/* Whether it could give a point or a geometry. */
static inline bool fh_is_data(const fh_sampled_row *row)
{
    return row->number_count >= 2 || row->geometry_count > 0;
}

static inline fh_field_kind fh_sample_kind(const fh_sample *sample, size_t row, size_t column)
{
    return fh_field_classify(fh_row_field(&sample->rows[row].row, &sample->fields, column));
}

#endif
