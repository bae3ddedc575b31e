/* Lays square cells over each dense part of the terrain. A *block* is the four cells about a corner
 * of the grid. A half-disk that holds a foothold also holds a whole block near it, so a foothold
 * with no empty block nearby is in the interior. So is one that is closely surrounded by the
 * *representatives*, the first footholds of the cells. doc/error-bounds.md argues the constants. */
#include "freespace/points/interior.h"

#include "base/memory.h"
#include "freespace/points/offsets.h"

#define WIDEST_CELL 0.23
#define SITES_A_CELL 3.0
#define NEARBY 5.53 /* in cells */

/* Smaller parts are mostly border. The grid has a frame of empty cells, wide enough that all that
 * is near its inner corners is on the grid. */
enum { FEWEST_SITES = 2048, REACHED_ROWS = 6, FRAME = REACHED_ROWS + 2 };

/* What is known of a cell, and of the block about its lower left corner. */
enum { OCCUPIED = 1, BLOCK_OCCUPIED = 2, NEAR_EMPTY = 4, STANDS_IN = 8, FIRST_PASSED = 16 };

typedef struct {
    double low[2], scale;
    size_t width, height;
    uint8_t *cells;
    float *firsts[2]; /* by cell: x and y of its representative from its corner, in cells */
} grid;

#define NOBODY 0x1p30F /* both, in an empty cell */

/* Returns the cell of a site, and sets its place in that cell. */
static inline size_t cell_of(float within[2], const grid *self, const double *xy)
{
    size_t line[2];
    for (int axis = 0; axis < 2; axis++) {
        const double place = (xy[axis] - self->low[axis]) * self->scale;
        line[axis] = (size_t)(int64_t)place + FRAME;
        within[axis] = (float)(place - (double)(int64_t)place);
    }
    return line[1] * self->width + line[0];
}

/* Sites that follow each other are close, so a few of them show whether cells could be full. */
static bool seems_dense(const double *xy, size_t count)
{
    enum { STRIDE = 64, APART = 4 };
    size_t close = 0;
    for (size_t i = 0; i + APART < count; i += STRIDE) {
        const double *a = xy + 2 * i, *b = a + 2 * (size_t)APART;
        close += fabs(b[0] - a[0]) + fabs(b[1] - a[1]) < 2 * WIDEST_CELL;
    }
    return close > count / STRIDE / 8;
}

/* False if the cells would be too many for the sites, or too fine for their errors. */
static bool lay_grid(grid *self, const fh_sites *sites, size_t begin, size_t count)
{
    double box[4];
    fh_sites_box(box, sites, begin, begin + count);
    const double *low = box, *high = box + 2;
    const double width = high[0] - low[0], height = high[1] - low[1];
    const double cell = fmin(WIDEST_CELL, sqrt(SITES_A_CELL * width * height / (double)count));
    const double size = fabs(low[0]) + fabs(low[1]) + fabs(high[0]) + fabs(high[1]);
    if (!(fh_coordinate_error(sites, size) < 0x1p-12 * cell) ||
        (width / cell + 2 * FRAME) * (height / cell + 2 * FRAME) > (double)count)
        return false;
    const double scale = 1 / cell;
    *self = (grid){{low[0], low[1]},
                   scale,
                   (size_t)(width * scale) + 2 * (size_t)FRAME + 1,
                   (size_t)(height * scale) + 2 * (size_t)FRAME + 1,
                   NULL,
                   {NULL, NULL}};
    return true;
}

/* Marks the cells that come within NEARBY of the lower left corner of one. */
static void mark_nearby(const grid *self, uint8_t *corner, const int *half_widths)
{
    for (int row = 0; row < REACHED_ROWS; row++) {
        uint8_t *above = corner + (size_t)row * self->width;
        uint8_t *below = corner - (size_t)(row + 1) * self->width;
        for (int column = -half_widths[row]; column < half_widths[row]; column++) {
            above[column] |= NEAR_EMPTY;
            below[column] |= NEAR_EMPTY;
        }
    }
}

/* The empty block nearest to an occupied cell is next to a block that is not empty. */
static void mark_near_empty(const grid *self)
{
    const size_t width = self->width;
    uint8_t *end = self->cells + width * (self->height - REACHED_ROWS);
    for (uint8_t *at = self->cells + width * REACHED_ROWS; at < end; at++)
        *at |= (at[0] | at[-1] | *(at - width) | *(at - width - 1)) & OCCUPIED ? BLOCK_OCCUPIED : 0;
    int half_widths[REACHED_ROWS];
    for (int row = 0; row < REACHED_ROWS; row++)
        half_widths[row] = 1 + (int)sqrt(NEARBY * NEARBY - row * row);
    for (uint8_t *at = self->cells + width * REACHED_ROWS; at < end; at++)
        if (~at[0] & (at[1] | at[-1] | at[width] | *(at - width)) & BLOCK_OCCUPIED)
            mark_nearby(self, at, half_widths);
}

static inline bool is_kept(uint8_t cell)
{
    return ((cell & OCCUPIED) != 0) & ((cell & (NEAR_EMPTY | STANDS_IN)) != 0);
}

