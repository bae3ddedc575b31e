/* TSPLIB: lines of "KEY : value", then sections in any order, of which one lists "index x y". */
#include "io/input/readers.h"

enum { MOST_HEADING_LINES = 100 };

typedef struct {
    fh_text key, value;
} entry;

static entry split_entry(fh_text line)
{
    line = fh_text_trimmed(line);
    const char *at = line.text, *end = at + line.length;
    while (at < end && (fh_is_letter(*at) || *at == '_'))
        at++;
    const fh_text key = fh_text_between(line.text, at);
    while (at < end && (*at == ' ' || *at == '\t' || *at == ':'))
        at++;
    return (entry){key, fh_text_between(at, end)};
}

static bool opens_coordinates(fh_text key)
{
    return fh_text_is(key, "node_coord_section") || fh_text_is(key, "display_data_section");
}

static bool opens_section(fh_text key)
{
    const size_t suffix = sizeof "_section" - 1;
    return key.length > suffix &&
           fh_text_is((fh_text){key.text + key.length - suffix, suffix}, "_section");
}

bool fh_tsplib_is_file(fh_text_cursor text)
{
    bool has_heading = false;
    for (int i = 0; i < MOST_HEADING_LINES; i++) {
        fh_text_cursor_skip_space(&text);
        const fh_text key = split_entry(fh_text_cursor_take_line(&text)).key;
        if (key.length == 0)
            return false;
        if (opens_coordinates(key) || fh_text_is(key, "edge_weight_section") ||
            (has_heading && opens_section(key)))
            return true;
        has_heading |= fh_text_is(key, "dimension") || fh_text_is(key, "edge_weight_type");
    }
    return false;
}

static fh_status read_nodes(fh_reading *reading, fh_text_cursor *text, uint64_t *count)
{
    fh_status status = FH_OK;
    for (fh_text_cursor_skip_space(text);
         !status && text->at < text->end && !fh_is_letter(*text->at);
         fh_text_cursor_skip_space(text)) {
        fh_text words[3];
        size_t line = 0;
        uint64_t index = 0;
        const size_t width = fh_text_cursor_take_words(text, words, 3, &line);
        if (width < 3 || width > 4 || !fh_text_get_count(words[0], &index))
            return FH_REFUSE(reading, line, "a TSPLIB node is an index, x and y");
        reading->dropped_heights |= width == 4;
        status = fh_reading_add_point(reading, line, words[1], words[2]);
        if (!status)
            status = fh_reading_progress(reading, (size_t)++ * count, text->at);
    }
    return status;
}

/* Only the end or another section may follow the nodes. Anything else is a damaged node. */
static fh_status check_what_follows(fh_reading *reading, fh_text_cursor text)
{
    const size_t line = text.line;
    const fh_text whole = fh_text_cursor_take_line(&text), key = split_entry(whole).key;
    if (whole.length == 0 || fh_text_is(key, "eof") || opens_section(key))
        return FH_OK;
    return FH_REFUSE(reading, line, "expected a TSPLIB node, a section or EOF, but found \"%s\"",
                     fh_excerpt_of(whole).text);
}

fh_status fh_tsplib_read(fh_reading *reading)
{
    fh_text_cursor text = fh_reading_start(reading);
    uint64_t dimension = 0, count = 0;
    size_t dimension_line = 0;
    fh_text_cursor nodes = {0}; /* those for display serve only if there are no others */
    for (entry next = {0}; text.at < text.end && !fh_text_is(next.key, "node_coord_section");) {
        const size_t line = text.line;
        next = split_entry(fh_text_cursor_take_line(&text));
        if (opens_coordinates(next.key))
            nodes = text;
        if (fh_text_is(next.key, "dimension") && fh_text_get_count(next.value, &dimension))
            dimension_line = line;
        if (fh_text_is(next.key, "edge_weight_type"))
            reading->degrees =
                fh_text_starts_with(next.value, "geo") ? FH_DEGREES_STATED : FH_DEGREES_UNKNOWN;
    }
    if (!nodes.at)
        return FH_REFUSE(reading, 1,
                         "this TSPLIB file has no NODE_COORD_SECTION, and so no coordinates");
    fh_status status = read_nodes(reading, &nodes, &count);
    if (!status)
        status = check_what_follows(reading, nodes);
    if (!status && dimension_line && count != dimension)
        return FH_REFUSE(reading, dimension_line, "DIMENSION is %llu, but %llu nodes follow",
                         (unsigned long long)dimension, (unsigned long long)count);
    return status;
}
