/* Reads a file with columns: finds its layout from the first rows, then takes the footholds of each
 * row. */
#include "io/input/readers.h"

#include "io/csv/find_layout.h"
#include "io/csv/plain_rows.h"
#include "io/geometry/geometry_field.h"

typedef struct {
    fh_reading *reading;
    const fh_sample *sample;
    fh_layout layout;
    fh_numerals numerals;
    fh_fields fields;
    fh_row row;
    fh_left_out data_comments, totals; /* the first are comments that would be good rows */
    fh_left_out heightless;            /* these are read all the same */
} table;

static fh_text coordinate(const table *in, int axis)
{
    return fh_row_field(&in->row, &in->fields, in->layout.column[axis]);
}

/* Files that were joined have their header more than once. */
static bool repeats_header(const table *in)
{
    const fh_row *header = in->layout.header;
    if (!header || header->width != in->row.width)
        return false;
    for (size_t column = 0; column < header->width; column++)
        if (!fh_text_equals(fh_row_field(header, &in->sample->fields, column),
                            in->fields.items[column]))
            return false;
    /* A header of numbers may be a point too. */
    return fh_field_classify(in->fields.items[0]) != FH_FIELD_NUMBER;
}

/* The sums that a spreadsheet puts under its columns are no foothold. */
static bool is_total(const table *in)
{
    static const char *const labels[] = {"total",       "totals", "total:", "subtotal",
                                         "grand total", "sum",    "summe",  NULL};
    const fh_text label = in->fields.items[0];
    return label.length && fh_is_letter(label.text[0]) && fh_text_is_any(label, labels);
}

static bool is_missing(fh_text field)
{
    if (field.length && fh_is_digit(field.text[field.length - 1]))
        return false;
    const fh_field_kind kind = fh_field_classify(field);
    return kind == FH_FIELD_EMPTY || kind == FH_FIELD_MISSING;
}

/* Text after leading coordinates is harmless, unless decimal commas may have split the numbers. */
static fh_status check_surplus(const table *in)
{
    const fh_layout *layout = &in->layout;
    const bool leads = layout->column[0] < 2 && layout->column[1] < 2;
    if (leads && (in->sample->delimiter != ',' || !layout->header) &&
        fh_field_classify(in->fields.items[layout->most_width]) != FH_FIELD_NUMBER)
        return FH_OK;
    return FH_REFUSE(in->reading, in->row.line, "this row has %zu fields, and %s %zu; %s",
                     in->row.width, layout->header ? "the header" : "the others",
                     layout->most_width,
                     leads ? "if its first two are the coordinates, say so with --columns 1,2"
                           : "a field that holds the delimiter needs quotes");
}

static fh_status read_point(table *in)
{
    static const char *const names[] = {"x", "y"};
    const size_t line = in->row.line;
    if (in->row.width > in->layout.most_width) {
        const fh_status status = check_surplus(in);
        if (status)
            return status;
    }
    const bool lacks[2] = {is_missing(coordinate(in, 0)), is_missing(coordinate(in, 1))};
    const fh_text height = fh_row_field(&in->row, &in->fields, in->layout.height);
    const bool lacks_height = in->layout.height != SIZE_MAX && is_missing(height);
    const bool is_whole = !lacks[0] && !lacks[1] && in->row.width >= in->layout.least_width;
    fh_number xy[2] = {0};
    fh_status status = FH_OK;
    for (int axis = 0; axis < 2 && !status; axis++)
        if (!lacks[axis])
            status =
                fh_numerals_read(&in->numerals, line, names[axis], coordinate(in, axis), &xy[axis]);
    if (!status && is_whole && !(lacks_height && in->layout.needs_height)) {
        if (lacks_height)
            fh_leave_out(&in->heightless, line);
        return fh_terrain_push_point(in->reading->context, in->reading->terrain, xy);
    }
    fh_number_clear(&xy[0]);
    fh_number_clear(&xy[1]);
    if (status)
        return status;
    if (is_whole)
        return fh_reading_lack(in->reading, line, "the height", height);
    if (lacks[0] || lacks[1])
        return fh_reading_lack(in->reading, line, names[!lacks[0]], coordinate(in, !lacks[0]));
    return fh_reading_lack(in->reading, line, "a field, perhaps a coordinate,", (fh_text){0});
}

