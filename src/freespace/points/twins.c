/* Gives each vertex a name of 64 bits, and looks it up in a small table that forgets. */
#include "freespace/points/twins.h"

#include "base/hash.h"
#include "freespace/assemble/join.h"

#include <string.h>

_Static_assert(FH_MOST_SITES < 1U << 30, "two sites and a side fit below the top two bits");

/* A point of the grid is named by its place, and a point on two circles by their centres, from the
 * lower one. Other vertices have no name: 0. Marked sites are on a narrow grid. */
static inline uint64_t name_of(const fh_vertex *vertex, const fh_sites *sites)
{
    if (sites->narrow_grid && vertex->component) {
        const int64_t *from = sites->grid + 2 * (size_t)vertex->site[0];
        const int64_t x = from[0] + (vertex->component >> 4),
                      y = from[1] + (vertex->component & 15);
        return (uint64_t)1 << 63 | (uint64_t)(x + (1 << 29)) << 31 | (uint64_t)(y + (1 << 29));
    }
    const uint64_t a = vertex->site[0], b = vertex->site[1], lower = a < b ? a : b;
    const uint64_t name = lower << 31 | (a ^ b ^ lower) << 1 | ((a < b) == (vertex->side > 0));
    return name & -(uint64_t)(vertex->form == FH_VERTEX_CIRCLES);
}

bool fh_join_twins(fh_twins *twins, fh_batch *batch, const fh_sites *sites)
{
    const size_t count = batch->vertices.count;
    if (!FH_RESERVE(twins->numbers, count))
        return false;
    if (count > 0)
        memset(twins->names, 0, sizeof twins->names);
    uint32_t *numbers = twins->numbers.items, kept = 0;
    fh_vertex *vertices = batch->vertices.items;
    for (size_t i = 0; i < count; i++) {
        const fh_vertex vertex = vertices[i];
        const uint64_t name = name_of(&vertex, sites);
        const size_t slot = (size_t)(fh_hash_mix(name) >> 32) * FH_TWIN_SLOTS >> 32;
        /* Whether it is known cannot be foreseen, so nothing branches on that. */
        const uint32_t known = -(uint32_t)((twins->names[slot] == name) & (name != 0));
        const uint32_t number = (twins->vertices[slot] & known) | (kept & ~known);
        twins->names[slot] = name;
        twins->vertices[slot] = numbers[i] = number;
        vertices[vertex.form == FH_VERTEX_SITE ? number : kept] = vertex;
        if (FH_FLOAT && vertex.form != FH_VERTEX_SITE)
            vertices[kept].form = FH_VERTEX_ROUNDED;
        vertices[number].component = known & FH_ALREADY_JOINED;
        kept += known + 1;
    }
    batch->vertices.count = kept;
    for (size_t i = 0; i < batch->edges.count; i++) {
        fh_edge *edge = &batch->edges.items[i];
        edge->from = numbers[edge->from];
        edge->to = numbers[edge->to];
    }
    for (size_t i = 0; i < batch->chord_ends.count; i++)
        batch->chord_ends.items[i].vertex = numbers[batch->chord_ends.items[i].vertex];
    return true;
}
