/* Builds the graph in which a route is chosen. */
#include "plan/roadmap.h"

#include <stdlib.h>

static bool is_in_component(const fh_errand *errand, uint32_t edge)
{
    const fh_freespace *space = errand->space;
    return space->vertices.items[space->edges.items[edge].from].component ==
           errand->locations[0].component;
}

void fh_roadmap_init(fh_roadmap *map, fh_walker *walker, const fh_errand *errand)
{
    *map = (fh_roadmap){.walker = walker, .errand = errand};
    const size_t count = errand->space->edges.count;
    if (!fh_reachable_allocated(&walker->reachable, FH_RESERVE(map->edges, count)))
        return;
    for (uint32_t edge = 0; edge < count; edge++)
        if (is_in_component(errand, edge))
            map->edges.items[map->edges.count++] = edge;
}

void fh_roadmap_clear(fh_roadmap *map)
{
    fh_free(map->edges.items);
    fh_barriers_clear(&map->barriers);
    fh_free(map->stations.items);
    fh_free(map->passages.items);
    fh_vector_pool_clear(&map->pool);
}

fh_guide_curve fh_roadmap_course(fh_roadmap *map, uint32_t edge)
{
    const fh_freespace *space = map->errand->space;
    return fh_guide_curve_of_edge(fh_walker_kernel(map->walker), &map->walker->pool, space,
                                  &space->edges.items[edge], 2 * map->bits);
}

uint32_t fh_roadmap_add_station(fh_roadmap *map, const fh_vector *place, uint32_t edge,
                                mpq_srcptr share)
{
    fh_vector *own_place = fh_vector_pool_take(&map->pool);
    fh_vector_set(own_place, place);
    fh_station station = {.place = fh_rational_point_at(fh_walker_kernel(map->walker), own_place),
                          .edge = edge};
    if (share) {
        mpq_ptr own_share = fh_vector_pool_take(&map->pool)->xy[0];
        mpq_set(own_share, share);
        station.share = own_share;
    }
    if (!fh_reachable_allocated(&map->walker->reachable, FH_PUSH(map->stations, station)))
        return 0;
    return (uint32_t)map->stations.count - 1;
}

static uint32_t node_of(const fh_roadmap *map, uint32_t station)
{
    return (uint32_t)map->errand->space->vertices.count + station;
}

static void add_end(fh_roadmap *map, uint32_t end)
{
    const fh_rational_point *place = &map->errand->ends[end];
    const fh_location *location = &map->errand->locations[end];
    if (location->where == FH_BOUNDARY && location->vertex == FH_NONE) {
        const fh_guide_curve course = fh_roadmap_course(map, location->edge);
        mpq_ptr share = fh_vector_pool_take(&map->walker->pool)->xy[0];
        fh_guide_curve_share(share, &course, place->exact);
        fh_roadmap_add_station(map, place->exact, location->edge, share);
        return;
    }
    fh_roadmap_add_station(map, place->exact, FH_NONE, NULL);
    if (location->vertex != FH_NONE) {
        const fh_interior_link stay = {
            {node_of(map, end), location->vertex}, {*place, *place}, false};
        fh_reachable_allocated(&map->walker->reachable, FH_PUSH(map->passages, stay));
    }
}

void fh_roadmap_begin(fh_roadmap *map, long bits)
{
    map->bits = bits;
    map->stations.count = map->passages.count = 0;
    fh_vector_pool_release(&map->pool, 0);
    for (uint32_t end = 0; end < 2; end++)
        add_end(map, end);
}

