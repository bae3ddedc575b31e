/* The reader of well-known text (WKT). */
#include "io/geometry/wkt.h"

#include <string.h>

typedef enum { POINT, LINE, POLYGON, COLLECTION, CURVED } shape;

typedef struct {
    const char *name;
    shape part;
    bool has_many;
} geometry_type;

static const geometry_type types[] = {
    {"point", POINT, false},
    {"linestring", LINE, false},
    {"polygon", POLYGON, false},
    {"multipoint", POINT, true},
    {"multilinestring", LINE, true},
    {"multipolygon", POLYGON, true},
    {"geometrycollection", COLLECTION, true},
    {"geomcollection", COLLECTION, true},
    {"linearring", LINE, false},
    {"triangle", POLYGON, false},
    {"tin", POLYGON, true},
    {"polyhedralsurface", POLYGON, true},
    {"circularstring", CURVED, false},
    {"compoundcurve", CURVED, false},
    {"curvepolygon", CURVED, false},
    {"multicurve", CURVED, false},
    {"multisurface", CURVED, false},
};

static const char *const dimension_tags[] = {"z", "m", "zm", NULL};

typedef struct {
    fh_reading *reading;
    fh_text_cursor text;
    size_t dimension; /* of the points of the current geometry; 0 until one is read */
} parser;

static fh_text rest(const fh_text_cursor *text)
{
    return fh_text_between(text->at, text->end);
}

/* The next character that is not blank, or 0 at the end. */
static char upcoming(fh_text_cursor *text)
{
    fh_text_cursor_skip_space(text);
    return (char)(text->at < text->end ? *text->at : 0);
}

static bool take_mark(fh_text_cursor *text, char mark)
{
    const bool found = upcoming(text) == mark;
    text->at += found;
    return found;
}

static bool is_token_part(char byte)
{
    return byte > ' ' && byte <= '~' && byte != ',' && byte != '(' && byte != ')' && byte != ';';
}

/* The next run of characters up to a blank or a mark. The cursor stays at its start. */
static fh_text upcoming_token(fh_text_cursor *text)
{
    fh_text_cursor_skip_space(text);
    const char *end = text->at;
    while (end < text->end && is_token_part(*end))
        end++;
    return fh_text_between(text->at, end);
}

static bool take_word(fh_text_cursor *text, const char *word)
{
    if (!fh_is_letter(upcoming(text)) || !fh_text_is(upcoming_token(text), word))
        return false;
    text->at += strlen(word);
    return true;
}

/* Moves past "SRID=n;" if that comes next. */
static bool take_srid(fh_text_cursor *text, uint64_t *srid)
{
    fh_text_cursor ahead = *text;
    fh_text_cursor_skip_space(&ahead);
    if (!fh_text_starts_with(rest(&ahead), "srid"))
        return false;
    ahead.at += strlen("srid");
    if (!take_mark(&ahead, '='))
        return false;
    const fh_text number = upcoming_token(&ahead);
    (void)fh_text_get_count(number, srid);
    ahead.at += number.length;
    (void)take_mark(&ahead, ';');
    *text = ahead;
    return true;
}

/* Moves past the name of a type and any Z or M, joined or apart. NULL if there is none. */
static const geometry_type *take_type(fh_text_cursor *text)
{
    const fh_text word = upcoming_token(text);
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (!fh_text_starts_with(word, types[i].name))
            continue;
        const fh_text tag =
            fh_text_between(word.text + strlen(types[i].name), word.text + word.length);
        if (tag.length && !fh_text_is_any(tag, dimension_tags))
            continue;
        text->at += word.length;
        while (take_word(text, "z") || take_word(text, "m") || take_word(text, "zm"))
            continue;
        return &types[i];
    }
    return NULL;
}

static bool take_heading(fh_text_cursor *text)
{
    uint64_t srid = 0;
    (void)take_srid(text, &srid);
    return take_type(text) != NULL;
}

bool fh_wkt_begins(fh_text text)
{
    fh_text_cursor cursor = {text.text, text.text + text.length, 1};
    if (text.length == 0 || !fh_is_letter(text.text[0]) || !take_heading(&cursor))
        return false;
    if (!take_mark(&cursor, '('))
        return take_word(&cursor, "empty");
    /* A title such as "Point (survey)" is none. */
    const fh_text word = upcoming_token(&cursor);
    return !fh_is_letter(upcoming(&cursor)) || fh_text_is(word, "empty") ||
           fh_text_is(word, "nan") || fh_text_starts_with(word, "inf") || take_heading(&cursor);
}

