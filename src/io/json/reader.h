/* Reads JSON of any size as a stream, with numbers as typed and with line numbers.
 *
 * Walk the large containers with fh_json_enter() and fh_json_next(), and take each small value
 * whole, as a tree:
 *
 *     fh_json_enter(json, FH_JSON_OBJECT);
 *     while (fh_json_next(json))
 *         if (fh_json_key_is(json, "edges")) {
 *             fh_json_enter(json, FH_JSON_ARRAY);
 *             while (fh_json_next(json))
 *                 read_edge(json, fh_json_take(json));
 *         } else {
 *             fh_json_skip(json);
 *         }
 *     return fh_json_close(json);
 *
 * The first failure sticks: its message stays, loops end, and values read as missing. */
#ifndef FH_IO_JSON_READER_H
#define FH_IO_JSON_READER_H

#include "io/stream/source.h"
#include "predicates/numbers/number.h"

enum { FH_JSON_MOST_DEPTH = 200 };

typedef enum {
    FH_JSON_MISSING, /* no value: an absent member, the end of the text, or after a failure */
    FH_JSON_NULL,
    FH_JSON_FALSE,
    FH_JSON_TRUE,
    FH_JSON_NUMBER,
    FH_JSON_STRING,
    FH_JSON_ARRAY,
    FH_JSON_OBJECT
} fh_json_kind;

typedef struct fh_json_value {
    fh_json_kind kind;
    size_t line;
    const char *key;  /* its name in an object, else "" */
    const char *text; /* a number as typed, or a string unescaped, else ""; terminated */
    size_t length;    /* of the text */
    size_t count;     /* of an array's or object's children, which are first, first->next, ... */
    const struct fh_json_value *first, *next;
} fh_json_value;

typedef struct fh_json fh_json;

/* Reads the source from where it stands. *json is NULL on failure. */
fh_status fh_json_open(fh_context *context, fh_source *source, fh_json **json);

/* Frees the reader, wherever it stands, and returns its first failure. */
fh_status fh_json_abandon(fh_json *json);

/* Checks that nothing but blanks is left, frees the reader, and returns its first failure. */
fh_status fh_json_close(fh_json *json);

fh_status fh_json_status(const fh_json *json);
fh_context *fh_json_context(const fh_json *json);

/* Fails with FH_ERROR_INPUT and "name:line: " before the message. Returns the first failure. */
fh_status fh_json_fail(fh_json *json, size_t line, const char *format, ...) FH_PRINTF(3, 4);

/* Makes the caller's own failure stick, whose message is in the context. FH_OK does nothing. */
fh_status fh_json_abort(fh_json *json, fh_status status);

/* The kind and the line of the value that comes next. */
fh_json_kind fh_json_peek(fh_json *json);
size_t fh_json_line(fh_json *json);

/* Steps into the next value, or fails if that is not the container named. */
bool fh_json_enter(fh_json *json, fh_json_kind container);

/* True if the container has another child, which must then be entered, taken or skipped. False
 * steps out of it. */
bool fh_json_next(fh_json *json);

/* Whether the child that fh_json_next() has just found has this name. */
bool fh_json_key_is(const fh_json *json, const char *key);

void fh_json_skip(fh_json *json);

/* The next value whole; never NULL, and valid until the next take. A node costs 64 bytes. */
const fh_json_value *fh_json_take(fh_json *json);

/* Never NULL: what is not there is of kind FH_JSON_MISSING, on line 0. */
const fh_json_value *fh_json_find(const fh_json_value *object, const char *key);

/* The same, but fails if the member is absent, or `object` is none. */
const fh_json_value *fh_json_member(fh_json *json, const fh_json_value *object, const char *key);

/* The kind as a noun for messages, such as "an array". */
const char *fh_json_kind_name(fh_json_kind kind);

/* Whether the value is this string. */
bool fh_json_is_text(const fh_json_value *value, const char *text);

/* Fails because the value is not what is `wanted`, a noun such as "an array". Returns false. */
bool fh_json_refuse(fh_json *json, const fh_json_value *value, const char *wanted);

/* Each of these fails, and returns false, if the value is not what it asks for. */
bool fh_json_expect(fh_json *json, const fh_json_value *value, fh_json_kind kind);
bool fh_json_get_bool(fh_json *json, const fh_json_value *value, bool *truth);

/* A whole number from 0 up to, but not including, `limit`, also as 15.0 or 1.5e1. */
bool fh_json_get_index(fh_json *json, const fh_json_value *value, size_t limit, size_t *index);

/* A JSON number, or a string with a decimal or p/q. The caller clears it; 0 on failure. */
bool fh_json_get_number(fh_json *json, const fh_json_value *value, fh_number *number);

/* An array of just two such numbers; both are 0 on failure. */
bool fh_json_get_point(fh_json *json, const fh_json_value *value, fh_number xy[2]);

#endif
