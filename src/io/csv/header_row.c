/* Finds the header among titles and data: by its names, by pandas' numbers, or as the text just
 * above the data. */
#include "io/csv/header_row.h"

#include "io/csv/row_names.h"

/* The header is the last row with such names above the data. A title may have numbers in it, but
 * not numbers alone, and not twice in the shape of the data. */
static void find_named_header(fh_layout_search *search)
{
    const fh_sample *sample = search->sample;
    size_t like_data = 0;
    for (size_t i = 0; i < sample->count && like_data < 2; i++) {
        const fh_sampled_row *row = &sample->rows[i];
        if (fh_is_data(row) && (search->layout->header || row->other_count == 0))
            break;
        if (fh_layout_names_columns(search, &row->row)) {
            search->layout->header = &row->row;
            search->first_row = i + 1;
        }
        like_data += fh_is_data(row) && row->row.width == sample->width;
    }
    if (!search->layout->header && sample->first_data == 0 && sample->comment.width &&
        (sample->comment.width == sample->width || sample->count == 0) &&
        fh_layout_names_columns(search, &sample->comment))
        search->layout->header = &sample->comment;
}

/* pandas heads unnamed columns with their numbers. Beside an index, that is no row of data. */
static void find_numbered_header(fh_layout_search *search)
{
    const fh_sample *sample = search->sample;
    size_t first = 0;
    while (first < sample->count && !fh_is_data(&sample->rows[first]))
        first++;
    if (search->layout->header || first == sample->count)
        return;
    const fh_row *row = &sample->rows[first++].row;
    const bool has_corner = fh_layout_fields(search, row)[0].length == 0;
    if (!fh_has_numbered_header(sample, row, has_corner))
        return;
    const bool is_indexed =
        has_corner ? first < sample->count && fh_sample_kind(sample, first, 0) != FH_FIELD_EMPTY
                   : sample->width == row->width + 1 &&
                         fh_row_names_judge(sample, first) == FH_ROW_NAMES_EVIDENT;
    if (!is_indexed && !search->reading->options->numbered_header) {
        fh_note(search->reading->context,
                "%s: line %zu is taken as a point; if it is the header that pandas writes, give "
                "--numbered-header",
                search->reading->name, row->line);
        return;
    }
    fh_note(search->reading->context, "%s: line %zu is taken as a header that numbers the columns",
            search->reading->name, row->line);
    search->layout->header = row;
    search->first_row = first;
}

void fh_find_header(fh_layout_search *search)
{
    find_named_header(search);
    find_numbered_header(search);
}

static bool is_value(fh_field_kind kind)
{
    return kind != FH_FIELD_EMPTY && kind != FH_FIELD_TEXT;
}

/* A row with a value where a coordinate belongs is data, however bad, and no title. */
static bool has_value(const fh_layout_search *search, size_t row)
{
    const fh_sample *sample = search->sample;
    const size_t *column = search->layout->column;
    const bool is_under_header = row > 0 && sample->rows[row - 1].row.width == sample->width &&
                                 sample->rows[row].row.width == sample->width;
    return (is_under_header && sample->rows[row].number_count) ||
           is_value(fh_sample_kind(sample, row, column[0])) ||
           (is_value(fh_sample_kind(sample, row, column[1])) &&
            (sample->delimiter != ' ' || sample->width == 0 ||
             sample->rows[row].row.width == sample->width));
}

static bool is_complete(const fh_layout_search *search, size_t row)
{
    const fh_field_kind wanted = search->layout->is_geometry ? FH_FIELD_GEOMETRY : FH_FIELD_NUMBER;
    return fh_sample_kind(search->sample, row, search->layout->column[0]) == wanted &&
           fh_sample_kind(search->sample, row, search->layout->column[1]) == wanted;
}

fh_status fh_find_unnamed_header(fh_layout_search *search)
{
    const fh_sample *sample = search->sample;
    size_t first = 0;
    while (first < sample->count && !is_complete(search, first))
        first++;
    if (first == sample->count)
        for (first = 0; first < sample->count && !has_value(search, first);)
            first++;
    if (first == sample->count)
        return FH_REFUSE(
            search->reading, sample->rows[0].row.line,
            "found no %s; a terrain is columns of numbers, WKT, WKB, GeoJSON, JSON pairs, "
            "TSPLIB or a Triangle file",
            search->layout->is_geometry ? "geometry in the one column that --columns names"
                                        : "coordinates");
    while (first > 0 && has_value(search, first - 1))
        first--;
    search->first_row = first;
    const size_t *column = search->layout->column;
    if (first > 0 &&
        fh_sample_kind(sample, first - 1, column[0] - search->unheaded) == FH_FIELD_TEXT &&
        fh_sample_kind(sample, first - 1, column[1] - search->unheaded) == FH_FIELD_TEXT)
        search->layout->header = &sample->rows[first - 1].row;
    return FH_OK;
}

bool fh_row_gives_units(const fh_layout_search *search, size_t row)
{
    static const char *const units[] = {"m",   "mm",      "cm",     "km",     "ft",   "in", "px",
                                        "deg", "degrees", "metres", "meters", "feet", NULL};
    for (int axis = 0; axis < 2; axis++) {
        fh_text unit = fh_row_field(&search->sample->rows[row].row, &search->sample->fields,
                                    search->layout->column[axis]);
        if (unit.length > 2 && (unit.text[0] == '(' || unit.text[0] == '['))
            unit = (fh_text){unit.text + 1, unit.length - 2};
        if (!fh_text_is_any(unit, units))
            return false;
    }
    return true;
}
