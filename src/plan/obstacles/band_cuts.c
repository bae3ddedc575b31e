/* Decides whether bands separate two places. Each band is cut by a segment across it, and the
 * boundary is followed along both sides of the cuts:
 *
 *     ----<------+ +------<----
 *      free      | |      free       Edges that a path can get between form one *outline*,
 *     ---->------+ +------>----      which is a set of closed curves.
 *
 * A path that crosses no cut stays inside each outline or outside it, so places that differ in that
 * are separated. Antennas and vertices count as thin areas. The crossings of a ray tell inside from
 * outside. A place is inside an odd number of outlines, which settles the one that it may be on. */
#include "base/union_find.h"
#include "freespace/topology/ray.h"
#include "plan/obstacles/bands.h"

#include <stdlib.h>
#include <string.h>

/* One end of a cut. */
typedef struct {
    const fh_band *band;
    int side;
    uint32_t before; /* the item that leads up to it */
} cut_end;

/* Items are the edges up to their first cuts, the vertices, and the parts that follow the cuts. */
typedef struct {
    fh_planner *planner;
    const fh_spider_problem *problem;
    const fh_band_list *bands;
    cut_end *cuts; /* in the order of the edges, and along each */
    uint32_t first_vertex, first_part, item_count;
    uint32_t *last_part; /* by edge */
    uint32_t *parents;

    /* For the end of the walk in hand. */
    int end;
    uint32_t own; /* the outline that it is on, or FH_NONE */
    bool *inside; /* by outline */
} outlines;

static uint32_t edge_of(const cut_end *cut)
{
    return cut->band->edges[cut->side];
}

static int compare_cuts(const void *first, const void *second)
{
    const cut_end *a = first, *b = second;
    if (edge_of(a) != edge_of(b))
        return edge_of(a) < edge_of(b) ? -1 : 1;
    return mpq_cmp(a->band->fractions[a->side], b->band->fractions[b->side]);
}

/* `parts` is scratch for each end of a cut. The two edges of a band run opposite ways, so the part
 * before a cut on one goes on as the part after it on the other. */
static void cut_edges(outlines *job, uint32_t *parts)
{
    const uint32_t count = job->item_count - job->first_part;
    for (uint32_t i = 0; i < count; i++)
        job->cuts[i] = (cut_end){&job->bands->items[i / 2], (int)(i % 2), FH_NONE};
    qsort(job->cuts, count, sizeof *job->cuts, compare_cuts);
    fh_sets_reset(job->last_part, job->first_vertex);
    for (uint32_t i = 0; i < count; i++) {
        cut_end *cut = &job->cuts[i];
        cut->before = job->last_part[edge_of(cut)];
        job->last_part[edge_of(cut)] = job->first_part + i;
        parts[2 * (cut->band - job->bands->items) + cut->side] = job->first_part + i;
    }
    for (uint32_t i = 0; i < count; i++) {
        const cut_end *cut = &job->cuts[i];
        (void)fh_sets_unite(job->parents, cut->before,
                            parts[2 * (cut->band - job->bands->items) + !cut->side]);
    }
}

/* Barriers that an end lies on are left out, so that it is on one outline only. */
static void join_edges(outlines *job, const fh_barriers *barriers)
{
    const fh_freespace *space = job->problem->space;
    const fh_location *ends = job->problem->locations;
    for (uint32_t half = 0; half < 2 * job->first_vertex; half++) {
        const uint32_t edge = half / 2, vertex = half_origin(space, half);
        const uint32_t part = half % 2 ? job->last_part[edge] : edge;
        if (half_is_free(space, half))
            (void)fh_sets_unite(job->parents, job->last_part[edge],
                                half_next(space->topology, half) / 2);
        const bool barred =
            (barriers->on_edge[edge] && edge != ends[0].edge && edge != ends[1].edge) ||
            ((barriers->at_vertex[vertex] ||
              (barriers->closed[half] && barriers->is_proved[vertex])) &&
             vertex != ends[0].vertex && vertex != ends[1].vertex);
        if (!barred)
            (void)fh_sets_unite(job->parents, part, job->first_vertex + vertex);
    }
}

static uint32_t outline_under_end(outlines *job)
{
    const fh_location *location = &job->problem->locations[job->end];
    if (location->where != FH_BOUNDARY)
        return FH_NONE;
    if (location->vertex != FH_NONE)
        return fh_sets_find(job->parents, job->first_vertex + location->vertex);
    uint32_t part = location->edge;
    for (uint32_t i = 0; i < job->item_count - job->first_part; i++) {
        const cut_end *cut = &job->cuts[i];
        if (edge_of(cut) == location->edge &&
            fh_band_is_passed(job->planner, job->problem->space, cut->band, cut->side,
                              job->problem->ends[job->end].exact))
            part = job->first_part + i;
    }
    return fh_sets_find(job->parents, part);
}

static fh_adaptive_vector cut_point(fh_evaluator *evaluator, const fh_band *band, int side)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_edge *edge = &evaluator->space->edges.items[band->edges[side]];
    const fh_adaptive_vector from = evaluator_vertex(evaluator, edge->from);
    const fh_adaptive_vector step =
        fh_adaptive_vector_sub(pool, evaluator_vertex(evaluator, edge->to), from);
    return fh_adaptive_vector_add(
        pool, from,
        fh_adaptive_vector_mul(pool, step, fh_adaptive_from_mpq(pool, band->fractions[side])));
}

