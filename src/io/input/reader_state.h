/* What the readers of all formats share while they read one source. */
#ifndef FH_IO_INPUT_READER_STATE_H
#define FH_IO_INPUT_READER_STATE_H

#include "io/input/read_options.h"
#include "io/stream/encoding.h"
#include "io/stream/text_cursor.h"
#include "terrain/terrain.h"

/* What a file says, beside its numbers, about their being longitudes and latitudes. */
typedef enum {
    FH_DEGREES_UNKNOWN,
    FH_DEGREES_USUAL, /* in its format */
    FH_DEGREES_STATED,
    FH_DEGREES_DENIED
} fh_degrees;

/* Rows that were not read, which a note must own up to. */
typedef struct {
    size_t count, first_line;
} fh_left_out;

static inline void fh_leave_out(fh_left_out *rows, size_t line)
{
    if (rows->count++ == 0)
        rows->first_line = line;
}

typedef struct {
    fh_context *context;
    fh_terrain *terrain;
    const char *name;
    const fh_read_options *options;
    fh_text text; /* all of it, unless it is JSON */

    /* As in the terrain, which takes them over if all of the source is read. */
    char *crs;
    bool has_several_crs;

    /* For the notes at the end. */
    bool dropped_heights, used_columns, is_own_export;
    fh_degrees degrees;
    fh_left_out incomplete;
} fh_reading;

/* Leaves the message "name:line: ...". */
void fh_reading_blame(const fh_reading *reading, size_t line, const char *format, ...)
    FH_PRINTF(3, 4);

#define FH_REFUSE(reading, line, ...) (fh_reading_blame(reading, line, __VA_ARGS__), FH_ERROR_INPUT)

/* Adds the point with these coordinates, each as fh_number_parse() reads it. */
fh_status fh_reading_add_point(fh_reading *reading, size_t line, fh_text x, fh_text y);

/* Makes a path of the points from `first` up to `end`, unless they are too few for its kind. */
fh_status fh_reading_add_path(fh_reading *reading, size_t line, fh_path_kind kind, size_t first,
                              size_t end);

/* Deals with a row that lacks `what`, and has `found` in its place: skips it if the options say so,
 * and else fails. */
fh_status fh_reading_lack(fh_reading *reading, size_t line, const char *what, fh_text found);

/* Takes over a coordinate reference system that the source names, if `crs` is not NULL. */
void fh_reading_add_crs(fh_reading *reading, char *crs);

/* Hands the terrain the system that was read, or notes that they differ. */
void fh_reading_keep_crs(fh_reading *reading);

/* Reports progress now and then; `step` counts the calls. */
static inline fh_status fh_reading_progress(const fh_reading *reading, size_t step, const char *at)
{
    return step % (1U << 15) ? FH_OK
                             : fh_progress(reading->context, "reading",
                                           (size_t)(at - reading->text.text), reading->text.length);
}

static inline fh_text_cursor fh_reading_start(const fh_reading *reading)
{
    return (fh_text_cursor){reading->text.text, reading->text.text + reading->text.length, 1};
}

/* `which` follows "rows" in the note. Does nothing if there are none. */
void fh_reading_note_left_out(const fh_reading *reading, fh_left_out rows, const char *which);

/* Makes the notes on what was read, which is the terrain from point `first` on. */
void fh_reading_remark(const fh_reading *reading, size_t first);

#endif
