/* Ray shooting. Each edge's crossings with the ray's line are enclosed by their heights: in closed
 * form for segments and circles, and by subdivision for ellipses and conchoids. A search keeps the
 * best so far, and skips the edges whose boxes cannot better it. */
#include "freespace/topology/ray.h"

#include "freespace/topology/arc_crossings.h"

enum { MOST_CROSSINGS = 4 }; /* a conchoid has degree four */

/* An edge's crossings with the line, in its own order: they go rightward and leftward in turn. */
typedef struct {
    int count;
    bool first_rightward;
    fh_adaptive_ball height[MOST_CROSSINGS];
} crossings;

fh_ray fh_ray_from(fh_evaluator *evaluator, fh_adaptive_vector origin)
{
    return (fh_ray){origin, evaluator_choice(evaluator), fh_adaptive_exactly(&evaluator->pool, 0)};
}

/* The origin is on a chord of the edge. It need not be rational, only the same in each
 * enclosure. */
fh_ray fh_ray_across(fh_evaluator *evaluator, const fh_edge *edge)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_adaptive_vector from = evaluator_vertex(evaluator, edge->from);
    fh_adaptive_vector toward;
    if (edge->from == edge->to && fh_shape_kind(edge) == FH_EDGE_CIRCLE) {
        toward = fh_circle_centre(evaluator, edge);
    } else if (edge->from == edge->to && fh_shape_kind(edge) == FH_EDGE_ELLIPSE) {
        const fh_ladder_arc arc = fh_edge_ladder_arc(evaluator, edge);
        toward = fh_ladder_arc_point(pool, &arc, fh_adaptive_exactly(pool, 0.5));
    } else {
        toward = evaluator_vertex(evaluator, edge->to);
    }
    const fh_adaptive_ball u = fh_adaptive_exactly(pool, evaluator_choice(evaluator));
    const fh_adaptive_vector step =
        fh_adaptive_vector_mul(pool, fh_adaptive_vector_sub(pool, toward, from), u);
    return fh_ray_from(evaluator, fh_adaptive_vector_add(pool, from, step));
}

/* A point as how far it is right of the line, along x, and its height. */
static inline fh_adaptive_vector sheared(fh_adaptive_pool *pool, const fh_ray *ray,
                                         fh_adaptive_vector point)
{
    const fh_adaptive_vector offset = fh_adaptive_vector_sub(pool, point, ray->origin);
    return (fh_adaptive_vector){
        fh_adaptive_sub(pool, offset.x, fh_adaptive_times(pool, offset.y, ray->slope)), offset.y};
}

static fh_adaptive_ball right_of_line(fh_adaptive_pool *pool, fh_adaptive_vector box,
                                      const void *ray)
{
    return sheared(pool, ray, box).x;
}

/* Counter-clockwise, a circle crosses rightward at its lower root and leftward at its upper. With
 * both vertices on one side, the arc has both or neither: both if it has the point of the circle
 * that is farthest on the other side. */