static fh_status read_geometry(const table *in, const char *row_start)
{
    const fh_text field = coordinate(in, 0);
    if (is_missing(field))
        return fh_reading_lack(in->reading, in->row.line, "the geometry", (fh_text){0});
    fh_text_cursor text = {row_start, field.text + field.length, in->row.line};
    fh_text_cursor_move(&text, field.text);
    return fh_geometry_field_read(in->reading, text, in->layout.column[0]);
}

/* A first column of labels such as #12 must not make rows vanish without a word. */
static void watch_comment(table *in)
{
    const fh_field_kind wanted = in->layout.is_geometry ? FH_FIELD_GEOMETRY : FH_FIELD_NUMBER;
    if (in->layout.column[0] && in->layout.column[1] &&
        fh_field_classify(coordinate(in, 0)) == wanted &&
        fh_field_classify(coordinate(in, 1)) == wanted)
        fh_leave_out(&in->data_comments, in->row.line);
}

static fh_status read_row(table *in, fh_text_cursor *text)
{
    const char *start = text->at;
    in->fields.count = 0;
    if (!fh_row_take(text, in->sample->delimiter, &in->fields, &in->row))
        return fh_out_of_memory(in->reading->context);
    if (in->row.is_comment) {
        watch_comment(in);
        return FH_OK;
    }
    if (in->row.fault)
        return FH_REFUSE(in->reading, in->row.line, "%s", in->row.fault);
    if (in->row.width == 0 || repeats_header(in))
        return FH_OK;
    if (is_total(in)) {
        fh_leave_out(&in->totals, in->row.line);
        return FH_OK;
    }
    return in->layout.is_geometry ? read_geometry(in, start) : read_point(in);
}

static fh_status read_table(fh_reading *reading, const fh_sample *sample)
{
    table in = {.reading = reading,
                .sample = sample,
                .numerals = {.reading = reading, .delimiter = sample->delimiter}};
    fh_status status = fh_layout_find(reading, sample, &in.layout);
    fh_text_cursor text = in.layout.start;
    const bool may_be_plain = !in.layout.is_geometry && in.layout.column[0] != in.layout.column[1];
    fh_plain_table plain = {
        .numerals = &in.numerals, .layout = &in.layout, .delimiter = sample->delimiter};
    for (size_t rows = 1; !status && text.at < text.end; rows++) {
        if (may_be_plain)
            status = fh_plain_rows_read(&plain, &text);
        if (!status && text.at < text.end)
            status = read_row(&in, &text);
        if (!status)
            status = fh_reading_progress(reading, rows, text.at);
    }
    fh_free(plain.chunks.items);
    fh_free(in.fields.items);
    if (!status)
        status = fh_numerals_finish(&in.numerals);
    if (!status) {
        fh_reading_note_left_out(reading, in.data_comments, "marked as a comment");
        fh_reading_note_left_out(reading, in.totals, "of totals");
        if (in.heightless.count)
            fh_note(reading->context, "%s: kept %zu %s without a height, the first on line %zu",
                    reading->name, in.heightless.count, in.heightless.count == 1 ? "row" : "rows",
                    in.heightless.first_line);
    }
    return status;
}

fh_status fh_columns_read(fh_reading *reading)
{
    fh_sample *sample = fh_allocate_zeroed(1, sizeof *sample);
    if (!sample)
        return fh_out_of_memory(reading->context);
    const fh_status status = fh_sample_take(sample, reading) ? read_table(reading, sample)
                                                             : fh_out_of_memory(reading->context);
    fh_free(sample->fields.items);
    fh_free(sample);
    return status;
}
