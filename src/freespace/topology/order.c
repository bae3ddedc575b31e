/* The order of the half-edges about each vertex. Edges meet at vertices only, so it is the order in
 * which they first leave a small disk about the vertex, however closely they touch there. The
 * half-edges that leave a vertex are its *star*, and each is a *spoke*. */
#include "base/inline.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "freespace/topology/arc_crossings.h"
#include "freespace/topology/graph.h"
#include "freespace/topology/grid_star.h"

enum { VERTICES_PER_TASK = 4096, LOOK_AHEAD = 96 };

typedef struct {
    uint32_t half;
    fh_adaptive_ball pseudo_angle; /* grows counter-clockwise */
} spoke;

typedef FH_ARRAY(spoke) star;

typedef struct {
    fh_adaptive_vector centre;
    fh_adaptive_ball radius, radius_squared;
} disk;

/* An order that agrees with that of the values wherever their enclosures are apart. */
static inline bool seems_less(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b)
{
    return pool->precision ? mpfr_less_p(a.mpfr->middle, b.mpfr->middle)
                           : a.ball.middle < b.ball.middle;
}

/* The lesser value is no farther from the lesser middle than the two radii together. */
static fh_adaptive_ball least(fh_adaptive_pool *pool, fh_adaptive_ball a, fh_adaptive_ball b)
{
    const bool first = seems_less(pool, a, b);
    return fh_adaptive_widen(pool, first ? a : b, fh_adaptive_deviation(pool, first ? b : a));
}

/* A disk about the vertex that every edge leaves: its other vertex is beyond, or it is a whole
 * circle or ellipse, which is at least two reaches across. */
static disk small_disk(fh_evaluator *evaluator, const star *spokes)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const uint32_t vertex = half_origin(evaluator->space, spokes->items[0].half);
    disk small = {.centre = evaluator_vertex(evaluator, vertex)};
    fh_adaptive_ball nearest = fh_adaptive_exactly(pool, 1);
    for (size_t i = 0; i < spokes->count; i++) {
        const uint32_t other = half_origin(evaluator->space, spokes->items[i].half ^ 1);
        if (other == vertex)
            continue;
        fh_mpfr_ball *mark = pool->latest;
        const fh_adaptive_vector chord =
            fh_adaptive_vector_sub(pool, evaluator_vertex(evaluator, other), small.centre);
        fh_adaptive_assign(pool, &nearest,
                           least(pool, nearest, fh_adaptive_dot(pool, chord, chord)));
        fh_adaptive_pool_release(pool, mark);
    }
    small.radius_squared = fh_adaptive_times(pool, nearest, evaluator_choice(evaluator));
    small.radius = fh_adaptive_sqrt(pool, small.radius_squared);
    return small;
}

static fh_adaptive_ball beyond_disk(fh_adaptive_pool *pool, fh_adaptive_vector box,
                                    const void *data)
{
    const disk *small = data;
    const fh_adaptive_vector offset = fh_adaptive_vector_sub(pool, box, small->centre);
    return fh_adaptive_sub(pool, fh_adaptive_dot(pool, offset, offset), small->radius_squared);
}

static fh_adaptive_vector segment_exit(fh_evaluator *evaluator, const fh_edge *edge, bool backward)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const uint32_t *site = edge->carrier.site;
    return fh_adaptive_vector_unit(
        pool, fh_adaptive_vector_sub(pool, evaluator_site(evaluator, site[!backward]),
                                     evaluator_site(evaluator, site[backward])));
}

/* A chord of length r leans from the tangent towards the centre by the arc sine of r/2. */
static fh_adaptive_vector circle_exit(fh_evaluator *evaluator, const fh_edge *edge, bool backward,
                                      const disk *small)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_adaptive_vector inward =
        fh_adaptive_vector_sub(pool, fh_circle_centre(evaluator, edge), small->centre);
    const fh_adaptive_ball cosine = fh_adaptive_sqrt(
        pool, fh_adaptive_sub(pool, fh_adaptive_exactly(pool, 1),
                              fh_adaptive_times(pool, small->radius_squared, 0.25)));
    const fh_adaptive_vector lean = {fh_adaptive_times(pool, small->radius, 0.5),
                                     backward ? cosine : fh_adaptive_times(pool, cosine, -1)};
    return fh_adaptive_vector_rotate(pool, inward, lean);
}