/* These three return false on a doubt. */
static bool cross_segment(fh_evaluator *evaluator, outlines *job, const fh_ray *ray, uint32_t item,
                          fh_adaptive_vector from, fh_adaptive_vector to)
{
    const uint32_t outline = fh_sets_find(job->parents, item);
    return outline == job->own ||
           fh_ray_count_segment(evaluator, ray, from, to, &job->inside[outline]);
}

/* The part that leads up to a cut, the cut, and the rest of the edge if that has no other. */
static bool cross_at_cut(fh_evaluator *evaluator, outlines *job, const fh_ray *ray, uint32_t index)
{
    const cut_end *cut = &job->cuts[index];
    const fh_edge *edge = &evaluator->space->edges.items[edge_of(cut)];
    const fh_adaptive_vector at = cut_point(evaluator, cut->band, cut->side);
    const fh_adaptive_vector from = cut->before < job->first_vertex
                                        ? evaluator_vertex(evaluator, edge->from)
                                        : cut_point(evaluator, cut[-1].band, cut[-1].side);
    const uint32_t after = job->first_part + index;
    return cross_segment(evaluator, job, ray, cut->before, from, at) &&
           cross_segment(evaluator, job, ray, cut->before, at,
                         cut_point(evaluator, cut->band, !cut->side)) &&
           (job->last_part[edge_of(cut)] != after ||
            cross_segment(evaluator, job, ray, after, at, evaluator_vertex(evaluator, edge->to)));
}

static bool cross_outlines(fh_evaluator *evaluator, void *data)
{
    outlines *job = data;
    const fh_freespace *space = evaluator->space;
    if (!evaluator->pool.precision)
        return false;
    const fh_vector *place = job->problem->ends[job->end].exact;
    const fh_ray ray =
        fh_ray_from(evaluator, fh_evaluator_rational(evaluator, place->xy[0], place->xy[1]));
    memset(job->inside, 0, job->item_count * sizeof *job->inside);
    fh_mpfr_ball *mark = evaluator->pool.latest;
    bool sure = true;
    for (uint32_t i = 0; sure && i < job->first_vertex; i++) {
        const fh_edge *edge = &space->edges.items[i];
        const uint32_t outline = fh_sets_find(job->parents, i);
        if (!edge->antenna && job->last_part[i] == i && outline != job->own &&
            space->vertices.items[edge->from].component == job->problem->locations[0].component)
            sure = fh_ray_count_edge(evaluator, &ray, i, &job->inside[outline]);
        fh_adaptive_pool_release(&evaluator->pool, mark);
    }
    for (uint32_t i = 0; sure && i < job->item_count - job->first_part; i++) {
        sure = cross_at_cut(evaluator, job, &ray, i);
        fh_adaptive_pool_release(&evaluator->pool, mark);
    }
    return sure;
}

static bool place_end(outlines *job, int end, bool *inside)
{
    fh_reachable *reachable = &job->planner->reachable;
    job->end = end;
    job->inside = inside;
    job->own = outline_under_end(job);
    if (!fh_reachable_check(
            reachable,
            fh_evaluate_adaptively(reachable->context, job->problem->space, cross_outlines, job)))
        return false;
    bool odd = false;
    for (uint32_t i = 0; i < job->item_count; i++)
        odd ^= inside[i];
    if (job->own != FH_NONE)
        inside[job->own] = !odd;
    else if (!odd)
        return fh_reachable_check(
            reachable, fh_bad_boundary(reachable->context, job->problem->space,
                                       "a place in the free space is outside its boundary"));
    return true;
}

static bool separate(fh_planner *planner, const fh_spider_problem *problem,
                     const fh_band_list *bands, const fh_barriers *barriers)
{
    outlines job = {.planner = planner, .problem = problem, .bands = bands};
    job.first_vertex = (uint32_t)problem->space->edges.count;
    job.first_part = job.first_vertex + (uint32_t)problem->space->vertices.count;
    job.item_count = job.first_part + 2 * (uint32_t)bands->count;
    job.cuts = fh_allocate(2 * bands->count, sizeof *job.cuts);
    job.last_part = fh_allocate(job.first_vertex + 2 * bands->count, sizeof *job.last_part);
    job.parents = fh_allocate(job.item_count, sizeof *job.parents);
    bool *inside = fh_allocate(2 * (size_t)job.item_count, sizeof *inside);
    const bool allocated = job.cuts && job.last_part && job.parents && inside;
    bool separated = false;
    if (fh_reachable_allocated(&planner->reachable, allocated) && allocated) {
        fh_sets_reset(job.parents, job.item_count);
        cut_edges(&job, job.last_part + job.first_vertex);
        join_edges(&job, barriers);
        separated = place_end(&job, 0, inside) && place_end(&job, 1, inside + job.item_count) &&
                    memcmp(inside, inside + job.item_count, job.item_count * sizeof *inside) != 0;
    }
    fh_free(job.cuts);
    fh_free(job.last_part);
    fh_free(job.parents);
    fh_free(inside);
    return separated;
}

const fh_band *fh_bands_bottleneck(fh_planner *planner, const fh_spider_problem *problem,
                                   const fh_band_list *bands, const fh_barriers *barriers)
{
    if (bands->count == 0 || !fh_planner_ok(planner) ||
        !separate(planner, problem, bands, barriers))
        return NULL;
    size_t too_few = 0, enough = bands->count;
    while (too_few + 1 < enough && fh_planner_ok(planner)) {
        fh_band_list hardest = *bands;
        hardest.count = (too_few + enough) / 2;
        *(separate(planner, problem, &hardest, barriers) ? &enough : &too_few) = hardest.count;
    }
    return fh_planner_ok(planner) ? &bands->items[enough - 1] : NULL;
}
