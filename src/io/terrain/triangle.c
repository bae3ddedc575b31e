/* A .node file is a count and that many vertices. A .poly file goes on with a count of segments,
 * the segments, a count of holes and a point in each hole. What the segments enclose is a region.
 */
#include "io/input/readers.h"

enum { KEPT_WORDS = 4 };

typedef struct {
    fh_text word[KEPT_WORDS];
    size_t width, line;
} row;

typedef struct {
    fh_reading *reading;
    fh_text_cursor text;
    size_t first_point;                 /* of the terrain */
    uint64_t first_index, vertex_count; /* of the file */
} parser;

static row take_row(fh_text_cursor *text)
{
    row next = {0};
    next.width = fh_text_cursor_take_words(text, next.word, KEPT_WORDS, &next.line);
    return next;
}

/* The line "vertices 2 attributes markers", of which all but the first are optional. */
static bool is_heading(const row *first, uint64_t numbers[KEPT_WORDS])
{
    if (first->width == 0 || first->width > KEPT_WORDS)
        return false;
    for (size_t i = 0; i < first->width; i++)
        if (!fh_text_get_count(first->word[i], &numbers[i]))
            return false;
    return (first->width == 1 || numbers[1] == 2) && numbers[3] <= 1;
}

/* Whether just the vertices that the heading announces follow it, numbered in order. */
static bool heading_fits(fh_text_cursor text, const uint64_t numbers[KEPT_WORDS],
                         uint64_t first_index)
{
    (void)take_row(&text);
    for (uint64_t i = 0; i < numbers[0]; i++) {
        const row vertex = take_row(&text);
        uint64_t index = 0;
        if (vertex.width != 3 + numbers[2] || !fh_text_get_count(vertex.word[0], &index) ||
            index != first_index + i)
            return false;
    }
    const row next = take_row(&text);
    return next.width <= 2 || fh_text_is(next.word[0], "0");
}

bool fh_triangle_is_file(fh_text_cursor text)
{
    uint64_t numbers[KEPT_WORDS] = {0}, index = 0, next_index = 0;
    const fh_text_cursor start = text;
    const row first = take_row(&text), second = take_row(&text), third = take_row(&text);
    if (!is_heading(&first, numbers))
        return false;
    if (numbers[0] == 0)
        return first.width == KEPT_WORDS && second.width <= 2;
    if (second.width < 3 || !fh_text_get_count(second.word[0], &index) || index > 1)
        return false;
    if (numbers[0] > 1 && (third.width < 3 || !fh_text_get_count(third.word[0], &next_index) ||
                           next_index != index + 1))
        return false;
    if (first.width == KEPT_WORDS)
        return second.width <= 3 + numbers[2] + numbers[3];
    /* A short heading could be a plain row, so the less it differs from one, the more must fit. */
    return (first.width <= 2 && numbers[0] > 2) || heading_fits(start, numbers, index);
}

/* Reads item `done` of `count`, which has an index and at least two more words. */
static fh_status take_item(parser *in, const char *what, uint64_t done, uint64_t count, row *item)
{
    const size_t last_line = in->text.line - 1;
    *item = take_row(&in->text);
    if (item->width == 0)
        return FH_REFUSE(in->reading, last_line ? last_line : 1,
                         "the Triangle file ends after %llu of its %llu %s",
                         (unsigned long long)done, (unsigned long long)count, what);
    if (item->width < 3)
        return FH_REFUSE(in->reading, item->line,
                         "expected number %llu of the Triangle file's %llu %s, with an index and "
                         "two more values",
                         (unsigned long long)done + 1, (unsigned long long)count, what);
    return fh_reading_progress(in->reading, (size_t)done + 1, in->text.at);
}

