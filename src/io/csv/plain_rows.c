/* Reads plain rows one by one, and after a long run of them in parallel. The text ahead is then cut
 * at line ends into chunks, and what follows the first row that is not plain is thrown away. So a
 * line end within quotes misleads nobody. */
#include "io/csv/plain_rows.h"

#include "base/parallel.h"
#include "predicates/numbers/plain_decimal.h"

/* The text read ahead is at most AHEAD times that of the run so far, which bounds the waste. */
enum { CHUNK_BYTES = 1 << 16, AHEAD = 4, MOST_CHUNKS = 1024 };

/* Returns the start of the next row, or NULL if this one is not plain. */
static const char *take_row(const fh_plain_table *table, const char *at, const char *end,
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
        (has_point && !table->expects_point))
        return NULL;
    return at + 1;
}

typedef struct {
    const char *at, *end; /* the text still to read */
    size_t first, count;  /* of its points; before it is read, `count` is that of its lines */
} chunk;

typedef struct {
    const fh_plain_table *table;
    chunk *chunks;
} reading_ahead;

static fh_status count_lines(void *shared, size_t worker, size_t index)
{
    enum { BLOCK = 128 };
    (void)worker;
    chunk *self = &((reading_ahead *)shared)->chunks[index];
    const char *at = self->at;
    size_t count = 0;
    for (; self->end - at >= BLOCK; at += BLOCK) {
        uint8_t in_block = 0;
        for (int i = 0; i < BLOCK; i++)
            in_block = (uint8_t)(in_block + (at[i] == '\n'));
        count += in_block;
    }
    for (; at < self->end; at++)
        count += *at == '\n';
    self->count = count;
    return FH_OK;
}

static fh_status read_chunk(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const reading_ahead *job = shared;
    chunk own = job->chunks[index];
    fh_number *xy = job->table->reading->terrain->xy.items + 2 * own.first;
    const size_t lines = own.count;
    for (own.count = 0; own.count < lines; own.count++) {
        const char *next = take_row(job->table, own.at, own.end, xy + 2 * own.count);
        if (!next)
            break;
        own.at = next;
    }
    job->chunks[index] = own;
    return FH_OK;
}

/* Takes nothing if the terrain might get too many points. */
static fh_status read_chunks(reading_ahead *job, size_t count, fh_text_cursor *text)
{
    fh_context *context = job->table->reading->context;
    fh_terrain *terrain = job->table->reading->terrain;
    fh_status status = fh_run_parallel(context, "reading", count, count_lines, job);
    size_t points = fh_terrain_point_count(terrain);
    for (size_t i = 0; i < count; i++) {
        job->chunks[i].first = points;
        points += job->chunks[i].count;
    }
    if (status != FH_OK || points > FH_MOST_POINTS)
        return status;
    if (!FH_RESERVE(terrain->xy, 2 * points - terrain->xy.count))
        return fh_out_of_memory(context);
    status = fh_run_parallel(context, "reading", count, read_chunk, job);
    for (size_t i = 0; status == FH_OK && i < count; i++) {
        const chunk *done = &job->chunks[i];
        terrain->xy.count += 2 * done->count;
        text->line += done->count;
        text->at = done->at;
        if (done->at < done->end)
            break;
    }
    return status;
}

static fh_status read_ahead(const fh_plain_table *table, fh_text_cursor *text, size_t bytes)
{
    const size_t most = bytes / CHUNK_BYTES < MOST_CHUNKS ? bytes / CHUNK_BYTES : MOST_CHUNKS;
    reading_ahead job = {table, fh_allocate(most, sizeof *job.chunks)};
    if (!job.chunks)
        return fh_out_of_memory(table->reading->context);
    size_t count = 0;
    for (const char *at = text->at; count < most && text->end - at > CHUNK_BYTES; count++) {
        const char *end = at + CHUNK_BYTES;
        while (end > at && end[-1] != '\n')
            end--;
        if (end == at)
            break;
        job.chunks[count] = (chunk){at, end, 0, 0};
        at = end;
    }
    const fh_status status = read_chunks(&job, count, text);
    fh_free(job.chunks);
    return status;
}

fh_status fh_plain_rows_read(const fh_plain_table *table, fh_text_cursor *text)
{
    const fh_reading *reading = table->reading;
    const char *start = text->at, *pause = start;
    fh_status status = FH_OK;
    while (status == FH_OK) {
        fh_number xy[2];
        const char *next = take_row(table, text->at, text->end, xy);
        if (!next)
            break;
        text->at = next;
        text->line++;
        status = fh_terrain_push_point(reading->context, reading->terrain, xy);
        if (status == FH_OK)
            status = fh_reading_progress(reading, text->line, next);
        if (status == FH_OK && next - pause > CHUNK_BYTES) {
            pause = next;
            if (fh_thread_count(reading->context) > 1 &&
                text->end - next > 2 * (ptrdiff_t)CHUNK_BYTES)
                status = read_ahead(table, text, AHEAD * (size_t)(next - start));
        }
    }
    return status;
}
