/* Tells how text is encoded from its first bytes, and turns wide encodings into UTF-8. */
#ifndef FH_IO_STREAM_ENCODING_H
#define FH_IO_STREAM_ENCODING_H

#include "io/stream/source.h"

typedef struct {
    size_t mark_length; /* of the byte-order mark */
    size_t unit;        /* 2 for UTF-16, 4 for UTF-32, and 1 for all that extends ASCII */
    bool big_endian;
    const char *binary; /* NULL, or what the bytes are instead of text, such as "a zip archive" */
} fh_encoding;

fh_encoding fh_encoding_detect(fh_text start);

/* `utf8` has room for 2 * wide.length + 3 bytes. Returns the length. What is not a character
 * becomes U+FFFD. */
size_t fh_encoding_to_utf8(char *utf8, fh_text wide, fh_encoding encoding);

/* The character at *at, which moves past it. A byte that is not UTF-8 is read as Latin-1. */
uint32_t fh_next_character(const char **at, const char *end);

/* Users' text for a message: cut short, on one line, and valid UTF-8. */
typedef struct {
    char text[64];
} fh_excerpt;

fh_excerpt fh_excerpt_of(fh_text text);

#endif