/* The unit vector towards the point where a half-edge first leaves the disk. */
static bool exit_direction(fh_evaluator *evaluator, uint32_t half, const disk *small,
                           fh_adaptive_vector *direction)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_edge *edge = &evaluator->space->edges.items[half / 2];
    const bool backward = half % 2;
    const fh_edge_kind kind = fh_shape_kind(edge);
    if (kind == FH_EDGE_SEGMENT || kind == FH_EDGE_CIRCLE) {
        *direction = kind == FH_EDGE_SEGMENT ? segment_exit(evaluator, edge, backward)
                                             : circle_exit(evaluator, edge, backward, small);
        return true;
    }
    fh_arc_crossings stepper =
        fh_arc_crossings_start(evaluator, edge, backward, beyond_disk, small, -1);
    if (fh_arc_crossings_next(pool, &stepper, 1) != FH_CROSSINGS_CROSSED)
        return false;
    *direction =
        fh_adaptive_vector_mul(pool, fh_adaptive_vector_sub(pool, stepper.zeros, small->centre),
                               fh_adaptive_div(pool, fh_adaptive_exactly(pool, 1), small->radius));
    return true;
}

/* Shell's sort: nearly all stars are tiny, and none makes it slow. */
FH_INLINE void sort_by_angle(fh_adaptive_pool *pool, star *spokes)
{
    spoke *items = spokes->items;
    size_t gap = 1;
    while (gap < spokes->count / 9)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3)
        for (size_t i = gap; i < spokes->count; i++) {
            const spoke moved = items[i];
            size_t at = i;
            for (; at >= gap && seems_less(pool, moved.pseudo_angle, items[at - gap].pseudo_angle);
                 at -= gap)
                items[at] = items[at - gap];
            items[at] = moved;
        }
}

/* The pseudo-angle is the tangent of half the angle from a chosen direction. */
static bool sort_star(fh_evaluator *evaluator, void *data)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    star *spokes = data;
    const disk small = small_disk(evaluator, spokes);
    const fh_adaptive_vector zero =
        fh_adaptive_vector_exactly(pool, 1, evaluator_choice(evaluator));
    const fh_adaptive_ball length = fh_adaptive_norm(pool, zero);
    for (size_t i = 0; i < spokes->count; i++) {
        spoke *item = &spokes->items[i];
        item->pseudo_angle = fh_adaptive_exactly(pool, 0);
        fh_mpfr_ball *mark = pool->latest;
        fh_adaptive_vector way;
        if (!exit_direction(evaluator, item->half, &small, &way))
            return false;
        fh_adaptive_assign(
            pool, &item->pseudo_angle,
            fh_adaptive_div(pool, fh_adaptive_cross(pool, zero, way),
                            fh_adaptive_add(pool, length, fh_adaptive_dot(pool, zero, way))));
        fh_adaptive_pool_release(pool, mark);
    }
    sort_by_angle(pool, spokes);
    for (size_t i = 1; i < spokes->count; i++)
        if (evaluator_compare(evaluator, spokes->items[i].pseudo_angle,
                              spokes->items[i - 1].pseudo_angle) <= 0)
            return false;
    return true;
}

/* A filter in plain doubles for the usual star, of chords and circles that are not tiny. Each exit
 * direction is known within 2^-24 of its size in both coordinates, and rounding adds far less, so
 * its angle is known within 2^-22. A pseudo-angle moves no faster than the angle, so two that are
 * CLEAR_GAP apart are in their true order. */
#define CLEAR_ERROR 0x1p-26
#define CLEAR_GAP 0x1p-20

/* Below the distance to every other vertex, of which |x| + |y| is at most sqrt(2) times; or 0. */
static double filter_radius(const fh_freespace *space, const star *spokes, const fh_vertex *centre)
{
    double nearest = 1, error = centre->error;
    for (size_t i = 0; i < spokes->count; i++) {
        const fh_vertex *other =
            &space->vertices.items[half_origin(space, spokes->items[i].half ^ 1)];
        const double distance = fabs(other->x - centre->x) + fabs(other->y - centre->y);
        nearest = distance < nearest ? distance : nearest;
        error += other->error;
    }
    return error < CLEAR_ERROR && nearest > CLEAR_GAP ? nearest / 2 : 0;
}

