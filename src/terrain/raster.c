/* Adds the cells of a raster to a terrain, as rectangles. Each is a run of cells in a row, with the
 * same run in the rows that follow; the canonical terrain then takes their union. */
#include "base/argument.h"
#include "base/host.h"
#include "predicates/numbers/number_argument.h"
#include "terrain/terrain.h"

#include <foothold/raster.h>

enum { CELL_SIZE = 2, RASTER_NUMBERS };

typedef struct {
    const unsigned char *cells;
    size_t columns, rows;
    mpq_t numbers[RASTER_NUMBERS]; /* the origin, then the size of a cell */
} raster;

/* Whether the cells from `first` up to `end` are set in this row, and those beside them are not. */
static bool is_run(const raster *grid, size_t row, size_t first, size_t end)
{
    const unsigned char *cells = grid->cells + row * grid->columns;
    return (first == 0 || !cells[first - 1]) && (end == grid->columns || !cells[end]) &&
           !memchr(cells + first, 0, end - first);
}

static fh_number grid_line(const raster *grid, int axis, size_t index)
{
    mpq_t value;
    mpq_init(value);
    mpq_set_ui(value, index, 1);
    mpq_mul(value, value, grid->numbers[CELL_SIZE]);
    mpq_add(value, value, grid->numbers[axis]);
    const fh_number number = fh_number_from_mpq(value);
    mpq_clear(value);
    return number;
}

static fh_status add_rectangle(fh_context *context, fh_terrain *terrain, const raster *grid,
                               const size_t columns[2], const size_t rows[2])
{
    const size_t first = fh_terrain_point_count(terrain);
    fh_status status = FH_OK;
    for (int corner = 0; corner < 4 && status == FH_OK; corner++) {
        fh_number xy[2] = {grid_line(grid, 0, columns[corner == 1 || corner == 2]),
                           grid_line(grid, 1, rows[corner >= 2])};
        status = fh_terrain_push_point(context, terrain, xy);
    }
    return status ? status
                  : fh_terrain_add_path(context, terrain, FH_PATH_OUTLINE, first, first + 4, 0);
}

/* Adds the rectangles that begin in a row. */
static fh_status add_row(fh_context *context, fh_terrain *terrain, const raster *grid, size_t row)
{
    const unsigned char *cells = grid->cells + row * grid->columns;
    fh_status status = fh_progress(context, "raster", row, grid->rows);
    for (size_t first = 0, end = 0; first < grid->columns && status == FH_OK; first = end + 1) {
        end = first;
        while (end < grid->columns && cells[end])
            end++;
        if (end == first || (row > 0 && is_run(grid, row - 1, first, end)))
            continue;
        size_t top = row + 1;
        while (top < grid->rows && is_run(grid, top, first, end))
            top++;
        status =
            add_rectangle(context, terrain, grid, (size_t[]){first, end}, (size_t[]){row, top});
    }
    return status;
}

static fh_status read_numbers(fh_context *context, raster *grid, const double *doubles,
                              const char *const *texts)
{
    for (int i = 0; i < RASTER_NUMBERS; i++) {
        fh_number number = {0};
        const fh_status status = texts ? fh_number_accept_text(context, &number, texts[i])
                                       : fh_number_accept_double(context, &number, doubles[i]);
        if (status != FH_OK)
            return FH_FAIL(context, status, "the %s: %s", i == CELL_SIZE ? "cell size" : "origin",
                           fh_context_message(context));
        fh_number_get_mpq(grid->numbers[i], &number);
        fh_number_clear(&number);
    }
    if (mpq_sgn(grid->numbers[CELL_SIZE]) <= 0)
        return FH_FAIL(context, FH_ERROR_INPUT, "the cell size must be positive");
    return FH_OK;
}

/* The numbers are `texts` unless that is NULL. */
static fh_status add_raster(fh_context *context, fh_terrain *terrain, raster grid,
                            const double *doubles, const char *const *texts)
{
    if (!terrain || (!grid.cells && grid.columns > 0 && grid.rows > 0))
        return fh_null_argument(context, "terrain or cells");
    fh_host host;
    fh_host_enter(&host);
    for (int i = 0; i < RASTER_NUMBERS; i++)
        mpq_init(grid.numbers[i]);
    const size_t before = fh_terrain_point_count(terrain);
    fh_status status = read_numbers(context, &grid, doubles, texts);
    for (size_t row = 0; grid.columns > 0 && row < grid.rows && status == FH_OK; row++)
        status = add_row(context, terrain, &grid, row);
    if (status != FH_OK)
        fh_terrain_truncate(terrain, before);
    for (int i = 0; i < RASTER_NUMBERS; i++)
        mpq_clear(grid.numbers[i]);
    fh_host_leave(&host);
    return status;
}

fh_status fh_terrain_add_raster(fh_context *context, fh_terrain *terrain,
                                const unsigned char *cells, size_t columns, size_t rows,
                                const double origin[2], double cell_size)
{
    if (!origin)
        return fh_null_argument(context, "origin");
    return add_raster(context, terrain, (raster){.cells = cells, .columns = columns, .rows = rows},
                      (double[]){origin[0], origin[1], cell_size}, NULL);
}

fh_status fh_terrain_add_raster_text(fh_context *context, fh_terrain *terrain,
                                     const unsigned char *cells, size_t columns, size_t rows,
                                     const char *const origin[2], const char *cell_size)
{
    if (!origin || !origin[0] || !origin[1] || !cell_size)
        return fh_null_argument(context, "origin or cell_size");
    return add_raster(context, terrain, (raster){.cells = cells, .columns = columns, .rows = rows},
                      NULL, (const char *[]){origin[0], origin[1], cell_size});
}
