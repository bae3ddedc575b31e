/* Computes, writes and loads free spaces, with all text in memory. */
#include "tests/support/written.h"

#include <check.h>
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

int test_append(void *user, const char *bytes, size_t size)
{
    char **text = user;
    const size_t length = *text ? strlen(*text) : 0;
    char *longer = realloc(*text, length + size + 1);
    if (!longer)
        return ENOMEM;
    memcpy(longer + length, bytes, size);
    longer[length + size] = '\0';
    *text = longer;
    return 0;
}

char *test_written(fh_context *context, const fh_freespace *space, fh_format format,
                   const fh_write_options *options)
{
    char *text = NULL;
    const fh_status status =
        fh_freespace_write_to(context, space, format, options, test_append, &text);
    ck_assert_msg(status == FH_OK && text, "%s", fh_context_message(context));
    return text;
}

fh_status test_load(fh_context *context, const char *json, fh_freespace **space)
{
    fh_source *source = NULL;
    *space = NULL;
    fh_status status = fh_source_from_memory(context, json, strlen(json), "saved.json", &source);
    if (status == FH_OK)
        status = fh_freespace_read(context, source, space);
    fh_source_free(source);
    return status;
}

fh_freespace *test_space_of(fh_context *context, const char *terrain, const char *reach)
{
    fh_source *source = NULL;
    fh_terrain *shapes = fh_terrain_new();
    fh_options *options = fh_options_new();
    fh_freespace *space = NULL;
    const bool computed =
        fh_source_from_memory(context, terrain, strlen(terrain), "terrain", &source) == FH_OK &&
        fh_terrain_read(context, shapes, source, NULL) == FH_OK &&
        fh_options_set_reach_text(context, options, reach) == FH_OK &&
        fh_freespace_compute(context, shapes, options, &space) == FH_OK;
    ck_assert_msg(computed, "%s", fh_context_message(context));
    fh_options_free(options);
    fh_terrain_free(shapes);
    fh_source_free(source);
    return space;
}

char *test_file_text(const char *variable, const char *path)
{
    const char *folder = getenv(variable);
    ck_assert_msg(folder, "%s is not set", variable);
    char whole[4096];
    (void)snprintf(whole, sizeof whole, "%s/%s", folder, path);
    FILE *file = fopen(whole, "rb");
    ck_assert_msg(file, "cannot open %s", whole);
    char *text = NULL;
    char block[1 << 14];
    for (size_t size = 1; size > 0;) {
        size = fread(block, 1, sizeof block, file);
        ck_assert_int_eq(test_append(&text, block, size), 0);
    }
    (void)fclose(file);
    return text;
}
