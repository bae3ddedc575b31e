/* Reading terrains from text: columns, JSON pairs, WKT, WKB, GeoJSON, TSPLIB and Triangle. */
#ifndef FOOTHOLD_READ_H
#define FOOTHOLD_READ_H

#include <foothold/terrain.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Text that can be read once, with the name that messages give it. */
typedef struct fh_source fh_source;

/* A source that reads the file at `path`, an open file, or `size` bytes of memory. The caller owns
 * *source, which is NULL on failure. `name` is copied. `file` and `data` stay the caller's, and
 * must outlive the source. A file need not be seekable. */
FH_API fh_status fh_source_from_path(fh_context *context, const char *path, fh_source **source);
FH_API fh_status fh_source_from_file(fh_context *context, FILE *file, const char *name,
                                     fh_source **source);
FH_API fh_status fh_source_from_memory(fh_context *context, const void *data, size_t size,
                                       const char *name, fh_source **source);

/* Releases the source. Accepts NULL. */
FH_API void fh_source_free(fh_source *source);

/* What a source holds. Later releases may add kinds. */
typedef enum fh_content {
    FH_CONTENT_TERRAIN = 0, /* or anything that is not recognised */
    FH_CONTENT_FREESPACE = 1,
    FH_CONTENT_PLAN = 2
} fh_content;

/* Tells a saved free space or plan from a terrain. The source can still be read from its start. */
FH_API fh_status fh_source_identify(fh_context *context, fh_source *source, fh_content *content);

/* What a file with columns leaves open. Messages name each setting by its command-line option. */
typedef struct fh_read_options fh_read_options;

/* Options under which everything is told from the content, or NULL when memory runs out. */
FH_API fh_read_options *fh_read_options_new(void);

/* Releases the options. Accepts NULL. */
FH_API void fh_read_options_free(fh_read_options *options);

/* --columns: "X,Y" for the coordinates, or one column of geometries; by name or from 1. */
FH_API fh_status fh_read_options_set_columns(fh_context *context, fh_read_options *options,
                                             const char *columns);

/* --delimiter: "comma", "semicolon", "tab", "bar" or "blank", or the character itself. */
FH_API fh_status fh_read_options_set_delimiter(fh_context *context, fh_read_options *options,
                                               const char *delimiter);

/* --decimal: the decimal mark, "point" or "comma", or the character itself. The other of the two
 * may then group thousands. */
FH_API fh_status fh_read_options_set_decimal(fh_context *context, fh_read_options *options,
                                             const char *mark);

/* --skip-missing: rows that lack a coordinate are left out, with a note, and are no error. */
FH_API void fh_read_options_set_skip_missing(fh_read_options *options, int skip);

/* --numbered-header: a first row 0,1,... is the header that pandas writes, and no foothold. */
FH_API void fh_read_options_set_numbered_header(fh_read_options *options, int is_header);

/* Adds what the source holds to `terrain`; a failed call adds nothing. The format is told from the
 * content. `options` may be NULL. */
FH_API fh_status fh_terrain_read(fh_context *context, fh_terrain *terrain, fh_source *source,
                                 const fh_read_options *options);

#ifdef __cplusplus
}
#endif
#endif
