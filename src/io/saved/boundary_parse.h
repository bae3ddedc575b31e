/* Reads the vertices and edges of a saved free space. What they name may come later in the file, so
 * indices and repeated coordinates are noted on the way and checked at the end. */
#ifndef FH_IO_SAVED_BOUNDARY_PARSE_H
#define FH_IO_SAVED_BOUNDARY_PARSE_H

#include "io/json/reader.h"
#include "verify/checks/claims.h"

/* How many sites, vertices or components there must be for all indices read so far to be valid,
 * and the line of the greatest index. */
typedef struct fh_demand {
    size_t count, line;
} fh_demand;

/* The centre or corner that an edge gives beside its sites. */
typedef struct fh_repeat {
    size_t edge, line;
    fh_number xy[2];
} fh_repeat;

typedef struct fh_saved_boundary {
    fh_json *json;
    fh_freespace *space;
    fh_claims *claims;
    fh_demand sites, vertices, components;
    size_t rounded_line; /* of a vertex of the float build, or 0 */
    FH_ARRAY(fh_repeat) repeats;
    bool contradicted; /* the reader's failure is of content, not of form */
} fh_saved_boundary;

void fh_saved_vertex_read(fh_saved_boundary *saved, const fh_json_value *value);
void fh_saved_edge_read(fh_saved_boundary *saved, const fh_json_value *value);

/* Checks what was noted, and releases it. Must be called once the space has its terrain, or the
 * reader has failed. */
void fh_saved_boundary_finish(fh_saved_boundary *saved);

/* Notes that the failure about to be reported, if it is the first, is a contradiction. */
static inline fh_json *fh_contradiction(fh_saved_boundary *saved)
{
    saved->contradicted |= fh_json_status(saved->json) == FH_OK;
    return saved->json;
}

#endif
