/* Open addressing with linear probing, in a table that is at most two thirds full. */
#include "base/index_map.h"

#include "base/hash.h"

#include <string.h>

struct fh_map_slot {
    fh_map_key key;
    uint32_t successor; /* of the value, so that 0 is an empty slot */
};

static struct fh_map_slot *slot_for(const fh_index_map *map, fh_map_key key)
{
    uint64_t sum = 0;
    for (int i = 0; i < 4; i++)
        sum = fh_hash_add(sum, key.words[i]);
    const size_t mask = ((size_t)1 << map->bits) - 1;
    size_t at = (size_t)(fh_hash_mix(sum) >> (64 - map->bits));
    while (map->slots[at].successor && memcmp(&map->slots[at].key, &key, sizeof key) != 0)
        at = (at + 1) & mask;
    return &map->slots[at];
}

uint32_t fh_index_map_get(const fh_index_map *map, fh_map_key key)
{
    return map->bits ? slot_for(map, key)->successor - 1 : FH_NONE;
}

static bool grow(fh_index_map *map)
{
    fh_index_map larger = {.count = map->count, .bits = map->bits ? map->bits + 1 : 8};
    larger.slots = fh_allocate_zeroed((size_t)1 << larger.bits, sizeof *larger.slots);
    if (!larger.slots)
        return false;
    for (size_t i = 0; map->bits && i < (size_t)1 << map->bits; i++)
        if (map->slots[i].successor)
            *slot_for(&larger, map->slots[i].key) = map->slots[i];
    fh_free(map->slots);
    *map = larger;
    return true;
}

bool fh_index_map_set(fh_index_map *map, fh_map_key key, uint32_t value)
{
    if (3 * (map->count + 1) > (size_t)2 << map->bits && !grow(map))
        return false;
    struct fh_map_slot *slot = slot_for(map, key);
    map->count += slot->successor == 0;
    *slot = (struct fh_map_slot){key, value + 1};
    return true;
}
