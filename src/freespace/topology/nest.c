/* Finds which cycle of each piece faces outward, and which face each rim lies in. */
#include "base/each.h"
#include "freespace/topology/graph.h"
#include "freespace/topology/ray.h"

typedef struct {
    fh_context *context;
    const fh_freespace *space;
    fh_edge_tree tree;
    uint32_t *home;
    double *areas; /* by cycle */
} nesting;

typedef struct {
    const nesting *job;
    uint32_t piece;
    uint32_t half; /* the answer */
} shot;

/* Each attempt aims at another edge, since one may be too short for doubles. */
static fh_ray aim(fh_evaluator *evaluator, uint32_t piece)
{
    const fh_edge_list edges = piece_edges(evaluator->space, piece);
    const uint32_t edge = edges.items[edges.count - 1 - evaluator->attempt % edges.count];
    return fh_ray_across(evaluator, &evaluator->space->edges.items[edge]);
}

static bool shoot_outward(fh_evaluator *evaluator, void *data)
{
    shot *self = data;
    fh_ray ray = aim(evaluator, self->piece);
    return fh_ray_leave(evaluator, &ray, piece_edges(evaluator->space, self->piece), &self->half);
}

static fh_status find_outer(void *shared, uint32_t piece)
{
    const nesting *job = shared;
    const fh_freespace *space = job->space;
    const fh_edge_list edges = piece_edges(space, piece);
    space->topology->outer[piece] = FH_NONE;
    bool has_area = false;
    for (size_t i = 0; i < edges.count && !has_area; i++)
        has_area = !space->edges.items[edges.items[i]].antenna;
    if (has_area)
        space->topology->outer[piece] = fh_clockwise_cycle(space, piece, job->areas);
    if (!has_area || space->topology->outer[piece] != FH_NONE)
        return FH_OK;
    shot self = {job, piece, FH_NONE};
    const fh_status status = fh_evaluate_adaptively(job->context, space, shoot_outward, &self);
    if (status == FH_OK)
        space->topology->outer[piece] = space->topology->cycle_of[self.half];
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

/* Any strict order of the pieces would be right. By height, a ray mostly meets a later one. */
static bool comes_later(const fh_freespace *space, uint32_t piece, uint32_t than)
{
    const double height = space->vertices.items[piece_vertex(space, piece)].y;
    const double other = space->vertices.items[piece_vertex(space, than)].y;
    return height > other || (height == other && piece > than);
}

/* Climbs from a rim until it meets the outline of the face, or another rim in it. Two rims could
 * each meet the other, so a ray passes through those that do not come later. It leaves each for
 * good; the count of turns only guards against an uncertified boundary. */
static bool shoot_home(fh_evaluator *evaluator, void *data)
{
    shot *self = data;
    const fh_freespace *space = evaluator->space;
    const fh_topology *topology = space->topology;
    fh_ray ray = aim(evaluator, self->piece);
    uint32_t piece = self->piece;
    for (size_t turn = 0; turn < topology->edges.count; turn++) {
        if (!fh_ray_leave(evaluator, &ray, piece_edges(space, piece), &self->half) ||
            !fh_ray_shoot(evaluator, &ray, &self->job->tree, piece, &self->half))
            return false;
        if (self->half == FH_NONE || !half_is_free(space, self->half))
            break;
        piece = half_piece(topology, self->half);
        if (topology->cycle_of[self->half] != topology->outer[piece] ||
            comes_later(space, piece, self->piece))
            return true;
    }
    self->half = FH_NONE;
    return true;
}

static fh_status find_home(void *shared, uint32_t piece)
{
    const nesting *job = shared;
    const fh_freespace *space = job->space;
    if (!piece_is_rim(space, piece))
        return FH_OK;
    shot self = {job, piece, FH_NONE};
    const fh_status status = fh_evaluate_adaptively(job->context, space, shoot_home, &self);
    if (status != FH_OK)
        return status;
    if (self.half == FH_NONE)
        return fh_bad_boundary(job->context, space, "a hole lies outside the free space");
    job->home[piece] = space->topology->cycle_of[self.half];
    return FH_OK;
}

/* The rim that a rim's ray has met, or FH_NONE if it has met the outline. */
static uint32_t neighbour_of(const nesting *job, uint32_t rim)
{
    const fh_topology *topology = job->space->topology;
    const uint32_t met = topology->cycles.items[job->home[rim]].piece;
    return topology->outer[met] == job->home[rim] ? met : FH_NONE;
}

/* Each chain of neighbours ends, as each comes later than the one before. */
static void follow_neighbours(const nesting *job, uint32_t rim)
{
    uint32_t last = rim;
    while (neighbour_of(job, last) != FH_NONE)
        last = neighbour_of(job, last);
    while (rim != last) {
        const uint32_t next = neighbour_of(job, rim);
        job->home[rim] = job->home[last];
        rim = next;
    }
}

bool fh_clear_for_rims(const fh_freespace *space, uint32_t *answers)
{
    bool any = false;
    for (uint32_t piece = 0; piece < space->topology->edges.count; piece++) {
        answers[piece] = FH_NONE;
        any = any || piece_is_rim(space, piece);
    }
    return any;
}

fh_status fh_find_enclosing_faces(fh_context *context, const fh_freespace *space, uint32_t *home)
{
    if (!fh_clear_for_rims(space, home))
        return FH_OK;
    const size_t pieces = space->topology->edges.count;
    nesting job = {.context = context, .space = space, .home = home};
    fh_status status = fh_edge_tree_build(context, &job.tree, space);
    if (status == FH_OK)
        status = fh_for_each(context, FH_NESTING, pieces, find_home, &job);
    for (uint32_t piece = 0; status == FH_OK && piece < pieces; piece++)
        if (home[piece] != FH_NONE)
            follow_neighbours(&job, piece);
    fh_edge_tree_clear(&job.tree);
    return status;
}
