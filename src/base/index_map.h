/* A hash map from four 32-bit words to one. Nothing is ever removed. */
#ifndef FH_BASE_INDEX_MAP_H
#define FH_BASE_INDEX_MAP_H

#include "base/memory.h"

typedef struct fh_map_key {
    uint32_t words[4];
} fh_map_key;

/* All zeros is an empty map. Release it with fh_free(map.slots). */
typedef struct fh_index_map {
    struct fh_map_slot *slots;
    size_t count;
    int bits; /* there are 2^bits slots, unless this is 0 */
} fh_index_map;

/* The key of a cell of a grid. */
static inline fh_map_key fh_map_key_of_cell(int64_t x, int64_t y)
{
    const uint64_t u = (uint64_t)x, v = (uint64_t)y;
    return (fh_map_key){{(uint32_t)u, (uint32_t)(u >> 32), (uint32_t)v, (uint32_t)(v >> 32)}};
}

/* FH_NONE if the key is absent. */
uint32_t fh_index_map_get(const fh_index_map *map, fh_map_key key);

/* The value must not be FH_NONE. False when memory runs out. */
bool fh_index_map_set(fh_index_map *map, fh_map_key key, uint32_t value);

#endif
