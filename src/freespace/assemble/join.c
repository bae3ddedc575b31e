/* Finds which vertices of the pieces are the same point, and makes them one. The paper joins edges
 * by their labels (Section 4.5), but in degenerate input one point has many. Joining by position,
 * and the argument from balance below, are ours. */
#include "freespace/assemble/join.h"

#include "base/parallel.h"
#include "base/ranges.h"
#include "base/recording.h"
#include "base/union_find.h"
#include "freespace/assemble/cells.h"
#include "freespace/assemble/overlaps.h"
#include "freespace/result/event_pairs.h"
#include "freespace/result/vertex.h"

enum { ENTRIES_A_TASK = 8192, ENDS_A_TASK = 1 << 16, FEW_POINTS = 8 };

typedef struct {
    uint32_t first, second;
} match;

typedef struct {
    fh_circle_kernel kernel;
    fh_decisions decisions;
    fh_event_pairs *event_pairs;
    FH_ARRAY(uint32_t) members, spare;
    FH_ARRAY(match) matches;
    char apart[64]; /* keeps workers off each other's cache lines */
} worker;

typedef struct {
    fh_context *context;
    fh_freespace *space;
    fh_cells cells;
    int32_t *surplus; /* by vertex: half-edges that arrive, less those that leave */
    worker *workers;
} joining;

static bool coincide(const fh_freespace *space, worker *self, uint32_t a, uint32_t b)
{
    const fh_vertex *vertices = space->vertices.items;
    if (!fh_vertex_boxes_meet(space, a, b))
        return false;
    if (vertices[a].form != FH_VERTEX_EVENT || vertices[b].form != FH_VERTEX_EVENT)
        return !space->certified ||
               fh_vertices_coincide(space, &self->kernel, &vertices[a], &vertices[b]);
    const fh_event *events = space->events.items;
    fh_count_decision(&self->decisions, FH_DECISION_SAME_POINT, FH_BY_GMP);
    return fh_events_coincide(self->event_pairs, space->canonical, &events[vertices[a].site[0]],
                              &events[vertices[b].site[0]]);
}

static int compare(const fh_freespace *space, worker *self, uint32_t a, uint32_t b)
{
    const fh_vertex *vertices = space->vertices.items;
    const int across = fh_boxes_compare(space, &vertices[a], &vertices[b], 0);
    if (across != 0 || !space->certified)
        return across ? across : fh_boxes_compare(space, &vertices[a], &vertices[b], 1);
    return fh_vertices_compare(space, &vertices[a], &vertices[b], &self->decisions);
}

/* Merge-sorts a crowded cell, matching and dropping the repeats that meet on the way. */
static bool match_by_sorting(const fh_freespace *space, worker *self, uint32_t *members,
                             size_t *count)
{
    if (*count < 2)
        return true;
    uint32_t *upper = members + *count / 2;
    size_t lower_count = *count / 2;
    size_t upper_count = *count - lower_count;
    if (!match_by_sorting(space, self, members, &lower_count) ||
        !match_by_sorting(space, self, upper, &upper_count))
        return false;
    uint32_t *merged = self->spare.items;
    *count = 0;
    for (size_t i = 0, j = 0; i < lower_count || j < upper_count;) {
        const int order = i == lower_count   ? 1
                          : j == upper_count ? -1
                                             : compare(space, self, members[i], upper[j]);
        if (order == 0 && !FH_PUSH(self->matches, (match){members[i], upper[j++]}))
            return false;
        merged[(*count)++] = order <= 0 ? members[i++] : upper[j++];
    }
    for (size_t i = 0; i < *count; i++)
        members[i] = merged[i];
    return true;
}

