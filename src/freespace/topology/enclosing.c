/* Finds each rim's *host*: a piece in its component. The innermost piece that is no rim and has a
 * face around it will do, and boxes nearly always leave only one that can be. That spares the tree
 * of all edges, which is built only if this does not settle every rim cheaply. */
#include "base/each.h"
#include "base/thread_decisions.h"
#include "freespace/topology/graph.h"
#include "freespace/topology/ray.h"

#include <stdatomic.h>

enum { MOST_CANDIDATES = 16, SCANS_PER_EDGE = 4 };

/* A piece with area that is no rim. */
typedef struct {
    uint32_t piece;
    fh_box box; /* of its faces */
} island;

typedef struct {
    fh_context *context;
    const fh_freespace *space;
    uint32_t *host;
    FH_ARRAY(island) islands;
    fh_box_tree tree;
    atomic_size_t scanned; /* edges */
    atomic_bool unsettled;
} hosting;

/* The islands whose boxes hold a vertex of a rim. */
typedef struct {
    const hosting *job;
    uint32_t vertex;
    fh_box box;
    size_t count;
    const island *candidates[MOST_CANDIDATES];

    uint32_t piece; /* that may have a face around the vertex */
    bool around;
} inquiry;

static fh_status bound_island(void *shared, uint32_t index)
{
    const hosting *job = shared;
    island *self = &job->islands.items[index];
    const fh_edge_list edges = piece_edges(job->space, self->piece);
    self->box = (fh_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t i = 0; i < edges.count; i++) {
        prefetch_piece_edges(job->space, &edges.items[i]);
        if (job->space->edges.items[edges.items[i]].antenna)
            continue;
        const fh_box box = edge_box(job->space, edges.items[i]);
        fh_box_include(&self->box, &box);
    }
    return FH_OK;
}

static fh_box island_box(const void *islands, size_t index)
{
    return ((const island *)islands)[index].box;
}

static bool add_candidates(void *data, size_t first, size_t end)
{
    inquiry *self = data;
    for (const island *at = &self->job->islands.items[first]; first < end; first++, at++) {
        if (!boxes_meet(&at->box, &self->box))
            continue;
        if (self->count == MOST_CANDIDATES)
            return false;
        self->candidates[self->count++] = at;
    }
    return true;
}

static bool find_candidates(inquiry *self)
{
    const fh_vertex *at = &self->job->space->vertices.items[self->vertex];
    self->box = vertex_box(self->job->space, self->vertex);
    const fh_capsule near = {
        {at->x, at->y}, {at->x, at->y}, 2.0 * at->error + 0x1p-46 * (fabs(at->x) + fabs(at->y))};
    return fh_box_tree_search(&self->job->tree, &near, add_candidates, self) && self->count > 0;
}

/* Drops the candidate with the most edges, and returns its piece, if it lies in no face of the
 * others. It is then the host unless one of them is, so its edges need no look. */
static uint32_t set_aside_largest(inquiry *self)
{
    const fh_freespace *space = self->job->space;
    size_t largest = 0;
    for (size_t i = 1; i < self->count; i++)
        if (piece_edges(space, self->candidates[i]->piece).count >
            piece_edges(space, self->candidates[largest]->piece).count)
            largest = i;
    const uint32_t piece = self->candidates[largest]->piece;
    for (size_t i = 0; i < self->count; i++) {
        const fh_box box = vertex_box(space, piece_vertex(space, piece));
        if (i != largest && boxes_meet(&self->candidates[i]->box, &box))
            return FH_NONE;
    }
    self->candidates[largest] = self->candidates[--self->count];
    return piece;
}

static bool look_around(fh_evaluator *evaluator, void *data)
{
    inquiry *self = data;
    const fh_ray ray = fh_ray_from(evaluator, evaluator_vertex(evaluator, self->vertex));
    uint32_t half = FH_NONE;
    const bool sure =
        fh_ray_meet(evaluator, &ray, piece_edges(evaluator->space, self->piece), &half);
    self->around = half != FH_NONE && half_is_free(evaluator->space, half);
    return sure;
}

static bool can_afford(hosting *job, uint32_t piece)
{
    const size_t cost = piece_edges(job->space, piece).count;
    return atomic_fetch_add(&job->scanned, cost) + cost <= SCANS_PER_EDGE * job->space->edges.count;
}

static fh_status eliminate(void *shared, uint32_t rim)
{
    hosting *job = shared;
    if (!piece_is_rim(job->space, rim) || atomic_load(&job->unsettled))
        return FH_OK;
    inquiry self = {.job = job, .vertex = piece_vertex(job->space, rim)};
    bool settled = find_candidates(&self), enclosed = false;
    if (settled)
        job->host[rim] = set_aside_largest(&self);
    for (size_t i = 0; settled && i < self.count; i++) {
        self.piece = self.candidates[i]->piece;
        settled = can_afford(job, self.piece);
        const fh_status status =
            settled ? fh_evaluate_adaptively(job->context, job->space, look_around, &self) : FH_OK;
        if (status != FH_OK)
            return status;
        if (settled && self.around) {
            settled = !enclosed;
            enclosed = true;
            job->host[rim] = self.piece;
        }
    }
    if (!settled || job->host[rim] == FH_NONE)
        atomic_store(&job->unsettled, true);
    return FH_OK;
}

static fh_status eliminate_all(hosting *job)
{
    const fh_topology *topology = job->space->topology;
    for (uint32_t piece = 0; piece < topology->edges.count; piece++)
        if (topology->outer[piece] != FH_NONE && !piece_is_rim(job->space, piece) &&
            !FH_PUSH(job->islands, (island){.piece = piece}))
            return fh_out_of_memory(job->context);
    fh_status status = fh_for_each(job->context, FH_NESTING, job->islands.count, bound_island, job);
    if (status != FH_OK)
        return status;
    if (!fh_box_tree_build(&job->tree, job->islands.count, island_box, job->islands.items))
        return fh_out_of_memory(job->context);

    /* How far an elimination got before it was given up depends on the threads, and nothing that
     * it decided is used. */
    const fh_decisions before = fh_thread_decisions;
    status = fh_for_each(job->context, FH_NESTING, topology->edges.count, eliminate, job);
    if (atomic_load(&job->unsettled))
        fh_thread_decisions = before;
    return status;
}

fh_status fh_find_enclosing_components(fh_context *context, const fh_freespace *space,
                                       uint32_t *host)
{
    const fh_topology *topology = space->topology;
    if (!fh_clear_for_rims(space, host))
        return FH_OK;
    hosting job = {.context = context, .space = space, .host = host};
    fh_status status = eliminate_all(&job);
    fh_free(job.islands.items);
    fh_free(job.tree.boxes);
    if (status != FH_OK || !atomic_load(&job.unsettled))
        return status;
    status = fh_find_enclosing_faces(context, space, host);
    for (size_t piece = 0; status == FH_OK && piece < topology->edges.count; piece++)
        if (host[piece] != FH_NONE)
            host[piece] = topology->cycles.items[host[piece]].piece;
    return status;
}
