/* Finds the component of the free space that each inner boundary belongs to, by naming the
 * innermost outer boundary that has a face around it (graph.h has the terms).
 *
 *     +-A---------------------+
 *     |#######################|     The vertex v of an inner boundary lies in the boxes of A
 *     |##+-----------------+##|     and B, so these are its candidates. A ray from v, tested
 *     |##|  +-B---------+  |##|     against the edges of B alone, shows that B has a face
 *     |##|  |###v---+###|  |##|     around v. A has the most edges and is outside the box of
 *     |##|  |###+---+###|  |##|     B, so it is the answer only if B is not, and its edges
 *     |##|  +-----------+  |##|     are never read.
 *     |##+-----------------+##|
 *     +-----------------------+
 *
 * Nearly always there is one candidate, and no ray at all. If some inner boundary is not settled
 * cheaply in this way, nest.c settles them all, with a tree of all edges. */
#include "base/each.h"
#include "base/thread_decisions.h"
#include "freespace/topology/graph.h"
#include "freespace/topology/ray.h"

#include <stdatomic.h>

enum { MOST_CANDIDATES = 16, SCANS_PER_EDGE = 4 };

typedef struct {
    uint32_t boundary;
    fh_box box; /* of its faces */
} outer_boundary;

typedef struct {
    fh_context *context;
    const fh_freespace *space;
    uint32_t *enclosing;
    FH_ARRAY(outer_boundary) outers;
    fh_box_tree tree;
    atomic_size_t scanned; /* edges */
    atomic_bool unsettled;
} enclosing_job;

/* The outer boundaries whose boxes hold a vertex of an inner boundary. */
typedef struct {
    const enclosing_job *job;
    uint32_t vertex;
    fh_box box;
    size_t count;
    const outer_boundary *candidates[MOST_CANDIDATES];

    uint32_t boundary; /* that may have a face around the vertex */
    bool encloses;
} candidate_list;

static inline void include_edge(fh_box *box, const fh_freespace *space, uint32_t edge)
{
    if (!space->edges.items[edge].antenna) {
        const fh_box own = edge_box(space, edge);
        fh_box_include(box, &own);
    }
}

/* The outer cycle goes round all the faces. But a short list of edges is quicker to read whole,
 * since it can be loaded ahead. */
