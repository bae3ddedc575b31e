/* The public calls that add shapes to a terrain. One that fails leaves the terrain as it was. */
#include "terrain/terrain.h"

#include "base/argument.h"
#include "base/host.h"

#include <math.h>
#include <string.h>

/* A caller's coordinates: one of the two arrays. */
typedef struct {
    const double *doubles;
    const char *const *texts;
} coordinates;

fh_terrain *fh_terrain_new(void)
{
    return fh_allocate_zeroed(1, sizeof(fh_terrain));
}

void fh_terrain_free(fh_terrain *terrain)
{
    if (!terrain)
        return;
    fh_terrain_truncate(terrain, 0);
    for (size_t i = 0; i < terrain->files.count; i++)
        fh_free(terrain->files.items[i]);
    fh_free(terrain->files.items);
    fh_free(terrain->crs);
    fh_free(terrain->paths.items);
    fh_free(terrain->xy.items);
    fh_free(terrain);
}

void fh_terrain_truncate(fh_terrain *terrain, size_t point_count)
{
    while (terrain->xy.count > 2 * point_count)
        fh_number_clear(&terrain->xy.items[--terrain->xy.count]);
    while (terrain->paths.count &&
           terrain->paths.items[terrain->paths.count - 1].first >= point_count)
        terrain->paths.count--;
}

fh_status fh_terrain_push_point(fh_context *context, fh_terrain *terrain, fh_number xy[2])
{
    const bool full = fh_terrain_point_count(terrain) >= FH_MOST_POINTS;
    if (!full && FH_RESERVE(terrain->xy, 2)) {
        terrain->xy.items[terrain->xy.count++] = xy[0];
        terrain->xy.items[terrain->xy.count++] = xy[1];
        return FH_OK;
    }
    fh_number_clear(&xy[0]);
    fh_number_clear(&xy[1]);
    if (full)
        return FH_FAIL(context, FH_ERROR_LIMIT, "a terrain has at most %u points", FH_MOST_POINTS);
    return fh_out_of_memory(context);
}

fh_status fh_terrain_add_path(fh_context *context, fh_terrain *terrain, fh_path_kind kind,
                              size_t first, size_t end, size_t line)
{
    const uint32_t file = line ? (uint32_t)terrain->files.count - 1 : FH_NONE;
    const fh_path path = {(uint32_t)first, (uint32_t)(end - first), kind, file, line};
    return first == end || FH_PUSH(terrain->paths, path) ? FH_OK : fh_out_of_memory(context);
}

bool fh_terrain_next_path(const fh_terrain *terrain, fh_path_walk *walk)
{
    const fh_path *paths = terrain->paths.items;
    const uint32_t point = walk->path.first + walk->path.count;
    if (walk->next < terrain->paths.count && paths[walk->next].first == point)
        walk->path = paths[walk->next++];
    else
        walk->path = (fh_path){point, 1, FH_PATH_LINE, FH_NONE, 0};
    walk->has_further_hole =
        walk->next < terrain->paths.count && paths[walk->next].kind == FH_PATH_HOLE;
    return point < fh_terrain_point_count(terrain);
}

bool fh_terrain_has_poly_segments(const fh_terrain *terrain)
{
    for (size_t i = 0; i < terrain->paths.count; i++)
        if (terrain->paths.items[i].kind >= FH_PATH_POLY_SEGMENT)
            return true;
    return false;
}

fh_status fh_terrain_begin_file(fh_context *context, fh_terrain *terrain, const char *name)
{
    const size_t size = strlen(name) + 1;
    char *copy = fh_allocate(size, 1);
    if (!copy || !FH_PUSH(terrain->files, copy)) {
        fh_free(copy);
        return fh_out_of_memory(context);
    }
    memcpy(copy, name, size);
    return FH_OK;
}