bool fh_wkt_begins_on_line(fh_text text)
{
    enum { LONGEST_HEADING = 80 };
    size_t length = 0;
    while (length < text.length && length < LONGEST_HEADING && !fh_is_line_end(text.text[length]))
        length++;
    return fh_wkt_begins((fh_text){text.text, length});
}

const char *fh_wkt_end(fh_text text)
{
    fh_text_cursor cursor = {text.text, text.text + text.length, 1};
    if (take_heading(&cursor) && take_word(&cursor, "empty"))
        return cursor.at;
    for (size_t depth = 0; cursor.at < cursor.end; cursor.at++) {
        depth += *cursor.at == '(';
        if (*cursor.at == ')' && depth-- <= 1)
            return cursor.at + 1;
    }
    return NULL;
}

static bool is_number(fh_text token)
{
    fh_number number;
    const bool parsed = !fh_number_parse(&number, token.text, token.length);
    fh_number_clear(&number);
    return parsed;
}

/* Whether the text starts as a geometry of any name would: a word, parentheses and two numbers. */
static bool resembles_geometry(fh_text_cursor text)
{
    if (!fh_is_letter(upcoming(&text)))
        return false;
    text.at += upcoming_token(&text).length;
    if (upcoming(&text) != '(')
        return false;
    while (take_mark(&text, '('))
        continue;
    for (int axis = 0; axis < 2; axis++) {
        const fh_text token = upcoming_token(&text);
        if (token.length == 0 || !is_number(token))
            return false;
        text.at += token.length;
    }
    return true;
}

bool fh_wkt_is_file(fh_text_cursor text)
{
    fh_text_cursor_skip_space(&text);
    if (!fh_wkt_begins(rest(&text))) {
        /* A malformed first geometry is still WKT, and must not pass for a title. */
        if (resembles_geometry(text))
            return true;
        if (!take_heading(&text) || upcoming(&text) != '(')
            return false;
        (void)fh_text_cursor_take_line(&text);
        return !upcoming(&text) || fh_wkt_begins(rest(&text));
    }
    text.at = fh_wkt_end(rest(&text));
    if (!text.at)
        return true;
    const char *after = text.at;
    const fh_text tail = fh_text_trimmed(fh_text_cursor_take_line(&text));
    if (tail.length == 0 || (*after != '\t' && !strchr(",;|", tail.text[0])))
        return true;
    fh_text_cursor field = {tail.text + (strchr(",;|", tail.text[0]) != NULL),
                            tail.text + tail.length, 1};
    return !upcoming(&field) || fh_wkt_begins(rest(&field));
}

static fh_status expected(parser *wkt, const char *what)
{
    fh_text found = upcoming_token(&wkt->text);
    if (wkt->text.at == wkt->text.end)
        return FH_REFUSE(wkt->reading, wkt->text.line - (wkt->text.at[-1] == '\n'),
                         "the WKT ends where %s should follow", what);
    if (found.length == 0) {
        const char *end = found.text;
        (void)fh_next_character(&end, wkt->text.end);
        found = fh_text_between(found.text, end);
    }
    return FH_REFUSE(wkt->reading, wkt->text.line, "expected %s in the WKT, but found \"%s\"", what,
                     fh_excerpt_of(found).text);
}

static fh_status read_position(parser *wkt)
{
    fh_text xy[2];
    for (int axis = 0; axis < 2; axis++) {
        xy[axis] = upcoming_token(&wkt->text);
        if (xy[axis].length == 0)
            return expected(wkt, axis ? "a y coordinate" : "an x coordinate");
        wkt->text.at += xy[axis].length;
    }
    const size_t line = wkt->text.line;
    const fh_status status = fh_reading_add_point(wkt->reading, line, xy[0], xy[1]);
    if (status)
        return status;
    size_t dimension = 2;
    for (fh_text extra = upcoming_token(&wkt->text); extra.length;
         extra = upcoming_token(&wkt->text)) {
        if (++dimension > 4 || !(is_number(extra) || fh_text_is(extra, "nan")))
            return expected(wkt, "\",\" or \")\"");
        wkt->text.at += extra.length;
        wkt->reading->dropped_heights = true;
    }
    if (wkt->dimension && dimension != wkt->dimension)
        return FH_REFUSE(
            wkt->reading, line,
            "a point has %zu coordinates and the one before it %zu; is a comma missing?", dimension,
            wkt->dimension);
    wkt->dimension = dimension;
    return fh_reading_progress(wkt->reading, fh_terrain_point_count(wkt->reading->terrain),
                               wkt->text.at);
}

