/* Stretches of text and a cursor that counts lines. Nothing here depends on the locale. */
#ifndef FH_IO_STREAM_TEXT_CURSOR_H
#define FH_IO_STREAM_TEXT_CURSOR_H

#include "io/stream/source.h"

typedef struct {
    const char *at, *end;
    size_t line;
} fh_text_cursor;

static inline bool fh_is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool fh_is_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static inline bool fh_is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static inline fh_text fh_text_between(const char *start, const char *end)
{
    return (fh_text){start, (size_t)(end - start)};
}

/* Without blanks at its ends: ASCII's, the no-break and zero-width ones, and byte-order marks. */
fh_text fh_text_trimmed(fh_text text);

/* Trimmed, and without a pair of single or double quotes about it. */
fh_text fh_text_unquoted(fh_text text);

bool fh_text_equals(fh_text a, fh_text b);

/* These ignore the case of ASCII letters. `word` is in lower case, and `words` ends with NULL. */
bool fh_text_starts_with(fh_text text, const char *word);
bool fh_text_is(fh_text text, const char *word);
bool fh_text_is_any(fh_text text, const char *const *words);

/* Reads up to 18 digits and nothing else. */
bool fh_text_get_count(fh_text text, uint64_t *count);

/* Whether a comment starts here: #, % or //, but not a spreadsheet's error such as #N/A. */
bool fh_is_comment(fh_text rest);

/* Moves past blanks, and past line ends and comments too. */
void fh_text_cursor_skip_blanks(fh_text_cursor *cursor);
void fh_text_cursor_skip_space(fh_text_cursor *cursor);

/* Moves past the rest of the line, and returns it without its end. */
fh_text fh_text_cursor_take_line(fh_text_cursor *cursor);

/* Moves forward to `to`, counting the lines on the way. */
void fh_text_cursor_move(fh_text_cursor *cursor, const char *to);

/* Moves past the next line that has words, with blanks or commas between them and perhaps a comment
 * after them. Keeps the first `most`, and returns their whole number: 0 at the end of the text. */
size_t fh_text_cursor_take_words(fh_text_cursor *cursor, fh_text *words, size_t most, size_t *line);

#endif