/* The pseudo-angle goes from -2 to 2 around the square |x| + |y| = 1. `lean` is as in
 * circle_exit(). */
static bool filter_angle(const fh_freespace *space, const fh_vertex *centre, const double lean[2],
                         spoke *item)
{
    const fh_sites *sites = &space->canonical->sites;
    const fh_carrier *carrier = &space->edges.items[item->half / 2].carrier;
    const double *first = &sites->xy[2 * (size_t)carrier->site[0]];
    const double way = item->half % 2 ? -1 : 1;
    double x = 0, y = 0, error = fh_site_error(sites, carrier->site[0]);
    if (carrier->kind == FH_CARRIER_CIRCLE) {
        const double inward[2] = {first[0] - centre->x, first[1] - centre->y};
        x = inward[0] * lean[0] + way * inward[1] * lean[1];
        y = inward[1] * lean[0] - way * inward[0] * lean[1];
    } else if (carrier->kind == FH_CARRIER_CHORD || carrier->kind == FH_CARRIER_OFFSET) {
        const double *second = &sites->xy[2 * (size_t)carrier->site[1]];
        x = way * (second[0] - first[0]);
        y = way * (second[1] - first[1]);
        error += fh_site_error(sites, carrier->site[1]);
    }
    const double size = fabs(x) + fabs(y);
    if (!(error < CLEAR_ERROR * size))
        return false;
    item->pseudo_angle.ball.middle = copysign(1 - x / size, y);
    return true;
}

static bool sort_star_by_filter(const fh_freespace *space, star *spokes)
{
    spoke *items = spokes->items;
    const fh_vertex *centre = &space->vertices.items[half_origin(space, items[0].half)];
    const double sine = filter_radius(space, spokes, centre) / 2;
    const double lean[2] = {sine, sqrt(1 - sine * sine)};
    bool clear = sine > 0;
    for (size_t i = 0; clear && i < spokes->count; i++)
        clear = filter_angle(space, centre, lean, &items[i]);
    if (!clear)
        return false;
    sort_by_angle(&(fh_adaptive_pool){0}, spokes);
    double before = items[spokes->count - 1].pseudo_angle.ball.middle - 4;
    for (size_t i = 0; i < spokes->count; i++) {
        clear &= items[i].pseudo_angle.ball.middle - before > CLEAR_GAP;
        before = items[i].pseudo_angle.ball.middle;
    }
    return clear;
}

/* Whether each two neighbours agree about the wedge between them. */
static inline bool wedges_agree(const fh_freespace *space, const star *spokes)
{
    uint32_t before = spokes->items[spokes->count - 1].half;
    bool agree = true;
    for (size_t i = 0; i < spokes->count; before = spokes->items[i++].half)
        agree &= half_is_free(space, before) == half_is_free(space, spokes->items[i].half ^ 1);
    return agree;
}

/* Two half-edges have one order. Three have two, and unless all are antennas only one can agree. */
static fh_status order_star(fh_context *context, const fh_freespace *space, star *spokes)
{
    spoke *items = spokes->items;
    if (spokes->count == 3 && !(space->edges.items[items[0].half / 2].antenna &&
                                space->edges.items[items[1].half / 2].antenna)) {
        if (wedges_agree(space, spokes))
            return FH_OK;
        const uint32_t first = items[0].half;
        items[0].half = items[1].half;
        items[1].half = first;
    } else if (spokes->count > 2 && !sort_star_by_filter(space, spokes)) {
        const fh_status status = fh_evaluate_adaptively(context, space, sort_star, spokes);
        if (status != FH_OK)
            return status;
    } else if (spokes->count > 2) {
        fh_evaluator_count(space, FH_BY_DOUBLES);
    }
    return wedges_agree(space, spokes)
               ? FH_OK
               : fh_bad_boundary(context, space, "the edges at a vertex disagree about its sides");
}

typedef struct {
    fh_context *context;
    const fh_freespace *space;
    uint32_t *leaving;
} ordering;

