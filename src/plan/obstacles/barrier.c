/* The parts of the free space are its faces, antennas and vertices. A path that avoids some stuck
 * points goes from part to part through the other vertices, by the open sides of gates, and crosses
 * no antenna that holds one: so where these links leave the ends apart, no walk joins them. */
#include "plan/obstacles/barrier.h"

#include "base/union_find.h"
#include "freespace/topology/graph.h"
#include "plan/moves/guide_curve.h"

/* Items are the edges, then the vertices. The edges of a face stand for it. */
typedef struct {
    fh_planner *planner;
    const fh_spider_problem *problem;
    fh_barriers *barriers;
    long precision;
    uint32_t *parents;
} partition;

static uint32_t vertex_item(const partition *parts, uint32_t vertex)
{
    return (uint32_t)parts->problem->space->edges.count + vertex;
}

/* Guesses a point of the item, and tells whether it is truly one, and stuck. */
static bool holds_stuck_point(partition *parts, uint32_t item, fh_vector *point)
{
    fh_planner *planner = parts->planner;
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    const fh_freespace *space = parts->problem->space;
    const size_t pool_mark = planner->pool.count;
    if (item < space->edges.count) {
        const fh_guide_curve guide = fh_guide_curve_of_edge(
            kernel, &planner->pool, space, &space->edges.items[item], parts->precision);
        mpq_ptr half = fh_vector_pool_take(&planner->pool)->xy[0];
        mpq_set_ui(half, 1, 2);
        fh_guide_curve_point(point, &guide, half);
    } else {
        fh_vertex_guess(point, kernel, space, item - vertex_item(parts, 0), parts->precision);
    }
    fh_vector_pool_release(&planner->pool, pool_mark);
    const fh_rational_point body = fh_rational_point_at(kernel, point);
    if (!fh_is_stuck(planner, &body))
        return false;
    const fh_location location = fh_spider_problem_locate(planner, parts->problem, point);
    return location.where == FH_BOUNDARY &&
           item ==
               (location.vertex == FH_NONE ? location.edge : vertex_item(parts, location.vertex));
}

static bool in_component(const partition *parts, uint32_t vertex)
{
    return parts->problem->space->vertices.items[vertex].component ==
           parts->problem->locations[0].component;
}

/* Uses `parents` to count, for each vertex, 1 for the end of an edge and 3 for that of an antenna:
 * a junction has more than 2. */
static void find_stuck_points(partition *parts, fh_vector *point)
{
    const fh_freespace *space = parts->problem->space;
    const fh_location *ends = parts->problem->locations;
    fh_reachable *reachable = &parts->planner->reachable;
    const size_t items = space->edges.count + space->vertices.count;
    for (uint32_t item = 0; item < items && reachable->status == FH_OK; item++) {
        if (item % 256 == 0)
            fh_reachable_check(reachable, fh_progress(reachable->context, "barriers", item, items));
        if (item >= space->edges.count) {
            parts->barriers->at_vertex[item - space->edges.count] =
                parts->parents[item] > 2 && holds_stuck_point(parts, item, point);
            continue;
        }
        const fh_edge *edge = &space->edges.items[item];
        if (!in_component(parts, edge->from))
            continue;
        parts->parents[vertex_item(parts, edge->from)] += edge->antenna ? 3 : 1;
        parts->parents[vertex_item(parts, edge->to)] += edge->antenna ? 3 : 1;
        parts->barriers->on_edge[item] = edge->antenna && item != ends[0].edge &&
                                         item != ends[1].edge &&
                                         holds_stuck_point(parts, item, point);
    }
}

/* Leaves each edge with the root of its face as its parent. */
static void join_faces(partition *parts, const fh_faces *faces)
{
    const fh_freespace *space = parts->problem->space;
    fh_sets_reset(parts->parents, space->edges.count + space->vertices.count);
    for (size_t face = 0; face < faces->count; face++) {
        const uint32_t first = faces->rings.first[faces->first_ring[face]];
        for (uint32_t i = first; i < faces->rings.first[faces->first_ring[face + 1]]; i++)
            parts->parents[faces->rings.items[i]] = faces->rings.items[first];
    }
}

static bool is_sealed(const partition *parts, uint32_t half)
{
    return parts->barriers->closed[half] &&
           parts->barriers->is_proved[half_origin(parts->problem->space, half)];
}

