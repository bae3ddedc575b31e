/* Tells the notation of a field that holds a geometry, and hands it to that notation's reader. */
#include "io/geometry/geometry_field.h"

#include "base/memory.h"
#include "io/geometry/wkb.h"
#include "io/geometry/wkt.h"
#include "io/input/readers.h"

#include <string.h>

static fh_text after(fh_text text, size_t count)
{
    return (fh_text){text.text + count, text.length - count};
}

bool fh_sf_begins(fh_text text)
{
    while (fh_text_starts_with(text, "list("))
        text = after(text, strlen("list("));
    return text.length > 2 && text.text[0] == 'c' && text.text[1] == '(' &&
           (fh_is_digit(text.text[2]) || text.text[2] == '-');
}

static bool is_geojson(fh_text field)
{
    if (!fh_text_starts_with(field, "{") || field.text[field.length - 1] != '}')
        return false;
    for (; field.length; field = after(field, 1))
        if (fh_text_starts_with(field, "\"coordinates\"") ||
            fh_text_starts_with(field, "\"geometries\""))
            return true;
    return false;
}

bool fh_is_geometry_other_than_wkt(fh_text field)
{
    return fh_wkb_hex_begins(field) || is_geojson(field) || fh_sf_begins(field);
}

/* R prints a matrix column by column and without its shape, so only a point is certain. */
static fh_status read_sf(fh_reading *reading, size_t line, fh_text field, size_t column)
{
    fh_text values[3];
    size_t count = 0, unused = 0;
    const bool is_vector = field.text[0] == 'c' && field.text[field.length - 1] == ')';
    fh_text_cursor inside = {field.text + 2, field.text + field.length - 1, line};
    if (is_vector)
        count = fh_text_cursor_take_words(&inside, values, 3, &unused);
    if (count < 2 || count > 3 || inside.at != inside.end)
        return FH_REFUSE(reading, line,
                         "column %zu holds \"%s\", which R printed without its shape; save it with "
                         "st_write(..., layer_options = \"GEOMETRY=AS_WKT\")",
                         column + 1, fh_excerpt_of(field).text);
    reading->dropped_heights |= count == 3;
    return fh_reading_add_point(reading, line, values[0], values[1]);
}

/* A field that stood in quotes has its own quotes doubled, the first one too. */
static size_t copy_json(char *json, fh_text field)
{
    const char *end = field.text + field.length, *quote = memchr(field.text, '"', field.length);
    const bool is_doubled = quote && quote + 1 < end && quote[1] == '"';
    size_t length = 0;
    for (const char *at = field.text; at < end; at++) {
        json[length++] = *at;
        at += is_doubled && *at == '"' && at + 1 < end && at[1] == '"';
    }
    return length;
}

/* Puts the row's line in place of the one within the field, in the message "name:line: cause". */
static void blame_row(const fh_reading *reading, size_t line)
{
    const char *cause = fh_context_message(reading->context);
    const size_t length = strlen(reading->name);
    if (strncmp(cause, reading->name, length) != 0)
        return;
    cause += length;
    fh_reading_blame(reading, line, "%s", cause + strspn(cause, ":0123456789 "));
}

static fh_status read_geojson(fh_reading *reading, size_t line, fh_text field)
{
    char *json = fh_allocate(field.length, 1);
    if (!json)
        return fh_out_of_memory(reading->context);
    const size_t first_path = reading->terrain->paths.count;
    const bool was_complete = reading->incomplete.count == 0;
    fh_source *source = NULL;
    fh_status status = fh_source_from_memory(reading->context, json, copy_json(json, field),
                                             reading->name, &source);
    if (!status)
        status = fh_geojson_read(reading, source);
    fh_source_free(source);
    fh_free(json);
    if (status == FH_ERROR_INPUT)
        blame_row(reading, line);
    for (size_t i = first_path; i < reading->terrain->paths.count; i++)
        reading->terrain->paths.items[i].line = line;
    if (was_complete)
        reading->incomplete.first_line = line;
    return status;
}

fh_status fh_geometry_field_read(fh_reading *reading, fh_text_cursor field, size_t column)
{
    const fh_text text = fh_text_between(field.at, field.end);
    if (fh_wkb_hex_begins(text))
        return fh_wkb_hex_read(reading, field.line, text);
    if (fh_text_starts_with(text, "{"))
        return read_geojson(reading, field.line, text);
    return fh_sf_begins(text) ? read_sf(reading, field.line, text, column)
                              : fh_wkt_read(reading, field);
}
