/* Reads plain rows one by one, and with several threads also ahead, in chunks that are cut at line
 * ends. A chunk counts only if a row turns out to start where it does, so a line end within quotes
 * misleads nobody. */
#include "io/csv/plain_rows.h"

#include "base/ranges.h"
#include "predicates/numbers/plain_decimal.h"

enum { CHUNK_BYTES = 1 << 15, FEWEST_CHUNKS = 8, MOST_CHUNKS = 4096, SHORTEST_ROW = 4 };

/* Returns the start of the next row, or NULL if this one is not plain. */
FH_INLINE const char *take_row(const fh_plain_table *table, const char *at, const char *end,
                               fh_number xy[2])
{
    const fh_layout *layout = table->layout;
    size_t width = 0;
    bool has_point = false;
    for (;; at++) {
        fh_number other;
        fh_number *number = width == layout->column[0]   ? &xy[0]
                            : width == layout->column[1] ? &xy[1]
                                                         : &other;
        at = fh_plain_decimal_read(number, &has_point, at, end);
        if (!at || at == end)
            return NULL;
        width++;
        if (*at != table->delimiter)
            break;
    }
    at += *at == '\r' && at + 1 < end;
    if (*at != '\n' || width < layout->least_width || width > layout->most_width ||
        width > FH_MOST_COLUMNS || width <= layout->column[0] || width <= layout->column[1] ||
        (layout->height != SIZE_MAX && width <= layout->height) ||
        (has_point && !fh_numerals_expect_point(table->numerals)))
        return NULL;
    return at + 1;
}

/* Sets a chunk's count to the most points that it can have. */
static fh_status count_lines(void *shared, size_t worker, size_t index)
{
    enum { BLOCK = 128 };
    (void)worker;
    fh_plain_chunk *self = &((fh_plain_table *)shared)->chunks.items[index];
    const char *at = self->start;
    size_t count = 0;
    for (; self->end - at >= BLOCK; at += BLOCK) {
        uint8_t in_block = 0;
        for (int i = 0; i < BLOCK; i++)
            in_block = (uint8_t)(in_block + (at[i] == '\n'));
        count += in_block;
    }
    for (; at < self->end; at++)
        count += *at == '\n';
    self->count = count < CHUNK_BYTES / SHORTEST_ROW ? count : CHUNK_BYTES / SHORTEST_ROW;
    return FH_OK;
}

/* Cuts the chunk short at the first row that is not plain. */
static fh_status read_chunk(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const fh_plain_table *table = shared;
    fh_plain_chunk *self = &table->chunks.items[index];
    fh_number *xy = table->numerals->reading->terrain->xy.items + 2 * self->first;
    const char *at = self->start;
    size_t count = 0;
    for (; count < self->count; count++) {
        const char *next = take_row(table, at, self->end, xy + 2 * count);
        if (!next)
            break;
        at = next;
    }
    self->end = at;
    self->count = count;
    return FH_OK;
}

/* Stops early at a line that is longer than a chunk. There is room for MOST_CHUNKS. */
static void cut_chunks(fh_plain_table *table, const fh_text_cursor *text)
{
    for (const char *at = text->at;
         table->chunks.count < MOST_CHUNKS && text->end - at > CHUNK_BYTES;) {
        const char *end = table->ahead = at + CHUNK_BYTES;
        while (end > at && end[-1] != '\n')
            end--;
        if (end == at)
            break;
        table->chunks.items[table->chunks.count++] = (fh_plain_chunk){at, end, 0, 0};
        at = end;
    }
}

/* Leaves no chunks if the terrain might get too many points. */
static fh_status read_ahead(fh_plain_table *table, const fh_text_cursor *text)
{
    fh_context *context = table->numerals->reading->context;
    fh_terrain *terrain = table->numerals->reading->terrain;
    table->chunks.count = table->next = 0;
    if (fh_thread_count(context) == 1 || (text->end - text->at) / CHUNK_BYTES < FEWEST_CHUNKS) {
        table->ahead = text->end;
        return FH_OK;
    }
    if (!FH_RESERVE(table->chunks, MOST_CHUNKS))
        return fh_out_of_memory(context);
    cut_chunks(table, text);
    const size_t count = table->chunks.count;
    const fh_status status = fh_run_parallel(context, "reading", count, count_lines, table);
    size_t points = fh_terrain_point_count(terrain);
    for (size_t i = 0; i < count; i++) {
        table->chunks.items[i].first = points;
        points += table->chunks.items[i].count;
    }
    if (status != FH_OK || points > FH_MOST_POINTS) {
        table->chunks.count = 0;
        return status;
    }
    if (!FH_RESERVE(terrain->xy, 2 * points - terrain->xy.count))
        return fh_out_of_memory(context);
    return fh_run_apart(context, "reading", count, read_chunk, table);
}

/* Takes the chunks that start at the cursor, unless their points have been overwritten. */
static void take_chunks(fh_plain_table *table, fh_text_cursor *text)
{
    fh_terrain *terrain = table->numerals->reading->terrain;
    for (; table->next < table->chunks.count; table->next++) {
        const fh_plain_chunk *done = &table->chunks.items[table->next];
        if (done->start > text->at)
            return;
        if (done->start < text->at || 2 * done->first < terrain->xy.count)
            continue;
        if (2 * done->first > terrain->xy.count)
            memmove(terrain->xy.items + terrain->xy.count, terrain->xy.items + 2 * done->first,
                    2 * done->count * sizeof *terrain->xy.items);
        terrain->xy.count += 2 * done->count;
        text->line += done->count;
        text->at = done->end;
    }
}

fh_status fh_plain_rows_read(fh_plain_table *table, fh_text_cursor *text)
{
    const fh_reading *reading = table->numerals->reading;
    fh_status status = FH_OK;
    while (status == FH_OK) {
        take_chunks(table, text);
        fh_number xy[2];
        const char *next = take_row(table, text->at, text->end, xy);
        if (!next)
            break;
        text->at = next;
        text->line++;
        status = fh_terrain_push_point(reading->context, reading->terrain, xy);
        if (status == FH_OK)
            status = fh_reading_progress(reading, text->line, next);
        if (status == FH_OK && (!table->ahead || next > table->ahead))
            status = read_ahead(table, text);
    }
    return status;
}
