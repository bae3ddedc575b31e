/* Finds, by shooting rays, which cycle of each boundary component faces outward, and which face
 * each inner boundary lies in. */
#include "base/each.h"
#include "freespace/topology/graph.h"
#include "freespace/topology/outer_by_area.h"
#include "freespace/topology/ray.h"

/* An area looks at every edge, and a ray only at those that it may meet. */
enum { MOST_EDGES_BY_AREA = 64 };

typedef struct {
    fh_context *context;
    const fh_freespace *space;
    fh_edge_tree tree;
    uint32_t *face_of;
    double *areas; /* by cycle */
} nesting;

typedef struct {
    const nesting *job;
    uint32_t boundary;
    uint32_t half; /* the answer */
} shot;

/* Doubles seldom serve for these, and take long to fail. */
static bool is_tiny_edge(const fh_freespace *space, uint32_t index)
{
    const fh_edge *edge = &space->edges.items[index];
    const fh_vertex *from = &space->vertices.items[edge->from],
                    *to = &space->vertices.items[edge->to];
    return space->certified && from != to &&
           fabs(to->x - from->x) + fabs(to->y - from->y) < 0x1p-20;
}

static bool is_tiny(const fh_freespace *space, fh_edge_list edges)
{
    for (size_t i = 0; i < edges.count; i++)
        if (!is_tiny_edge(space, edges.items[i]))
            return false;
    return true;
}

/* Each round aims at another edge, and passes over the tiny ones. */
static fh_ray aim(fh_evaluator *evaluator, uint32_t boundary)
{
    const fh_edge_list edges = boundary_edges(evaluator->space, boundary);
    size_t at = edges.count - 1 - evaluator->round % edges.count;
    while (at > 0 && is_tiny_edge(evaluator->space, edges.items[at]))
        at--;
    return fh_ray_across(evaluator, &evaluator->space->edges.items[edges.items[at]]);
}

static bool shoot_outward(fh_evaluator *evaluator, void *data)
{
    shot *self = data;
    const fh_edge_list edges = boundary_edges(evaluator->space, self->boundary);
    if (evaluator->pool.precision && edges.count <= MOST_EDGES_BY_AREA)
        return fh_outer_by_area(evaluator, self->boundary, &self->half);
    if (!evaluator->pool.precision && is_tiny(evaluator->space, edges))
        return false;
    if (evaluator->round == 0 && edges.count <= MOST_EDGES_BY_AREA &&
        fh_outer_by_area(evaluator, self->boundary, &self->half))
        return true;
    fh_ray ray = aim(evaluator, self->boundary);
    return fh_ray_leave(evaluator, &ray, edges, &self->half);
}

static fh_status find_outer(void *shared, uint32_t boundary)
{
    const nesting *job = shared;
    const fh_freespace *space = job->space;
    const fh_edge_list edges = boundary_edges(space, boundary);
    space->topology->outer[boundary] = FH_NONE;
    bool has_area = false;
    for (size_t i = 0; i < edges.count && !has_area; i++)
        has_area = !space->edges.items[edges.items[i]].antenna;
    if (has_area)
        space->topology->outer[boundary] = fh_clockwise_cycle(space, boundary, job->areas);
    if (!has_area || space->topology->outer[boundary] != FH_NONE)
        return FH_OK;
    shot self = {job, boundary, FH_NONE};
    const fh_status status = boundary_outcome(
        space, boundary, fh_evaluate_adaptively(job->context, space, shoot_outward, &self));
    if (status == FH_OK)
        space->topology->outer[boundary] = space->topology->cycle_of[self.half];
    return status;
}

fh_status fh_find_outer_cycles(fh_context *context, const fh_freespace *space)
{
    nesting job = {.context = context, .space = space};
    job.areas = fh_allocate_zeroed(space->topology->cycles.count, sizeof *job.areas);
    if (!job.areas)
        return fh_out_of_memory(context);
    const fh_status status =
        fh_for_each(context, FH_NESTING, space->topology->edges.count, find_outer, &job);
    fh_free(job.areas);
    return status;
}

/* Any strict order of the boundary components would be right. By height, a ray mostly meets a later
 * one. */
static bool comes_later(const fh_freespace *space, uint32_t boundary, uint32_t than)
{
    const double height = space->vertices.items[boundary_vertex(space, boundary)].y;
    const double other = space->vertices.items[boundary_vertex(space, than)].y;
    return height > other || (height == other && boundary > than);
}

/* For a shot that has met the free side of an edge. */
static bool ends_search(const fh_freespace *space, const shot *self)
{
    const uint32_t boundary = half_boundary(space->topology, self->half);
    return space->topology->cycle_of[self->half] != space->topology->outer[boundary] ||
           comes_later(space, boundary, self->boundary);
}

/* Whether the boundary component is one loop, and so has no face of its own if it is inner. */
static bool is_loop(const fh_freespace *space, fh_edge_list edges)
{
    for (size_t i = 0; i < 2 * edges.count; i++) {
        const uint32_t *clockwise = space->topology->clockwise;
        const uint32_t half = 2 * edges.items[i / 2] + (uint32_t)(i % 2);
        if (clockwise[half] == half || clockwise[clockwise[half]] != half)
            return false;
    }
    return true;
}

