/* Finds which edges can be reached from the junction that they end at. A face that touches one
 * junction twice counts as reached on both sides, and the search finds out the rest. */
#include "freespace/topology/evaluator.h"
#include "freespace/topology/graph.h"
#include "plan/moves/exit_directions.h"
#include "plan/moves/guide_curve.h"
#include "plan/obstacles/barrier.h"

/* In reaches: more than the longest trial move, and than those of verification. */
static const double CLEARANCE = 0x1p-15;

typedef struct {
    fh_planner *planner;
    const fh_spider_problem *problem;
    fh_barriers *barriers;
    const uint32_t *part;
    long bits;

    uint32_t half, vertex; /* of the junction in hand */
    fh_box surroundings;
} inspection;

static uint32_t next_around(const inspection *job, uint32_t half)
{
    return job->problem->space->topology->clockwise[half];
}

/* Whether the half-edge in hand is the least of those at a vertex where parts may meet. */
static bool leads_junction(const inspection *job)
{
    int ends = 0;
    uint32_t half = job->half;
    do {
        ends += job->problem->space->edges.items[half / 2].antenna ? 2 : 1;
        half = next_around(job, half);
    } while (half > job->half);
    return half == job->half && ends > 2;
}

static bool has_supporting_line(const inspection *job)
{
    uint32_t half = job->half;
    do {
        if (job->problem->space->edges.items[half / 2].carrier.kind == FH_CARRIER_CHORD)
            return true;
        half = next_around(job, half);
    } while (half != job->half);
    return false;
}

/* Marks the junction's half-edges that are in the same part as an edge, or all for FH_NONE. */
static void mark(const inspection *job, uint32_t edge, bool closed)
{
    uint32_t half = job->half;
    do {
        if (edge == FH_NONE || job->part[half / 2] == job->part[edge])
            job->barriers->closed[half] = closed;
        half = next_around(job, half);
    } while (half != job->half);
}

static bool is_close(void *data, const fh_box *box)
{
    const inspection *job = data;
    return boxes_meet(box, &job->surroundings);
}

static bool crowds(inspection *job, uint32_t vertex)
{
    const fh_box box = vertex_box(job->problem->space, vertex);
    return vertex != job->vertex && is_close(job, &box);
}

static bool item_crowds(void *data, uint32_t item)
{
    inspection *job = data;
    const fh_freespace *space = job->problem->space;
    return item >= space->edges.count || crowds(job, space->edges.items[item].from) ||
           crowds(job, space->edges.items[item].to);
}

/* If no other vertex is close, a trial move ends in the part that it starts into. */
static bool stands_clear(inspection *job)
{
    fh_box *box = &job->surroundings;
    *box = vertex_box(job->problem->space, job->vertex);
    for (int axis = 0; axis < 2; axis++) {
        box->low[axis] = nextafter(box->low[axis] - CLEARANCE, -INFINITY);
        box->high[axis] = nextafter(box->high[axis] + CLEARANCE, INFINITY);
    }
    return !fh_edge_tree_find(&job->problem->locator->tree, is_close, item_crowds, job);
}

/* Opens the part that lies towards the middle of two feet at full reach, if a move leads there.
 * Returns false if none is found, and none is ruled out. */
static bool try_exit(const inspection *job, const fh_rational_point *body,
                     const fh_rational_point pair[2])
{
    fh_planner *planner = job->planner;
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const fh_rational_point middle =
        fh_rational_point_between(kernel, &planner->pool, &pair[0], &pair[1], 1, 2);
    fh_move move;
    if (!fh_head_for(planner, body, &middle, (double)-job->bits / 2, &move))
        return fh_rational_point_equal(kernel, body, &middle) ||
               fh_cannot_bear(planner, body, pair, 2);
    mark(job, fh_spider_problem_locate(planner, job->problem, move.to.exact).edge, false);
    return true;
}

static void inspect_rational(inspection *job, const fh_rational_point *body)
{
    const fh_point_list feet = fh_stretched_feet(job->planner, body);
    if (feet.count > 1 && fh_is_gate(job->planner, body)) {
        mark(job, FH_NONE, true);
        bool proved = stands_clear(job);
        for (size_t i = 0; i < feet.count; i++)
            for (size_t j = 0; j <= i; j++)
                proved &= try_exit(job, body, (fh_rational_point[]){feet.items[i], feet.items[j]});
        job->barriers->is_proved[job->vertex] = proved;
    }
    fh_free(feet.items);
}

static void inspect(inspection *job)
{
    fh_rational_kernel *kernel = fh_planner_kernel(job->planner);
    fh_vector_pool *pool = &job->planner->pool;
    const size_t pool_mark = pool->count;
    fh_vector *guess = fh_vector_pool_take(pool);
    if (fh_vertex_guess(guess, kernel, job->problem->space, job->vertex, 4 * job->bits)) {
        const fh_rational_point body = fh_rational_point_at(kernel, guess);
        inspect_rational(job, &body);
    } else {
        mark(job, FH_NONE, !has_supporting_line(job));
    }
    fh_vector_pool_release(pool, pool_mark);
}

void fh_gates_find(fh_planner *planner, const fh_spider_problem *problem, fh_barriers *barriers,
                   const uint32_t *part, long bits)
{
    const fh_freespace *space = problem->space;
    inspection job = {
        .planner = planner, .problem = problem, .barriers = barriers, .part = part, .bits = bits};
    fh_planner_begin(planner, "barriers", space->edges.count);
    for (; job.half < 2 * space->edges.count && fh_planner_tick(planner); job.half++) {
        planner->done = job.half / 2;
        job.vertex = half_origin(space, job.half);
        if (space->vertices.items[job.vertex].component == problem->locations[0].component &&
            leads_junction(&job))
            inspect(&job);
    }
}
