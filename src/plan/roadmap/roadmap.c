/* Builds the graph in which a route is chosen. */
#include "plan/roadmap/roadmap.h"

#include <stdlib.h>

static bool is_in_component(const fh_spider_problem *problem, uint32_t edge)
{
    const fh_freespace *space = problem->space;
    return space->vertices.items[space->edges.items[edge].from].component ==
           problem->locations[0].component;
}

void fh_roadmap_init(fh_roadmap *map, fh_planner *planner, const fh_spider_problem *problem)
{
    *map = (fh_roadmap){
        .planner = planner, .problem = problem, .footholds = {planner, .spans_gaps = true}};
    const size_t count = problem->space->edges.count;
    if (!fh_reachable_allocated(&planner->reachable, FH_RESERVE(map->edges, count)))
        return;
    for (uint32_t edge = 0; edge < count; edge++)
        if (is_in_component(problem, edge))
            map->edges.items[map->edges.count++] = edge;
}

void fh_roadmap_clear(fh_roadmap *map)
{
    fh_free(map->edges.items);
    fh_barriers_clear(&map->barriers);
    fh_foothold_graph_clear(&map->footholds);
    fh_free(map->extra_nodes.items);
    fh_free(map->interior_links.items);
    fh_vector_pool_clear(&map->pool);
}

fh_guide_curve fh_roadmap_guide(fh_roadmap *map, uint32_t edge)
{
    const fh_freespace *space = map->problem->space;
    return fh_guide_curve_of_edge(fh_planner_kernel(map->planner), &map->planner->pool, space,
                                  &space->edges.items[edge], 2 * map->bits);
}

fh_guide_curve fh_route_section_guide(fh_roadmap *map, const fh_route_section *section,
                                      fh_vector *fractions)
{
    for (int end = 0; end < 2; end++)
        if (section->fractions[end])
            mpq_set(fractions->xy[end], section->fractions[end]);
        else
            mpq_set_ui(fractions->xy[end], end == section->forward, 1);
    if (section->edge != FH_NONE)
        return fh_roadmap_guide(map, section->edge);
    const fh_rational_point *places = map->interior_links.items[section->interior_link].places;
    return fh_guide_curve_of_line(fh_planner_kernel(map->planner), &map->planner->pool, places,
                                  places + 1);
}

uint32_t fh_roadmap_add_extra_node(fh_roadmap *map, const fh_vector *place, uint32_t edge,
                                   mpq_srcptr fraction)
{
    fh_vector *own_place = fh_vector_pool_take(&map->pool);
    fh_vector_set(own_place, place);
    fh_extra_node extra_node = {
        .place = fh_rational_point_at(fh_planner_kernel(map->planner), own_place), .edge = edge};
    if (fraction) {
        mpq_ptr own_fraction = fh_vector_pool_take(&map->pool)->xy[0];
        mpq_set(own_fraction, fraction);
        extra_node.fraction = own_fraction;
    }
    if (!fh_reachable_allocated(&map->planner->reachable, FH_PUSH(map->extra_nodes, extra_node)))
        return 0;
    return (uint32_t)map->extra_nodes.count - 1;
}

static uint32_t node_of(const fh_roadmap *map, uint32_t extra_node)
{
    return (uint32_t)map->problem->space->vertices.count + extra_node;
}

static void add_end(fh_roadmap *map, uint32_t end)
{
    const fh_rational_point *place = &map->problem->ends[end];
    const fh_location *location = &map->problem->locations[end];
    if (location->where == FH_BOUNDARY && location->vertex == FH_NONE) {
        const fh_guide_curve guide = fh_roadmap_guide(map, location->edge);
        mpq_ptr fraction = fh_vector_pool_take(&map->planner->pool)->xy[0];
        fh_guide_curve_fraction(fraction, &guide, place->exact);
        fh_roadmap_add_extra_node(map, place->exact, location->edge, fraction);
        return;
    }
    fh_roadmap_add_extra_node(map, place->exact, FH_NONE, NULL);
    if (location->vertex != FH_NONE) {
        const fh_interior_link stay = {
            {node_of(map, end), location->vertex}, {*place, *place}, false};
        fh_reachable_allocated(&map->planner->reachable, FH_PUSH(map->interior_links, stay));
    }
}

void fh_roadmap_begin(fh_roadmap *map, long bits)
{
    map->bits = bits;
    map->extra_nodes.count = map->interior_links.count = 0;
    fh_vector_pool_release(&map->pool, 0);
    for (uint32_t end = 0; end < 2; end++)
        add_end(map, end);
}

typedef struct {
    mpq_srcptr progress; /* grows along the line */
    uint32_t extra_node;
} stop;