static bool cross_circle(fh_evaluator *evaluator, const fh_ray *ray, const fh_edge *edge,
                         const int sides[2], crossings *found)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_adaptive_vector centre = fh_circle_centre(evaluator, edge),
                             seen = sheared(pool, ray, centre);
    const fh_adaptive_vector way = fh_adaptive_vector_exactly(pool, ray->slope, 1);
    const fh_adaptive_ball square = fh_adaptive_dot(pool, way, way);
    const fh_adaptive_ball discriminant =
        fh_adaptive_sub(pool, square, fh_adaptive_mul(pool, seen.x, seen.x));
    found->count = 1;
    if (sides[0] == sides[1]) {
        const int meets = evaluator_sign(evaluator, discriminant);
        found->count = 0;
        if (meets < 0)
            return true;
        const fh_adaptive_ball scale = fh_adaptive_div(pool, fh_adaptive_exactly(pool, sides[0]),
                                                       fh_adaptive_sqrt(pool, square));
        const fh_adaptive_vector far = fh_adaptive_vector_add(
            pool, centre, fh_adaptive_vector_mul(pool, fh_adaptive_vector_left(pool, way), scale));
        const int span = evaluator_sign(evaluator, fh_edge_span(evaluator, edge, far));
        if (span >= 0 || meets == 0)
            return span > 0;
        found->count = 2;
    }
    const fh_adaptive_ball foot = fh_adaptive_times(pool, seen.x, ray->slope);
    fh_adaptive_ball root = fh_adaptive_sqrt(pool, discriminant);
    for (int i = 0; i < found->count; i++) {
        if (i > 0 || found->first_rightward)
            root = fh_adaptive_times(pool, root, -1);
        found->height[i] = fh_adaptive_add(
            pool, seen.y, fh_adaptive_div(pool, fh_adaptive_add(pool, foot, root), square));
    }
    return true;
}

/* Several zeros too close to tell apart count as the one crossing that they add up to. */
static bool cross_by_subdivision(fh_evaluator *evaluator, const fh_ray *ray, const fh_edge *edge,
                                 const int sides[2], crossings *found)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    fh_arc_crossings stepper =
        fh_arc_crossings_start(evaluator, edge, false, right_of_line, ray, sides[0]);
    fh_arc_crossings_outcome outcome = fh_arc_crossings_next(pool, &stepper, sides[1]);
    for (; outcome == FH_CROSSINGS_CROSSED && found->count < MOST_CROSSINGS;
         outcome = fh_arc_crossings_next(pool, &stepper, sides[1]))
        found->height[found->count++] = fh_adaptive_sub(pool, stepper.zeros.y, ray->origin.y);
    return (outcome == FH_CROSSINGS_ENDED && stepper.side == sides[1]) ||
           evaluator_must_answer(evaluator);
}

/* Of a segment whose sheared ends lie on opposite sides. */
static inline fh_adaptive_ball crossing_height(fh_adaptive_pool *pool, fh_adaptive_vector from,
                                               fh_adaptive_vector to)
{
    return fh_adaptive_div(pool, fh_adaptive_cross(pool, from, to),
                           fh_adaptive_sub(pool, from.x, to.x));
}

static bool cross_edge(fh_evaluator *evaluator, const fh_ray *ray, const fh_edge *edge,
                       crossings *found)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_adaptive_vector from = sheared(pool, ray, evaluator_vertex(evaluator, edge->from));
    const fh_adaptive_vector to = sheared(pool, ray, evaluator_vertex(evaluator, edge->to));
    const int sides[2] = {evaluator_sign(evaluator, from.x), evaluator_sign(evaluator, to.x)};
    found->count = 0;
    found->first_rightward = sides[0] < 0;
    if (sides[0] == 0 || sides[1] == 0)
        return false;
    const fh_edge_kind kind = fh_shape_kind(edge);
    if (kind == FH_EDGE_CIRCLE)
        return cross_circle(evaluator, ray, edge, sides, found);
    if (kind != FH_EDGE_SEGMENT)
        return cross_by_subdivision(evaluator, ray, edge, sides, found);
    if (sides[0] != sides[1])
        found->height[found->count++] = crossing_height(pool, from, to);
    return true;
}

/* The search for the highest crossing, or for the lowest above the floor. */
typedef struct {
    fh_evaluator *evaluator;
    const fh_ray *ray;
    bool highest;
    uint32_t above; /* the half-edge with what is above the best crossing on its left, or FH_NONE */
    fh_adaptive_ball best;

    fh_evaluator
        in_doubles; /* with `ray_in_doubles`, spares MPFR the edges that doubles can dismiss */
    fh_ray ray_in_doubles;

    fh_box origin;
    double low, high; /* bound the heights that still matter */
} search;

