/* Terrains from text, and their canonical form, with what the library said on the way. */
#ifndef FH_TESTS_READING_H
#define FH_TESTS_READING_H

#include "terrain/canonical.h"
#include "terrain/terrain.h"

#include <foothold/read.h>

typedef struct {
    fh_context *context;
    fh_terrain *terrain;
    char notes[2048]; /* one after the other */
} test_reading;

test_reading *test_reading_new(void);
void test_reading_free(test_reading *reading);

/* Adds to the terrain from a source named "in". */
fh_status test_read_bytes(test_reading *reading, const char *bytes, size_t size,
                          const fh_read_options *options);
fh_status test_read_text(test_reading *reading, const char *text);

/* For a reach of 1. */
fh_status test_build_canonical(test_reading *reading, fh_canonical_terrain **canonical);

/* Fails the test unless `text` has `part` in it. */
void test_assert_contains(const char *text, const char *part);

#endif
