/* Tells the format of a source from its content, and hands it to that format's reader. */
#include "base/argument.h"
#include "io/terrain/query_points.h"

#include "base/host.h"
#include "io/geometry/wkb.h"
#include "io/geometry/wkt.h"
#include "io/input/readers.h"
#include "io/json/reader.h"
#include "io/stream/foreign_formats.h"

#include <string.h>

enum { PROBE_SIZE = 1 << 16, END_OF_DOS_FILE = 0x1a };

/* A title in brackets is no JSON. */
static fh_status is_json(fh_context *context, fh_source *source, bool *answer)
{
    fh_text start;
    const fh_status status = fh_source_peek(context, source, PROBE_SIZE, &start);
    fh_text_cursor text = {start.text, start.text + start.length, 1};
    fh_text_cursor_skip_space(&text);
    start = fh_text_between(text.at, text.end);
    *answer = fh_text_starts_with(start, "{") || fh_text_starts_with(start, "\x1e") ||
              fh_text_starts_with(start, "/*");
    if (fh_text_starts_with(start, "[")) {
        text.at++;
        fh_text_cursor_skip_space(&text);
        start = fh_text_between(text.at, text.end);
        *answer = start.length == 0 || !fh_is_letter(start.text[0]) ||
                  fh_text_starts_with(start, "null") || fh_text_starts_with(start, "nan");
    }
    return status;
}

/* Looks through the members of the outermost object for one that settles what it is. */
static fh_content find_format(fh_json *json)
{
    if (fh_json_peek(json) != FH_JSON_OBJECT || !fh_json_enter(json, FH_JSON_OBJECT))
        return FH_CONTENT_TERRAIN;
    while (fh_json_next(json) && !fh_json_key_is(json, "type") &&
           !fh_json_key_is(json, "features") && !fh_json_key_is(json, "coordinates")) {
        if (fh_json_key_is(json, "format")) {
            const fh_json_value *format = fh_json_take(json);
            if (fh_json_is_text(format, "foothold-freespace"))
                return FH_CONTENT_FREESPACE;
            return fh_json_is_text(format, "foothold-plan") ? FH_CONTENT_PLAN : FH_CONTENT_TERRAIN;
        }
        fh_json_skip(json);
    }
    return FH_CONTENT_TERRAIN;
}

fh_status fh_source_identify(fh_context *context, fh_source *source, fh_content *content)
{
    if (!source || !content)
        return fh_null_argument(context, "source or content");
    *content = FH_CONTENT_TERRAIN;
    bool found = false;
    fh_json *json = NULL;
    fh_status status = is_json(context, source, &found);
    if (!status && found)
        status = fh_json_open(context, source, &json);
    if (!json)
        return status;
    fh_source_hold(source);
    *content = find_format(json);
    fh_source_rewind(source);
    return fh_json_abandon(json);
}

static fh_status read_json(fh_reading *reading, fh_source *source)
{
    fh_content content = FH_CONTENT_TERRAIN;
    const fh_status status = fh_source_identify(reading->context, source, &content);
    if (status)
        return status;
    if (content != FH_CONTENT_TERRAIN)
        return FH_FAIL(reading->context, FH_ERROR_INPUT, "%s: this is a saved %s, not a terrain",
                       reading->name, content == FH_CONTENT_PLAN ? "plan" : "free space");
    return fh_geojson_read(reading, source);
}

static bool opens_with(fh_text line, const char *opening)
{
    return line.length >= strlen(opening) && memcmp(line.text, opening, strlen(opening)) == 0;
}

/* WKT has no place for a mark, so an exported free space or path is known by its shape: one
 * geometry on one line, spelled as we spell it. */
static bool is_own_wkt(fh_text_cursor text)
{
    const fh_text line = fh_text_cursor_take_line(&text);
    fh_text_cursor_skip_space(&text);
    if (text.at < text.end)
        return false;
    if (opens_with(line, "LINESTRING (") || opens_with(line, "POINT ("))
        return memchr(line.text, ')', line.length) == &line.text[line.length - 1];
    return opens_with(line, "GEOMETRYCOLLECTION (");
}

static fh_status read_text(fh_reading *reading, fh_source *source)
{
    const fh_status status = fh_source_peek(reading->context, source, SIZE_MAX, &reading->text);
    if (status)
        return status;
    fh_source_advance(source, reading->text.length);
    if (fh_wkb_begins(reading->text))
        return fh_wkb_read(reading);
    if (reading->text.length && reading->text.text[reading->text.length - 1] == END_OF_DOS_FILE)
        reading->text.length--;
    fh_text_cursor text = fh_reading_start(reading);
    fh_text_cursor_skip_space(&text);
    const char *foreign = fh_foreign_text(text, reading->options->column_count > 0);
    if (foreign)
        return FH_REFUSE(reading, text.line, "this is %s", foreign);
    reading->is_own_export = is_own_wkt(text);
    if (fh_pcd_is_file(text))
        return fh_pcd_read(reading);
    if (fh_wkt_is_file(text))
        return fh_wkt_read(reading, text);
    if (fh_tsplib_is_file(text))
        return fh_tsplib_read(reading);
    if (reading->options->column_count == 0 && fh_triangle_is_file(text))
        return fh_triangle_read(reading);
    reading->used_columns = true;
    return fh_columns_read(reading);
}

static fh_status read_source(fh_context *context, fh_terrain *terrain, fh_source *source,
                             const fh_read_options *options, bool points_only)
{
    static const fh_read_options defaults = {0};
    fh_reading reading = {.context = context,
                          .terrain = terrain,
                          .name = fh_source_name(source),
                          .options = options ? options : &defaults};
    const size_t first_point = fh_terrain_point_count(terrain), first_path = terrain->paths.count;
    fh_host host;
    fh_host_enter(&host);
    bool json = false;
    fh_status status = fh_terrain_begin_file(context, terrain, reading.name);
    if (!status)
        status = is_json(context, source, &json);
    if (!status)
        status = json ? read_json(&reading, source) : read_text(&reading, source);
    if (!status && points_only && terrain->paths.count > first_path)
        status = FH_REFUSE(&reading, terrain->paths.items[first_path].line,
                           "expected points only, but found a line or a polygon");
    if (points_only)
        reading.degrees = FH_DEGREES_DENIED;
    if (status) {
        fh_terrain_truncate(terrain, first_point);
    } else {
        fh_reading_keep_crs(&reading);
        fh_reading_remark(&reading, first_point);
    }
    fh_free(reading.crs);
    fh_host_leave(&host);
    return status;
}

fh_status fh_terrain_read(fh_context *context, fh_terrain *terrain, fh_source *source,
                          const fh_read_options *options)
{
    if (!terrain || !source)
        return fh_null_argument(context, "terrain or source");
    return read_source(context, terrain, source, options, false);
}

fh_status fh_points_read(fh_context *context, fh_terrain *points, fh_source *source,
                         const fh_read_options *options)
{
    return read_source(context, points, source, options, true);
}
