/* Buffered output that does not depend on the locale. The first failure sticks: its message stays,
 * later calls do nothing, and fh_output_close() returns it. */
#ifndef FH_IO_STREAM_OUTPUT_H
#define FH_IO_STREAM_OUTPUT_H

#include "base/context.h"
#include "predicates/numbers/number.h"
#include "predicates/numbers/scaled_double.h"

#include <foothold/write.h>
#include <string.h>

typedef struct fh_output {
    fh_context *context;
    fh_write_callback callback; /* NULL keeps all of the text in memory */
    void *user;
    char *text;
    size_t length, capacity;
    fh_status status;
} fh_output;

static inline fh_output fh_output_open(fh_context *context, fh_write_callback callback, void *user)
{
    return (fh_output){.context = context, .callback = callback, .user = user};
}

/* Hands over what is left, and frees the buffer. */
fh_status fh_output_close(fh_output *out);

/* A callback whose `user` is a FILE. It flushes, so that no failure goes unseen. */
int fh_write_to_file(void *file, const char *bytes, size_t size);

/* The callback for a public call's FILE, or NULL if that is. */
static inline fh_write_callback fh_file_callback(const FILE *file)
{
    return file ? fh_write_to_file : NULL;
}

/* The body of a public call that writes: runs `put` in the library's floating-point environment,
 * and hands all of its text to `callback`, which must not be NULL. */
typedef void (*fh_writer)(fh_output *out, const void *subject);
fh_status fh_output_write(fh_context *context, fh_writer put, const void *subject,
                          fh_write_callback callback, void *user);

/* Makes the caller's own failure stick, whose message is in the context. FH_OK does nothing.
 * Returns whether all is still well. */
bool fh_output_check(fh_output *out, fh_status status);

/* Makes room for `size` bytes at text + length; false after a failure. */
bool fh_output_reserve(fh_output *out, size_t size);

static inline void fh_put_bytes(fh_output *out, const char *bytes, size_t size)
{
    if (out->capacity - out->length > size || fh_output_reserve(out, size)) {
        memcpy(out->text + out->length, bytes, size);
        out->length += size;
    }
}

static inline void fh_put(fh_output *out, const char *text)
{
    fh_put_bytes(out, text, strlen(text));
}

/* For text and integers. It is slow, and would write doubles in the caller's locale. */
void fh_put_format(fh_output *out, const char *format, ...) FH_PRINTF(2, 3);

void fh_put_index(fh_output *out, size_t index);

/* Exactly, as a decimal or as p/q, without quotes. */
void fh_put_number(fh_output *out, const fh_number *number);
void fh_put_mpq(fh_output *out, mpq_srcptr value);

/* mantissa * 10^exponent */
void fh_put_decimal(fh_output *out, int64_t mantissa, long exponent);

/* An exact point as JSON: ["x", "y"]. */
void fh_put_point(fh_output *out, const fh_number xy[2]);

/* The shortest decimal that reads back as this finite double; a JSON number. */
void fh_put_double(fh_output *out, double value);
void fh_put_scaled_double(fh_output *out, fh_scaled_double value);

enum { FH_ALL_DIGITS = 767 }; /* the most that a double has */

/* A finite double rounded to so many significant digits, at most FH_ALL_DIGITS; for 0, the decimal
 * that fh_put_double() writes. The caller clears it. */
fh_number fh_decimal_of_double(double value, unsigned digits);

/* Rounded to at most this many decimals, from 0 to 9, and clamped to 1e9 in size. */
void fh_put_fixed(fh_output *out, double value, int decimals);

/* A JSON string with its quotes, and text for XML. */
void fh_put_json_string(fh_output *out, const char *text);
void fh_put_xml_text(fh_output *out, const char *text);

/* Puts `count` items in order. They are formatted in parallel, each into the `out` it is given. */
typedef void (*fh_item_writer)(fh_output *out, const void *shared, size_t index);
void fh_put_items(fh_output *out, size_t count, fh_item_writer put_item, const void *shared);

/* The same a range at a time, for items that can share scratch space. */
typedef void (*fh_range_writer)(fh_output *out, const void *shared, size_t first, size_t end);
void fh_put_ranges(fh_output *out, size_t count, fh_range_writer put_range, const void *shared);

#endif
