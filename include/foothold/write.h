/* Writing a free space as text, JSON, SVG, GeoJSON, WKT or WKB, loading a saved one, and writing a
 * terrain. */
#ifndef FOOTHOLD_WRITE_H
#define FOOTHOLD_WRITE_H

#include <foothold/freespace.h>
#include <foothold/read.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The formats that a free space or a plan is written in. */
typedef enum fh_format {
    FH_FORMAT_TEXT = 0,
    FH_FORMAT_JSON = 1, /* exact, and the only format that can be loaded again */
    FH_FORMAT_SVG = 2,
    FH_FORMAT_GEOJSON = 3,
    FH_FORMAT_WKT = 4,
    FH_FORMAT_CSV = 5, /* for plans only: a row for each step */
    FH_FORMAT_WKB = 6  /* binary: the geometries of WKT */
} fh_format;

/* What to write and how, beyond the format. */
typedef struct fh_write_options fh_write_options;

/* Options under which everything is written, in one colour, with a tolerance of a thousandth of the
 * reach. Returns NULL when memory runs out. */
FH_API fh_write_options *fh_write_options_new(void);

/* Releases the options. Accepts NULL. */
FH_API void fh_write_options_free(fh_write_options *options);

/* If `summary` is nonzero, only the counts and measures are written. That is for text and JSON:
 * other formats then fail. */
FH_API void fh_write_options_set_summary(fh_write_options *options, int summary);

/* How far a flattened curve may stray in GeoJSON and WKT: positive, in the terrain's units. */
FH_API fh_status fh_write_options_set_tolerance(fh_context *context, fh_write_options *options,
                                                double tolerance);
FH_API fh_status fh_write_options_set_tolerance_text(fh_context *context, fh_write_options *options,
                                                     const char *tolerance);

/* If `colour` is nonzero, each kind of edge gets a colour of its own in SVG, with a legend. */
FH_API void fh_write_options_set_colour_by_kind(fh_write_options *options, int colour);

/* Takes the next bytes of the output, on the calling thread. Returns 0, or an errno value that ends
 * the writing with FH_ERROR_SYSTEM. */
typedef int (*fh_write_callback)(void *user, const char *bytes, size_t size);

/* Writes a free space to a file, or through `callback`, which is passed `user`. `options` may be
 * NULL. The file is flushed and stays open. A failed call may have written a part of the output, so
 * write under another name and rename to replace a file whole. */
FH_API fh_status fh_freespace_write(fh_context *context, const fh_freespace *space,
                                    fh_format format, const fh_write_options *options, FILE *file);
FH_API fh_status fh_freespace_write_to(fh_context *context, const fh_freespace *space,
                                       fh_format format, const fh_write_options *options,
                                       fh_write_callback callback, void *user);

/* Loads a free space from its JSON, without computing it again. A file that is malformed or
 * contradicts itself is refused, but only fh_source_verify() proves one right. The caller owns
 * *space, which is NULL on failure. */
FH_API fh_status fh_freespace_read(fh_context *context, fh_source *source, fh_freespace **space);

/* Writes a terrain as WKT, one geometry on a line, with exact numbers; in the manner of
 * fh_freespace_write(). The regions of a .poly file become polygons. */
FH_API fh_status fh_terrain_write_wkt(fh_context *context, const fh_terrain *terrain, FILE *file);
FH_API fh_status fh_terrain_write_wkt_to(fh_context *context, const fh_terrain *terrain,
                                         fh_write_callback callback, void *user);

#ifdef __cplusplus
}
#endif
#endif
