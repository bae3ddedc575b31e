/* Reads a terrain from text in memory, and keeps the library's notes for the test to look at. */
#include "tests/support/reading.h"

#include <check.h>
#include <string.h>

static void keep_note(void *user, const char *note)
{
    test_reading *reading = user;
    const size_t length = strlen(reading->notes);
    (void)snprintf(&reading->notes[length], sizeof reading->notes - length, "%s\n", note);
}

test_reading *test_reading_new(void)
{
    test_reading *reading = fh_allocate_zeroed(1, sizeof *reading);
    ck_assert_ptr_nonnull(reading);
    reading->context = fh_context_new();
    reading->terrain = fh_terrain_new();
    ck_assert(reading->context && reading->terrain);
    fh_context_set_note(reading->context, keep_note, reading);
    fh_context_set_threads(reading->context, 1);
    return reading;
}

void test_reading_free(test_reading *reading)
{
    fh_terrain_free(reading->terrain);
    fh_context_free(reading->context);
    fh_free(reading);
}

fh_status test_read_bytes(test_reading *reading, const char *bytes, size_t size,
                          const fh_read_options *options)
{
    fh_source *source = NULL;
    fh_status status = fh_source_from_memory(reading->context, bytes, size, "in", &source);
    if (!status)
        status = fh_terrain_read(reading->context, reading->terrain, source, options);
    fh_source_free(source);
    return status;
}

fh_status test_read_text(test_reading *reading, const char *text)
{
    return test_read_bytes(reading, text, strlen(text), NULL);
}

fh_status test_build_canonical(test_reading *reading, fh_canonical_terrain **canonical)
{
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    const fh_status status =
        fh_canonical_terrain_build(reading->context, canonical, reading->terrain, one);
    mpq_clear(one);
    return status;
}

void test_assert_contains(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part), "\"%s\" is not in \"%s\"", part, text);
}