static fh_status read_vertices(parser *in)
{
    fh_status status = FH_OK;
    for (uint64_t i = 0; i < in->vertex_count && !status; i++) {
        row vertex;
        uint64_t index = 0;
        status = take_item(in, "vertices", i, in->vertex_count, &vertex);
        if (status)
            return status;
        const bool has_index = fh_text_get_count(vertex.word[0], &index);
        if (i == 0)
            in->first_index = index;
        if (!has_index || index != in->first_index + i)
            return FH_REFUSE(in->reading, vertex.line, "expected vertex %llu, but found \"%s\"",
                             (unsigned long long)(in->first_index + i),
                             fh_excerpt_of(vertex.word[0]).text);
        status = fh_reading_add_point(in->reading, vertex.line, vertex.word[1], vertex.word[2]);
    }
    return status;
}

static fh_status repeat_vertex(parser *in, size_t line, fh_text word)
{
    uint64_t index = 0;
    if (!fh_text_get_count(word, &index) || index < in->first_index ||
        index - in->first_index >= in->vertex_count)
        return FH_REFUSE(in->reading, line, "a segment ends at \"%s\", which is no vertex",
                         fh_excerpt_of(word).text);
    fh_terrain *terrain = in->reading->terrain;
    const fh_number *vertex = &terrain->xy.items[2 * (in->first_point + index - in->first_index)];
    fh_number xy[2] = {fh_number_copy(&vertex[0]), fh_number_copy(&vertex[1])};
    return fh_terrain_push_point(in->reading->context, terrain, xy);
}

static fh_status add_item(parser *in, fh_path_kind kind, const row *item)
{
    fh_terrain *terrain = in->reading->terrain;
    const size_t first = fh_terrain_point_count(terrain);
    fh_status status =
        kind == FH_PATH_HOLE_SEED
            ? fh_reading_add_point(in->reading, item->line, item->word[1], item->word[2])
            : repeat_vertex(in, item->line, item->word[1]);
    if (!status && kind == FH_PATH_POLY_SEGMENT)
        status = repeat_vertex(in, item->line, item->word[2]);
    return status ? status
                  : fh_terrain_add_path(in->reading->context, terrain, kind, first,
                                        fh_terrain_point_count(terrain), item->line);
}

/* Reads the segments or the holes that `heading` counts, if the file has not ended. */
static fh_status read_items(parser *in, fh_path_kind kind, row heading)
{
    const char *what = kind == FH_PATH_HOLE_SEED ? "holes" : "segments";
    uint64_t count = 0;
    if (heading.width > 2 || (heading.width && !fh_text_get_count(heading.word[0], &count)))
        return FH_REFUSE(in->reading, heading.line,
                         "expected the number of %s: the Triangle file has more lines here than it "
                         "announced",
                         what);
    fh_status status = FH_OK;
    for (uint64_t i = 0; i < count && !status; i++) {
        row item;
        status = take_item(in, what, i, count, &item);
        if (!status)
            status = add_item(in, kind, &item);
    }
    return status;
}

fh_status fh_triangle_read(fh_reading *reading)
{
    parser in = {reading, fh_reading_start(reading), fh_terrain_point_count(reading->terrain), 0,
                 0};
    uint64_t numbers[KEPT_WORDS] = {0};
    row heading = take_row(&in.text);
    (void)is_heading(&heading, numbers);
    in.vertex_count = numbers[0];
    if (heading.width == 3 && numbers[2] == 0)
        fh_note(reading->context,
                "%s: line %zu is taken as the heading of a Triangle file; --columns reads it as a "
                "row",
                reading->name, heading.line);
    fh_status status = read_vertices(&in);
    if (status)
        return status;
    heading = take_row(&in.text);
    if (in.vertex_count == 0 && heading.width)
        return FH_REFUSE(
            reading, 1,
            "the vertices of this .poly file are in a .node file; give the two joined, "
            "as in: cat NAME.node NAME.poly | foothold freespace - ...");
    if (heading.width >= 3 && is_heading(&heading, numbers) && numbers[0] == 0)
        heading = take_row(&in.text);
    status = read_items(&in, FH_PATH_POLY_SEGMENT, heading);
    return status ? status : read_items(&in, FH_PATH_HOLE_SEED, take_row(&in.text));
}