static fh_status get_coordinate(fh_context *context, coordinates from, size_t index,
                                fh_number *number)
{
    const char axis = index % 2 ? 'y' : 'x';
    if (from.doubles) {
        if (!isfinite(from.doubles[index]))
            return FH_FAIL(context, FH_ERROR_INPUT, "%c of point %zu is not finite", axis,
                           index / 2);
        *number = fh_number_from_double(from.doubles[index]);
        return FH_OK;
    }
    const char *text = from.texts ? from.texts[index] : NULL;
    if (!text)
        return FH_FAIL(context, FH_ERROR_INPUT, "%c of point %zu is NULL", axis, index / 2);
    const char *cause = fh_number_parse(number, text, strlen(text));
    if (cause)
        return FH_FAIL(context, FH_ERROR_INPUT, "%c of point %zu: \"%.60s\" %s", axis, index / 2,
                       text, cause);
    return FH_OK;
}

static fh_status push_points(fh_context *context, fh_terrain *terrain, coordinates from,
                             size_t first, size_t count)
{
    fh_status status = FH_OK;
    for (size_t i = 0; i < count && !status; i++) {
        fh_number xy[2] = {0};
        status = get_coordinate(context, from, 2 * (first + i), &xy[0]);
        if (!status)
            status = get_coordinate(context, from, 2 * (first + i) + 1, &xy[1]);
        if (status)
            fh_number_clear(&xy[0]);
        else
            status = fh_terrain_push_point(context, terrain, xy);
    }
    return status;
}

typedef enum { POINTS, POLYLINE, POLYGON } shape;

static fh_status add_shape(fh_context *context, fh_terrain *terrain, shape what, coordinates from,
                           const size_t *sizes, size_t run_count)
{
    if (!terrain)
        return fh_null_argument(context, "terrain");
    if (run_count > 0 && !sizes)
        return FH_FAIL(context, FH_ERROR_INPUT, "the ring sizes are NULL");
    if (run_count > 1 && sizes[0] == 0)
        return FH_FAIL(context, FH_ERROR_INPUT, "a polygon has holes but no outline");
    fh_host host;
    fh_host_enter(&host);
    const size_t before = fh_terrain_point_count(terrain);
    fh_status status = FH_OK;
    for (size_t run = 0; run < run_count && !status; run++) {
        const size_t first = fh_terrain_point_count(terrain);
        const fh_path_kind ring = run ? FH_PATH_HOLE : FH_PATH_OUTLINE;
        status = push_points(context, terrain, from, first - before, sizes[run]);
        if (!status && what != POINTS)
            status = fh_terrain_add_path(context, terrain, what == POLYGON ? ring : FH_PATH_LINE,
                                         first, first + sizes[run], 0);
    }
    if (status)
        fh_terrain_truncate(terrain, before);
    fh_host_leave(&host);
    return status;
}

fh_status fh_terrain_add_points(fh_context *context, fh_terrain *terrain, const double *xy,
                                size_t count)
{
    return add_shape(context, terrain, POINTS, (coordinates){.doubles = xy}, &count, 1);
}

fh_status fh_terrain_add_points_text(fh_context *context, fh_terrain *terrain,
                                     const char *const *xy, size_t count)
{
    return add_shape(context, terrain, POINTS, (coordinates){.texts = xy}, &count, 1);
}

fh_status fh_terrain_add_polyline(fh_context *context, fh_terrain *terrain, const double *xy,
                                  size_t count)
{
    return add_shape(context, terrain, POLYLINE, (coordinates){.doubles = xy}, &count, 1);
}

fh_status fh_terrain_add_polyline_text(fh_context *context, fh_terrain *terrain,
                                       const char *const *xy, size_t count)
{
    return add_shape(context, terrain, POLYLINE, (coordinates){.texts = xy}, &count, 1);
}

fh_status fh_terrain_add_polygon(fh_context *context, fh_terrain *terrain, const double *xy,
                                 const size_t *ring_sizes, size_t ring_count)
{
    return add_shape(context, terrain, POLYGON, (coordinates){.doubles = xy}, ring_sizes,
                     ring_count);
}

fh_status fh_terrain_add_polygon_text(fh_context *context, fh_terrain *terrain,
                                      const char *const *xy, const size_t *ring_sizes,
                                      size_t ring_count)
{
    return add_shape(context, terrain, POLYGON, (coordinates){.texts = xy}, ring_sizes, ring_count);
}