static search search_start(fh_evaluator *evaluator, const fh_ray *ray, bool highest)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_adaptive_vector at = ray->origin;
    return (search){
        .evaluator = evaluator,
        .ray = ray,
        .highest = highest,
        .above = FH_NONE,
        .best = fh_adaptive_exactly(pool, 0),
        .in_doubles = {.space = evaluator->space},
        .ray_in_doubles = {.origin = {{fh_adaptive_get_ball(pool, at.x)},
                                      {fh_adaptive_get_ball(pool, at.y)}},
                           .slope = ray->slope},
        .origin = fh_adaptive_vector_box(pool, at),
        .low = highest ? -INFINITY : fh_adaptive_bound(pool, ray->floor, -1),
        .high = INFINITY,
    };
}

static bool offer(search *self, fh_adaptive_ball height, uint32_t above)
{
    fh_evaluator *evaluator = self->evaluator;
    fh_adaptive_pool *pool = &evaluator->pool;
    if (!self->highest) {
        const int ahead = evaluator_compare(evaluator, height, self->ray->floor);
        if (ahead <= 0)
            return ahead < 0;
    }
    if (self->above != FH_NONE) {
        const int order = evaluator_compare(evaluator, height, self->best);
        if (order != (self->highest ? 1 : -1))
            return order != 0;
    }
    self->above = above;
    fh_adaptive_assign(pool, &self->best, height);
    if (self->highest)
        self->low = fh_adaptive_bound(pool, height, -1);
    else
        self->high = fh_adaptive_bound(pool, height, 1);
    return true;
}

static bool try_edge(search *self, uint32_t index)
{
    fh_evaluator *evaluator = self->evaluator;
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_edge *edge = &evaluator->space->edges.items[index];
    crossings found;
    if (pool->precision && cross_edge(&self->in_doubles, &self->ray_in_doubles, edge, &found) &&
        found.count == 0)
        return true;
    fh_mpfr_ball *mark = pool->latest;
    bool sure = cross_edge(evaluator, self->ray, edge, &found);
    /* An edge that runs rightward has what is above it on its left. */
    for (int i = 0; sure && i < found.count; i++)
        sure = offer(self, found.height[i], 2 * index + (found.first_rightward == (i % 2 == 1)));
    fh_adaptive_pool_release(pool, mark);
    return sure;
}

/* Whether the line may meet the box at a height that matters, and if so the least such height.
 * Each height, and its product with the slope (which is below 1), is off by 2^-53 of the height at
 * most; the margin covers both. The last sum and the comparisons of heights need none, as rounding
 * is monotone. A NaN fails every comparison, and keeps the box. */
