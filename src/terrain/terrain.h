/* A terrain as it was given: shapes in their order, with repeats and overlaps. */
#ifndef FH_TERRAIN_TERRAIN_H
#define FH_TERRAIN_TERRAIN_H

#include "base/context.h"
#include "base/memory.h"
#include "base/point_limit.h"
#include "predicates/numbers/number.h"

#include <foothold/terrain.h>

typedef enum {
    FH_PATH_LINE,
    FH_PATH_OUTLINE,      /* a ring that begins a polygon */
    FH_PATH_HOLE,         /* a further ring of the latest polygon */
    FH_PATH_POLY_SEGMENT, /* of a .poly file; what its segments enclose is a region */
    FH_PATH_HOLE_SEED     /* of a .poly file: no foothold, and it empties the face that holds it */
} fh_path_kind;

/* A run of at least one point. A ring returns to its first point by itself. */
typedef struct fh_path {
    uint32_t first, count;
    fh_path_kind kind;
    uint32_t file; /* indexes `files`; FH_NONE if it was not read from one */
    size_t line;
} fh_path;

/* A point that belongs to no path is a foothold on its own. All zeros is the empty terrain. */
struct fh_terrain {
    FH_ARRAY(fh_number) xy; /* x, y, x, y, ... */
    FH_ARRAY(fh_path) paths;
    FH_ARRAY(char *) files;

    /* The coordinate reference system that its files name, as a JSON object in ASCII. NULL if they
     * name none, or several. */
    char *crs;
    bool has_several_crs;
};

static inline size_t fh_terrain_point_count(const fh_terrain *terrain)
{
    return terrain->xy.count / 2;
}

/* Goes through a terrain's paths, with each lone point as a line of one point. All zeros at first.
 */
typedef struct fh_path_walk {
    fh_path path;
    bool has_further_hole; /* the next path is a hole of the same polygon */
    size_t next;
} fh_path_walk;

/* False at the end. */
bool fh_terrain_next_path(const fh_terrain *terrain, fh_path_walk *walk);

bool fh_terrain_has_poly_segments(const fh_terrain *terrain);

/* Appends a point. Takes over both numbers, also on failure. */
fh_status fh_terrain_push_point(fh_context *context, fh_terrain *terrain, fh_number xy[2]);

/* Makes a path of the points from `first` up to `end`, if there are any; paths come in the order of
 * their points. Messages say that it is from `line` of the latest file, unless that is 0. */
fh_status fh_terrain_add_path(fh_context *context, fh_terrain *terrain, fh_path_kind kind,
                              size_t first, size_t end, size_t line);

/* Copies `name`, which becomes the latest file. */
fh_status fh_terrain_begin_file(fh_context *context, fh_terrain *terrain, const char *name);

/* Removes all but the first `point_count` points, with their paths. */
void fh_terrain_truncate(fh_terrain *terrain, size_t point_count);

#endif