/* Each block that is not empty keeps a foothold. Its last cell serves the most blocks to come. */
static void choose_stand_ins(const grid *self)
{
    const size_t width = self->width;
    uint8_t *end = self->cells + width * self->height;
    for (uint8_t *at = self->cells + width + 1; at < end; at++) {
        uint8_t *block[] = {at, at - 1, at - width, at - width - 1};
        if (!(*at & BLOCK_OCCUPIED) || is_kept(*block[0]) || is_kept(*block[1]) ||
            is_kept(*block[2]) || is_kept(*block[3]))
            continue;
        size_t chosen = 0;
        while (chosen < 3 && !(*block[chosen] & OCCUPIED))
            chosen++;
        *block[chosen] |= STANDS_IN;
    }
}

/* Whether any GAP_BINS in a row hold a representative of the cells around that is within half a
 * reach, and not within an eighth of a cell. Offsets are scaled so that half a reach is at least 1.
 */
static bool is_surrounded(const grid *self, size_t cell, const float within[2])
{
    enum { SIDE = 5, COUNT = SIDE * SIDE, ROOM = COUNT + FH_MOST_LANES, GAP_BINS = 12 };
    static const float steps[FH_MOST_LANES] = {-2, -1, 0, 1, 2, 3, 4, 5};
    const float unit = (float)(self->scale < 16 ? 2.004 / self->scale : 0.126);
    float x[ROOM], y[ROOM], length[ROOM], direction[ROOM];
    for (size_t row = 0; row < SIDE; row++) {
        const size_t first = cell + row * self->width - SIDE / 2 * (self->width + 1);
        const float *restrict across = self->firsts[0] + first;
        const float *restrict up = self->firsts[1] + first;
        /* Whole lanes are quicker, and the next row overwrites what is too much. */
        for (size_t i = 0; i < FH_MOST_LANES; i++) {
            x[SIDE * row + i] = (across[i] + steps[i] - within[0]) * unit;
            y[SIDE * row + i] = (up[i] + steps[row] - within[1]) * unit;
        }
    }
    for (size_t i = COUNT; i < ROOM; i++)
        x[i] = y[i] = 1;
    const fh_offsets offsets = {COUNT, ROOM, NULL, x, y, length, direction};
    return !fh_bins_have_gap(FH_LANES_CHOOSE(fh_offsets_measure)(&offsets, 0, unit / 8), GAP_BINS);
}

/* Only the representative of a cell is kept for its own sake. */
static uint8_t role_of(const grid *self, const double *xy)
{
    float within[2];
    const size_t cell = cell_of(within, self, xy);
    const uint8_t known = self->cells[cell];
    self->cells[cell] |= FIRST_PASSED;
    if (known & NEAR_EMPTY && !is_surrounded(self, cell, within))
        return FH_FOOTHOLD_EXPOSED;
    const bool stands_in = is_kept(known) & !(known & FIRST_PASSED);
    return stands_in ? FH_FOOTHOLD_STAND_IN : FH_FOOTHOLD_DROPPED;
}

static bool thin_on_grid(uint8_t *roles, grid self, const double *xy, size_t count)
{
    const size_t cells = self.width * self.height;
    self.cells = fh_allocate_zeroed(cells, sizeof *self.cells);
    float *firsts = fh_allocate(2 * cells, sizeof *firsts);
    const bool fits = self.cells && firsts;
    if (fits) {
        self.firsts[0] = firsts;
        self.firsts[1] = firsts + cells;
        for (size_t i = 0; i < 2 * cells; i++)
            firsts[i] = NOBODY;
        for (size_t i = count; i-- > 0;) {
            float within[2];
            const size_t cell = cell_of(within, &self, xy + 2 * i);
            self.cells[cell] = OCCUPIED;
            self.firsts[0][cell] = within[0];
            self.firsts[1][cell] = within[1];
        }
        mark_near_empty(&self);
        choose_stand_ins(&self);
        for (size_t i = 0; i < count; i++)
            roles[i] = role_of(&self, xy + 2 * i);
    }
    fh_free(firsts);
    fh_free(self.cells);
    return fits;
}

/* A subtree whose box is mostly empty, as with an outlier or clusters, is tried in halves. */
static bool thin(uint8_t **roles, const fh_sites *sites, size_t begin, size_t end)
{
    const double *xy = sites->xy + 2 * begin;
    const size_t count = end - begin;
    if (count < FEWEST_SITES || !seems_dense(xy, count))
        return true;
    grid cells;
    if (!lay_grid(&cells, sites, begin, count)) {
        const size_t middle = fh_sites_first_split(sites, begin, end);
        return thin(roles, sites, begin, middle) && thin(roles, sites, middle, end);
    }
    if (!*roles)
        *roles = fh_allocate_zeroed(sites->count, sizeof **roles);
    return *roles && thin_on_grid(*roles + begin, cells, xy, count);
}

bool fh_find_interior(uint8_t **roles, const fh_sites *sites)
{
    *roles = NULL;
    return sites->count == 0 || thin(roles, sites, 0, sites->count);
}
