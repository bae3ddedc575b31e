/* The straight edges between point footholds: their ends are sorted along each line and paired, as
 * in Section 4.5 of the paper. Antennas and repeated ends are ours. */
#include "freespace/points/chords.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "freespace/assemble/broken.h"
#include "freespace/assemble/cells.h"
#include "freespace/result/vertex.h"

/* An end, filed under the lower-numbered site of its line. */
typedef struct {
    uint32_t partner, vertex;
    bool outward; /* its half-edge runs towards the partner */
    bool begins;
} filed_end;

enum { SITES_A_TASK = 1024, LOOK_AHEAD = 16 };

/* One a thread. */
typedef struct {
    fh_freespace *space;
    uint32_t site;
    FH_ARRAY(filed_end) spare;
    fh_decisions decisions;
    char apart[64]; /* keeps workers off each other's cache lines */
} sorter;

typedef struct {
    fh_context *context;
    fh_freespace *space;
    filed_end *filed;
    uint32_t *stops; /* by site: where its ends stop */
    sorter *sorters;
} linking;

/* By x, then y, for distinct vertices on the line from the site to `partner`. */
static bool precedes(sorter *self, uint32_t partner, uint32_t a, uint32_t b)
{
    fh_freespace *space = self->space;
    const fh_vertex *first = &space->vertices.items[a];
    const fh_vertex *second = &space->vertices.items[b];
    const int across = fh_boxes_compare(space, first, second, 0);
    if (across != 0)
        return across < 0;
    const int up = fh_boxes_compare(space, first, second, 1);
    if (up == 0)
        return !space->certified || fh_vertices_compare(space, first, second, &self->decisions) < 0;
    const fh_sites *sites = &space->canonical->sites;
    const bool falling = fh_sites_compare_axis(sites, self->site, partner, 0) *
                             fh_sites_compare_axis(sites, self->site, partner, 1) <
                         0;
    return (up < 0) != falling;
}

static inline bool in_order(sorter *self, const filed_end *a, const filed_end *b)
{
    if (a->partner != b->partner)
        return a->partner < b->partner;
    return a->vertex == b->vertex || precedes(self, a->partner, a->vertex, b->vertex);
}

static inline bool end_precedes(sorter *self, const filed_end *a, const filed_end *b)
{
    return !in_order(self, b, a);
}

FH_DEFINE_SORT(sort_ends, filed_end, end_precedes);

/* Sweeps one line's ends. Bit 1 stands for the half-edges that run with the sweep, and bit 2 for
 * those against it; both at once make an antenna. An end may be listed twice. Returns the vertex at
 * which the ends make no sense, or FH_NONE. There is room for an edge an end. */
static uint32_t link_line(fh_freespace *space, uint32_t site, const filed_end *ends, size_t count)
{
    const bool rising = fh_site_precedes(&space->canonical->sites, site, ends->partner);
    const uint32_t first = rising ? site : ends->partner;
    const uint32_t last = rising ? ends->partner : site;
    unsigned open = 0;
    uint32_t since = FH_NONE;
    for (size_t i = 0; i < count;) {
        const uint32_t vertex = ends[i].vertex;
        unsigned opening = 0;
        unsigned closing = 0;
        for (; i < count && ends[i].vertex == vertex; i++) {
            const bool with = ends[i].outward == rising;
            opening |= (2U - with) * (with == ends[i].begins);
            closing |= (2U - with) * (with != ends[i].begins);
        }
        if (closing & ~open || opening & open & ~closing)
            return vertex;
        if (open) {
            const bool back = open == 2;
            const uint32_t line[2] = {first, last}, vertices[2] = {since, vertex};
            space->edges.items[space->edges.count++] =
                (fh_edge){{FH_CARRIER_CHORD, 0, {line[back], line[!back]}},
                          vertices[back],
                          vertices[!back],
                          open == 3};
        }
        open = (open & ~closing) | opening;
        since = vertex;
    }
    return open ? since : FH_NONE;
}

/* A counting sort by site. */
static void file_ends(const linking *job, const fh_chord_end *ends, size_t count)
{
    uint32_t *stops = job->stops;
    for (size_t i = 0; i < count; i++)
        stops[ends[i].from < ends[i].to ? ends[i].from : ends[i].to]++;
    for (uint32_t site = 0, start = 0; site < job->space->canonical->sites.count; site++) {
        const uint32_t size = stops[site];
        stops[site] = start;
        start += size;
    }
    for (const fh_chord_end *end = ends; end < ends + count; end++) {
        const uint32_t site = end->from < end->to ? end->from : end->to;
        job->filed[stops[site]++] =
            (filed_end){end->from ^ end->to ^ site, end->vertex, end->from < end->to, end->begins};
    }
}

static fh_status sort_sites(void *shared, size_t worker, size_t index)
{
    const linking *job = shared;
    sorter *self = &job->sorters[worker];
    const size_t sites = job->space->canonical->sites.count, first = index * SITES_A_TASK;
    const size_t end = first + SITES_A_TASK < sites ? first + SITES_A_TASK : sites;
    size_t start = first ? job->stops[first - 1] : 0;
    size_t loaded = start;
    self->space = job->space;
    for (self->site = (uint32_t)first; self->site < end; self->site++) {
        const size_t stop = job->stops[self->site];
        for (; loaded < stop + LOOK_AHEAD && loaded < job->stops[end - 1]; loaded++)
            __builtin_prefetch(&job->space->vertices.items[job->filed[loaded].vertex]);
        if (!FH_RESERVE(self->spare, stop - start))
            return fh_out_of_memory(job->context);
        sort_ends(job->filed + start, self->spare.items, stop - start, self);
        start = stop;
    }
    return FH_OK;
}

static fh_status link_sites(const linking *job)
{
    fh_freespace *space = job->space;
    size_t start = 0;
    for (uint32_t site = 0; site < space->canonical->sites.count; site++) {
        const size_t stop = job->stops[site];
        for (size_t next = start; start < stop; start = next) {
            while (next < stop && job->filed[next].partner == job->filed[start].partner)
                next++;
            const uint32_t fault = link_line(space, site, job->filed + start, next - start);
            if (fault != FH_NONE)
                return fh_boundary_broken(job->context, space, &space->vertices.items[fault]);
        }
    }
    return FH_OK;
}

fh_status fh_link_chords(fh_context *context, fh_freespace *space, const fh_chord_end *ends,
                         size_t count)
{
    if (count == 0)
        return FH_OK;
    const size_t sites = space->canonical->sites.count, threads = fh_thread_count(context);
    linking job = {context, space, fh_allocate(count, sizeof *job.filed),
                   fh_allocate_zeroed(sites, sizeof *job.stops),
                   fh_allocate_zeroed(threads, sizeof *job.sorters)};
    fh_status status = FH_OK;
    if (job.filed && job.stops && job.sorters && FH_RESERVE(space->edges, count)) {
        file_ends(&job, ends, count);
        const size_t tasks = (sites + SITES_A_TASK - 1) / SITES_A_TASK;
        status = fh_run_parallel(context, "straight edges", tasks, sort_sites, &job);
        if (status == FH_OK)
            status = link_sites(&job);
    } else {
        status = fh_out_of_memory(context);
    }
    for (size_t i = 0; job.sorters && i < threads; i++) {
        fh_decisions_add(&space->statistics.decisions, &job.sorters[i].decisions);
        fh_free(job.sorters[i].spare.items);
    }
    fh_free(job.sorters);
    fh_free(job.stops);
    fh_free(job.filed);
    return status;
}
