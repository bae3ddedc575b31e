/* The search runs in waves: copy the lists of a batch of sites, keep the entries not seen before,
 * and keep those of them that are inside. None of the three loops branches on what it reads. */
#include "delaunay/search.h"

#include "base/memory.h"
#include "predicates/sites/signs_exact.h"

#include <string.h>

enum { SITES_A_WAVE = 32 };

bool fh_search_init(fh_search *search, const fh_sites *sites, const fh_graph *graph,
                    fh_decisions *decisions)
{
    /* The loops write one entry past those they keep. */
    *search = (fh_search){.sites = sites,
                          .graph = graph,
                          .decisions = decisions,
                          .complete = true,
                          .found = fh_allocate(sites->count + 1, sizeof *search->found),
                          .seen = fh_allocate(sites->count + 1, sizeof *search->seen),
                          .unseen = fh_allocate(sites->count, sizeof *search->unseen)};
    if (!search->found || !search->seen || !search->unseen) {
        fh_search_clear(search);
        return false;
    }
    memset(search->unseen, 1, sites->count);
    return true;
}

void fh_search_clear(fh_search *search)
{
    fh_free(search->found);
    fh_free(search->seen);
    fh_free(search->unseen);
    *search = (fh_search){0};
}

static void add_unseen(fh_search *search, const uint32_t *list, size_t length)
{
    uint32_t *end = search->seen + search->seen_count;
    uint8_t *unseen = search->unseen;
#pragma GCC unroll 4
    for (size_t i = 0; i < length; i++) {
        const uint32_t site = list[i];
        *end = site;
        end += unseen[site];
        unseen[site] = 0;
    }
    search->seen_count = (size_t)(end - search->seen);
}

static bool settle(const fh_search *search, uint32_t site)
{
    if (search->holds)
        return search->holds(search->disk, site);
    return fh_sites_settle_distance(search->sites, site, search->centre, search->times,
                                    search->decisions) <= 0;
}

static inline double distance_squared(const double *xy, size_t site, const double middle[2])
{
    const double v[2] = {xy[2 * site] - middle[0], xy[2 * site + 1] - middle[1]};
    double t[2];
    FH_DOT_OF(plain, t, v, v);
    return t[0];
}

bool fh_search_holds(const fh_search *search, uint32_t site)
{
    const double squared = distance_squared(search->sites->xy, site, search->middle);
    return squared <= search->outer &&
           (FH_FLOAT || squared < search->inner || settle(search, site));
}

/* Moves the sites inside the disk to `found`, of those seen from `begin` on. */
static void keep_inside(fh_search *search, size_t begin)
{
    const double *xy = search->sites->xy;
    const double middle[2] = {search->middle[0], search->middle[1]};
    const double inner = search->inner;
    const double outer = search->outer;
    const uint32_t *seen = search->seen;
    const size_t end = search->seen_count;
    uint32_t *found = search->found + search->count;
    size_t filtered = end - begin;
    for (size_t i = begin; i < end; i++) {
        const uint32_t site = seen[i];
        const double squared = distance_squared(xy, site, middle);
        bool inside = squared <= outer;
        /* Any other disk only gathers sites, of which the questions are asked later. */
        if (!search->holds)
            FH_RECORD(distance, search->centre, site, search->times, squared - outer, true);
        if (!FH_FLOAT && __builtin_expect(inside != (squared < inner), 0)) {
            inside = settle(search, site);
            filtered--;
        }
        *found = site;
        found += inside;
    }
    search->count = (size_t)(found - search->found);
    if (!FH_FLOAT)
        search->decisions->count[FH_DECISION_DISTANCE][FH_BY_DOUBLES] += filtered;
}

static void spread(fh_search *search, const uint32_t *from, size_t count)
{
    const uint32_t *first = search->graph->first;
    const uint32_t *adjacent = search->graph->adjacent;
    const size_t begin = search->seen_count;
    uint32_t lists[SITES_A_WAVE * FH_GRAPH_BLOCK];
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *list = adjacent + first[from[i]];
        size_t degree = first[from[i] + 1] - first[from[i]];
        if (__builtin_expect(degree > FH_GRAPH_BLOCK, 0)) {
            add_unseen(search, list + FH_GRAPH_BLOCK, degree - FH_GRAPH_BLOCK);
            degree = FH_GRAPH_BLOCK;
        }
        memcpy(lists + length, list, FH_GRAPH_BLOCK * sizeof *list);
        length += degree;
    }
    add_unseen(search, lists, length);
    keep_inside(search, begin);
    search->complete = search->expanded == search->count;
}

/* With e = 2^-50 (|x| + |y|) + slack for the middle, a site at a distance d from it is off by at
 * most e + 2^-49 d, so the computed distance is off by 2.9 e + 2^-48 d, roundings included. The
 * radius is off by 2^-50 of itself plus the slack, and 2^-500 covers squares that underflow. While
 * the disk is well within the frame's limit, a clamped site is outside it, as it seems to be. */
void fh_search_aim(fh_search *search, const double middle[2], double radius, fh_disk_test holds,
                   void *disk)
{
    memcpy(search->middle, middle, sizeof search->middle);
    search->holds = holds;
    search->disk = disk;
    search->outer = radius * radius;
    if (FH_FLOAT)
        return;
    const double size = fabs(middle[0]) + fabs(middle[1]);
    const double error = 4 * fh_coordinate_error(search->sites, size) + 0x1p-46 * radius + 0x1p-500;
    const bool framed = size + radius < FH_FRAME_LIMIT / 2;
    search->inner = framed && radius > error ? (radius - error) * (radius - error) : 0;
    search->outer = framed ? (radius + error) * (radius + error) : INFINITY;
}

void fh_search_start_at(fh_search *search, uint32_t seed)
{
    uint8_t *unseen = search->unseen;
    const uint32_t *seen = search->seen;
    for (size_t i = 0, count = search->seen_count; i < count; i++)
        unseen[seen[i]] = 1;
    search->count = search->expanded = search->seen_count = 0;
    add_unseen(search, &seed, 1);
    spread(search, &seed, 1);
}

void fh_search_start(fh_search *search, uint32_t centre, unsigned times)
{
    search->centre = centre;
    search->times = times;
    fh_search_aim(search, &search->sites->xy[2 * (size_t)centre], sqrt(times), NULL, NULL);
    fh_search_start_at(search, centre);
}

void fh_search_grow(fh_search *search, size_t wanted)
{
    while (!search->complete && search->count < wanted) {
        const size_t begin = search->expanded;
        const size_t waiting = search->count - begin;
        search->expanded += waiting < SITES_A_WAVE ? waiting : SITES_A_WAVE;
        spread(search, search->found + begin, search->expanded - begin);
    }
}
