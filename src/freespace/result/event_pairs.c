/* A direct-mapped cache of pairs of events, for terrain on a narrow grid. */
#include "freespace/result/event_pairs.h"

#include "base/hash.h"

#include <string.h>

enum { WORDS_AN_EVENT = 11, KNOWN_PAIRS = 1024 };

/* No key is all zeros. */
typedef struct {
    uint64_t key[2 * WORDS_AN_EVENT];
    bool same;
} known_pair;

struct fh_event_pairs {
    known_pair pairs[KNOWN_PAIRS];
};

/* Differences on a narrow grid fit 32 bits. */
static uint64_t relative_place(const fh_sites *sites, size_t site, size_t base)
{
    return (uint64_t)(uint32_t)(sites->grid[2 * site] - sites->grid[2 * base]) << 32 |
           (uint32_t)(sites->grid[2 * site + 1] - sites->grid[2 * base + 1]);
}

static void describe_event(uint64_t key[WORDS_AN_EVENT], const fh_sites *sites,
                           const fh_event *event, size_t base)
{
    const fh_root_name *root = &event->root;
    for (size_t i = 0; i < 4; i++) {
        key[i] = relative_place(sites, event->carrier.site[i], base);
        key[4 + i] = root->predicate.kind == FH_WALL_NOTHING
                         ? 0
                         : relative_place(sites, root->predicate.site[i], base);
    }
    memcpy(&key[8], &root->low, sizeof root->low);
    memcpy(&key[9], &root->high, sizeof root->high);
    key[10] = (uint64_t)root->ordinal << 32 | root->predicate.kind << 16 |
              (uint32_t)event->carrier.kind << 8 | (event->carrier.chart > 0 ? 2U : 1U);
}

bool fh_event_pairs_prepare(fh_event_pairs **known, const fh_freespace *space)
{
    if (*known || space->events.count < KNOWN_PAIRS || !space->canonical->sites.narrow_grid)
        return true;
    *known = fh_allocate_zeroed(1, sizeof **known);
    return *known != NULL;
}

bool fh_events_coincide(fh_event_pairs *known, const fh_canonical_terrain *canonical,
                        const fh_event *a, const fh_event *b)
{
    if (!known)
        return fh_events_compare(canonical, a, b) == 0;
    uint64_t key[2 * WORDS_AN_EVENT];
    describe_event(key, &canonical->sites, a, a->carrier.site[0]);
    describe_event(key + WORDS_AN_EVENT, &canonical->sites, b, a->carrier.site[0]);
    uint64_t hash = 0;
    for (size_t i = 0; i < sizeof key / sizeof *key; i++)
        hash = fh_hash_mix(fh_hash_add(hash, key[i]));
    known_pair *pair = &known->pairs[(hash >> 40) % KNOWN_PAIRS];
    if (memcmp(pair->key, key, sizeof key) != 0) {
        memcpy(pair->key, key, sizeof key);
        pair->same = fh_events_compare(canonical, a, b) == 0;
    }
    return pair->same;
}
