#include "freespace/topology/ray.h"

#include "freespace/topology/arc_crossings.h"

enum { MOST_CROSSINGS = 4 }; /* a conchoid has degree four */

/* An edge's crossings with the line, in its own order: they go rightward and leftward in turn. */
typedef struct {
    int count;
    bool first_rightward;
    fh_real height[MOST_CROSSINGS];
} crossings;

fh_ray fh_ray_from(fh_gauge *gauge, fh_real_vector origin)
{
    return (fh_ray){origin, gauge_choice(gauge), fh_real_exactly(&gauge->pool, 0)};
}

/* The origin is on a chord of the edge. It need not be rational, only the same in each enclosure.
 */
fh_ray fh_ray_across(fh_gauge *gauge, const fh_edge *edge)
{
    fh_reals *pool = &gauge->pool;
    const fh_real_vector from = gauge_vertex(gauge, edge->from);
    fh_real_vector toward;
    if (edge->from == edge->to && fh_shape_kind(edge) == FH_EDGE_CIRCLE) {
        toward = fh_circle_centre(gauge, edge);
    } else if (edge->from == edge->to && fh_shape_kind(edge) == FH_EDGE_ELLIPSE) {
        const fh_arc arc = fh_arc_of(gauge, edge);
        toward = fh_arc_point(pool, &arc, fh_real_exactly(pool, 0.5));
    } else {
        toward = gauge_vertex(gauge, edge->to);
    }
    const fh_real share = fh_real_exactly(pool, gauge_choice(gauge));
    const fh_real_vector step =
        fh_real_vector_mul(pool, fh_real_vector_sub(pool, toward, from), share);
    return fh_ray_from(gauge, fh_real_vector_add(pool, from, step));
}

/* A point as how far it is right of the line, along x, and its height. */
static inline fh_real_vector sheared(fh_reals *pool, const fh_ray *ray, fh_real_vector point)
{
    const fh_real_vector offset = fh_real_vector_sub(pool, point, ray->origin);
    return (fh_real_vector){fh_real_sub(pool, offset.x, fh_real_times(pool, offset.y, ray->slope)),
                            offset.y};
}

static fh_real right_of_line(fh_reals *pool, fh_real_vector box, const void *ray)
{
    return sheared(pool, ray, box).x;
}

/* Counter-clockwise, a circle crosses rightward at its lower root and leftward at its upper. With
 * both vertices on one side, the arc has both or neither: both if it has the point of the circle
 * that is farthest on the other side. */
static bool cross_circle(fh_gauge *gauge, const fh_ray *ray, const fh_edge *edge,
                         const int sides[2], crossings *found)
{
    fh_reals *pool = &gauge->pool;
    const fh_real_vector centre = fh_circle_centre(gauge, edge), seen = sheared(pool, ray, centre);
    const fh_real_vector way = fh_real_vector_exactly(pool, ray->slope, 1);
    const fh_real square = fh_real_dot(pool, way, way);
    const fh_real discriminant = fh_real_sub(pool, square, fh_real_mul(pool, seen.x, seen.x));
    found->count = 1;
    if (sides[0] == sides[1]) {
        const int meets = gauge_sign(gauge, discriminant);
        found->count = 0;
        if (meets < 0)
            return true;
        const fh_real scale =
            fh_real_div(pool, fh_real_exactly(pool, sides[0]), fh_real_sqrt(pool, square));
        const fh_real_vector far = fh_real_vector_add(
            pool, centre, fh_real_vector_mul(pool, fh_real_vector_left(pool, way), scale));
        const int span = gauge_sign(gauge, fh_edge_span(gauge, edge, far));
        if (span >= 0 || meets == 0)
            return span > 0;
        found->count = 2;
    }
    const fh_real foot = fh_real_times(pool, seen.x, ray->slope);
    fh_real root = fh_real_sqrt(pool, discriminant);
    for (int i = 0; i < found->count; i++) {
        if (i > 0 || found->first_rightward)
            root = fh_real_times(pool, root, -1);
        found->height[i] =
            fh_real_add(pool, seen.y, fh_real_div(pool, fh_real_add(pool, foot, root), square));
    }
    return true;
}

/* Several zeros too close to tell apart count as the one crossing that they add up to. */
static bool cross_walked(fh_gauge *gauge, const fh_ray *ray, const fh_edge *edge,
                         const int sides[2], crossings *found)
{
    fh_reals *pool = &gauge->pool;
    fh_walk walk = fh_walk_start(gauge, edge, false, right_of_line, ray, sides[0]);
    fh_walk_outcome outcome = fh_walk_on(pool, &walk, sides[1]);
    for (; outcome == FH_WALK_CROSSED && found->count < MOST_CROSSINGS;
         outcome = fh_walk_on(pool, &walk, sides[1]))
        found->height[found->count++] = fh_real_sub(pool, walk.touch.y, ray->origin.y);
    const bool last_word = !gauge->space->certified && gauge->attempt + 1 == FH_ROUGH_ATTEMPTS;
    return (outcome == FH_WALK_ENDED && walk.side == sides[1]) || last_word;
}