/* Keeps the distinct points at the front of the members, while they are few. */
static bool match_members(const fh_freespace *space, worker *self)
{
    uint32_t *members = self->members.items;
    size_t distinct = 0;
    for (size_t i = 0; i < self->members.count; i++) {
        size_t known = 0;
        while (known < distinct && distinct <= FEW_POINTS &&
               !coincide(space, self, members[known], members[i]))
            known++;
        if (known == distinct || distinct > FEW_POINTS)
            members[distinct++] = members[i];
        else if (!FH_PUSH(self->matches, (match){members[known], members[i]}))
            return false;
    }
    return distinct <= FEW_POINTS ||
           (FH_RESERVE(self->spare, distinct) && match_by_sorting(space, self, members, &distinct));
}

/* As many half-edges leave a point of the boundary as arrive. So a vertex with a surplus has a
 * duplicate, in every cell that holds its point; and if that is a cell of two, nothing is left to
 * test. An end that a vertex has twice would feign a surplus. */
static bool must_have_duplicate_here(const joining *job, const fh_cell_entry *entry)
{
    return entry->whole && job->surplus[entry->vertex] != 0 &&
           job->space->vertices.items[entry->vertex].component != FH_ALREADY_JOINED;
}

/* The one member that may be the same point as member `index` and has a surplus of the other sign,
 * or `index` itself if there is not just one. */
static uint32_t only_counterpart(const joining *job, const uint32_t *members, uint32_t index,
                                 uint64_t overlaps)
{
    uint32_t found = index;
    for (; overlaps; overlaps &= overlaps - 1) {
        const uint32_t other = (uint32_t)__builtin_ctzll(overlaps);
        if ((int64_t)job->surplus[members[index]] * job->surplus[members[other]] >= 0)
            continue;
        if (found != index)
            return index;
        found = other;
    }
    return found;
}

/* The same argument in a fuller cell: the surpluses at a point add up to 0, so a duplicate has the
 * other sign. Only what neither that nor double-doubles settle is compared exactly. */
static bool match_by_overlaps(const joining *job, worker *self, const fh_cell_entry *entry)
{
    const uint32_t *members = self->members.items;
    const uint32_t count = (uint32_t)self->members.count;
    uint64_t overlaps[FH_MOST_OVERLAPS];
    uint32_t sets[FH_MOST_OVERLAPS];
    fh_find_overlaps(overlaps, job->space, members, count);
    fh_sets_reset(sets, count);
    for (uint32_t i = 0; i < count; i++) {
        entry = i ? &job->cells.entries[entry->earlier] : entry;
        if (must_have_duplicate_here(job, entry))
            (void)fh_sets_unite(sets, i, only_counterpart(job, members, i, overlaps[i]));
    }
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < i && sets[i] == i; j++)
            if (sets[j] == j && (overlaps[i] >> j & 1) &&
                coincide(job->space, self, members[j], members[i]))
                sets[i] = j;
        if (sets[i] != i && !FH_PUSH(self->matches, (match){members[sets[i]], members[i]}))
            return false;
    }
    fh_count_decision(&self->decisions, FH_DECISION_SAME_POINT, FH_BY_DOUBLES);
    return true;
}

static bool match_cell(const joining *job, worker *self, const fh_cell_entry *last)
{
    const fh_cell_entry *entries = job->cells.entries;
    const fh_cell_entry *other = &entries[last->earlier];
    const int32_t surplus = job->surplus[last->vertex];
    if (!job->space->certified && other->earlier == FH_NONE && surplus != 0 &&
        surplus == -job->surplus[other->vertex])
        return FH_PUSH(self->matches, (match){other->vertex, last->vertex});
    if (other->earlier == FH_NONE &&
        (must_have_duplicate_here(job, last) || must_have_duplicate_here(job, other))) {
        fh_count_decision(&self->decisions, FH_DECISION_SAME_POINT, FH_BY_DOUBLES);
        return !fh_vertex_boxes_meet(job->space, last->vertex, other->vertex) ||
               FH_PUSH(self->matches, (match){other->vertex, last->vertex});
    }
    self->members.count = 0;
    for (const fh_cell_entry *entry = last;; entry = &entries[entry->earlier]) {
        if (!FH_PUSH(self->members, entry->vertex))
            return false;
        if (entry->earlier == FH_NONE)
            break;
    }
    /* On a narrow grid nearly all ties are true ones, and are remembered. */
    return job->space->events.count > 0 && !self->event_pairs &&
                   self->members.count <= FH_MOST_OVERLAPS
               ? match_by_overlaps(job, self, last)
               : match_members(job->space, self);
}

