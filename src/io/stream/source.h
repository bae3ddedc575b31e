/* The inside of a source: a window on its text, with any byte-order mark removed and UTF-16 and
 * UTF-32 turned into UTF-8. Other bytes stay as they are. */
#ifndef FH_IO_STREAM_SOURCE_H
#define FH_IO_STREAM_SOURCE_H

#include "base/context.h"

#include <foothold/read.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *text; /* not terminated; valid until the next call on the source */
    size_t length;
} fh_text;

const char *fh_source_name(const fh_source *source);

/* Shows the unread text: at least `wanted` bytes of it, or else all. SIZE_MAX asks for all. */
fh_status fh_source_peek(fh_context *context, fh_source *source, size_t wanted, fh_text *unread);

/* Marks bytes that have been shown as read, so that their memory can serve again. */
void fh_source_advance(fh_source *source, size_t count);

/* While a source is held its text stays in memory; rewinding goes back to where it was held. */
void fh_source_hold(fh_source *source);
void fh_source_rewind(fh_source *source);

/* The share of the text that has been read, if its size is known, as progress. */
fh_status fh_source_progress(fh_context *context, const fh_source *source);

/* Whether the byte at `at`, which is before `end`, is the last of a line: LF, CR LF or CR. */
static inline bool fh_ends_line(const char *at, const char *end)
{
    return *at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n'));
}

#endif
