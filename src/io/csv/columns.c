/* Chooses the columns of the footholds: by --columns, else by the names in the header, else by what
 * the columns hold. */
#include "io/csv/columns.h"

#include "io/csv/header.h"
#include "io/csv/row_names.h"
#include "io/geometry/wkt.h"

#include <string.h>

static fh_status refuse_unknown_name(const fh_layout_search *search, fh_text name)
{
    const fh_row *row = fh_layout_likely_header(search);
    char list[600] = "";
    size_t length = 0, column = 0;
    for (; column < row->width && length + sizeof(fh_excerpt) + 8 < sizeof list; column++)
        length += (size_t)snprintf(&list[length], sizeof list - length, "%s%s", column ? ", " : "",
                                   fh_excerpt_of(fh_layout_fields(search, row)[column]).text);
    return FH_REFUSE(search->reading, row->line,
                     "no column is named \"%s\"; --columns takes numbers from 1, or names from the "
                     "header: %s%s",
                     fh_excerpt_of(name).text, list, column < row->width ? ", ..." : "");
}

static size_t widest_row(const fh_sample *sample)
{
    size_t widest = 0;
    for (size_t i = 0; i < sample->count; i++)
        if (sample->rows[i].row.written_width > widest)
            widest = sample->rows[i].row.written_width;
    return widest;
}

/* R writes the names of rows in a first column that has no heading. */
static fh_row_names judge_unheaded_column(const fh_layout_search *search, const fh_row *header,
                                          size_t first_row)
{
    const fh_sample *sample = search->sample;
    if (first_row >= sample->count)
        return FH_ROW_NAMES_NONE;
    const fh_row *data = &sample->rows[first_row].row;
    if (data->width == header->written_width + 1 && data->first_quoted && !data->last_quoted)
        return FH_ROW_NAMES_EVIDENT;
    return sample->width == header->written_width + 1 ? fh_row_names_judge(sample, first_row)
                                                      : FH_ROW_NAMES_NONE;
}

/* Moves the columns that were found by name past any row names. */
static fh_status pass_row_names(fh_layout_search *search, const bool is_named[2])
{
    const fh_row *header = search->layout->header;
    size_t *column = search->layout->column;
    const fh_row_names names =
        header ? judge_unheaded_column(search, header, search->first_row) : FH_ROW_NAMES_NONE;
    if (names == FH_ROW_NAMES_NONE)
        return FH_OK;
    const bool is_quoted = search->sample->rows[search->first_row].row.first_quoted;
    for (int axis = 0; axis < 2; axis++)
        if (is_named[axis] && !fh_column_holds(search, column[axis] + 1, FH_FIELD_NUMBER) &&
            !fh_column_holds(search, column[axis] + 1, FH_FIELD_GEOMETRY))
            return FH_OK;
    if (!is_named[0] && !is_named[1]) {
        search->unheaded = column[0] && column[1];
        return FH_OK;
    }
    if (names == FH_ROW_NAMES_POSSIBLE && !is_quoted && !search->layout->is_geometry)
        return FH_REFUSE(search->reading, header->line,
                         "the rows have one more field than the header; give --columns %zu,%zu if "
                         "it is their first, as with R's row names, or %zu,%zu if it is their last",
                         column[0] + 1 + is_named[0], column[1] + 1 + is_named[1], column[0] + 1,
                         column[1] + 1);
    search->unheaded = 1;
    column[0] += is_named[0];
    column[1] += is_named[1];
    if (!is_quoted && !search->layout->is_geometry)
        fh_note(search->reading->context,
                "%s: column 1 has no heading and is taken as row names, so columns %zu and %zu are "
                "x and y",
                search->reading->name, column[0] + 1, column[1] + 1);
    return FH_OK;
}