static void join_at_vertices(partition *parts)
{
    const fh_freespace *space = parts->problem->space;
    for (uint32_t item = 0; item < space->edges.count; item++) {
        const uint32_t ends[2] = {space->edges.items[item].from, space->edges.items[item].to};
        for (uint32_t i = 0; i < 2 && !parts->barriers->on_edge[item]; i++)
            if (!parts->barriers->at_vertex[ends[i]] && !is_sealed(parts, 2 * item + i))
                (void)fh_sets_unite(parts->parents, item, vertex_item(parts, ends[i]));
    }
}

static uint32_t side_of_end(partition *parts, int end)
{
    const fh_location *location = &parts->problem->locations[end];
    return fh_sets_find(parts->parents, location->vertex == FH_NONE
                                            ? location->edge
                                            : vertex_item(parts, location->vertex));
}

/* Joins the parts beyond the start's side, across all obstacles between them. */
static void join_the_rest(partition *parts, uint32_t side)
{
    const fh_freespace *space = parts->problem->space;
    for (uint32_t half = 0; half < 2 * space->edges.count; half++) {
        const uint32_t vertex = vertex_item(parts, half_origin(space, half));
        if (fh_sets_find(parts->parents, half / 2) != side &&
            fh_sets_find(parts->parents, vertex) != side)
            (void)fh_sets_unite(parts->parents, half / 2, vertex);
    }
}

/* Finds again an obstacle next to the start's side, and not one that leads to a dead end. */
static bool find_example(partition *parts, fh_obstacle *example)
{
    const fh_freespace *space = parts->problem->space;
    const uint32_t side = side_of_end(parts, 0);
    join_the_rest(parts, side);
    const uint32_t beyond = side_of_end(parts, 1);
    for (uint32_t item = 0; item < 2 * space->edges.count; item++) {
        const uint32_t vertex = vertex_item(parts, half_origin(space, item));
        const bool has_edge = fh_sets_find(parts->parents, item / 2) == side;
        if (fh_sets_find(parts->parents, vertex) != (has_edge ? beyond : side) ||
            (!has_edge && fh_sets_find(parts->parents, item / 2) != beyond))
            continue;
        if (holds_stuck_point(parts, has_edge ? vertex : item / 2, example->place))
            return true;
        fh_vertex_guess(example->place, fh_planner_kernel(parts->planner), space,
                        half_origin(space, item), parts->precision);
        example->is_gate = is_sealed(parts, item);
        return example->is_gate;
    }
    return false;
}

bool fh_barriers_find(fh_planner *planner, const fh_spider_problem *problem, fh_barriers *barriers,
                      fh_obstacle *example, long bits)
{
    const fh_freespace *space = problem->space;
    fh_reachable *reachable = &planner->reachable;
    fh_barriers_clear(barriers);
    barriers->at_vertex = fh_allocate_zeroed(space->vertices.count, sizeof(bool));
    barriers->on_edge = fh_allocate_zeroed(space->edges.count, sizeof(bool));
    barriers->closed = fh_allocate_zeroed(2 * space->edges.count, sizeof(bool));
    barriers->is_proved = fh_allocate_zeroed(space->vertices.count, sizeof(bool));
    partition parts = {
        planner, problem, barriers, 4 * bits,
        fh_allocate_zeroed(space->edges.count + space->vertices.count, sizeof(uint32_t))};
    fh_faces *faces = NULL;
    const bool allocated = barriers->at_vertex && barriers->on_edge && barriers->closed &&
                           barriers->is_proved && parts.parents;
    bool separated = false;
    if (fh_reachable_allocated(reachable, allocated) && allocated &&
        fh_reachable_check(reachable, fh_faces_build(reachable->context, space, &faces))) {
        find_stuck_points(&parts, example->place);
        join_faces(&parts, faces);
        fh_gates_find(planner, problem, barriers, parts.parents, bits);
        join_at_vertices(&parts);
        separated =
            side_of_end(&parts, 0) != side_of_end(&parts, 1) && find_example(&parts, example);
    }
    fh_faces_free(faces);
    fh_free(parts.parents);
    return separated && fh_planner_ok(planner);
}

void fh_barriers_clear(fh_barriers *barriers)
{
    fh_free(barriers->at_vertex);
    fh_free(barriers->on_edge);
    fh_free(barriers->closed);
    fh_free(barriers->is_proved);
    *barriers = (fh_barriers){0};
}
