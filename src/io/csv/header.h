/* What the names in a header say about its columns. */
#ifndef FH_IO_CSV_HEADER_H
#define FH_IO_CSV_HEADER_H

#include "io/stream/text_cursor.h"

typedef struct {
    size_t column[2]; /* x and y */
    bool is_geographic;
} fh_axes;

/* Finds pairs of names such as x and y, Easting and Northing, or UTM_X and UTM_Y. Plain planar
 * names outrank the others. Returns how many pairs rank highest, and keeps the first two. */
size_t fh_header_find_axes(const fh_text *names, size_t count, fh_axes found[2]);

/* Finds the column with this name: as it is spelled, or else in another case. Returns how many
 * there are, and keeps the first. */
size_t fh_header_find_name(const fh_text *names, size_t count, fh_text name, size_t *column);

/* The first column named as a height, or SIZE_MAX. A name for the level of the ground itself,
 * such as z or elevation, is preferred and sets *is_level; "height" or "max_z" may be a tree's. */
size_t fh_header_find_height(const fh_text *names, size_t count, bool *is_level);

/* The first column with a name such as geom or WKT, or SIZE_MAX. */
size_t fh_header_find_geometry(const fh_text *names, size_t count);

#endif
