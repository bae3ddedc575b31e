/* Terrains from a grid of square cells, as robots hold their maps. */
#ifndef FOOTHOLD_RASTER_H
#define FOOTHOLD_RASTER_H

#include <foothold/terrain.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Adds the closed square of each nonzero cell. cells[row * columns + column] has its least corner
 * at origin + cell_size * (column, row), computed exactly, so y grows with the row. `cell_size` is
 * positive. Numbers mean what they do in fh_terrain_add_points(). A failed call adds nothing. */
FH_API fh_status fh_terrain_add_raster(fh_context *context, fh_terrain *terrain,
                                       const unsigned char *cells, size_t columns, size_t rows,
                                       const double origin[2], double cell_size);
FH_API fh_status fh_terrain_add_raster_text(fh_context *context, fh_terrain *terrain,
                                            const unsigned char *cells, size_t columns, size_t rows,
                                            const char *const origin[2], const char *cell_size);

#ifdef __cplusplus
}
#endif
#endif
