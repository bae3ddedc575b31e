/* The straight edges between point footholds: their ends are sorted along each line and paired, as
 * in Section 4.5 of the paper. Antennas and repeated ends are ours. */
#include "freespace/points/chords.h"

#include "base/groups.h"
#include "base/sort.h"
#include "freespace/assemble/broken.h"
#include "freespace/assemble/cells.h"
#include "freespace/result/gather.h"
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
    const fh_chord_end *ends;
    filed_end *filed;
    uint32_t *first;  /* by site: where its ends start */
    uint32_t *faults; /* by task: the first vertex at which the ends make no sense, or FH_NONE */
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
static uint32_t link_line(fh_batch *batch, const fh_sites *sites, uint32_t site,
                          const filed_end *ends, size_t count)
{
    const bool rising = fh_site_precedes(sites, site, ends->partner);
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
            batch->edges.items[batch->edges.count++] =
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

static void file_ends(void *shared, size_t first, size_t last, uint32_t *cursors, bool placing)
{
    const linking *job = shared;
    for (const fh_chord_end *end = job->ends + first; end < job->ends + last; end++) {
        const uint32_t site = end->from < end->to ? end->from : end->to;
        if (placing)
            job->filed[cursors[site]] = (filed_end){end->from ^ end->to ^ site, end->vertex,
                                                    end->from < end->to, end->begins};
        cursors[site]++;
    }
}

/* As link_line(), for the sorted ends of one site. */
static uint32_t link_site(fh_batch *batch, const fh_sites *sites, uint32_t site,
                          const filed_end *ends, size_t count)
{
    uint32_t fault = FH_NONE;
    for (size_t start = 0, next = 0; start < count && fault == FH_NONE; start = next) {
        while (next < count && ends[next].partner == ends[start].partner)
            next++;
        fault = link_line(batch, sites, site, ends + start, next - start);
    }
    return fault;
}

static fh_status link_sites(void *shared, size_t worker, size_t index, fh_batch *batch)
{
    const linking *job = shared;
    sorter *self = &job->sorters[worker];
    const fh_sites *sites = &job->space->canonical->sites;
    const size_t first = index * SITES_A_TASK;
    const size_t end = first + SITES_A_TASK < sites->count ? first + SITES_A_TASK : sites->count;
    size_t loaded = job->first[first];
    if (!FH_RESERVE(batch->edges, job->first[end] - loaded))
        return fh_out_of_memory(job->context);
    uint32_t fault = FH_NONE;
    self->space = job->space;
    for (self->site = (uint32_t)first; self->site < end && fault == FH_NONE; self->site++) {
        const size_t start = job->first[self->site], stop = job->first[self->site + 1];
        for (; loaded < stop + LOOK_AHEAD && loaded < job->first[end]; loaded++)
            __builtin_prefetch(&job->space->vertices.items[job->filed[loaded].vertex]);
        if (!FH_RESERVE(self->spare, stop - start))
            return fh_out_of_memory(job->context);
        sort_ends(job->filed + start, self->spare.items, stop - start, self);
        fault = link_site(batch, sites, self->site, job->filed + start, stop - start);
    }
    job->faults[index] = fault;
    return FH_OK;
}

static fh_status link_all(linking *job, size_t tasks)
{
    fh_freespace *space = job->space;
    fh_batch all = {.edges = {space->edges.items, space->edges.count, space->edges.capacity}};
    fh_status status =
        fh_gather_batches(job->context, "straight edges", tasks, link_sites, job, &all);
    space->edges.items = all.edges.items;
    space->edges.count = all.edges.count;
    space->edges.capacity = all.edges.capacity;
    for (size_t i = 0; status == FH_OK && i < tasks; i++)
        if (job->faults[i] != FH_NONE)
            status =
                fh_boundary_broken(job->context, space, &space->vertices.items[job->faults[i]]);
    return status;
}

fh_status fh_link_chords(fh_context *context, fh_freespace *space, const fh_chord_end *ends,
                         size_t count)
{
    if (count == 0)
        return FH_OK;
    const size_t sites = space->canonical->sites.count, threads = fh_thread_count(context);
    const size_t tasks = (sites + SITES_A_TASK - 1) / SITES_A_TASK;
    linking job = {context,
                   space,
                   ends,
                   fh_allocate(count, sizeof *job.filed),
                   fh_allocate_zeroed(sites + 1, sizeof *job.first),
                   fh_allocate(tasks, sizeof *job.faults),
                   fh_allocate_zeroed(threads, sizeof *job.sorters)};
    fh_status status = job.filed && job.first && job.faults && job.sorters
                           ? fh_counting_sort(context, job.first, sites, count, file_ends, &job)
                           : fh_out_of_memory(context);
    if (status == FH_OK)
        status = link_all(&job, tasks);
    for (size_t i = 0; job.sorters && i < threads; i++) {
        fh_decisions_add(&space->statistics.decisions, &job.sorters[i].decisions);
        fh_free(job.sorters[i].spare.items);
    }
    fh_free(job.sorters);
    fh_free(job.faults);
    fh_free(job.first);
    fh_free(job.filed);
    return status;
}