typedef struct {
    fh_roadmap *map;
    fh_rational_point ends[2];
    fh_vector *step;
    mpq_ptr step_squared;
    FH_ARRAY(stop) stops;
} line;

/* Rounding and the ends' errors move the line by far less than the margin. */
static bool may_cross(void *data, const fh_box *box)
{
    const line *straight = data;
    const double *a = straight->ends[0].xy;
    const double *b = straight->ends[1].xy;
    const double margin = 64 * (straight->ends[0].error + straight->ends[1].error);
    for (int axis = 0; axis < 2; axis++) {
        const bool rising = a[axis] < b[axis];
        if (box->low[axis] > (rising ? b : a)[axis] + margin ||
            box->high[axis] < (rising ? a : b)[axis] - margin)
            return false;
    }
    const double dx = b[0] - a[0];
    const double dy = b[1] - a[1];
    const double width = box->high[0] - box->low[0] + 2 * margin;
    const double height = box->high[1] - box->low[1] + 2 * margin;
    const double middle = dx * ((box->low[1] + box->high[1]) / 2 - a[1]) -
                          dy * ((box->low[0] + box->high[0]) / 2 - a[0]);
    return !(fabs(middle) > 0.5001 * (fabs(dx) * height + fabs(dy) * width) + 0x1p-1000);
}

/* A point of a guide curve, with its fraction and its height above the line times the line's
 * length. */
typedef struct {
    fh_vector *point;
    mpq_ptr fraction, height;
} sample;

static sample sample_new(fh_vector_pool *pool)
{
    fh_vector *numbers = fh_vector_pool_take(pool);
    return (sample){fh_vector_pool_take(pool), numbers->xy[0], numbers->xy[1]};
}

static void measure(const line *straight, const fh_guide_curve *guide, sample at,
                    fh_vector *scratch)
{
    fh_guide_curve_point(at.point, guide, at.fraction);
    fh_vector_subtract(scratch, at.point, straight->ends[0].exact);
    fh_vector_cross(at.height, straight->step, scratch);
}

static bool is_above(sample at)
{
    return mpq_sgn(at.height) >= 0;
}

/* The Illinois variant of false position, between two samples on opposite sides. */
static sample close_in(const line *straight, const fh_guide_curve *guide, sample first,
                       sample second)
{
    fh_planner *planner = straight->map->planner;
    fh_vector *scratch = fh_vector_pool_take(&planner->pool);
    sample older = sample_new(&planner->pool);
    sample newer = sample_new(&planner->pool);
    sample guess = sample_new(&planner->pool);
    mpq_set(older.fraction, first.fraction);
    mpq_set(older.height, first.height);
    mpq_set(newer.fraction, second.fraction);
    mpq_set(newer.height, second.height);
    const double log_tolerance = fh_rational_log(straight->step_squared) / 2 +
                                 fh_planner_kernel(planner)->log_reach -
                                 (double)straight->map->bits;
    /* Short fractions keep all later numbers short. This moves a point by a part of the tolerance.
     */
    fh_vector_distance_squared(guess.height, first.point, second.point);
    const double log_span =
        fh_rational_log(guess.height) / 2 - fh_planner_kernel(planner)->log_reach;
    const long exponent =
        fh_decimal_exponent_below(-fmax(log_span, 0) - (double)straight->map->bits - 16);
    for (long round = 0; round < straight->map->bits; round++) {
        mpq_sub(guess.height, older.height, newer.height);
        mpq_div(guess.height, older.height, guess.height);
        mpq_sub(guess.fraction, newer.fraction, older.fraction);
        mpq_mul(guess.fraction, guess.fraction, guess.height);
        mpq_add(guess.fraction, guess.fraction, older.fraction);
        fh_rational_round(guess.fraction, guess.fraction, exponent, FH_NEAREST);
        measure(straight, guide, guess, scratch);
        sample spare = newer;
        if (is_above(guess) == is_above(newer)) {
            mpq_div_2exp(older.height, older.height, 1);
        } else {
            spare = older;
            older = newer;
        }
        newer = guess;
        guess = spare;
        if (fh_rational_log(newer.height) < log_tolerance)
            break;
    }
    return newer;
}

static void add_stop(line *straight, const fh_vector *place, uint32_t extra_node)
{
    fh_vector *offset = fh_vector_pool_take(&straight->map->pool);
    fh_vector_subtract(offset, place, straight->ends[0].exact);
    fh_vector_dot(offset->xy[0], offset, straight->step);
    const stop added = {offset->xy[0], extra_node};
    if (mpq_sgn(added.progress) >= 0 && mpq_cmp(added.progress, straight->step_squared) <= 0)
        fh_reachable_allocated(&straight->map->planner->reachable, FH_PUSH(straight->stops, added));
}

