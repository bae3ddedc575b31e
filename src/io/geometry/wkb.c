/* Nothing is allocated on the word of a count, and each item uses up bytes, so time and memory are
 * bounded by the size of the input. */
#include "io/geometry/wkb.h"

#include "io/geometry/wkt.h"

#include <math.h>
#include <string.h>

enum {
    POINT = 1,
    LINE,
    POLYGON,
    MULTIPOINT,
    MULTILINE,
    MULTIPOLYGON,
    COLLECTION,
    POLYHEDRAL_SURFACE = 15,
    TIN,
    TRIANGLE
};

enum { COUNT_SIZE = 4, DOUBLE_SIZE = 8 };

typedef struct {
    fh_reading *reading;
    size_t line;
    fh_text rest;
    size_t byte_width; /* 2 in hexadecimal, whose digits have been checked; else 1 */
} parser;

static int hex_value(char digit)
{
    if (fh_is_digit(digit))
        return digit - '0';
    return (digit | 0x20) >= 'a' && (digit | 0x20) <= 'f' ? (digit | 0x20) - 'a' + 10 : -1;
}

static size_t count_hex_digits(fh_text text)
{
    size_t count = 0;
    while (count < text.length && hex_value(text.text[count]) >= 0)
        count++;
    return count;
}

/* PostgreSQL's COPY doubles the backslash. */
static fh_text without_prefix(fh_text field)
{
    static const char *const prefixes[] = {"0x", "\\x", "\\\\x"};
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
        if (fh_text_starts_with(field, prefixes[i]))
            return fh_text_between(field.text + strlen(prefixes[i]), field.text + field.length);
    return field;
}

static size_t bytes_left(const parser *in)
{
    return in->rest.length / in->byte_width;
}

/* The caller has checked that one is left. */
static uint8_t take_byte(parser *in)
{
    const char *at = in->rest.text;
    in->rest = (fh_text){at + in->byte_width, in->rest.length - in->byte_width};
    return (uint8_t)(in->byte_width == 1 ? at[0] : 16 * hex_value(at[0]) + hex_value(at[1]));
}

static uint64_t take_word(parser *in, const fh_wkb_heading *heading, size_t size)
{
    uint64_t word = 0;
    for (size_t i = 0; i < size; i++)
        word |= (uint64_t)take_byte(in) << 8 * (heading->big_endian ? size - 1 - i : i);
    return word;
}

static bool take_heading(parser *in, fh_wkb_heading *heading)
{
    char bytes[FH_WKB_HEADING_SIZE];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (char)take_byte(in);
    return fh_wkb_heading_parse((fh_text){bytes, sizeof bytes}, heading);
}

static fh_status require_bytes(const parser *in, size_t count)
{
    return bytes_left(in) < count ? FH_REFUSE(in->reading, in->line, "the WKB ends too early")
                                  : FH_OK;
}

/* Each of the things counted takes at least four bytes. */
static fh_status take_count(parser *in, const fh_wkb_heading *heading, size_t *count)
{
    const fh_status status = require_bytes(in, COUNT_SIZE);
    *count = status ? 0 : (size_t)take_word(in, heading, COUNT_SIZE);
    if (*count > bytes_left(in) / COUNT_SIZE)
        return FH_REFUSE(in->reading, in->line,
                         "the WKB ends too early: it announces %zu items, and %zu bytes are left",
                         *count, bytes_left(in));
    return status;
}

static fh_status read_position(parser *in, const fh_wkb_heading *heading)
{
    fh_reading *reading = in->reading;
    const size_t count = 2 + (size_t)heading->extra_count;
    fh_status status = require_bytes(in, count * DOUBLE_SIZE);
    if (status)
        return status;
    double values[4] = {0};
    for (size_t i = 0; i < count; i++) {
        const uint64_t bits = take_word(in, heading, DOUBLE_SIZE);
        memcpy(&values[i], &bits, sizeof bits);
    }
    if (heading->type == POINT && isnan(values[0]) && isnan(values[1]))
        return FH_OK; /* POINT EMPTY */
    if (!isfinite(values[0]) || !isfinite(values[1]))
        return FH_REFUSE(reading, in->line, "%s is NaN or infinite in the WKB",
                         isfinite(values[0]) ? "y" : "x");
    reading->dropped_heights |= count > 2;
    fh_number xy[2] = {fh_number_from_double(values[0]), fh_number_from_double(values[1])};
    status = fh_terrain_push_point(reading->context, reading->terrain, xy);
    return status ? status
                  : fh_reading_progress(reading, fh_terrain_point_count(reading->terrain),
                                        in->rest.text);
}