static fh_status bound_outer(void *shared, uint32_t index)
{
    enum { SHORT_LIST = 4096 };
    const enclosing_job *job = shared;
    const fh_topology *topology = job->space->topology;
    outer_boundary *self = &job->outers.items[index];
    self->box = (fh_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    const fh_edge_list edges = boundary_edges(job->space, self->boundary);
    if (edges.count < SHORT_LIST) {
        for (size_t i = 0; i < edges.count; i++) {
            prefetch_boundary_edges(job->space, &edges.items[i]);
            include_edge(&self->box, job->space, edges.items[i]);
        }
        return FH_OK;
    }
    const uint32_t first = topology->cycles.items[topology->outer[self->boundary]].half;
    uint32_t half = first;
    do {
        include_edge(&self->box, job->space, half / 2);
        half = half_next(topology, half);
    } while (half != first);
    return FH_OK;
}

static fh_box outer_box(const void *outers, size_t index)
{
    return ((const outer_boundary *)outers)[index].box;
}

static bool add_candidates(void *data, size_t first, size_t end)
{
    candidate_list *self = data;
    for (const outer_boundary *at = &self->job->outers.items[first]; first < end; first++, at++) {
        if (!boxes_meet(&at->box, &self->box))
            continue;
        if (self->count == MOST_CANDIDATES)
            return false;
        self->candidates[self->count++] = at;
    }
    return true;
}

static bool find_candidates(candidate_list *self)
{
    const fh_vertex *at = &self->job->space->vertices.items[self->vertex];
    self->box = vertex_box(self->job->space, self->vertex);
    const fh_capsule near = {
        {at->x, at->y}, {at->x, at->y}, 2.0 * at->error + 0x1p-46 * (fabs(at->x) + fabs(at->y))};
    return fh_box_tree_search(&self->job->tree, &near, add_candidates, self) && self->count > 0;
}

/* Drops the candidate with the most edges, and returns it, if it lies in no face of the others. It
 * then encloses the vertex unless one of them does, so its edges need not be read. */
static uint32_t set_aside_largest(candidate_list *self)
{
    const fh_freespace *space = self->job->space;
    size_t largest = 0;
    for (size_t i = 1; i < self->count; i++)
        if (boundary_edges(space, self->candidates[i]->boundary).count >
            boundary_edges(space, self->candidates[largest]->boundary).count)
            largest = i;
    const uint32_t boundary = self->candidates[largest]->boundary;
    for (size_t i = 0; i < self->count; i++) {
        const fh_box box = vertex_box(space, boundary_vertex(space, boundary));
        if (i != largest && boxes_meet(&self->candidates[i]->box, &box))
            return FH_NONE;
    }
    self->candidates[largest] = self->candidates[--self->count];
    return boundary;
}

static bool test_encloses(fh_evaluator *evaluator, void *data)
{
    candidate_list *self = data;
    const fh_ray ray = fh_ray_from(evaluator, evaluator_vertex(evaluator, self->vertex));
    uint32_t half = FH_NONE;
    const bool sure =
        fh_ray_meet(evaluator, &ray, boundary_edges(evaluator->space, self->boundary), &half);
    self->encloses = half != FH_NONE && half_is_free(evaluator->space, half);
    return sure;
}

static bool can_afford(enclosing_job *job, uint32_t boundary)
{
    const size_t cost = boundary_edges(job->space, boundary).count;
    return atomic_fetch_add(&job->scanned, cost) + cost <= SCANS_PER_EDGE * job->space->edges.count;
}

static fh_status eliminate(void *shared, uint32_t inner)
{
    enclosing_job *job = shared;
    if (!boundary_is_inner(job->space, inner) || atomic_load(&job->unsettled))
        return FH_OK;
    candidate_list self = {.job = job, .vertex = boundary_vertex(job->space, inner)};
    bool settled = find_candidates(&self), enclosed = false;
    if (settled)
        job->enclosing[inner] = set_aside_largest(&self);
    for (size_t i = 0; settled && i < self.count; i++) {
        self.boundary = self.candidates[i]->boundary;
        settled = can_afford(job, self.boundary);
        const fh_status status =
            settled ? fh_evaluate_adaptively(job->context, job->space, test_encloses, &self)
                    : FH_OK;
        if (status != FH_OK)
            return status;
        if (settled && self.encloses) {
            settled = !enclosed;
            enclosed = true;
            job->enclosing[inner] = self.boundary;
        }
    }
    if (!settled || job->enclosing[inner] == FH_NONE)
        atomic_store(&job->unsettled, true);
    return FH_OK;
}

static fh_status eliminate_all(enclosing_job *job)
{
    const fh_topology *topology = job->space->topology;
    for (uint32_t boundary = 0; boundary < topology->edges.count; boundary++)
        if (topology->outer[boundary] != FH_NONE && !boundary_is_inner(job->space, boundary) &&
            !FH_PUSH(job->outers, (outer_boundary){.boundary = boundary}))
            return fh_out_of_memory(job->context);
    fh_status status = fh_for_each(job->context, FH_NESTING, job->outers.count, bound_outer, job);
    if (status != FH_OK)
        return status;
    if (!fh_box_tree_build(&job->tree, job->outers.count, outer_box, job->outers.items))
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
                                       uint32_t *enclosing)
{
    const fh_topology *topology = space->topology;
    if (!fh_clear_enclosing(space, enclosing))
        return FH_OK;
    enclosing_job job = {.context = context, .space = space, .enclosing = enclosing};
    fh_status status = eliminate_all(&job);
    fh_free(job.outers.items);
    fh_free(job.tree.boxes);
    if (status != FH_OK || !atomic_load(&job.unsettled))
        return status;
    (void)fh_clear_enclosing(space, enclosing);
    status = fh_find_enclosing_faces(context, space, enclosing);
    for (size_t boundary = 0; status == FH_OK && boundary < topology->edges.count; boundary++)
        if (enclosing[boundary] != FH_NONE)
            enclosing[boundary] = topology->cycles.items[enclosing[boundary]].boundary;
    return status;
}