static void cross_edge(line *straight, uint32_t edge)
{
    fh_roadmap *map = straight->map;
    fh_vector_pool *pool = &map->planner->pool;
    const size_t pool_mark = pool->count;
    const fh_guide_curve guide = fh_roadmap_guide(map, edge);
    /* A line may cross a section twice unseen, so sections shrink as the precision grows. */
    const unsigned long sections = 1 + (unsigned long)(guide.sweep * fmin((double)map->bits, 1024) /
                                                       (guide.kind == FH_EDGE_CONCHOID ? 4 : 16));
    fh_vector *scratch = fh_vector_pool_take(pool);
    const sample samples[2] = {sample_new(pool), sample_new(pool)};
    for (unsigned long i = 0; i <= sections; i++) {
        mpq_set_ui(samples[i % 2].fraction, i, sections);
        mpq_canonicalize(samples[i % 2].fraction);
        measure(straight, &guide, samples[i % 2], scratch);
        if (i > 0 && is_above(samples[0]) != is_above(samples[1])) {
            const sample crossing = close_in(straight, &guide, samples[0], samples[1]);
            add_stop(straight, crossing.point,
                     fh_roadmap_add_extra_node(map, crossing.point, edge, crossing.fraction));
        }
    }
    fh_vector_pool_release(pool, pool_mark);
}

/* Returns true to end the search. */
static bool cross_item(void *data, uint32_t item)
{
    line *straight = data;
    const fh_spider_problem *problem = straight->map->problem;
    if (item >= problem->space->edges.count || !is_in_component(problem, item))
        return false;
    if (!fh_planner_tick(straight->map->planner))
        return true;
    cross_edge(straight, item);
    return false;
}

static int compare_stops(const void *first, const void *second)
{
    const stop *a = first;
    const stop *b = second;
    const int order = mpq_cmp(a->progress, b->progress);
    return order ? order : (a->extra_node > b->extra_node) - (a->extra_node < b->extra_node);
}

/* Whether a place is in the component. Among walls the terrain answers sooner than a ray, which may
 * graze curves that nearly touch. */
static bool holds_place(const fh_roadmap *map, const fh_rational_point *place)
{
    const fh_freespace *space = map->problem->space;
    if (space->canonical->wall_count > 0) {
        fh_stance stance;
        const bool is_stable = fh_stance_find(&map->planner->reachable, place, &stance);
        if (!is_stable || space->component_count == 1)
            return is_stable;
    }
    const fh_location location = fh_spider_problem_locate(map->planner, map->problem, place->exact);
    return location.where != FH_OUTSIDE &&
           location.component == map->problem->locations[0].component;
}

/* Between two crossings the line is in the component all the way, or not at all. */
static void add_interior_link_if_inside(fh_roadmap *map, uint32_t from, uint32_t to)
{
    fh_planner *planner = map->planner;
    const fh_interior_link interior_link = {
        {node_of(map, from), node_of(map, to)},
        {map->extra_nodes.items[from].place, map->extra_nodes.items[to].place},
        false};
    const size_t pool_mark = planner->pool.count;
    const fh_rational_point middle =
        fh_rational_point_between(fh_planner_kernel(planner), &planner->pool,
                                  &interior_link.places[0], &interior_link.places[1], 1, 2);
    const bool is_inside = holds_place(map, &middle);
    fh_vector_pool_release(&planner->pool, pool_mark);
    if (is_inside)
        fh_reachable_allocated(&planner->reachable, FH_PUSH(map->interior_links, interior_link));
}

void fh_roadmap_add_line(fh_roadmap *map, uint32_t from, uint32_t to)
{
    if (!fh_planner_ok(map->planner))
        return;
    line straight = {.map = map,
                     .ends = {map->extra_nodes.items[from].place, map->extra_nodes.items[to].place},
                     .step = fh_vector_pool_take(&map->pool),
                     .step_squared = fh_vector_pool_take(&map->pool)->xy[0]};
    fh_vector_subtract(straight.step, straight.ends[1].exact, straight.ends[0].exact);
    fh_vector_dot(straight.step_squared, straight.step, straight.step);
    add_stop(&straight, straight.ends[0].exact, from);
    add_stop(&straight, straight.ends[1].exact, to);
    (void)fh_edge_tree_find(&map->problem->locator->tree, may_cross, cross_item, &straight);
    if (straight.stops.count > 0)
        qsort(straight.stops.items, straight.stops.count, sizeof(stop), compare_stops);
    for (size_t i = 1; i < straight.stops.count && fh_planner_ok(map->planner); i++)
        add_interior_link_if_inside(map, straight.stops.items[i - 1].extra_node,
                                    straight.stops.items[i].extra_node);
    fh_free(straight.stops.items);
}
