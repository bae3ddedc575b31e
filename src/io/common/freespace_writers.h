/* The writers of a free space, and the names that they share with the loader. */
#ifndef FH_IO_COMMON_FREESPACE_WRITERS_H
#define FH_IO_COMMON_FREESPACE_WRITERS_H

#include "freespace/measure/measure.h"
#include "io/common/write_options.h"
#include "io/stream/output.h"
#include "verify/checks/claims.h"

#define FH_FREESPACE_FORMAT "foothold-freespace"

/* What every format says of the float build's output. */
#define FH_NOT_CERTIFIED "not certified: computed in floating point, and may be wrong"

enum { FH_EDGE_KINDS = FH_EDGE_CONCHOID + 1 };

extern const char *const fh_count_names[FH_COUNTS];
extern const char *const fh_measure_names[FH_MEASURES];
extern const char *const fh_edge_kind_names[FH_EDGE_KINDS];

/* The float build's vertices are where it put them, whatever their definitions say. */
static inline fh_vertex fh_written_vertex(const fh_freespace *space, size_t index)
{
    fh_vertex vertex = space->vertices.items[index];
    if (!space->certified && vertex.form != FH_VERTEX_SITE)
        vertex.form = FH_VERTEX_ROUNDED;
    return vertex;
}

typedef struct fh_component_counts {
    uint32_t holes, vertices, edges;
} fh_component_counts;

/* These give an array with an item for each component, which the caller frees, also on failure. */
fh_status fh_count_components(fh_context *context, const fh_freespace *space,
                              fh_component_counts **counts);
fh_status fh_find_areas(fh_context *context, const fh_freespace *space, fh_area_text **areas);

void fh_put_text(fh_output *out, const fh_freespace *space, const fh_write_options *options);
void fh_put_json(fh_output *out, const fh_freespace *space, const fh_write_options *options);
void fh_put_json_vertex(fh_output *out, const fh_freespace *space, size_t index);
void fh_put_geojson(fh_output *out, const fh_freespace *space, const fh_write_options *options);
void fh_put_wkb(fh_output *out, const fh_freespace *space, const fh_write_options *options);
void fh_put_wkt(fh_output *out, const fh_freespace *space, const fh_write_options *options);

#endif