/* Turns the list of half-edges that starts at `first` into a clockwise ring. */
static fh_status order_vertex(const ordering *job, uint32_t first, star *spokes)
{
    uint32_t *clockwise = job->space->topology->clockwise;
    spokes->count = 0;
    for (uint32_t half = first; half != FH_NONE; half = clockwise[half]) {
        if (!FH_RESERVE(*spokes, 1))
            return fh_out_of_memory(job->context);
        spokes->items[spokes->count++].half = half;
    }
    if (spokes->count == 0)
        return FH_OK;
    const fh_status status = order_star(job->context, job->space, spokes);
    const fh_vertex *centre = &job->space->vertices.items[half_origin(job->space, first)];
    if (status == FH_NOT_CLOSED)
        fh_record_open_end(centre->x, centre->y);
    uint32_t before = spokes->items[spokes->count - 1].half;
    for (size_t i = 0; i < spokes->count; before = spokes->items[i++].half)
        clockwise[spokes->items[i].half] = before;
    return status;
}

/* Edges are in about the order of their vertices, but too loosely for the processor to foresee. */
FH_PREFETCHER prefetch_beyond(const fh_freespace *space, uint32_t half)
{
    if (half / 2 + LOOK_AHEAD < space->edges.count) {
        __builtin_prefetch(&space->edges.items[half / 2 + LOOK_AHEAD]);
        __builtin_prefetch(&space->topology->clockwise[half + 2 * LOOK_AHEAD]);
    }
}

/* As order_vertex(), for the commonest stars. False for any other, which is left as it is. */
static inline bool order_simply(const ordering *job, size_t vertex)
{
    const fh_freespace *space = job->space;
    uint32_t *clockwise = space->topology->clockwise;
    const uint32_t first = job->leaving[vertex];
    if (first == FH_NONE || clockwise[first] == FH_NONE)
        return false;
    const uint32_t second = clockwise[first];
    prefetch_beyond(space, first);
    prefetch_beyond(space, second);
    if (clockwise[second] == FH_NONE) {
        const bool left_agrees = half_is_free(space, first) == half_is_free(space, second ^ 1);
        const bool right_agrees = half_is_free(space, second) == half_is_free(space, first ^ 1);
        const bool agree = left_agrees & right_agrees;
        clockwise[second] = agree ? first : FH_NONE;
        return agree;
    }
    if (clockwise[clockwise[second]] == FH_NONE ||
        !fh_order_grid_star(space, &space->vertices.items[vertex], first))
        return false;
    fh_evaluator_count(space, FH_BY_INTEGERS);
    return true;
}

static fh_status order_task(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const ordering *job = shared;
    const size_t first = index * VERTICES_PER_TASK, count = job->space->vertices.count;
    star spokes = {0};
    fh_status status = FH_OK;
    for (size_t at = first; at < count && at < first + VERTICES_PER_TASK && status == FH_OK; at++) {
        if (at + LOOK_AHEAD < count)
            __builtin_prefetch(&job->space->vertices.items[at + LOOK_AHEAD]);
        if (!order_simply(job, at))
            status = order_vertex(job, job->leaving[at], &spokes);
    }
    fh_free(spokes.items);
    return status;
}

static uint32_t origin_of_half(const void *shared, size_t half)
{
    return half_origin(((const ordering *)shared)->space, (uint32_t)half);
}

/* Each list is kept in falling order, whatever the threads. FH_NONE plus 1 is 0. */
static bool list_halves(void *shared, size_t first, size_t end, uint32_t low, uint32_t count)
{
    const ordering *job = shared;
    uint32_t *next = job->space->topology->clockwise;
    bool all = true;
    for (uint32_t half = (uint32_t)first; half < end; half++) {
        const uint32_t vertex = half_origin(job->space, half);
        if (vertex - low >= count) {
            all = false;
            continue;
        }
        uint32_t *link = &job->leaving[vertex];
        while (*link + 1 > half)
            link = &next[*link];
        next[half] = *link;
        *link = half;
    }
    return all;
}

fh_status fh_order_half_edges(fh_context *context, const fh_freespace *space, uint32_t *leaving)
{
    static const char phase[] = "ordering edges";
    const size_t count = space->vertices.count;
    ordering job = {context, space, leaving};
    const fh_scatter listing = {2 * space->edges.count, count, &job, origin_of_half, list_halves};
    fh_status status = fh_fill_bytes(context, phase, leaving, 0xff, count * sizeof *leaving);
    if (status == FH_OK)
        status = fh_scatter_run(context, phase, &listing);
    const size_t tasks = (count + VERTICES_PER_TASK - 1) / VERTICES_PER_TASK;
    return status == FH_OK ? fh_run_parallel(context, phase, tasks, order_task, &job) : status;
}
