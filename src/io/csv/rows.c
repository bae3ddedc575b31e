/* Splits one row into fields, with quotes as in RFC 4180. */
#include "io/csv/rows.h"

#include "io/geometry/geometry_field.h"
#include "io/geometry/wkt.h"

#include <string.h>

typedef struct {
    fh_text_cursor *text;
    char delimiter;
    fh_row *row;
    bool has_open_brace; /* then no other is followed to the end of the line */
} splitter;

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

static bool is_delimiter(const splitter *split, char byte)
{
    return byte == split->delimiter || (split->delimiter == ' ' && byte == '\t');
}

static bool ends_field(const splitter *split, const char *at)
{
    return at == split->text->end || is_delimiter(split, *at) || fh_is_line_end(*at);
}

static const char *skip_padding(const splitter *split, const char *at)
{
    while (at < split->text->end && is_blank(*at) &&
           (split->delimiter == ' ' || *at != split->delimiter))
        at++;
    return at;
}

static const char *closing_quote(const char *at, const char *end)
{
    while ((at = memchr(at, '"', (size_t)(end - at))) && at + 1 < end && at[1] == '"')
        at += 2;
    return at;
}

/* False if the quote is just the first character of a plain field. A stray one must not swallow the
 * rows after it unnoticed. */
static bool take_quoted(const splitter *split, fh_text *field)
{
    fh_text_cursor *text = split->text;
    const char *close = closing_quote(text->at + 1, text->end);
    fh_text_cursor past = *text;
    if (close) {
        fh_text_cursor_move(&past, close + 1);
        if (split->delimiter != ' ')
            past.at = skip_padding(split, past.at);
    }
    if (close && ends_field(split, past.at)) {
        *field = fh_text_between(text->at + 1, close);
        *text = past;
        return true;
    }
    if (!close || past.line > text->line)
        split->row->fault = "a quote opens a field and is not closed at its end";
    return false;
}

static void skip_geometry(const splitter *split)
{
    fh_text_cursor *text = split->text;
    const fh_text rest = fh_text_between(text->at, text->end);
    if (!fh_wkt_begins_on_line(rest) && !fh_sf_begins(rest))
        return;
    const char *end = fh_wkt_end(rest);
    if (end)
        fh_text_cursor_move(text, end);
    else
        split->row->fault = "a parenthesis of the geometry is not closed";
}

/* Moves past an object of JSON, if it closes on this line. */
static void skip_object(splitter *split)
{
    fh_text_cursor *text = split->text;
    if (split->has_open_brace || !fh_text_starts_with(fh_text_between(text->at, text->end), "{\""))
        return;
    size_t depth = 0;
    for (const char *at = text->at; at < text->end && !fh_is_line_end(*at); at++) {
        depth += *at == '{';
        if (*at == '}' && --depth == 0) {
            text->at = at + 1;
            return;
        }
    }
    split->has_open_brace = true;
}

static bool is_plain_number(fh_text text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!fh_is_digit(text.text[i]) && !strchr("+-.,/eE \t", text.text[i]))
            return false;
    return text.length > 0;
}

static void skip_to_line_end(fh_text_cursor *text)
{
    while (text->at < text->end && !fh_is_line_end(*text->at))
        text->at++;
}

/* Between blanks, a unit in brackets stays with the name before it. */
static const char *skip_unit(const splitter *split, const char *at)
{
    const char *unit = skip_padding(split, at);
    if (unit == split->text->end || (*unit != '(' && *unit != '['))
        return at;
    while (!ends_field(split, unit))
        unit++;
    return unit;
}

static fh_text take_plain(splitter *split)
{
    fh_text_cursor *text = split->text;
    const char *start = text->at, *end = text->end;
    const bool is_word = start < end && fh_is_letter(*start);
    if (is_word)
        skip_geometry(split);
    else if (start < end && *start == '{')
        skip_object(split);
    const char *at = text->at;
    const char delimiter = split->delimiter;
    for (;; at++) {
        /* Line ends, blanks and the comment's mark all come before the digits. */
        while (at < end && (unsigned char)*at > '#' && *at != delimiter)
            at++;
        if (ends_field(split, at))
            break;
        if (*at == '#' && at > start && is_blank(at[-1]) &&
            is_plain_number(fh_text_between(start, at))) {
            skip_to_line_end(text);
            return fh_text_between(start, at);
        }
    }
    text->at = is_word && delimiter == ' ' ? skip_unit(split, at) : at;
    return fh_text_between(start, text->at);
}

static fh_text take_field(splitter *split, bool *quoted)
{
    fh_text_cursor *text = split->text;
    text->at = skip_padding(split, text->at);
    const char first = (char)(text->at < text->end ? *text->at : 0);
    if (first == '#' && split->delimiter == ' ' &&
        fh_is_comment(fh_text_between(text->at, text->end)))
        skip_to_line_end(text);
    fh_text field;
    *quoted = first == '"' && take_quoted(split, &field);
    if (!*quoted)
        field = take_plain(split);
    const bool is_bare =
        field.length && fh_is_digit(field.text[0]) && fh_is_digit(field.text[field.length - 1]);
    return is_bare ? field : fh_text_unquoted(field);
}

static bool take_fields(splitter *split, fh_fields *fields)
{
    fh_row *row = split->row;
    for (fh_text_cursor *text = split->text;; text->at++) {
        bool quoted = false;
        const fh_text field = take_field(split, &quoted);
        if (!FH_PUSH(*fields, field))
            return false;
        if (row->written_width++ == 0)
            row->first_quoted = quoted;
        if (field.length) {
            row->width = row->written_width;
            row->last_quoted = quoted;
        }
        if (row->written_width > FH_MOST_COLUMNS)
            row->fault = "a row has more than 65536 columns";
        if (row->fault || text->at == text->end || fh_is_line_end(*text->at))
            break;
    }
    if (split->delimiter == ' ')
        row->written_width = row->width;
    return true;
}

bool fh_row_take(fh_text_cursor *text, char delimiter, fh_fields *fields, fh_row *row)
{
    *row = (fh_row){.line = text->line, .first = fields->count};
    splitter split = {text, delimiter, row, false};
    fh_text_cursor comment = *text;
    if (text->at < text->end && !fh_is_digit(*text->at)) {
        comment.at = skip_padding(&split, text->at);
        if (fh_text_starts_with(fh_text_between(comment.at, text->end), "\xef\xbb\xbf"))
            text->at = comment.at += 3; /* where two files were joined */
        row->is_comment = fh_is_comment(fh_text_between(comment.at, text->end));
    }
    if (row->is_comment) {
        /* It is split within its own line, whatever quotes it has. */
        skip_to_line_end(text);
        comment.end = text->at;
        for (const char mark = *comment.at; comment.at < comment.end && *comment.at == mark;)
            comment.at++;
        split.text = &comment;
    }
    const bool fits = take_fields(&split, fields);
    (void)fh_text_cursor_take_line(text);
    row->after = *text;
    return fits;
}
