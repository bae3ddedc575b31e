#include "io/csv/columns.h"

#include "io/csv/header.h"
#include "io/csv/row_names.h"
#include "io/geometry/wkt.h"

#include <string.h>

typedef struct {
    fh_reading *reading;
    const fh_sample *sample;
    fh_layout *layout;
    size_t first_row; /* of the data, in the sample */
    size_t unheaded;  /* 1 if the rows begin with a name that has no field in the header */
    bool is_guessed;  /* the columns, from their content */
} finder;

static const fh_text *fields_of(const finder *find, const fh_row *row)
{
    return &find->sample->fields.items[row->first];
}

static bool is_column_number(fh_text name, size_t *column)
{
    uint64_t number = 0;
    const bool is_number = fh_text_get_count(name, &number);
    if (is_number)
        *column = number ? (size_t)number - 1 : SIZE_MAX;
    return is_number;
}

/* Whether the row has the names that --columns gives, or else names of coordinates. */
static bool names_columns(const finder *find, const fh_row *row)
{
    const fh_read_options *options = find->reading->options;
    size_t names = 0, column = 0;
    for (size_t i = 0; i < options->column_count; i++) {
        if (is_column_number(options->column[i], &column))
            continue;
        if (!fh_header_find_name(fields_of(find, row), row->width, options->column[i], &column))
            return false;
        names++;
    }
    fh_axes axes[2];
    if (names || !fh_header_find_axes(fields_of(find, row), row->width, axes))
        return names > 0;
    /* Between blanks, names of several words seem to be more columns than there are. */
    return find->sample->delimiter != ' ' || find->sample->width != 2 || axes[0].column[1] < 2 ||
           axes[0].column[1] < axes[0].column[0];
}

/* The header is the last row with such names above the data. A title may have numbers in it, but
 * not numbers alone, and not twice in the shape of the data. */
static void find_named_header(finder *find)
{
    const fh_sample *sample = find->sample;
    size_t like_data = 0;
    for (size_t i = 0; i < sample->count && like_data < 2; i++) {
        const fh_sampled_row *row = &sample->rows[i];
        if (fh_is_data(row) && (find->layout->header || row->other_count == 0))
            break;
        if (names_columns(find, &row->row)) {
            find->layout->header = &row->row;
            find->first_row = i + 1;
        }
        like_data += fh_is_data(row) && row->row.width == sample->width;
    }
    if (!find->layout->header && sample->first_data == 0 && sample->comment.width &&
        (sample->comment.width == sample->width || sample->count == 0) &&
        names_columns(find, &sample->comment))
        find->layout->header = &sample->comment;
}

/* For messages: the row that would be the header, or else the first. */
static const fh_row *likely_header(const finder *find)
{
    const fh_sample *sample = find->sample;
    if (find->layout->header)
        return find->layout->header;
    return &sample->rows[sample->first_data ? sample->first_data - 1 : 0].row;
}

