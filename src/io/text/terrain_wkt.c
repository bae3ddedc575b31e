/* A terrain as it was given, in WKT with exact numbers, which the readers take back. */
#include "base/argument.h"
#include "io/stream/output.h"
#include "terrain/shapes.h"
#include "terrain/terrain.h"

#include <foothold/write.h>

static bool is_closed(const fh_number *xy, size_t count)
{
    return count > 1 && fh_number_compare(&xy[0], &xy[2 * count - 2]) == 0 &&
           fh_number_compare(&xy[1], &xy[2 * count - 1]) == 0;
}

static void put_geometries(fh_output *out, const void *subject)
{
    const fh_terrain *terrain = subject;
    fh_put(out, terrain->xy.count ? "" : "GEOMETRYCOLLECTION EMPTY\n");
    fh_path_walk walk = {0};
    while (fh_terrain_next_path(terrain, &walk)) {
        const fh_path *path = &walk.path;
        const fh_number *xy = &terrain->xy.items[2 * (size_t)path->first];
        const bool is_ring = path->kind != FH_PATH_LINE;
        fh_put(out, path->kind == FH_PATH_OUTLINE ? "POLYGON (("
                    : is_ring                     ? ", ("
                    : path->count > 1             ? "LINESTRING ("
                                                  : "POINT (");
        for (size_t i = 0; i < (size_t)path->count + (is_ring && !is_closed(xy, path->count));
             i++) {
            fh_put(out, i ? ", " : "");
            fh_put_number(out, &xy[2 * (i % path->count)]);
            fh_put(out, " ");
            fh_put_number(out, &xy[2 * (i % path->count) + 1]);
        }
        fh_put(out, walk.has_further_hole ? ")" : is_ring ? "))\n" : ")\n");
    }
}

fh_status fh_terrain_write_wkt_to(fh_context *context, const fh_terrain *terrain,
                                  fh_write_callback callback, void *user)
{
    if (!terrain)
        return fh_null_argument(context, "terrain");
    fh_terrain *shapes = NULL;
    fh_status status = fh_terrain_resolve_poly(context, terrain, &shapes);
    if (status == FH_OK)
        status =
            fh_output_write(context, put_geometries, shapes ? shapes : terrain, callback, user);
    fh_terrain_free(shapes);
    return status;
}

fh_status fh_terrain_write_wkt(fh_context *context, const fh_terrain *terrain, FILE *file)
{
    return fh_terrain_write_wkt_to(context, terrain, fh_file_callback(file), file);
}
