/* A counting sort by the cell of a grid, with the cells in Hilbert order. */
#include "spatial/hilbert.h"

#include <math.h>
#include <string.h>

/* A crowded cell gets a grid of its own, so outliers and clusters cost a round each. */
enum { CROWD = 32, MOST_ROUNDS = 8, MOST_BITS = 15 };

typedef struct {
    fh_position_of position_of;
    const void *data;
} positions;

/* A square of 2^bits cells a side. */
typedef struct {
    double low[2], scale;
    int bits;
} grid;

/* Has up to one cell for every two items, and a scale of 0 if it cannot part them. */
static grid grid_over(const positions *all, const uint32_t *items, size_t count)
{
    grid cells = {.low = {INFINITY, INFINITY}};
    double high[2] = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        double xy[2];
        all->position_of(all->data, items[i], xy);
        for (int axis = 0; axis < 2; axis++) {
            cells.low[axis] = xy[axis] < cells.low[axis] ? xy[axis] : cells.low[axis];
            high[axis] = xy[axis] > high[axis] ? xy[axis] : high[axis];
        }
    }
    while (cells.bits < MOST_BITS && count >> 2 * cells.bits >= 8)
        cells.bits++;
    const double side = fmax(high[0] - cells.low[0], high[1] - cells.low[1]);
    cells.scale = side > 0x1p-1000 ? (ldexp(1, cells.bits) - 0.5) / side : 0;
    return cells;
}

/* Each quadrant holds the whole curve, mirrored in a diagonal in the first and in the last. */
static uint32_t rank_of(const grid *cells, const double xy[2])
{
    const uint32_t x = (uint32_t)((xy[0] - cells->low[0]) * cells->scale);
    const uint32_t y = (uint32_t)((xy[1] - cells->low[1]) * cells->scale);
    uint32_t rank = 0, swapped = 0, flipped = 0;
    for (int bit = cells->bits - 1; bit >= 0; bit--) {
        const uint32_t change = ((x ^ y) >> bit & swapped) ^ flipped;
        const uint32_t right = (x >> bit & 1) ^ change, up = (y >> bit & 1) ^ change;
        rank = rank << 2 | (3 * right ^ up);
        flipped ^= right & ~up;
        swapped ^= up ^ 1;
    }
    return rank;
}

/* A counting sort, which leaves each cell's end in `ends`. That has one more, and is all zeros. */
static bool sort_by_cell(const positions *all, const grid *cells, uint32_t *items, size_t count,
                         uint32_t *ends)
{
    uint32_t *ranks = fh_allocate(count, 2 * sizeof *ranks);
    if (!ranks)
        return false;
    uint32_t *given = memcpy(ranks + count, items, count * sizeof *items);
    for (size_t i = 0; i < count; i++) {
        double xy[2];
        all->position_of(all->data, items[i], xy);
        ranks[i] = rank_of(cells, xy);
        ends[ranks[i] + 1]++;
    }
    for (size_t cell = 0; cell < (size_t)1 << 2 * cells->bits; cell++)
        ends[cell + 1] += ends[cell];
    for (size_t i = 0; i < count; i++)
        items[ends[ranks[i]]++] = given[i];
    fh_free(ranks);
    return true;
}

static bool sort(const positions *all, uint32_t *items, size_t count, int round)
{
    if (count <= CROWD || round == MOST_ROUNDS)
        return true;
    const grid cells = grid_over(all, items, count);
    if (cells.scale == 0)
        return true;
    const size_t cell_count = (size_t)1 << 2 * cells.bits;
    uint32_t *ends = fh_allocate_zeroed(cell_count + 1, sizeof *ends);
    bool sorted = ends && sort_by_cell(all, &cells, items, count, ends);
    for (size_t cell = 0, start = 0; sorted && cell < cell_count; start = ends[cell++])
        sorted = sort(all, items + start, ends[cell] - start, round + 1);
    fh_free(ends);
    return sorted;
}

bool fh_hilbert_sort(uint32_t *items, size_t count, fh_position_of position_of, const void *data)
{
    return sort(&(positions){position_of, data}, items, count, 0);
}