static fh_status read_path(parser *in, const fh_wkb_heading *heading, fh_path_kind kind)
{
    const size_t first = fh_terrain_point_count(in->reading->terrain);
    size_t count = 0;
    fh_status status = take_count(in, heading, &count);
    for (size_t i = 0; i < count && !status; i++)
        status = read_position(in, heading);
    return status || count == 0
               ? status
               : fh_reading_add_path(in->reading, in->line, kind, first, first + count);
}

static fh_status read_rings(parser *in, const fh_wkb_heading *heading)
{
    const size_t first = fh_terrain_point_count(in->reading->terrain);
    size_t count = 0;
    fh_status status = take_count(in, heading, &count);
    for (size_t i = 0; i < count && !status; i++) {
        if (i > 0 && fh_terrain_point_count(in->reading->terrain) == first)
            return FH_REFUSE(in->reading, in->line, "a polygon has holes but no outline");
        status = read_path(in, heading, i ? FH_PATH_HOLE : FH_PATH_OUTLINE);
    }
    return status;
}

static fh_status read_heading(parser *in, fh_wkb_heading *heading)
{
    fh_status status = require_bytes(in, FH_WKB_HEADING_SIZE);
    if (status)
        return status;
    if (!take_heading(in, heading))
        return FH_REFUSE(in->reading, in->line,
                         "expected a geometry in the WKB, but found an unknown byte order or type");
    if (heading->type > COLLECTION && heading->type < POLYHEDRAL_SURFACE)
        return FH_REFUSE(in->reading, in->line,
                         "type %u of WKB is curved, and a terrain has straight edges only",
                         (unsigned)heading->type);
    if (!heading->has_srid)
        return FH_OK;
    status = require_bytes(in, COUNT_SIZE);
    if (!status && take_word(in, heading, COUNT_SIZE) == FH_DEGREES_SRID)
        in->reading->degrees = FH_DEGREES_STATED;
    return status;
}

static fh_status read_geometry(parser *in, size_t depth)
{
    if (depth > FH_MOST_COLLECTION_DEPTH)
        return FH_REFUSE(in->reading, in->line, "collections are nested more than %d deep",
                         FH_MOST_COLLECTION_DEPTH);
    fh_wkb_heading heading = {0};
    fh_status status = read_heading(in, &heading);
    if (status)
        return status;
    if (heading.type == POINT)
        return read_position(in, &heading);
    if (heading.type == LINE)
        return read_path(in, &heading, FH_PATH_LINE);
    if (heading.type == POLYGON || heading.type == TRIANGLE)
        return read_rings(in, &heading);
    size_t count = 0;
    status = take_count(in, &heading, &count);
    for (size_t i = 0; i < count && !status; i++)
        status = read_geometry(in, depth + 1);
    return status;
}

fh_status fh_wkb_read(fh_reading *reading)
{
    parser in = {reading, 1, reading->text, 1};
    fh_status status = FH_OK;
    for (; !status && in.rest.length; in.line++) {
        status = read_geometry(&in, 0);
        /* Scripts that write one geometry after another may end each with a line end. */
        while (in.rest.length && fh_is_line_end(in.rest.text[0]))
            (void)take_byte(&in);
    }
    return status;
}

bool fh_wkb_hex_begins(fh_text field)
{
    enum {
        EMPTY_DIGITS = 2 * (FH_WKB_HEADING_SIZE + COUNT_SIZE),
        POINT_DIGITS = 2 * (FH_WKB_HEADING_SIZE + 2 * DOUBLE_SIZE)
    };
    if (field.length < EMPTY_DIGITS)
        return false;
    parser in = {.rest = without_prefix(field), .byte_width = 2};
    const size_t length = in.rest.length;
    fh_wkb_heading heading;
    if (length < EMPTY_DIGITS ||
        count_hex_digits((fh_text){in.rest.text, EMPTY_DIGITS}) < EMPTY_DIGITS ||
        !take_heading(&in, &heading))
        return false;
    /* A number padded with zeros begins as big-endian WKB does. */
    return !heading.big_endian || length >= POINT_DIGITS ||
           (heading.type != POINT && take_word(&in, &heading, COUNT_SIZE) == 0) || heading.has_srid;
}

fh_status fh_wkb_hex_read(fh_reading *reading, size_t line, fh_text field)
{
    parser in = {reading, line, without_prefix(field), 2};
    const size_t digits = count_hex_digits(in.rest);
    if (digits < in.rest.length)
        return FH_REFUSE(
            reading, line, "expected a hexadecimal digit in the WKB, but found \"%s\"",
            fh_excerpt_of((fh_text){in.rest.text + digits, in.rest.length - digits}).text);
    const fh_status status = read_geometry(&in, 0);
    if (!status && in.rest.length)
        return FH_REFUSE(reading, line, "\"%s\" follows the end of the WKB",
                         fh_excerpt_of(in.rest).text);
    return status;
}
