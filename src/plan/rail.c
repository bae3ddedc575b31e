/* A step that passes a pinch without ending there has its feet in line, on a wall or on two sites.
 * Beside the pinch that line is boundary in at least one direction, so an edge names it. */
#include "freespace/topology/evaluator.h"
#include "plan/join.h"

#include <stdlib.h>

enum { BOARDING_PLACES = 3 };

typedef struct {
    fh_walker *walker;
    fh_trail *trail;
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
} rail;

static rail rail_of(fh_walker *walker, const fh_edge *edge)
{
    const fh_rational_kernel *kernel = fh_walker_kernel(walker);
    fh_vector *origin = fh_vector_pool_take(&walker->pool);
    const fh_vector *step =
        fh_site_step(origin, kernel, &walker->pool, edge->carrier.site[0], edge->carrier.site[1]);
    mpq_ptr squared = fh_vector_pool_take(&walker->pool)->xy[0];
    fh_vector_dot(squared, step, step);
    return (rail){origin, step, squared, fh_rational_log(squared) / 2 - kernel->log_reach};
}

/* A round place on the rail, about `shift` times 2^log_length reaches on from opposite `spot`. */
static fh_rational_point place_on(fh_walker *walker, const rail *line,
                                  const fh_rational_point *spot, int shift, double log_length)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    fh_vector *place = fh_vector_pool_take(&walker->pool);
    fh_vector *numbers = fh_vector_pool_take(&walker->pool);
    mpq_ptr along = numbers->xy[0];
    mpq_ptr further = numbers->xy[1];
    fh_vector_subtract(place, fh_rational_point_value(kernel, spot, place), line->origin);
    fh_vector_dot(along, place, line->step);
    mpq_div(along, along, line->step_squared);
    const long log_share = lround(log_length - line->log_step);
    mpq_set_si(further, shift, 1);
    (log_share < 0 ? mpq_div_2exp : mpq_mul_2exp)(further, further, (mp_bitcnt_t)labs(log_share));
    mpq_add(along, along, further);
    fh_rational_round(along, along, fh_decimal_exponent_below((double)log_share - 3), FH_NEAREST);
    fh_vector_advance(place, line->origin, along, line->step);
    return fh_rational_point_at(kernel, place);
}

/* Finds a place on the rail that a straight walk joins to `spot`. The nearest suits a cusp; in a
 * blunt corner it is one as far from the vertex as the spot is. */
static bool find_boarding_place(const transfer *job, const rail *line,
                                const fh_rational_point *spot, fh_rational_point *place)
{
    fh_walker *walker = job->walker;
    const double log_length =
        fh_rational_point_log_distance(fh_walker_kernel(walker), spot, job->guess);
    bool found = false;
    for (int i = 0; i < BOARDING_PLACES && !found && isfinite(log_length); i++) {
        *place = place_on(walker, line, i ? job->guess : spot, i == 2 ? -1 : i, log_length);
        fh_trail trial = {.start = *spot};
        found = fh_walker_stable(walker, place) &&
                fh_trail_bridge(walker, &trial, place, job->halvings);
        fh_free(trial.moves.items);
    }
    return found;
}

static bool is_near_vertex(void *data, const fh_box *box)
{
    const transfer *job = data;
    return boxes_meet(box, &job->box);
}

static bool ride(void *data, uint32_t item)
{
    const transfer *job = data;
    if (item >= job->space->edges.count)
        return false;
    const fh_edge *edge = &job->space->edges.items[item];
    if (edge->carrier.kind != FH_CARRIER_CHORD ||
        (edge->from != job->vertex && edge->to != job->vertex))
        return false;
    fh_walker *walker = job->walker;
    const fh_checkpoint checkpoint = fh_trail_checkpoint(walker, job->trail);
    const rail line = rail_of(walker, edge);
    const fh_rational_point from = fh_trail_end(job->trail);
    fh_rational_point places[2];
    if (find_boarding_place(job, &line, &from, &places[0]) &&
        find_boarding_place(job, &line, job->to, &places[1]) &&
        fh_trail_bridge(walker, job->trail, &places[0], job->halvings) &&
        fh_trail_bridge(walker, job->trail, &places[1], job->halvings) &&
        fh_trail_bridge(walker, job->trail, job->to, job->halvings))
        return true;
    fh_trail_rewind(walker, job->trail, checkpoint);
    return false;
}

bool fh_join_by_rail(fh_walker *walker, fh_trail *trail, const fh_errand *errand, uint32_t vertex,
                     const fh_rational_point *guess, const fh_rational_point *to, int halvings)
{
    transfer job = {.walker = walker,
                    .trail = trail,
                    .space = errand->space,
                    .vertex = vertex,
                    .box = vertex_box(errand->space, vertex),
                    .guess = guess,
                    .to = to,
                    .halvings = halvings};
    return fh_edge_tree_find(&errand->locator->tree, is_near_vertex, ride, &job);
}