static fh_status match_cells(void *shared, size_t number, size_t index)
{
    const joining *job = shared;
    if (!fh_event_pairs_prepare(&job->workers[number].event_pairs, job->space))
        return fh_out_of_memory(job->context);
    const size_t end = (index + 1) * ENTRIES_A_TASK;
    for (size_t i = index * ENTRIES_A_TASK; i < end && i < job->cells.count; i++) {
        const fh_cell_entry *entry = &job->cells.entries[i];
        if (entry->last && entry->earlier != FH_NONE &&
            !match_cell(job, &job->workers[number], entry))
            return fh_out_of_memory(job->context);
    }
    return FH_OK;
}

/* Whether the float build has taken the two ends of a short piece for one point. Kept, it would be
 * a loop about its whole circle or ellipse. No piece among walls is nearly whole, and one among
 * points is so only if it ends just clockwise of its start. The vertices are still those of the
 * pieces. */
static bool has_collapsed(const fh_freespace *space, const fh_edge *edge, uint32_t *sets)
{
    if (edge->from == edge->to || fh_sets_find(sets, edge->from) != fh_sets_find(sets, edge->to))
        return false;
    const fh_vertex *from = &space->vertices.items[edge->from],
                    *to = &space->vertices.items[edge->to];
    const double *centre = &space->canonical->sites.xy[2 * (size_t)edge->carrier.site[0]];
    return space->canonical->wall_count > 0 ||
           (from->x - centre[0]) * (to->y - from->y) >= (from->y - centre[1]) * (to->x - from->x);
}

static void drop_collapsed_edges(fh_freespace *space, uint32_t *sets)
{
    size_t kept = 0;
    for (size_t i = 0; i < space->edges.count; i++)
        if (!has_collapsed(space, &space->edges.items[i], sets))
            space->edges.items[kept++] = space->edges.items[i];
    space->edges.count = kept;
}

/* `number` receives the new index of every vertex. Points keep the order of their first vertices.
 */
static void unite(fh_freespace *space, const worker *workers, size_t threads, uint32_t *number)
{
    const size_t count = space->vertices.count;
    fh_sets_reset(number, count);
    for (size_t thread = 0; thread < threads; thread++) {
        const match *matches = workers[thread].matches.items;
        for (size_t i = 0; i < workers[thread].matches.count; i++)
            (void)fh_sets_unite(number, matches[i].first, matches[i].second);
    }
    if (!space->certified) {
        fh_record_joined(space, number);
        drop_collapsed_edges(space, number);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t parent = number[i];
        number[i] = kept; /* for a root, which is its own parent */
        number[i] = number[parent];
        kept += parent == i;
    }
}

/* Keeps the first vertex of each point; or the foothold if it is one, or the sharpest event. */
static void keep_one_of_each(fh_freespace *space, const uint32_t *number)
{
    fh_vertex *vertices = space->vertices.items;
    uint32_t kept = 0;
    for (size_t i = 0, count = space->vertices.count; i < count; i++) {
        const bool first = number[i] == kept;
        fh_vertex *chosen = &vertices[number[i]];
        if (first || vertices[i].form == FH_VERTEX_SITE ||
            (chosen->form == FH_VERTEX_EVENT && vertices[i].error < chosen->error))
            *chosen = vertices[i];
        kept += first;
    }
    space->vertices.count = kept;
}

/* All that names a vertex. `values` holds first the surplus of each, and then its new index. */
typedef struct {
    fh_freespace *space;
    fh_chord_end *ends;
    size_t count;
    uint32_t *values;
} references;

