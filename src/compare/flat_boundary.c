/* The index of a flat boundary, and the questions that it answers. */
#include "compare/flat_boundary.h"

#include "spatial/hilbert.h"

void fh_flat_clear(fh_flat_boundary *flat)
{
    fh_free(flat->segments.items);
    fh_free(flat->tree.boxes);
    *flat = (fh_flat_boundary){0};
}

bool fh_flat_add(fh_flat_boundary *flat, fh_flat_segment segment, uint32_t left_hole)
{
    if (flat->segments.count >= FH_MOST_SITES || !FH_PUSH(flat->segments, segment))
        return false;
    const fh_flat_segment twin = {
        {{segment.end[1][0], segment.end[1][1]}, {segment.end[0][0], segment.end[0][1]}},
        {segment.node[1], segment.node[0]},
        {segment.label[FH_BY_COMPONENT], left_hole},
        segment.part,
        true};
    return segment.part != FH_FEATURE_ANTENNA || FH_PUSH(flat->segments, twin);
}

static fh_box box_about(const double a[2], const double b[2])
{
    return (fh_box){{fmin(a[0], b[0]), fmin(a[1], b[1])}, {fmax(a[0], b[0]), fmax(a[1], b[1])}};
}

static fh_box box_of_segment(const void *segments, size_t index)
{
    const fh_flat_segment *segment = (const fh_flat_segment *)segments + index;
    return box_about(segment->end[0], segment->end[1]);
}

static void middle_of_segment(const void *segments, uint32_t index, double xy[2])
{
    fh_flat_point(xy, (const fh_flat_segment *)segments + index, 0.5);
}

bool fh_flat_index(fh_flat_boundary *flat)
{
    const size_t count = flat->segments.count;
    uint32_t *order = fh_allocate(count, sizeof *order);
    fh_flat_segment *sorted = fh_allocate(count, sizeof *sorted);
    for (uint32_t i = 0; order && i < count; i++)
        order[i] = i;
    const bool done =
        order && sorted && fh_hilbert_sort(order, count, middle_of_segment, flat->segments.items);
    for (size_t i = 0; done && i < count; i++)
        sorted[i] = flat->segments.items[order[i]];
    fh_free(order);
    fh_free(done ? flat->segments.items : sorted);
    if (!done)
        return false;
    flat->segments.items = sorted;
    flat->segments.capacity = count;
    return fh_box_tree_build(&flat->tree, count, box_of_segment, sorted);
}

/* Twice the signed area of a triangle. */
static double turn(const double a[2], const double b[2], const double c[2])
{
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

void fh_flat_measure(const fh_flat_boundary *flat, double *area, double *length)
{
    *area = *length = 0;
    for (size_t i = 0; i < flat->segments.count; i++) {
        const fh_flat_segment *segment = &flat->segments.items[i];
        const double *a = segment->end[0], *b = segment->end[1];
        *length += hypot(b[0] - a[0], b[1] - a[1]);
        if (segment->part == FH_FEATURE_AREA)
            *area += 0.5 * (a[0] + b[0]) * (b[1] - a[1]);
    }
}

double fh_distance_to_segment(const double point[2], const double a[2], const double b[2],
                              double foot[2])
{
    const double along[2] = {b[0] - a[0], b[1] - a[1]};
    const double dot = (point[0] - a[0]) * along[0] + (point[1] - a[1]) * along[1];
    const double squared = along[0] * along[0] + along[1] * along[1];
    for (int axis = 0; axis < 2; axis++)
        foot[axis] = dot <= 0         ? a[axis]
                     : dot >= squared ? b[axis]
                                      : a[axis] + dot / squared * along[axis];
    const double x = point[0] - foot[0], y = point[1] - foot[1];
    return sqrt(x * x + y * y);
}

typedef struct {
    const fh_flat_boundary *flat;
    const double *a, *b;
    fh_box box;
    fh_segment_test test;
    const void *data;
    fh_approach best;
} probing;

static bool box_is_near(void *data, const fh_box *box)
{
    const probing *self = data;
    const double radius = self->best.distance;
    return box->low[0] - self->box.high[0] <= radius && self->box.low[0] - box->high[0] <= radius &&
           box->low[1] - self->box.high[1] <= radius && self->box.low[1] - box->high[1] <= radius;
}

static void try_end(probing *self, const fh_flat_segment *segment, const double point[2],
                    const double a[2], const double b[2])
{
    double foot[2];
    const double distance = fh_distance_to_segment(point, a, b, foot);
    if (distance < self->best.distance || (distance == self->best.distance && !self->best.segment))
        self->best =
            (fh_approach){segment, distance, {(point[0] + foot[0]) / 2, (point[1] + foot[1]) / 2}};
}

static bool probe_leaf(void *data, size_t first, size_t end)
{
    probing *self = data;
    for (size_t i = first; i < end; i++) {
        const fh_flat_segment *segment = &self->flat->segments.items[i];
        const double *c = segment->end[0], *d = segment->end[1];
        if (self->test && !self->test(self->data, segment))
            continue;
        try_end(self, segment, self->a, c, d);
        if (self->a == self->b)
            continue;
        try_end(self, segment, self->b, c, d);
        try_end(self, segment, c, self->a, self->b);
        try_end(self, segment, d, self->a, self->b);
        const double at_c = turn(self->a, self->b, c), at_d = turn(self->a, self->b, d);
        if (self->best.distance > 0 && at_c * at_d < 0 &&
            turn(c, d, self->a) * turn(c, d, self->b) < 0) {
            self->best = (fh_approach){.segment = segment};
            fh_flat_point(self->best.middle, segment, at_c / (at_c - at_d));
        }
    }
    return true;
}

fh_approach fh_flat_nearest(const fh_flat_boundary *flat, const double a[2], const double b[2],
                            double radius, fh_segment_test test, const void *data)
{
    probing self = {flat, a, b, box_about(a, b), test, data, {.distance = radius}};
    (void)fh_box_tree_visit(&flat->tree, box_is_near, probe_leaf, &self);
    return self.best;
}

/* A ray from a point towards increasing x. */
typedef struct {
    const fh_flat_boundary *flat;
    const double *point;
    long winding;
    double nearest_x;
    const fh_flat_segment *nearest;
} casting;

static bool box_meets_ray(void *data, const fh_box *box)
{
    const double *point = ((const casting *)data)->point;
    return box->high[0] >= point[0] && box->low[1] <= point[1] && box->high[1] >= point[1];
}

static bool cast_through_leaf(void *data, size_t first, size_t end)
{
    casting *self = data;
    for (size_t i = first; i < end; i++) {
        const fh_flat_segment *segment = &self->flat->segments.items[i];
        const double *a = segment->end[0], *b = segment->end[1];
        const int rises = (b[1] > self->point[1]) - (a[1] > self->point[1]);
        if (segment->part != FH_FEATURE_AREA || rises == 0)
            continue;
        const double x = a[0] + (self->point[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
        self->winding += x > self->point[0] ? rises : 0;
        if (x > self->point[0] && x < self->nearest_x) {
            self->nearest_x = x;
            self->nearest = segment;
        }
    }
    return true;
}

const fh_flat_segment *fh_flat_around(const fh_flat_boundary *flat, const double point[2])
{
    casting self = {flat, point, 0, INFINITY, NULL};
    (void)fh_box_tree_visit(&flat->tree, box_meets_ray, cast_through_leaf, &self);
    return self.winding > 0 ? self.nearest : NULL;
}