typedef struct {
    mpq_srcptr progress; /* grows along the line */
    uint32_t station;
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

/* A point of a course, with its share and its height above the line times the line's length. */
typedef struct {
    fh_vector *point;
    mpq_ptr share, height;
} sample;

static sample sample_new(fh_vector_pool *pool)
{
    fh_vector *numbers = fh_vector_pool_take(pool);
    return (sample){fh_vector_pool_take(pool), numbers->xy[0], numbers->xy[1]};
}

static void measure(const line *straight, const fh_guide_curve *course, sample at,
                    fh_vector *scratch)
{
    fh_guide_curve_point(at.point, course, at.share);
    fh_vector_subtract(scratch, at.point, straight->ends[0].exact);
    fh_vector_cross(at.height, straight->step, scratch);
}

static bool is_above(sample at)
{
    return mpq_sgn(at.height) >= 0;
}

/* The Illinois variant of false position, between two samples on opposite sides. */
static sample close_in(const line *straight, const fh_guide_curve *course, sample first,
                       sample second)
{
    fh_walker *walker = straight->map->walker;
    fh_vector *scratch = fh_vector_pool_take(&walker->pool);
    sample older = sample_new(&walker->pool);
    sample newer = sample_new(&walker->pool);
    sample guess = sample_new(&walker->pool);
    mpq_set(older.share, first.share);
    mpq_set(older.height, first.height);
    mpq_set(newer.share, second.share);
    mpq_set(newer.height, second.height);
    const double log_tolerance = fh_rational_log(straight->step_squared) / 2 +
                                 fh_walker_kernel(walker)->log_reach - (double)straight->map->bits;
    /* Short shares keep all later numbers short. This moves a point by a part of the tolerance. */
    fh_vector_distance_squared(guess.height, first.point, second.point);
    const double log_span = fh_rational_log(guess.height) / 2 - fh_walker_kernel(walker)->log_reach;
    const long grain =
        fh_decimal_exponent_below(-fmax(log_span, 0) - (double)straight->map->bits - 16);
    for (long round = 0; round < straight->map->bits; round++) {
        mpq_sub(guess.height, older.height, newer.height);
        mpq_div(guess.height, older.height, guess.height);
        mpq_sub(guess.share, newer.share, older.share);
        mpq_mul(guess.share, guess.share, guess.height);
        mpq_add(guess.share, guess.share, older.share);
        fh_rational_round(guess.share, guess.share, grain, FH_NEAREST);
        measure(straight, course, guess, scratch);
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

static void add_stop(line *straight, const fh_vector *place, uint32_t station)
{
    fh_vector *offset = fh_vector_pool_take(&straight->map->pool);
    fh_vector_subtract(offset, place, straight->ends[0].exact);
    fh_vector_dot(offset->xy[0], offset, straight->step);
    const stop added = {offset->xy[0], station};
    if (mpq_sgn(added.progress) >= 0 && mpq_cmp(added.progress, straight->step_squared) <= 0)
        fh_reachable_allocated(&straight->map->walker->reachable, FH_PUSH(straight->stops, added));
}

static void cross_edge(line *straight, uint32_t edge)
{
    fh_roadmap *map = straight->map;
    fh_vector_pool *pool = &map->walker->pool;
    const size_t spots = pool->count;
    const fh_guide_curve course = fh_roadmap_course(map, edge);
    /* A line may cross a section twice unseen, so sections shrink as the precision grows. */
    const unsigned long sections =
        1 + (unsigned long)(fh_guide_curve_sweep(&course) * fmin((double)map->bits, 1024) /
                            (course.kind == FH_EDGE_CONCHOID ? 4 : 16));
    fh_vector *scratch = fh_vector_pool_take(pool);
    const sample samples[2] = {sample_new(pool), sample_new(pool)};
    for (unsigned long i = 0; i <= sections; i++) {
        mpq_set_ui(samples[i % 2].share, i, sections);
        mpq_canonicalize(samples[i % 2].share);
        measure(straight, &course, samples[i % 2], scratch);
        if (i > 0 && is_above(samples[0]) != is_above(samples[1])) {
            const sample crossing = close_in(straight, &course, samples[0], samples[1]);
            add_stop(straight, crossing.point,
                     fh_roadmap_add_station(map, crossing.point, edge, crossing.share));
        }
    }
    fh_vector_pool_release(pool, spots);
}

/* Returns true to end the search. */
static bool cross_item(void *data, uint32_t item)
{
    line *straight = data;
    const fh_errand *errand = straight->map->errand;
    if (item >= errand->space->edges.count || !is_in_component(errand, item))
        return false;
    if (!fh_walker_tick(straight->map->walker))
        return true;
    cross_edge(straight, item);
    return false;
}

static int compare_stops(const void *first, const void *second)
{
    const stop *a = first;
    const stop *b = second;
    const int order = mpq_cmp(a->progress, b->progress);
    return order ? order : (a->station > b->station) - (a->station < b->station);
}

/* Between two crossings the line is in the component all the way, or not at all. */
static void add_passage_if_inside(fh_roadmap *map, uint32_t from, uint32_t to)
{
    fh_walker *walker = map->walker;
    const fh_interior_link passage = {
        {node_of(map, from), node_of(map, to)},
        {map->stations.items[from].place, map->stations.items[to].place},
        false};
    const size_t spots = walker->pool.count;
    const fh_rational_point middle = fh_rational_point_between(
        fh_walker_kernel(walker), &walker->pool, &passage.places[0], &passage.places[1], 1, 2);
    const fh_location location = fh_errand_locate(walker, map->errand, middle.exact);
    fh_vector_pool_release(&walker->pool, spots);
    if (location.where != FH_OUTSIDE && location.component == map->errand->locations[0].component)
        fh_reachable_allocated(&walker->reachable, FH_PUSH(map->passages, passage));
}

void fh_roadmap_add_line(fh_roadmap *map, uint32_t from, uint32_t to)
{
    if (!fh_walker_ok(map->walker))
        return;
    line straight = {.map = map,
                     .ends = {map->stations.items[from].place, map->stations.items[to].place},
                     .step = fh_vector_pool_take(&map->pool),
                     .step_squared = fh_vector_pool_take(&map->pool)->xy[0]};
    fh_vector_subtract(straight.step, straight.ends[1].exact, straight.ends[0].exact);
    fh_vector_dot(straight.step_squared, straight.step, straight.step);
    add_stop(&straight, straight.ends[0].exact, from);
    add_stop(&straight, straight.ends[1].exact, to);
    (void)fh_edge_tree_find(&map->errand->locator->tree, may_cross, cross_item, &straight);
    if (straight.stops.count > 0)
        qsort(straight.stops.items, straight.stops.count, sizeof(stop), compare_stops);
    for (size_t i = 1; i < straight.stops.count && fh_walker_ok(map->walker); i++)
        add_passage_if_inside(map, straight.stops.items[i - 1].station,
                              straight.stops.items[i].station);
    fh_free(straight.stops.items);
}