/* A ray from a vertex of a tiny loop spares the search for where it leaves the loop. It serves if
 * it first meets another edge on the free side, since in the hole it would meet one on the other.
 */
static bool shoot_from_vertex(fh_evaluator *evaluator, shot *self, bool *sure)
{
    const fh_freespace *space = evaluator->space;
    const fh_edge_list edges = boundary_edges(space, self->boundary);
    if (!is_tiny(space, edges) || !is_loop(space, edges))
        return false;
    const fh_ray ray =
        fh_ray_from(evaluator, evaluator_vertex(evaluator, boundary_vertex(space, self->boundary)));
    *sure = fh_ray_shoot(evaluator, &ray, &self->job->tree, self->boundary, &self->half);
    return !*sure ||
           (self->half != FH_NONE && half_is_free(space, self->half) && ends_search(space, self));
}

/* Climbs from an inner boundary until it meets the outline of the face, or another inner boundary
 * in it. Two of those could each meet the other, so a ray passes through those that do not come
 * later. It leaves each for good; the limit on their number only guards against an uncertified
 * boundary. */
static bool shoot_to_outline(fh_evaluator *evaluator, void *data)
{
    shot *self = data;
    const fh_freespace *space = evaluator->space;
    const fh_topology *topology = space->topology;
    bool sure = false;
    if (shoot_from_vertex(evaluator, self, &sure))
        return sure;
    fh_ray ray = aim(evaluator, self->boundary);
    uint32_t boundary = self->boundary;
    for (size_t passed = 0; passed < topology->edges.count; passed++) {
        if (!fh_ray_leave(evaluator, &ray, boundary_edges(space, boundary), &self->half) ||
            !fh_ray_shoot(evaluator, &ray, &self->job->tree, boundary, &self->half))
            return false;
        if (self->half == FH_NONE || !half_is_free(space, self->half))
            break;
        if (ends_search(space, self))
            return true;
        boundary = half_boundary(topology, self->half);
    }
    /* Float arithmetic can try another ray where one makes no sense. */
    self->half = FH_NONE;
    return space->certified || evaluator_must_answer(evaluator);
}

static fh_status find_enclosing_face(void *shared, uint32_t boundary)
{
    const nesting *job = shared;
    const fh_freespace *space = job->space;
    if (!boundary_is_inner(space, boundary) || job->face_of[boundary] != FH_NONE)
        return FH_OK;
    shot self = {job, boundary, FH_NONE};
    const fh_status status = boundary_outcome(
        space, boundary, fh_evaluate_adaptively(job->context, space, shoot_to_outline, &self));
    if (status != FH_OK)
        return status;
    if (self.half == FH_NONE)
        return boundary_outcome(
            space, boundary,
            fh_bad_boundary(job->context, space, "a hole lies outside the free space"));
    job->face_of[boundary] = space->topology->cycle_of[self.half];
    return FH_OK;
}

/* The inner boundary that the ray from `inner` has met, or FH_NONE if it has met the outline. */
static uint32_t neighbour_of(const nesting *job, uint32_t inner)
{
    const fh_topology *topology = job->space->topology;
    const uint32_t met = topology->cycles.items[job->face_of[inner]].boundary;
    return topology->outer[met] == job->face_of[inner] ? met : FH_NONE;
}

/* Each chain of neighbours ends, as each comes later than the one before. */
static void follow_neighbours(const nesting *job, uint32_t inner)
{
    uint32_t last = inner;
    while (neighbour_of(job, last) != FH_NONE)
        last = neighbour_of(job, last);
    while (inner != last) {
        const uint32_t next = neighbour_of(job, inner);
        job->face_of[inner] = job->face_of[last];
        inner = next;
    }
}

bool fh_clear_enclosing(const fh_freespace *space, uint32_t *answers)
{
    bool any = false;
    for (uint32_t boundary = 0; boundary < space->topology->edges.count; boundary++) {
        answers[boundary] = FH_NONE;
        any = any || boundary_is_inner(space, boundary);
    }
    return any;
}

fh_status fh_find_enclosing_faces(fh_context *context, const fh_freespace *space, uint32_t *face_of)
{
    const size_t boundaries = space->topology->edges.count;
    bool any = false;
    for (uint32_t boundary = 0; boundary < boundaries && !any; boundary++)
        any = face_of[boundary] == FH_NONE && boundary_is_inner(space, boundary);
    if (!any)
        return FH_OK;
    nesting job = {.context = context, .space = space};
    job.face_of = face_of;
    fh_status status = fh_edge_tree_build(context, &job.tree, space);
    if (status == FH_OK)
        status = fh_for_each(context, FH_NESTING, boundaries, find_enclosing_face, &job);
    for (uint32_t boundary = 0; status == FH_OK && boundary < boundaries; boundary++)
        if (face_of[boundary] != FH_NONE)
            follow_neighbours(&job, boundary);
    fh_edge_tree_clear(&job.tree);
    return status;
}
