/* What saved free spaces and plans share: the members `format`, `version`, `reach` and `terrain`.
 * The members of a file may come in any order. */
#ifndef FH_IO_SAVED_TERRAIN_H
#define FH_IO_SAVED_TERRAIN_H

#include "base/memory.h"
#include "io/json/reader.h"
#include "io/stream/output.h"
#include "terrain/canonical.h"

/* The reach without quotes: a decimal, p/q or sqrt(Q). */
void fh_put_reach(fh_output *out, const fh_canonical_terrain *canonical);

/* Likewise for any reach, given its square. */
void fh_put_root(fh_output *out, mpq_srcptr reach_squared);

/* Reads such a reach, or fails and returns false. */
bool fh_saved_get_reach(fh_json *json, const fh_json_value *value, mpq_ptr reach_squared);

/* `{"format": …, "version": …, "reach": …`, to which the caller adds a comma and more members. */
void fh_put_heading(fh_output *out, const char *format, unsigned version,
                    const fh_canonical_terrain *canonical);

/* `"terrain": {…}` over many lines, with nothing before or after. */
void fh_put_terrain(fh_output *out, const fh_canonical_terrain *canonical);

/* The index in `names` of the member that fh_json_next() has just found, or else `count`. Sets
 * that bit of `seen`, and fails if it was set. fh_saved_require() fails unless all bits are
 * set. */
size_t fh_saved_member(fh_json *json, const char *const *names, size_t count, unsigned *seen);
void fh_saved_require(fh_json *json, const char *const *names, size_t count, unsigned seen);

/* Set `format` to the name expected, `newest` to its latest version, and all else to zero. */
typedef struct fh_saved_terrain {
    const char *format;
    size_t newest, version;
    unsigned seen;
    fh_number reach_squared;
    FH_ARRAY(fh_number) xy;
    FH_ARRAY(fh_wall) walls;
    char *crs;
    size_t sites_needed, needed_line; /* by the walls, and where */
} fh_saved_terrain;

/* Reads the member that fh_json_next() has just found, if it is one of the four. Returns false,
 * having read nothing, if it is another. */
bool fh_saved_terrain_read(fh_json *json, fh_saved_terrain *saved);

/* Whether the file has given a reach; and a way to supply or replace it. */
bool fh_saved_terrain_has_reach(const fh_saved_terrain *saved);
void fh_saved_terrain_set_reach(fh_saved_terrain *saved, mpq_srcptr reach_squared);

/* Must be called after the last member, even after a failure. Releases `saved` and returns the
 * terrain, which the caller owns. Returns NULL if `json` has failed; a missing member makes it
 * fail here. */
fh_canonical_terrain *fh_saved_terrain_finish(fh_context *context, fh_json *json,
                                              fh_saved_terrain *saved);

#endif
