/* Half-edges are in the order of their tangents, and with equal tangents in that of their
 * curvatures. Both are read off in integers, and name a bit of one word, which sorts them. */
#include "freespace/topology/grid_star.h"

#include "freespace/topology/graph.h"

enum { DIRECTIONS = 16, QUARTER_TURN = DIRECTIONS / 4, CURVATURES = 3, NO = -1 };

/* Counter-clockwise from +x, for a vector of up to two steps each way; or NO. */
static inline int direction_of(const int64_t *from, const int64_t *to)
{
    static const int8_t directions[5][5] = {{10, 11, 12, 13, 14},
                                            {9, 10, 12, 14, 15},
                                            {8, 8, NO, 0, 0},
                                            {7, 6, 4, 2, 1},
                                            {6, 5, 4, 3, 2}};
    const uint64_t x = (uint64_t)(to[0] - from[0] + 2), y = (uint64_t)(to[1] - from[1] + 2);
    return x < 5 && y < 5 ? directions[y][x] : NO;
}

/* An arc bends to the left, and its reverse to the right. NO for any other edge. */
static inline int key_of(const int64_t *grid, const int64_t *at, const fh_carrier *carrier,
                         int backward)
{
    const int64_t *first = grid + 2 * (size_t)carrier->site[0];
    if (carrier->kind == FH_CARRIER_CIRCLE) {
        const int outward = direction_of(first, at);
        const int tangent = (outward + QUARTER_TURN * (1 + 2 * backward)) & (DIRECTIONS - 1);
        return outward == NO ? NO : CURVATURES * tangent + 2 - 2 * backward;
    }
    const int along = carrier->kind == FH_CARRIER_CHORD
                          ? direction_of(first, grid + 2 * (size_t)carrier->site[1])
                          : NO;
    return along == NO ? NO : CURVATURES * (along ^ 2 * QUARTER_TURN * backward) + 1;
}

bool fh_order_grid_star(const fh_freespace *space, const fh_vertex *vertex, uint32_t first)
{
    const int64_t *grid = space->canonical->sites.grid;
    if (!grid || vertex->form != FH_VERTEX_SITE)
        return false;
    uint32_t *clockwise = space->topology->clockwise;
    uint32_t halves[DIRECTIONS * CURVATURES];
    uint64_t keys = 0, free_left = 0, free_right = 0;
    for (uint32_t half = first; half != FH_NONE; half = clockwise[half]) {
        const fh_edge *edge = &space->edges.items[half / 2];
        const int key =
            key_of(grid, grid + 2 * (size_t)vertex->site[0], &edge->carrier, half % 2 != 0);
        if (key == NO || keys >> key & 1)
            return false;
        halves[key] = half;
        keys |= (uint64_t)1 << key;
        free_left |= (uint64_t)half_is_free(space, half) << key;
        free_right |= (uint64_t)half_is_free(space, half ^ 1) << key;
    }
    if (!keys)
        return false;
    const int last = 63 - __builtin_clzll(keys);
    /* A carry takes each bit through the unused ones to the next key; the last goes round. */
    if ((((free_left << 1 | free_left >> last) + ~keys) & keys) != free_right)
        return false;
    for (uint32_t before = halves[last]; keys; keys &= keys - 1) {
        const uint32_t half = halves[__builtin_ctzll(keys)];
        clockwise[half] = before;
        before = half;
    }
    return true;
}