static fh_status use_option(fh_layout_search *search)
{
    const fh_read_options *options = search->reading->options;
    const fh_row *header = fh_layout_likely_header(search);
    size_t *column = search->layout->column;
    bool is_named[2] = {false, false};
    for (size_t i = 0; i < options->column_count; i++) {
        const fh_text name = options->column[i];
        if (fh_is_column_number(name, &column[i])) {
            if (column[i] >= widest_row(search->sample))
                return FH_REFUSE(search->reading, header->line,
                                 "there is no column %s; --columns counts from 1 to %zu here",
                                 name.text, widest_row(search->sample));
            continue;
        }
        const size_t matches =
            fh_header_find_name(fh_layout_fields(search, header), header->width, name, &column[i]);
        if (matches == 0)
            return refuse_unknown_name(search, name);
        if (matches > 1)
            return FH_REFUSE(search->reading, header->line,
                             "%zu columns are named \"%s\"; give --columns their numbers, from 1",
                             matches, fh_excerpt_of(name).text);
        is_named[i] = true;
    }
    search->layout->is_geometry = options->column_count == 1;
    if (search->layout->is_geometry) {
        column[1] = column[0];
        is_named[1] = is_named[0];
    }
    const fh_status status = pass_row_names(search, is_named);
    if (!status && !search->layout->is_geometry && column[0] == column[1])
        return FH_REFUSE(search->reading, header->line, "--columns names column %zu twice",
                         column[0] + 1);
    return status;
}

/* Counts the columns of geometries or of numbers from `first` on, and keeps the first two. */
static size_t find_columns(const fh_layout_search *search, bool geometries, size_t first,
                           size_t column[2])
{
    const size_t width = widest_row(search->sample);
    size_t count = 0;
    for (size_t i = first; i < width; i++)
        if ((geometries ? fh_column_holds(search, i, FH_FIELD_GEOMETRY)
                        : fh_column_holds_numbers(search, i)) &&
            count++ < 2)
            column[count - 1] = i;
    return count;
}

static fh_status use_names(fh_layout_search *search)
{
    const fh_row *header = search->layout->header;
    const fh_text *names = fh_layout_fields(search, header);
    fh_axes axes[2];
    if (fh_header_find_axes(names, header->width, axes) > 1)
        return FH_REFUSE(search->reading, header->line,
                         "both %s,%s and %s,%s may be the coordinates; choose with --columns X,Y",
                         fh_excerpt_of(names[axes[0].column[0]]).text,
                         fh_excerpt_of(names[axes[0].column[1]]).text,
                         fh_excerpt_of(names[axes[1].column[0]]).text,
                         fh_excerpt_of(names[axes[1].column[1]]).text);
    for (int axis = 0; axis < 2; axis++)
        search->layout->column[axis] = axes[0].column[axis];
    return pass_row_names(search, (const bool[2]){true, true});
}

static bool holds_wkt(const fh_layout_search *search, size_t column)
{
    const fh_sample *sample = search->sample;
    for (size_t i = search->first_row; i < sample->count; i++)
        if (fh_wkt_begins(fh_row_field(&sample->rows[i].row, &sample->fields, column)))
            return true;
    return false;
}

/* The text just above the data, where no header is known by its names. NULL if there is none. */
static const fh_row *row_above_data(const fh_layout_search *search, size_t *first_row)
{
    const fh_sample *sample = search->sample;
    *first_row = search->first_row;
    if (search->layout->header)
        return search->layout->header;
    while (*first_row < sample->count && !fh_is_data(&sample->rows[*first_row]))
        ++*first_row;
    return *first_row && *first_row < sample->count ? &sample->rows[*first_row - 1].row : NULL;
}

/* Scanners write x, y and z between blanks, with no header. Whole numbers may be labels instead,
 * and more columns may be anything, unless the file's name vouches for them. */