/* The first task moves the vertices, while the others go through the edges and ends. */
static fh_status renumber(void *shared, size_t thread, size_t index)
{
    (void)thread;
    const references *job = shared;
    if (index == 0) {
        keep_one_of_each(job->space, job->values);
        return FH_OK;
    }
    const size_t end = index * ENDS_A_TASK, first = end - ENDS_A_TASK;
    for (size_t i = first; i < end && i < job->space->edges.count; i++) {
        fh_edge *edge = &job->space->edges.items[i];
        edge->from = job->values[edge->from];
        edge->to = job->values[edge->to];
    }
    for (size_t i = first; i < end && i < job->count; i++)
        job->ends[i].vertex = job->values[job->ends[i].vertex];
    return FH_OK;
}

/* The items are the edges, and then the ends. */
static uint32_t vertex_of_item(const void *shared, size_t item)
{
    const references *job = shared;
    const size_t edges = job->space->edges.count;
    return item < edges ? job->space->edges.items[item].from : job->ends[item - edges].vertex;
}

static inline bool add_surplus(uint32_t *surplus, uint32_t vertex, uint32_t low, uint32_t count,
                               int amount)
{
    if (vertex - low >= count)
        return false;
    surplus[vertex] += (uint32_t)amount;
    return true;
}

static bool count_surplus(void *shared, size_t first, size_t end, uint32_t low, uint32_t count)
{
    const references *job = shared;
    const size_t edges = job->space->edges.count;
    bool all = true;
    for (; first < end && first < edges; first++) {
        const fh_edge *edge = &job->space->edges.items[first];
        all &= add_surplus(job->values, edge->from, low, count, -!edge->antenna);
        all &= add_surplus(job->values, edge->to, low, count, !edge->antenna);
    }
    for (; first < end; first++) {
        const fh_chord_end *chord = &job->ends[first - edges];
        all &= add_surplus(job->values, chord->vertex, low, count, 1 - 2 * chord->begins);
    }
    return all;
}

fh_status fh_join_vertices(fh_context *context, fh_freespace *space, fh_chord_end *ends,
                           size_t count)
{
    const size_t threads = fh_thread_count(context);
    joining job = {.context = context, .space = space};
    fh_status status = fh_cells_build(context, &job.cells, space);
    job.surplus = fh_allocate_zeroed(space->vertices.count, sizeof *job.surplus);
    job.workers = fh_allocate_zeroed(threads, sizeof *job.workers);
    for (size_t i = 0; job.workers && i < threads; i++)
        fh_circle_kernel_init(&job.workers[i].kernel, &space->canonical->sites,
                              &job.workers[i].decisions);
    if (status == FH_OK && (!job.surplus || !job.workers))
        status = fh_out_of_memory(context);
    references all = {space, ends, count, (uint32_t *)job.surplus};
    if (status == FH_OK)
        status = fh_scatter_run(context, "joining",
                                &(fh_scatter){space->edges.count + count, space->vertices.count,
                                              &all, vertex_of_item, count_surplus});
    if (status == FH_OK) {
        const size_t tasks = (job.cells.count + ENTRIES_A_TASK - 1) / ENTRIES_A_TASK;
        status = fh_run_parallel(context, "joining", tasks, match_cells, &job);
    }
    fh_free(job.cells.entries);
    if (status == FH_OK) {
        unite(space, job.workers, threads, all.values);
        const size_t most = count > space->edges.count ? count : space->edges.count;
        status = fh_run_parallel(context, "joining", 1 + (most + ENDS_A_TASK - 1) / ENDS_A_TASK,
                                 renumber, &all);
    }
    for (size_t i = 0; job.workers && i < threads; i++) {
        fh_decisions_add(&space->statistics.decisions, &job.workers[i].decisions);
        fh_circle_kernel_clear(&job.workers[i].kernel);
        fh_free(job.workers[i].event_pairs);
        fh_free(job.workers[i].members.items);
        fh_free(job.workers[i].spare.items);
        fh_free(job.workers[i].matches.items);
    }
    fh_free(job.workers);
    fh_free(job.surplus);
    return status;
}