static bool cross_edge(fh_gauge *gauge, const fh_ray *ray, const fh_edge *edge, crossings *found)
{
    fh_reals *pool = &gauge->pool;
    const fh_real_vector from = sheared(pool, ray, gauge_vertex(gauge, edge->from));
    const fh_real_vector to = sheared(pool, ray, gauge_vertex(gauge, edge->to));
    const int sides[2] = {gauge_sign(gauge, from.x), gauge_sign(gauge, to.x)};
    found->count = 0;
    found->first_rightward = sides[0] < 0;
    if (sides[0] == 0 || sides[1] == 0)
        return false;
    const fh_edge_kind kind = fh_shape_kind(edge);
    if (kind == FH_EDGE_CIRCLE)
        return cross_circle(gauge, ray, edge, sides, found);
    if (kind != FH_EDGE_SEGMENT)
        return cross_walked(gauge, ray, edge, sides, found);
    if (sides[0] != sides[1])
        found->height[found->count++] =
            fh_real_div(pool, fh_real_cross(pool, from, to), fh_real_sub(pool, from.x, to.x));
    return true;
}

/* The search for the highest crossing, or for the lowest above the floor. */
typedef struct {
    fh_gauge *gauge;
    const fh_ray *ray;
    bool highest;
    uint32_t above; /* the half-edge with what is above the best crossing on its left, or FH_NONE */
    fh_real best;

    fh_gauge rough; /* with `rough_ray`, spares MPFR the edges that doubles can dismiss */
    fh_ray rough_ray;

    fh_box origin;
    double low, high; /* bound the heights that still matter */
} search;

static search search_start(fh_gauge *gauge, const fh_ray *ray, bool highest)
{
    fh_reals *pool = &gauge->pool;
    const fh_real_vector at = ray->origin;
    return (search){
        .gauge = gauge,
        .ray = ray,
        .highest = highest,
        .above = FH_NONE,
        .best = fh_real_exactly(pool, 0),
        .rough = {.space = gauge->space},
        .rough_ray = {.origin = {{fh_real_get_disc(pool, at.x)}, {fh_real_get_disc(pool, at.y)}},
                      .slope = ray->slope},
        .origin = fh_real_vector_box(pool, at),
        .low = highest ? -INFINITY : fh_real_bound(pool, ray->floor, -1),
        .high = INFINITY,
    };
}

static bool offer(search *hunt, fh_real height, uint32_t above)
{
    fh_gauge *gauge = hunt->gauge;
    fh_reals *pool = &gauge->pool;
    if (!hunt->highest) {
        const int ahead = gauge_compare(gauge, height, hunt->ray->floor);
        if (ahead <= 0)
            return ahead < 0;
    }
    if (hunt->above != FH_NONE) {
        const int order = gauge_compare(gauge, height, hunt->best);
        if (order != (hunt->highest ? 1 : -1))
            return order != 0;
    }
    hunt->above = above;
    fh_real_assign(pool, &hunt->best, height);
    if (hunt->highest)
        hunt->low = fh_real_bound(pool, height, -1);
    else
        hunt->high = fh_real_bound(pool, height, 1);
    return true;
}

static bool try_edge(search *hunt, uint32_t index)
{
    fh_gauge *gauge = hunt->gauge;
    fh_reals *pool = &gauge->pool;
    const fh_edge *edge = &gauge->space->edges.items[index];
    crossings found;
    if (pool->precision && cross_edge(&hunt->rough, &hunt->rough_ray, edge, &found) &&
        found.count == 0)
        return true;
    fh_precise *mark = pool->latest;
    bool sure = cross_edge(gauge, hunt->ray, edge, &found);
    /* An edge that runs rightward has what is above it on its left. */
    for (int i = 0; sure && i < found.count; i++)
        sure = offer(hunt, found.height[i], 2 * index + (found.first_rightward == (i % 2 == 1)));
    fh_reals_release(pool, mark);
    return sure;
}

/* Whether the line may meet the box at a height that matters, and if so the least such height.
 * Each height, and its product with the slope (which is below 1), is off by 2^-53 of the height at
 * most; the margin covers both. The last sum and the comparisons of heights need none, as rounding
 * is monotone. A NaN fails every comparison, and keeps the box. */
static inline bool may_meet(const search *hunt, fh_box box, double *entry)
{
    const double bottom = box.low[1] - hunt->origin.high[1],
                 top = box.high[1] - hunt->origin.low[1];
    const double low = bottom > hunt->low ? bottom : hunt->low;
    const double high = top < hunt->high ? top : hunt->high;
    const double slope = hunt->ray->slope;
    const double left = hunt->origin.low[0] + (slope * low - (0x1p-50 * fabs(low) + 0x1p-1000));
    const double right = hunt->origin.high[0] + (slope * high + (0x1p-50 * fabs(high) + 0x1p-1000));
    *entry = low;
    return !((low > high) | (left > box.high[0]) | (right < box.low[0]));
}