static inline bool may_meet(const search *self, fh_box box, double *entry)
{
    const double bottom = box.low[1] - self->origin.high[1],
                 top = box.high[1] - self->origin.low[1];
    const double low = bottom > self->low ? bottom : self->low;
    const double high = top < self->high ? top : self->high;
    const double slope = self->ray->slope;
    const double left = self->origin.low[0] + (slope * low - (0x1p-50 * fabs(low) + 0x1p-1000));
    const double right = self->origin.high[0] + (slope * high + (0x1p-50 * fabs(high) + 0x1p-1000));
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

static bool scan(search *self, fh_edge_list edges)
{
    const fh_freespace *space = self->evaluator->space;
    for (size_t i = 0; i < edges.count; i++) {
        const fh_edge *edge = &space->edges.items[edges.items[i]];
        const fh_edge_kind kind = fh_shape_kind(edge);
        double entry = 0;
        if (may_meet(self, loose_box(space, edge, kind), &entry) &&
            (kind == FH_EDGE_SEGMENT || may_meet(self, edge_box(space, edges.items[i]), &entry)) &&
            !try_edge(self, edges.items[i]))
            return false;
    }
    return true;
}

static uint32_t half_below(const search *self)
{
    return self->above == FH_NONE ? FH_NONE : self->above ^ 1;
}

bool fh_ray_leave(fh_evaluator *evaluator, fh_ray *ray, fh_edge_list edges, uint32_t *half)
{
    search self = search_start(evaluator, ray, true);
    const bool sure = scan(&self, edges);
    ray->floor = self.best;
    *half = self.above;
    return sure && self.above != FH_NONE;
}

bool fh_ray_meet(fh_evaluator *evaluator, const fh_ray *ray, fh_edge_list edges, uint32_t *half)
{
    search self = search_start(evaluator, ray, false);
    const bool sure = scan(&self, edges);
    *half = half_below(&self);
    return sure;
}

static bool try_item(search *self, const fh_edge_tree *tree, uint32_t ignored, uint32_t item)
{
    fh_evaluator *evaluator = self->evaluator;
    fh_adaptive_pool *pool = &evaluator->pool;
    const uint32_t isolated = tree_isolated_point(tree, item);
    if (isolated == FH_NONE)
        return (ignored != FH_NONE && half_boundary(tree->space->topology, 2 * item) == ignored) ||
               try_edge(self, item);
    fh_mpfr_ball *mark = pool->latest;
    const int side = evaluator_sign(
        evaluator, right_of_line(pool, evaluator_vertex(evaluator, isolated), self->ray));
    fh_adaptive_pool_release(pool, mark);
    return side != 0;
}

/* Visits the children in the order in which the ray may enter them, so that it can skip most. */
static bool descend(search *self, const fh_edge_tree *tree, uint32_t ignored, size_t level,
                    size_t node)
{
    struct {
        double entry;
        size_t child;
    } queue[FH_TREE_FAN];
    size_t count = 0;
    for (size_t child = FH_TREE_FAN * node; child < tree_children_end(tree, level, node); child++) {
        double entry = 0;
        if (!may_meet(self, tree_box(tree, level - 1, child), &entry))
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
    for (size_t i = 0; i < count && queue[i].entry <= self->high; i++)
        if (level == 1 ? !try_item(self, tree, ignored, tree->items[queue[i].child])
                       : !descend(self, tree, ignored, level - 1, queue[i].child))
            return false;
    return true;
}

bool fh_ray_shoot(fh_evaluator *evaluator, const fh_ray *ray, const fh_edge_tree *tree,
                  uint32_t ignored, uint32_t *half)
{
    search self = search_start(evaluator, ray, false);
    const bool sure = descend(&self, tree, ignored, tree->height, 0);
    *half = half_below(&self);
    return sure;
}

static bool count_crossing(fh_evaluator *evaluator, const fh_ray *ray, fh_adaptive_ball height,
                           bool *odd)
{
    const int ahead = evaluator_compare(evaluator, height, ray->floor);
    *odd ^= ahead > 0;
    return ahead != 0;
}

bool fh_ray_count_edge(fh_evaluator *evaluator, const fh_ray *ray, uint32_t edge, bool *odd)
{
    const search self = search_start(evaluator, ray, false);
    double entry = 0;
    if (!may_meet(&self, edge_box(evaluator->space, edge), &entry))
        return true;
    crossings found;
    bool sure = cross_edge(evaluator, ray, &evaluator->space->edges.items[edge], &found);
    for (int i = 0; sure && i < found.count; i++)
        sure = count_crossing(evaluator, ray, found.height[i], odd);
    return sure;
}

bool fh_ray_count_segment(fh_evaluator *evaluator, const fh_ray *ray, fh_adaptive_vector from,
                          fh_adaptive_vector to, bool *odd)
{
    from = sheared(&evaluator->pool, ray, from);
    to = sheared(&evaluator->pool, ray, to);
    const int product = evaluator_sign(evaluator, from.x) * evaluator_sign(evaluator, to.x);
    return product > 0 ||
           (product < 0 &&
            count_crossing(evaluator, ray, crossing_height(&evaluator->pool, from, to), odd));
}
