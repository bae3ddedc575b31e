/* Free spaces to and from text in memory. */
#ifndef FH_TESTS_WRITTEN_H
#define FH_TESTS_WRITTEN_H

#include <foothold/write.h>

/* A write callback that appends to a terminated text. `user` is its address, and it starts as NULL;
 * the caller frees it. */
int test_append(void *user, const char *bytes, size_t size);

/* Fails the test unless writing succeeds. The caller frees the text. */
char *test_written(fh_context *context, const fh_freespace *space, fh_format format,
                   const fh_write_options *options);

/* The source is named "saved.json". */
fh_status test_load(fh_context *context, const char *json, fh_freespace **space);

/* The free space of a terrain in any input format. Fails the test unless all goes well. */
fh_freespace *test_space_of(fh_context *context, const char *terrain, const char *reach);

/* The text of a file under the folder that an environment variable names, for the caller to free.
 * The test fails if there is none. */
char *test_file_text(const char *variable, const char *path);

#endif