static fh_status refuse_unknown_name(const finder *find, fh_text name)
{
    const fh_row *row = likely_header(find);
    char list[600] = "";
    size_t length = 0, column = 0;
    for (; column < row->width && length + sizeof(fh_excerpt) + 8 < sizeof list; column++)
        length += (size_t)snprintf(&list[length], sizeof list - length, "%s%s", column ? ", " : "",
                                   fh_excerpt_of(fields_of(find, row)[column]).text);
    return FH_REFUSE(find->reading, row->line,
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

/* pandas heads unnamed columns with their numbers. Beside an index, that is no row of data. */
static void find_numbered_header(finder *find)
{
    const fh_sample *sample = find->sample;
    size_t first = 0;
    while (first < sample->count && !fh_is_data(&sample->rows[first]))
        first++;
    if (find->layout->header || first == sample->count)
        return;
    const fh_row *row = &sample->rows[first++].row;
    const bool has_corner = fields_of(find, row)[0].length == 0;
    if (!fh_has_numbered_header(sample, row, has_corner))
        return;
    const bool is_indexed =
        has_corner ? first < sample->count && fh_sample_kind(sample, first, 0) != FH_FIELD_EMPTY
                   : sample->width == row->width + 1 &&
                         fh_row_names_judge(sample, first) == FH_ROW_NAMES_EVIDENT;
    if (!is_indexed && !find->reading->options->numbered_header) {
        fh_note(find->reading->context,
                "%s: line %zu is taken as a point; if it is the header that pandas writes, give "
                "--numbered-header",
                find->reading->name, row->line);
        return;
    }
    fh_note(find->reading->context, "%s: line %zu is taken as a header that numbers the columns",
            find->reading->name, row->line);
    find->layout->header = row;
    find->first_row = first;
}

static bool holds(const finder *find, size_t column, fh_field_kind kind)
{
    const fh_sample *sample = find->sample;
    for (size_t i = find->first_row; i < sample->count; i++)
        if (fh_is_data(&sample->rows[i]) && fh_sample_kind(sample, i, column) == kind &&
            (kind == FH_FIELD_GEOMETRY || sample->rows[i].row.width == sample->width))
            return true;
    return false;
}

/* R writes the names of rows in a first column that has no heading. */
static fh_row_names judge_unheaded_column(const finder *find, const fh_row *header,
                                          size_t first_row)
{
    const fh_sample *sample = find->sample;
    if (first_row >= sample->count)
        return FH_ROW_NAMES_NONE;
    const fh_row *data = &sample->rows[first_row].row;
    if (data->width == header->written_width + 1 && data->first_quoted && !data->last_quoted)
        return FH_ROW_NAMES_EVIDENT;
    return sample->width == header->written_width + 1 ? fh_row_names_judge(sample, first_row)
                                                      : FH_ROW_NAMES_NONE;
}

/* Moves the columns that were found by name past any row names. */
static fh_status pass_row_names(finder *find, const bool is_named[2])
{
    const fh_row *header = find->layout->header;
    size_t *column = find->layout->column;
    const fh_row_names names =
        header ? judge_unheaded_column(find, header, find->first_row) : FH_ROW_NAMES_NONE;
    if (names == FH_ROW_NAMES_NONE)
        return FH_OK;
    const bool is_quoted = find->sample->rows[find->first_row].row.first_quoted;
    for (int axis = 0; axis < 2; axis++)
        if (is_named[axis] && !holds(find, column[axis] + 1, FH_FIELD_NUMBER) &&
            !holds(find, column[axis] + 1, FH_FIELD_GEOMETRY))
            return FH_OK;
    if (!is_named[0] && !is_named[1]) {
        find->unheaded = column[0] && column[1];
        return FH_OK;
    }
    if (names == FH_ROW_NAMES_POSSIBLE && !is_quoted && !find->layout->is_geometry)
        return FH_REFUSE(find->reading, header->line,
                         "the rows have one more field than the header; give --columns %zu,%zu if "
                         "it is their first, as with R's row names, or %zu,%zu if it is their last",
                         column[0] + 1 + is_named[0], column[1] + 1 + is_named[1], column[0] + 1,
                         column[1] + 1);
    find->unheaded = 1;
    column[0] += is_named[0];
    column[1] += is_named[1];
    if (!is_quoted && !find->layout->is_geometry)
        fh_note(find->reading->context,
                "%s: column 1 has no heading and is taken as row names, so columns %zu and %zu are "
                "x and y",
                find->reading->name, column[0] + 1, column[1] + 1);
    return FH_OK;
}

static fh_status use_option(finder *find)
{
    const fh_read_options *options = find->reading->options;
    const fh_row *header = likely_header(find);
    size_t *column = find->layout->column;
    bool is_named[2] = {false, false};
    for (size_t i = 0; i < options->column_count; i++) {
        const fh_text name = options->column[i];
        if (is_column_number(name, &column[i])) {
            if (column[i] >= widest_row(find->sample))
                return FH_REFUSE(find->reading, header->line,
                                 "there is no column %s; --columns counts from 1 to %zu here",
                                 name.text, widest_row(find->sample));
            continue;
        }
        const size_t matches =
            fh_header_find_name(fields_of(find, header), header->width, name, &column[i]);
        if (matches == 0)
            return refuse_unknown_name(find, name);
        if (matches > 1)
            return FH_REFUSE(find->reading, header->line,
                             "%zu columns are named \"%s\"; give --columns their numbers, from 1",
                             matches, fh_excerpt_of(name).text);
        is_named[i] = true;
    }
    find->layout->is_geometry = options->column_count == 1;
    if (find->layout->is_geometry) {
        column[1] = column[0];
        is_named[1] = is_named[0];
    }
    const fh_status status = pass_row_names(find, is_named);
    if (!status && !find->layout->is_geometry && column[0] == column[1])
        return FH_REFUSE(find->reading, header->line, "--columns names column %zu twice",
                         column[0] + 1);
    return status;
}

static bool holds_numbers(const finder *find, size_t column)
{
    return holds(find, column, FH_FIELD_NUMBER) || holds(find, column, FH_FIELD_MISSING);
}

/* Counts the columns of geometries or of numbers from `first` on, and keeps the first two. */
static size_t find_columns(const finder *find, bool geometries, size_t first, size_t column[2])
{
    const size_t width = widest_row(find->sample);
    size_t count = 0;
    for (size_t i = first; i < width; i++)
        if ((geometries ? holds(find, i, FH_FIELD_GEOMETRY) : holds_numbers(find, i)) &&
            count++ < 2)
            column[count - 1] = i;
    return count;
}

static fh_status use_names(finder *find)
{
    const fh_row *header = find->layout->header;
    const fh_text *names = fields_of(find, header);
    fh_axes axes[2];
    if (fh_header_find_axes(names, header->width, axes) > 1)
        return FH_REFUSE(find->reading, header->line,
                         "both %s,%s and %s,%s may be the coordinates; choose with --columns X,Y",
                         fh_excerpt_of(names[axes[0].column[0]]).text,
                         fh_excerpt_of(names[axes[0].column[1]]).text,
                         fh_excerpt_of(names[axes[1].column[0]]).text,
                         fh_excerpt_of(names[axes[1].column[1]]).text);
    for (int axis = 0; axis < 2; axis++)
        find->layout->column[axis] = axes[0].column[axis];
    return pass_row_names(find, (const bool[2]){true, true});
}

static bool holds_wkt(const finder *find, size_t column)
{
    const fh_sample *sample = find->sample;
    for (size_t i = find->first_row; i < sample->count; i++)
        if (fh_wkt_begins(fh_row_field(&sample->rows[i].row, &sample->fields, column)))
            return true;
    return false;
}

/* The text just above the data, where no header is known by its names. NULL if there is none. */
static const fh_row *row_above_data(const finder *find, size_t *first_row)
{
    const fh_sample *sample = find->sample;
    *first_row = find->first_row;
    if (find->layout->header)
        return find->layout->header;
    while (*first_row < sample->count && !fh_is_data(&sample->rows[*first_row]))
        ++*first_row;
    return *first_row && *first_row < sample->count ? &sample->rows[*first_row - 1].row : NULL;
}

/* Scanners write x, y and z between blanks, with no header. Whole numbers may be labels instead,
 * and more columns may be anything, unless the file's name vouches for them. */
static bool is_point_cloud(const finder *find)
{
    const fh_sample *sample = find->sample;
    if (sample->rows[0].other_count || !holds_numbers(find, 0) || !holds_numbers(find, 1) ||
        !holds_numbers(find, 2))
        return false;
    const size_t length = strlen(find->reading->name);
    if (length > 4 && fh_text_is((fh_text){find->reading->name + length - 4, 4}, ".xyz"))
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

static fh_status guess_columns(finder *find)
{
    fh_layout *layout = find->layout;
    const size_t line = likely_header(find)->line;
    size_t first_row = 0;
    const fh_row *above = row_above_data(find, &first_row);
    bool has_row_names = false;
    if (above) {
        const fh_text *names = fields_of(find, above);
        find->unheaded = above->width > 1 &&
                         judge_unheaded_column(find, above, first_row) == FH_ROW_NAMES_EVIDENT &&
                         find->sample->width > 2 && holds_numbers(find, above->written_width);
        has_row_names =
            find->unheaded || (above->width >= find->sample->width &&
                               (names[0].length == 0 || fh_text_is(names[0], "unnamed: 0")) &&
                               fh_row_names_judge(find->sample, first_row) != FH_ROW_NAMES_NONE);
        const size_t geometry = fh_header_find_geometry(names, above->width);
        /* Between blanks, it may be a word of a title. */
        if (geometry != SIZE_MAX && !holds(find, geometry + find->unheaded, FH_FIELD_NUMBER) &&
            (find->sample->delimiter != ' ' || above->width <= find->sample->width))
            return FH_REFUSE(find->reading, line,
                             "column \"%s\" holds no WKT, hexadecimal WKB or GeoJSON in its "
                             "first rows, and no header names x and y; save the geometry as WKT",
                             fh_excerpt_of(names[geometry]).text);
    }
    const size_t count = find_columns(find, false, has_row_names, layout->column);
    find->is_guessed = true;
    if (count > 2 && !has_row_names && is_point_cloud(find)) {
        layout->height = 2;
        layout->needs_height = true;
    } else if (count > 2) {
        return FH_REFUSE(find->reading, line,
                         "%zu columns hold numbers, and no header names x and y; choose two with "
                         "--columns X,Y, counting from 1%s",
                         count, has_row_names ? ", where column 1 is the row names" : "");
    } else if (count == 1) {
        return FH_REFUSE(find->reading, line,
                         "beside the row names, only column %zu holds numbers; a point needs two",
                         layout->column[0] + 1);
    }
    return FH_OK;
}

static fh_status use_content(finder *find)
{
    fh_layout *layout = find->layout;
    const size_t line = likely_header(find)->line;
    const size_t geometries = find_columns(find, true, 0, layout->column);
    const size_t geometry = layout->column[0];
    if (layout->header && names_columns(find, layout->header)) {
        if (geometries && holds_wkt(find, geometry))
            return FH_REFUSE(find->reading, line,
                             "there are both coordinates and WKT; choose with --columns X,Y or "
                             "--columns %zu",
                             geometry + 1);
        if (geometries)
            fh_note(find->reading->context,
                    "%s: the coordinates that the header names are used; --columns %zu reads the "
                    "geometries instead",
                    find->reading->name, geometry + 1);
        return use_names(find);
    }
    if (geometries > 1)
        return FH_REFUSE(find->reading, line,
                         "%zu columns hold geometries; choose one with --columns", geometries);
    layout->is_geometry = geometries == 1;
    layout->column[1] = layout->is_geometry ? geometry : 1;
    return layout->is_geometry ? FH_OK : guess_columns(find);
}

/* Empty if it has none. */
static fh_text heading_of(const finder *find, size_t column)
{
    const fh_row *header = find->layout->header;
    return header && column >= find->unheaded
               ? fh_row_field(header, &find->sample->fields, column - find->unheaded)
               : (fh_text){"", 0};
}

static bool is_value(fh_field_kind kind)
{
    return kind != FH_FIELD_EMPTY && kind != FH_FIELD_TEXT;
}

/* A row with a value where a coordinate belongs is data, however bad, and no title. */
static bool has_value(const finder *find, size_t row)
{
    const fh_sample *sample = find->sample;
    const size_t *column = find->layout->column;
    const bool is_under_header = row > 0 && sample->rows[row - 1].row.width == sample->width &&
                                 sample->rows[row].row.width == sample->width;
    return (is_under_header && sample->rows[row].number_count) ||
           is_value(fh_sample_kind(sample, row, column[0])) ||
           (is_value(fh_sample_kind(sample, row, column[1])) &&
            (sample->delimiter != ' ' || sample->width == 0 ||
             sample->rows[row].row.width == sample->width));
}

static bool is_complete(const finder *find, size_t row)
{
    const fh_field_kind wanted = find->layout->is_geometry ? FH_FIELD_GEOMETRY : FH_FIELD_NUMBER;
    return fh_sample_kind(find->sample, row, find->layout->column[0]) == wanted &&
           fh_sample_kind(find->sample, row, find->layout->column[1]) == wanted;
}

/* Without known names, the header is whatever text stands just above the data. */
static fh_status find_unnamed_start(finder *find)
{
    const fh_sample *sample = find->sample;
    size_t first = 0;
    while (first < sample->count && !is_complete(find, first))
        first++;
    if (first == sample->count)
        for (first = 0; first < sample->count && !has_value(find, first);)
            first++;
    if (first == sample->count)
        return FH_REFUSE(
            find->reading, sample->rows[0].row.line,
            "found no %s; a terrain is columns of numbers, WKT, WKB, GeoJSON, JSON pairs, "
            "TSPLIB or a Triangle file",
            find->layout->is_geometry ? "geometry in the one column that --columns names"
                                      : "coordinates");
    while (first > 0 && has_value(find, first - 1))
        first--;
    find->first_row = first;
    const size_t *column = find->layout->column;
    if (first > 0 &&
        fh_sample_kind(sample, first - 1, column[0] - find->unheaded) == FH_FIELD_TEXT &&
        fh_sample_kind(sample, first - 1, column[1] - find->unheaded) == FH_FIELD_TEXT)
        find->layout->header = &sample->rows[first - 1].row;
    return FH_OK;
}

static void set_widths(const finder *find)
{
    const fh_sample *sample = find->sample;
    fh_layout *layout = find->layout;
    const bool leads = layout->column[0] < 2 && layout->column[1] < 2;
    const bool is_named = layout->header && names_columns(find, layout->header);
    size_t width = is_named ? layout->header->written_width + find->unheaded : sample->width;
    if (!is_named && layout->header && sample->delimiter != ' ' &&
        layout->header->written_width > width)
        width = layout->header->written_width;
    const bool is_free =
        layout->is_geometry || width == 0 || (leads && find->reading->options->column_count);
    layout->most_width = is_free ? SIZE_MAX : width;
    if (is_free || sample->delimiter != ' ')
        return;
    /* Between blanks nothing marks a missing field, but missing text at the end does no harm. */
    layout->least_width = width;
    while (leads && layout->least_width > 2 && !holds_numbers(find, layout->least_width - 1))
        layout->least_width--;
}

static void remark_on_heading(const finder *find)
{
    const fh_sample *sample = find->sample;
    const fh_layout *layout = find->layout;
    for (size_t i = 0; i < find->first_row; i++)
        if (&sample->rows[i].row != layout->header &&
            (sample->rows[i].number_count || !layout->header ||
             !names_columns(find, layout->header))) {
            fh_note(find->reading->context, "%s: line %zu is taken as a title, and not as data",
                    find->reading->name, sample->rows[i].row.line);
            break;
        }
    if (!find->is_guessed)
        return;
    const size_t *column = layout->column;
    if (layout->header)
        fh_note(find->reading->context,
                "%s: columns %zu (\"%s\") and %zu (\"%s\") are taken as x and y, though the header "
                "does not name them so",
                find->reading->name, column[0] + 1, fh_excerpt_of(heading_of(find, column[0])).text,
                column[1] + 1, fh_excerpt_of(heading_of(find, column[1])).text);
    else if (sample->width > 2 || find->first_row)
        fh_note(find->reading->context, "%s: columns %zu and %zu%s are taken as x and y",
                find->reading->name, column[0] + 1, column[1] + 1,
                layout->needs_height ? " of this point cloud" : ", the only ones with numbers,");
}

/* What the header says about degrees and heights. */
static void read_headings(const finder *find)
{
    fh_layout *layout = find->layout;
    const fh_text names[2] = {heading_of(find, layout->column[0]),
                              heading_of(find, layout->column[1])};
    fh_axes axes[2];
    if (fh_header_find_axes(names, 2, axes) && axes[0].is_geographic)
        find->reading->degrees = FH_DEGREES_STATED;
    bool is_level = false;
    if (fh_header_find_height(names, 2, &is_level) != SIZE_MAX)
        return;
    const size_t height =
        fh_header_find_height(fields_of(find, layout->header), layout->header->width, &is_level);
    find->reading->dropped_heights = height != SIZE_MAX;
    if (height == SIZE_MAX || !holds_numbers(find, height + find->unheaded))
        return;
    const fh_read_options *options = find->reading->options;
    layout->height = height + find->unheaded;
    layout->needs_height = is_level && (options->column_count == 0 || options->skip_missing);
}

/* A second line of the header may give the units. */
static bool gives_units(const finder *find, size_t row)
{
    static const char *const units[] = {"m",   "mm",      "cm",     "km",     "ft",   "in", "px",
                                        "deg", "degrees", "metres", "meters", "feet", NULL};
    for (int axis = 0; axis < 2; axis++) {
        fh_text unit = fh_row_field(&find->sample->rows[row].row, &find->sample->fields,
                                    find->layout->column[axis]);
        if (unit.length > 2 && (unit.text[0] == '(' || unit.text[0] == '['))
            unit = (fh_text){unit.text + 1, unit.length - 2};
        if (!fh_text_is_any(unit, units))
            return false;
    }
    return true;
}

/* A table of geometries that has only its header. */
static bool is_empty_table(const finder *find)
{
    const fh_row *row = &find->sample->rows[0].row;
    return find->sample->count == 1 && find->sample->width == 0 &&
           fh_header_find_geometry(fields_of(find, row), row->width) != SIZE_MAX;
}

fh_status fh_layout_find(fh_reading *reading, const fh_sample *sample, fh_layout *layout)
{
    finder find = {.reading = reading, .sample = sample, .layout = layout};
    *layout = (fh_layout){.start = fh_reading_start(reading), .column = {0, 1}, .height = SIZE_MAX};
    if (sample->count == 0)
        return FH_OK;
    const fh_row *last = &sample->rows[sample->count - 1].row;
    if (last->fault)
        return FH_REFUSE(reading, last->line, "%s", last->fault);
    layout->start.at = layout->start.end;
    if (is_empty_table(&find))
        return FH_OK;
    find_named_header(&find);
    find_numbered_header(&find);
    fh_status status = reading->options->column_count ? use_option(&find) : use_content(&find);
    if (!status && !layout->header)
        status = find_unnamed_start(&find);
    if (status)
        return status;
    set_widths(&find);
    remark_on_heading(&find);
    reading->dropped_heights = layout->needs_height;
    if (layout->header && !layout->is_geometry)
        read_headings(&find);
    if (layout->header && find.first_row < sample->count && gives_units(&find, find.first_row))
        find.first_row++;
    layout->start = fh_reading_start(reading);
    if (find.first_row)
        layout->start = sample->rows[find.first_row - 1].row.after;
    else if (layout->header == &sample->comment)
        layout->start = sample->comment.after;
    return FH_OK;
}
