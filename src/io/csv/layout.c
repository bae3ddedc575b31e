/* Questions about the sampled rows that every step of the search for a layout asks. */
#include "io/csv/layout.h"

#include "io/csv/header.h"

const fh_text *fh_layout_fields(const fh_layout_search *search, const fh_row *row)
{
    return &search->sample->fields.items[row->first];
}

bool fh_is_column_number(fh_text name, size_t *column)
{
    uint64_t number = 0;
    const bool is_number = fh_text_get_count(name, &number);
    if (is_number)
        *column = number ? (size_t)number - 1 : SIZE_MAX;
    return is_number;
}

bool fh_layout_names_columns(const fh_layout_search *search, const fh_row *row)
{
    const fh_read_options *options = search->reading->options;
    size_t names = 0, column = 0;
    for (size_t i = 0; i < options->column_count; i++) {
        if (fh_is_column_number(options->column[i], &column))
            continue;
        if (!fh_header_find_name(fh_layout_fields(search, row), row->width, options->column[i],
                                 &column))
            return false;
        names++;
    }
    fh_axes axes[2];
    if (names || !fh_header_find_axes(fh_layout_fields(search, row), row->width, axes))
        return names > 0;
    /* Between blanks, names of several words seem to be more columns than there are. */
    return search->sample->delimiter != ' ' || search->sample->width != 2 ||
           axes[0].column[1] < 2 || axes[0].column[1] < axes[0].column[0];
}

const fh_row *fh_layout_likely_header(const fh_layout_search *search)
{
    const fh_sample *sample = search->sample;
    if (search->layout->header)
        return search->layout->header;
    return &sample->rows[sample->first_data ? sample->first_data - 1 : 0].row;
}

bool fh_column_holds(const fh_layout_search *search, size_t column, fh_field_kind kind)
{
    const fh_sample *sample = search->sample;
    for (size_t i = search->first_row; i < sample->count; i++)
        if (fh_is_data(&sample->rows[i]) && fh_sample_kind(sample, i, column) == kind &&
            (kind == FH_FIELD_GEOMETRY || sample->rows[i].row.width == sample->width))
            return true;
    return false;
}

bool fh_column_holds_numbers(const fh_layout_search *search, size_t column)
{
    return fh_column_holds(search, column, FH_FIELD_NUMBER) ||
           fh_column_holds(search, column, FH_FIELD_MISSING);
}