/* Cheaper than the edge's own box, and as good for a segment. Circles and conchoids stay within a
 * reach of their centre or corner. The last term covers the rounding here. */
static inline fh_box loose_box(const fh_freespace *space, const fh_edge *edge, fh_edge_kind kind)
{
    const fh_vertex *a = &space->vertices.items[edge->from], *b = &space->vertices.items[edge->to];
    const double bulge = kind == FH_EDGE_SEGMENT ? 0 : kind == FH_EDGE_ELLIPSE ? INFINITY : 2;
    const double error = bulge + a->error + b->error;
    const double margin =
        error + 0x1p-50 * (error + fabs(a->x) + fabs(a->y) + fabs(b->x) + fabs(b->y));
    return (fh_box){{(a->x < b->x ? a->x : b->x) - margin, (a->y < b->y ? a->y : b->y) - margin},
                    {(a->x > b->x ? a->x : b->x) + margin, (a->y > b->y ? a->y : b->y) + margin}};
}

static bool scan(search *hunt, fh_edge_list edges)
{
    const fh_freespace *space = hunt->gauge->space;
    for (size_t i = 0; i < edges.count; i++) {
        const fh_edge *edge = &space->edges.items[edges.items[i]];
        const fh_edge_kind kind = fh_shape_kind(edge);
        double entry = 0;
        if (may_meet(hunt, loose_box(space, edge, kind), &entry) &&
            (kind == FH_EDGE_SEGMENT || may_meet(hunt, edge_box(space, edges.items[i]), &entry)) &&
            !try_edge(hunt, edges.items[i]))
            return false;
    }
    return true;
}

static uint32_t half_below(const search *hunt)
{
    return hunt->above == FH_NONE ? FH_NONE : hunt->above ^ 1;
}

bool fh_ray_leave(fh_gauge *gauge, fh_ray *ray, fh_edge_list edges, uint32_t *half)
{
    search hunt = search_start(gauge, ray, true);
    const bool sure = scan(&hunt, edges);
    ray->floor = hunt.best;
    *half = hunt.above;
    return sure && hunt.above != FH_NONE;
}

bool fh_ray_meet(fh_gauge *gauge, const fh_ray *ray, fh_edge_list edges, uint32_t *half)
{
    search hunt = search_start(gauge, ray, false);
    const bool sure = scan(&hunt, edges);
    *half = half_below(&hunt);
    return sure;
}

static bool try_item(search *hunt, const fh_edge_tree *tree, uint32_t ignored, uint32_t item)
{
    fh_gauge *gauge = hunt->gauge;
    fh_reals *pool = &gauge->pool;
    const uint32_t isolated = tree_isolated_point(tree, item);
    if (isolated == FH_NONE)
        return (ignored != FH_NONE && half_piece(tree->space->topology, 2 * item) == ignored) ||
               try_edge(hunt, item);
    fh_precise *mark = pool->latest;
    const int side =
        gauge_sign(gauge, right_of_line(pool, gauge_vertex(gauge, isolated), hunt->ray));
    fh_reals_release(pool, mark);
    return side != 0;
}

/* Visits the children in the order in which the ray may enter them, so that it can skip most. */
static bool descend(search *hunt, const fh_edge_tree *tree, uint32_t ignored, size_t level,
                    size_t node)
{
    struct {
        double entry;
        size_t child;
    } queue[FH_TREE_FAN];
    size_t count = 0;
    for (size_t child = FH_TREE_FAN * node; child < tree_children_end(tree, level, node); child++) {
        double entry = 0;
        if (!may_meet(hunt, tree_box(tree, level - 1, child), &entry))
            continue;
        tree_prefetch(tree, level - 1, child);
        size_t at = count++;
        for (; at > 0 && entry < queue[at - 1].entry; at--)
            queue[at] = queue[at - 1];
        queue[at].entry = entry;
        queue[at].child = child;
    }
    for (size_t i = 0; level == 1 && i < count; i++)
        tree_prefetch_ends(tree, queue[i].child);
    for (size_t i = 0; i < count && queue[i].entry <= hunt->high; i++)
        if (level == 1 ? !try_item(hunt, tree, ignored, tree->items[queue[i].child])
                       : !descend(hunt, tree, ignored, level - 1, queue[i].child))
            return false;
    return true;
}

bool fh_ray_shoot(fh_gauge *gauge, const fh_ray *ray, const fh_edge_tree *tree, uint32_t ignored,
                  uint32_t *half)
{
    search hunt = search_start(gauge, ray, false);
    const bool sure = descend(&hunt, tree, ignored, tree->height, 0);
    *half = half_below(&hunt);
    return sure;
}
