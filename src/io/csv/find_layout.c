/* Finds the header and the columns, derives the rest of the layout from them, and tells the user
 * what was guessed. */
#include "io/csv/find_layout.h"

#include "io/csv/columns.h"
#include "io/csv/header.h"
#include "io/csv/header_row.h"

/* Empty if it has none. */
static fh_text heading_of(const fh_layout_search *search, size_t column)
{
    const fh_row *header = search->layout->header;
    return header && column >= search->unheaded
               ? fh_row_field(header, &search->sample->fields, column - search->unheaded)
               : (fh_text){"", 0};
}

static void set_widths(const fh_layout_search *search)
{
    const fh_sample *sample = search->sample;
    fh_layout *layout = search->layout;
    const bool leads = layout->column[0] < 2 && layout->column[1] < 2;
    const bool is_named = layout->header && fh_layout_names_columns(search, layout->header);
    size_t width = is_named ? layout->header->written_width + search->unheaded : sample->width;
    if (!is_named && layout->header && sample->delimiter != ' ' &&
        layout->header->written_width > width)
        width = layout->header->written_width;
    const bool is_free =
        layout->is_geometry || width == 0 || (leads && search->reading->options->column_count);
    layout->most_width = is_free ? SIZE_MAX : width;
    if (is_free || sample->delimiter != ' ')
        return;
    /* Between blanks nothing marks a missing field, but missing text at the end does no harm. */
    layout->least_width = width;
    while (leads && layout->least_width > 2 &&
           !fh_column_holds_numbers(search, layout->least_width - 1))
        layout->least_width--;
}

static void remark_on_heading(const fh_layout_search *search)
{
    const fh_sample *sample = search->sample;
    const fh_layout *layout = search->layout;
    for (size_t i = 0; i < search->first_row; i++)
        if (&sample->rows[i].row != layout->header &&
            (sample->rows[i].number_count || !layout->header ||
             !fh_layout_names_columns(search, layout->header))) {
            fh_note(search->reading->context, "%s: line %zu is taken as a title, and not as data",
                    search->reading->name, sample->rows[i].row.line);
            break;
        }
    if (!search->is_guessed)
        return;
    const size_t *column = layout->column;
    if (layout->header)
        fh_note(search->reading->context,
                "%s: columns %zu (\"%s\") and %zu (\"%s\") are taken as x and y, though the header "
                "does not name them so",
                search->reading->name, column[0] + 1,
                fh_excerpt_of(heading_of(search, column[0])).text, column[1] + 1,
                fh_excerpt_of(heading_of(search, column[1])).text);
    else if (sample->width > 2 || search->first_row)
        fh_note(search->reading->context, "%s: columns %zu and %zu%s are taken as x and y",
                search->reading->name, column[0] + 1, column[1] + 1,
                layout->needs_height ? " of this point cloud" : ", the only ones with numbers,");
}

/* What the header says about degrees and heights. */
static void read_headings(const fh_layout_search *search)
{
    fh_layout *layout = search->layout;
    const fh_text names[2] = {heading_of(search, layout->column[0]),
                              heading_of(search, layout->column[1])};
    fh_axes axes[2];
    if (fh_header_find_axes(names, 2, axes) && axes[0].is_geographic)
        search->reading->degrees = FH_DEGREES_STATED;
    bool is_level = false;
    if (fh_header_find_height(names, 2, &is_level) != SIZE_MAX)
        return;
    const size_t height = fh_header_find_height(fh_layout_fields(search, layout->header),
                                                layout->header->width, &is_level);
    search->reading->dropped_heights = height != SIZE_MAX;
    if (height == SIZE_MAX || !fh_column_holds_numbers(search, height + search->unheaded))
        return;
    const fh_read_options *options = search->reading->options;
    layout->height = height + search->unheaded;
    layout->needs_height = is_level && (options->column_count == 0 || options->skip_missing);
}

/* A table of geometries that has only its header. */
static bool is_empty_table(const fh_layout_search *search)
{
    const fh_row *row = &search->sample->rows[0].row;
    return search->sample->count == 1 && search->sample->width == 0 &&
           fh_header_find_geometry(fh_layout_fields(search, row), row->width) != SIZE_MAX;
}

fh_status fh_layout_find(fh_reading *reading, const fh_sample *sample, fh_layout *layout)
{
    fh_layout_search search = {.reading = reading, .sample = sample, .layout = layout};
    *layout = (fh_layout){.start = fh_reading_start(reading), .column = {0, 1}, .height = SIZE_MAX};
    if (sample->count == 0)
        return FH_OK;
    const fh_row *last = &sample->rows[sample->count - 1].row;
    if (last->fault)
        return FH_REFUSE(reading, last->line, "%s", last->fault);
    layout->start.at = layout->start.end;
    if (is_empty_table(&search))
        return FH_OK;
    fh_find_header(&search);
    fh_status status = fh_choose_columns(&search);
    if (!status && !layout->header)
        status = fh_find_unnamed_header(&search);
    if (status)
        return status;
    set_widths(&search);
    remark_on_heading(&search);
    reading->dropped_heights = layout->needs_height;
    if (layout->header && !layout->is_geometry)
        read_headings(&search);
    if (layout->header && search.first_row < sample->count &&
        fh_row_gives_units(&search, search.first_row))
        search.first_row++;
    layout->start = fh_reading_start(reading);
    if (search.first_row)
        layout->start = sample->rows[search.first_row - 1].row.after;
    else if (layout->header == &sample->comment)
        layout->start = sample->comment.after;
    return FH_OK;
}
