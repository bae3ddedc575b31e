/* Chooses runs of sites, and grows their search as far as it is read. */
#include "freespace/points/shared_search.h"

/* A run's box has a diagonal of at most 6, so the disk has a radius of about 5 at most. */
enum { LONGEST_RUN = 48, DIAGONAL_SQUARED = 36, CROWD = 6 };

/* Below this error of the first site, those of the disk are off by less than 2^-29. */
#define SHARP_SITE 0x1p-30

/* A site in doubt is taken: the sites of the true disk are connected all the same. */
static bool take_any(void *disk, uint32_t site)
{
    (void)disk;
    (void)site;
    return true;
}

static uint32_t nearest_site(const fh_sites *sites, size_t begin, size_t end, const double to[2])
{
    size_t nearest = begin;
    double least = INFINITY;
    for (size_t i = begin; i < end; i++) {
        const double distance = fabs(sites->xy[2 * i] - to[0]) + fabs(sites->xy[2 * i + 1] - to[1]);
        nearest = distance < least ? i : nearest;
        least = distance < least ? distance : least;
    }
    return (uint32_t)nearest;
}

void fh_shared_search_start(fh_shared_search *shared, size_t begin, size_t limit)
{
    const fh_sites *sites = shared->search.sites;
    shared->end = begin;
    shared->sites.count = shared->x.count = shared->y.count = 0;
    if (!(fh_site_error(sites, begin) < SHARP_SITE))
        return;
    const double *xy = sites->xy + 2 * begin;
    double low[2] = {xy[0], xy[1]}, high[2] = {xy[0], xy[1]};
    double middle[2] = {xy[0], xy[1]}, diagonal_squared = 0;
    for (; shared->end < limit && shared->end < begin + LONGEST_RUN; shared->end++, xy += 2) {
        double squared = 0;
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = low[axis] < xy[axis] ? low[axis] : xy[axis];
            high[axis] = high[axis] > xy[axis] ? high[axis] : xy[axis];
            squared += (high[axis] - low[axis]) * (high[axis] - low[axis]);
        }
        if (squared > DIAGONAL_SQUARED)
            break;
        diagonal_squared = squared;
        for (int axis = 0; axis < 2; axis++)
            middle[axis] = (low[axis] + high[axis]) / 2;
    }
    fh_search_aim(&shared->search, middle, 2 + 0x1p-20 + sqrt(diagonal_squared) / 2, take_any,
                  NULL);
    shared->spread = (float)diagonal_squared;
    shared->is_crowded = CROWD * diagonal_squared < (double)(shared->end - begin - 1);
    shared->seed = nearest_site(sites, begin, shared->end, middle);
    fh_search_start_at(&shared->search, shared->seed);
}

static bool extend(fh_shared_search *shared, size_t wanted)
{
    fh_search *search = &shared->search;
    fh_search_grow(search, wanted);
    const size_t known = shared->sites.count, count = search->count + 1;
    const size_t room = count - known + FH_MOST_LANES;
    if (!FH_RESERVE(shared->sites, room) || !FH_RESERVE(shared->x, room) ||
        !FH_RESERVE(shared->y, room) || !FH_RESERVE(shared->picked, count + FH_MOST_LANES))
        return false;
    const double *xy = search->sites->xy;
    for (size_t i = known; i < count + FH_MOST_LANES; i++) {
        const uint32_t site = i > 0 && i < count ? search->found[i - 1] : shared->seed;
        shared->sites.items[i] = site;
        shared->x.items[i] = (float)(xy[2 * (size_t)site] - search->middle[0]);
        shared->y.items[i] = (float)(xy[2 * (size_t)site + 1] - search->middle[1]);
    }
    shared->sites.count = shared->x.count = shared->y.count = count;
    return true;
}

/* Shows the recorder what the lanes have settled about the distance of two reaches. */
static void record_scan(const fh_shared_search *shared, uint32_t centre, const float disk[3],
                        size_t first, size_t end)
{
    for (size_t i = first; disk[2] == 4 && i < end; i++) {
        const float x = shared->x.items[i] - disk[0], y = shared->y.items[i] - disk[1];
        const float excess = x * x + y * y - 4;
        if (fabsf(excess) >= FH_SHARED_MARGIN)
            FH_RECORD(distance, centre, shared->sites.items[i], 4, excess, true);
    }
}

bool fh_shared_search_pick(fh_shared_search *shared, uint32_t centre, float squared,
                           size_t *position, size_t wanted)
{
    const size_t first = *position, known = shared->sites.count;
    shared->picked.count = 0;
    if (known < first + wanted && !fh_shared_search_is_done(shared, known) &&
        !extend(shared, first + wanted))
        return false;
    const double *xy = shared->search.sites->xy + 2 * (size_t)centre;
    const float disk[3] = {(float)(xy[0] - shared->search.middle[0]),
                           (float)(xy[1] - shared->search.middle[1]), squared};
    *position = first + wanted < shared->sites.count ? first + wanted : shared->sites.count;
    FH_LANES_CHOOSE(fh_shared_search_scan)(shared, centre, disk, first, *position);
    if (FH_RECORDING)
        record_scan(shared, centre, disk, first, *position);
    return true;
}

void fh_shared_search_clear(fh_shared_search *shared)
{
    fh_search_clear(&shared->search);
    fh_free(shared->sites.items);
    fh_free(shared->x.items);
    fh_free(shared->y.items);
    fh_free(shared->picked.items);
}