static bool is_point_cloud(const fh_layout_search *search)
{
    const fh_sample *sample = search->sample;
    if (sample->rows[0].other_count || !fh_column_holds_numbers(search, 0) ||
        !fh_column_holds_numbers(search, 1) || !fh_column_holds_numbers(search, 2))
        return false;
    const size_t length = strlen(search->reading->name);
    if (length > 4 && fh_text_is((fh_text){search->reading->name + length - 4, 4}, ".xyz"))
        return true;
    if (sample->width != 3 || (sample->delimiter != ' ' && sample->delimiter != '\t'))
        return false;
    for (size_t i = 0; i < sample->count; i++) {
        const fh_text x = fh_row_field(&sample->rows[i].row, &sample->fields, 0);
        fh_number number = {0};
        (void)fh_number_parse(&number, x.text, x.length);
        const bool is_whole = number.form != FH_NUMBER_BIG && number.exponent >= 0;
        fh_number_clear(&number);
        if (!is_whole)
            return true;
    }
    return false;
}

static fh_status guess_columns(fh_layout_search *search)
{
    fh_layout *layout = search->layout;
    const size_t line = fh_layout_likely_header(search)->line;
    size_t first_row = 0;
    const fh_row *above = row_above_data(search, &first_row);
    bool has_row_names = false;
    if (above) {
        const fh_text *names = fh_layout_fields(search, above);
        search->unheaded =
            above->width > 1 &&
            judge_unheaded_column(search, above, first_row) == FH_ROW_NAMES_EVIDENT &&
            search->sample->width > 2 && fh_column_holds_numbers(search, above->written_width);
        has_row_names = search->unheaded ||
                        (above->width >= search->sample->width &&
                         (names[0].length == 0 || fh_text_is(names[0], "unnamed: 0")) &&
                         fh_row_names_judge(search->sample, first_row) != FH_ROW_NAMES_NONE);
        const size_t geometry = fh_header_find_geometry(names, above->width);
        /* Between blanks, it may be a word of a title. */
        if (geometry != SIZE_MAX &&
            !fh_column_holds(search, geometry + search->unheaded, FH_FIELD_NUMBER) &&
            (search->sample->delimiter != ' ' || above->width <= search->sample->width))
            return FH_REFUSE(search->reading, line,
                             "column \"%s\" holds no WKT, hexadecimal WKB or GeoJSON in its "
                             "first rows, and no header names x and y; save the geometry as WKT",
                             fh_excerpt_of(names[geometry]).text);
    }
    const size_t count = find_columns(search, false, has_row_names, layout->column);
    search->is_guessed = true;
    if (count > 2 && !has_row_names && is_point_cloud(search)) {
        layout->height = 2;
        layout->needs_height = true;
    } else if (count > 2) {
        return FH_REFUSE(search->reading, line,
                         "%zu columns hold numbers, and no header names x and y; choose two with "
                         "--columns X,Y, counting from 1%s",
                         count, has_row_names ? ", where column 1 is the row names" : "");
    } else if (count == 1) {
        return FH_REFUSE(search->reading, line,
                         "beside the row names, only column %zu holds numbers; a point needs two",
                         layout->column[0] + 1);
    }
    return FH_OK;
}

static fh_status use_content(fh_layout_search *search)
{
    fh_layout *layout = search->layout;
    const size_t line = fh_layout_likely_header(search)->line;
    const size_t geometries = find_columns(search, true, 0, layout->column);
    const size_t geometry = layout->column[0];
    if (layout->header && fh_layout_names_columns(search, layout->header)) {
        if (geometries && holds_wkt(search, geometry))
            return FH_REFUSE(search->reading, line,
                             "there are both coordinates and WKT; choose with --columns X,Y or "
                             "--columns %zu",
                             geometry + 1);
        if (geometries)
            fh_note(search->reading->context,
                    "%s: the coordinates that the header names are used; --columns %zu reads the "
                    "geometries instead",
                    search->reading->name, geometry + 1);
        return use_names(search);
    }
    if (geometries > 1)
        return FH_REFUSE(search->reading, line,
                         "%zu columns hold geometries; choose one with --columns", geometries);
    layout->is_geometry = geometries == 1;
    layout->column[1] = layout->is_geometry ? geometry : 1;
    return layout->is_geometry ? FH_OK : guess_columns(search);
}

fh_status fh_choose_columns(fh_layout_search *search)
{
    return search->reading->options->column_count ? use_option(search) : use_content(search);
}