static fh_status close_list(parser *wkt)
{
    return take_mark(&wkt->text, ')') ? FH_OK : expected(wkt, "\",\" or \")\"");
}

static fh_status read_path(parser *wkt, fh_path_kind kind)
{
    if (take_word(&wkt->text, "empty"))
        return FH_OK;
    if (!take_mark(&wkt->text, '('))
        return expected(wkt, "\"(\"");
    const size_t line = wkt->text.line, first = fh_terrain_point_count(wkt->reading->terrain);
    fh_status status = FH_OK;
    do
        status = read_position(wkt);
    while (!status && take_mark(&wkt->text, ','));
    if (!status)
        status = close_list(wkt);
    return status ? status
                  : fh_reading_add_path(wkt->reading, line, kind, first,
                                        fh_terrain_point_count(wkt->reading->terrain));
}

static fh_status read_rings(parser *wkt)
{
    const size_t first = fh_terrain_point_count(wkt->reading->terrain);
    fh_status status = read_path(wkt, FH_PATH_OUTLINE);
    if (!status && fh_terrain_point_count(wkt->reading->terrain) == first &&
        upcoming(&wkt->text) == ',')
        return FH_REFUSE(wkt->reading, wkt->text.line, "a polygon has holes but no outline");
    while (!status && take_mark(&wkt->text, ','))
        status = read_path(wkt, FH_PATH_HOLE);
    return status;
}

static fh_status read_geometry(parser *wkt, size_t depth);

/* The points of a MULTIPOINT may go without parentheses of their own. */
static fh_status read_part(parser *wkt, const geometry_type *type, size_t depth)
{
    if (type->part == COLLECTION)
        return read_geometry(wkt, depth + 1);
    if (type->part == LINE)
        return read_path(wkt, FH_PATH_LINE);
    if (take_word(&wkt->text, "empty"))
        return FH_OK;
    if (!take_mark(&wkt->text, '('))
        return type->part == POINT && type->has_many ? read_position(wkt) : expected(wkt, "\"(\"");
    const fh_status status = type->part == POINT ? read_position(wkt) : read_rings(wkt);
    if (status)
        return status;
    if (type->part == POINT && upcoming(&wkt->text) != ')')
        return expected(wkt, "\")\"");
    return close_list(wkt);
}

static fh_status read_geometry(parser *wkt, size_t depth)
{
    if (depth > FH_MOST_COLLECTION_DEPTH)
        return FH_REFUSE(wkt->reading, wkt->text.line, "collections are nested more than %d deep",
                         FH_MOST_COLLECTION_DEPTH);
    uint64_t srid = 0;
    if (take_srid(&wkt->text, &srid) && srid == FH_DEGREES_SRID)
        wkt->reading->degrees = FH_DEGREES_STATED;
    const fh_text name = upcoming_token(&wkt->text);
    const geometry_type *type = take_type(&wkt->text);
    if (!type)
        return expected(wkt, "a geometry such as POINT, LINESTRING or POLYGON");
    if (type->part == CURVED)
        return FH_REFUSE(wkt->reading, wkt->text.line,
                         "%s is curved, and a terrain has straight edges only",
                         fh_excerpt_of(name).text);
    wkt->dimension = 0;
    if (!type->has_many)
        return read_part(wkt, type, depth);
    if (take_word(&wkt->text, "empty"))
        return FH_OK;
    if (!take_mark(&wkt->text, '('))
        return expected(wkt, "\"(\"");
    fh_status status = FH_OK;
    do
        status = read_part(wkt, type, depth);
    while (!status && take_mark(&wkt->text, ','));
    return status ? status : close_list(wkt);
}

fh_status fh_wkt_read(fh_reading *reading, fh_text_cursor text)
{
    parser wkt = {.reading = reading, .text = text};
    fh_status status = FH_OK;
    for (fh_text_cursor_skip_space(&wkt.text); !status && wkt.text.at < wkt.text.end;
         fh_text_cursor_skip_space(&wkt.text))
        if (!take_mark(&wkt.text, ',') && !take_mark(&wkt.text, ';'))
            status = read_geometry(&wkt, 0);
    return status;
}
