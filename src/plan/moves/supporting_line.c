/* A step that passes a pinch without ending there has its feet in line, on a wall or on two sites.
 * Beside the pinch that line is boundary in at least one direction, so an edge names it. */
#include "freespace/topology/evaluator.h"
#include "plan/moves/join.h"

#include <stdlib.h>

enum { ENTRIES_TRIED = 3 };

typedef struct {
    fh_planner *planner;
    fh_body_path *path;
    const fh_freespace *space;
    uint32_t vertex;
    fh_box box;
    const fh_rational_point *guess, *to;
    int halvings;
} transfer;

/* The points origin + t * step. */
typedef struct {
    const fh_vector *origin, *step;
    mpq_srcptr step_squared;
    double log_step; /* in reaches */
} supporting_line;

static supporting_line supporting_line_of(fh_planner *planner, const fh_edge *edge)
{
    const fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_vector *origin = fh_vector_pool_take(&planner->pool);
    const fh_vector *step =
        fh_site_step(origin, kernel, &planner->pool, edge->carrier.site[0], edge->carrier.site[1]);
    mpq_ptr squared = fh_vector_pool_take(&planner->pool)->xy[0];
    fh_vector_dot(squared, step, step);
    return (supporting_line){origin, step, squared,
                             fh_rational_log(squared) / 2 - kernel->log_reach};
}

/* A round place on the supporting line, about `shift` times 2^log_length reaches on from opposite
 * `point`. */
static fh_rational_point place_on(fh_planner *planner, const supporting_line *line,
                                  const fh_rational_point *point, int shift, double log_length)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_vector *place = fh_vector_pool_take(&planner->pool);
    fh_vector *numbers = fh_vector_pool_take(&planner->pool);
    mpq_ptr along = numbers->xy[0];
    mpq_ptr further = numbers->xy[1];
    fh_vector_subtract(place, fh_rational_point_value(kernel, point, place), line->origin);
    fh_vector_dot(along, place, line->step);
    mpq_div(along, along, line->step_squared);
    const long log_fraction = lround(log_length - line->log_step);
    mpq_set_si(further, shift, 1);
    (log_fraction < 0 ? mpq_div_2exp : mpq_mul_2exp)(further, further,
                                                     (mp_bitcnt_t)labs(log_fraction));
    mpq_add(along, along, further);
    fh_rational_round(along, along, fh_decimal_exponent_below((double)log_fraction - 3),
                      FH_NEAREST);
    fh_vector_advance(place, line->origin, along, line->step);
    return fh_rational_point_at(kernel, place);
}

/* Finds a place on the supporting line that a straight walk joins to `point`. The nearest suits a
 * cusp; in a blunt corner it is one as far from the vertex as the point is. */
static bool find_entry(const transfer *job, const supporting_line *line,
                       const fh_rational_point *point, fh_rational_point *place)
{
    fh_planner *planner = job->planner;
    const double log_length =
        fh_rational_point_log_distance(fh_planner_kernel(planner), point, job->guess);
    bool found = false;
    for (int i = 0; i < ENTRIES_TRIED && !found && isfinite(log_length); i++) {
        *place = place_on(planner, line, i ? job->guess : point, i == 2 ? -1 : i, log_length);
        fh_body_path trial = {.start = *point};
        found = fh_planner_stable(planner, place) &&
                fh_body_path_bridge(planner, &trial, place, job->halvings);
        fh_free(trial.moves.items);
    }
    return found;
}

static bool is_near_vertex(void *data, const fh_box *box)
{
    const transfer *job = data;
    return boxes_meet(box, &job->box);
}

static bool follow_line(void *data, uint32_t item)
{
    const transfer *job = data;
    if (item >= job->space->edges.count)
        return false;
    const fh_edge *edge = &job->space->edges.items[item];
    if (edge->carrier.kind != FH_CARRIER_CHORD ||
        (edge->from != job->vertex && edge->to != job->vertex))
        return false;
    fh_planner *planner = job->planner;
    const fh_checkpoint checkpoint = fh_body_path_checkpoint(planner, job->path);
    const supporting_line line = supporting_line_of(planner, edge);
    const fh_rational_point from = fh_body_path_end(job->path);
    fh_rational_point places[2];
    if (find_entry(job, &line, &from, &places[0]) && find_entry(job, &line, job->to, &places[1]) &&
        fh_body_path_bridge(planner, job->path, &places[0], job->halvings) &&
        fh_body_path_bridge(planner, job->path, &places[1], job->halvings) &&
        fh_body_path_bridge(planner, job->path, job->to, job->halvings))
        return true;
    fh_body_path_rewind(planner, job->path, checkpoint);
    return false;
}

bool fh_join_by_supporting_line(fh_planner *planner, fh_body_path *path,
                                const fh_spider_problem *problem, uint32_t vertex,
                                const fh_rational_point *guess, const fh_rational_point *to,
                                int halvings)
{
    transfer job = {.planner = planner,
                    .path = path,
                    .space = problem->space,
                    .vertex = vertex,
                    .box = vertex_box(problem->space, vertex),
                    .guess = guess,
                    .to = to,
                    .halvings = halvings};
    return fh_edge_tree_find(&problem->locator->tree, is_near_vertex, follow_line, &job);
}
