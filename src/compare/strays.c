/* Finds the parts of each boundary that are farther than the tolerance from the other, and reports
 * each connected run of them once. */
#include "base/union_find.h"
#include "compare/differences.h"

#include <stdlib.h>

/* Lengths along a segment. Empty if low > high. */
typedef struct {
    double low, high;
} stretch;

typedef struct {
    const fh_flat_boundary *other;
    const fh_flat_segment *segment;
    double length, unit[2], radius;
    FH_ARRAY(stretch) covered;
} covering;

/* Keeps the lengths s at which start + rate * s is from `low` to `high`. */
static void clip(stretch *kept, double start, double rate, double low, double high)
{
    if (rate != 0) {
        kept->low = fmax(kept->low, ((rate > 0 ? low : high) - start) / rate);
        kept->high = fmin(kept->high, ((rate > 0 ? high : low) - start) / rate);
    } else if (start < low || start > high) {
        kept->low = INFINITY;
    }
}

/* Where the segment is within the radius of another: of one of its ends, or of the strip between.
 * That is a single stretch, by convexity. */
static stretch near_to(const covering *self, const fh_flat_segment *other)
{
    stretch near = {INFINITY, -INFINITY};
    double along[2], across[2];
    for (int i = 0; i < 2; i++) {
        const double x = other->end[i][0] - self->segment->end[0][0];
        const double y = other->end[i][1] - self->segment->end[0][1];
        along[i] = x * self->unit[0] + y * self->unit[1];
        across[i] = y * self->unit[0] - x * self->unit[1];
        const double squared = self->radius * self->radius - across[i] * across[i];
        if (squared >= 0)
            near = (stretch){fmin(near.low, along[i] - sqrt(squared)),
                             fmax(near.high, along[i] + sqrt(squared))};
    }
    const double dx = along[1] - along[0], dy = across[1] - across[0];
    const double length = sqrt(dx * dx + dy * dy);
    if (length > 0) {
        const double x = dx / length, y = dy / length;
        stretch strip = {-INFINITY, INFINITY};
        clip(&strip, -along[0] * x - across[0] * y, x, 0, length);
        clip(&strip, along[0] * y - across[0] * x, -y, -self->radius, self->radius);
        if (strip.low <= strip.high)
            near = (stretch){fmin(near.low, strip.low), fmax(near.high, strip.high)};
    }
    return near;
}

static bool cover_from_leaf(void *data, size_t first, size_t end)
{
    covering *self = data;
    for (size_t i = first; i < end; i++) {
        const fh_flat_segment *other = &self->other->segments.items[i];
        const stretch near = other->is_twin ? (stretch){1, -1} : near_to(self, other);
        if (near.high >= 0 && near.low <= self->length && !FH_PUSH(self->covered, near))
            return false;
    }
    return true;
}

static int by_start(const void *a, const void *b)
{
    const double first = ((const stretch *)a)->low, second = ((const stretch *)b)->low;
    return (first > second) - (first < second);
}

/* Whether the outside beside a place of the segment is a crack, which growing the area by the
 * tolerance would close. */
static bool borders_crack(const fh_flat_boundary *own, const covering *self, const double place[2])
{
    /* Straight across, or else aslant, for the short end of a crack. */
    static const double ways[][2] = {{2, 0}, {1.4, 1.4}, {1.4, -1.4}};
    bool closes = false;
    for (int i = 0; i < 3 && !closes && self->segment->part == FH_FEATURE_AREA; i++) {
        const double right = ways[i][0] * self->radius, ahead = ways[i][1] * self->radius;
        const double beyond[2] = {place[0] + right * self->unit[1] + ahead * self->unit[0],
                                  place[1] - right * self->unit[0] + ahead * self->unit[1]};
        closes = fh_flat_around(own, beyond) != NULL;
    }
    return closes;
}

static bool add_stray(fh_differencing *job, fh_compared_side side, const covering *self,
                      stretch gap)
{
    const fh_flat_segment *segment = self->segment;
    fh_stray stray = {.difference.has_place = true,
                      .segment = segment,
                      .side = side,
                      .reaches = {gap.low <= 0, gap.high >= self->length}};
    double *place = stray.difference.place;
    fh_flat_point(place, segment, self->length > 0 ? (gap.low + gap.high) / 2 / self->length : 0);
    const bool inside = fh_flat_around(self->other, place) != NULL;
    if (inside && borders_crack(job->flat[side], self, place))
        return true;
    for (int by = 0; by < FH_LABELLINGS; by++)
        if (segment->label[by] != FH_NONE)
            job->labels[side][by][segment->label[by]].strays = true;

    /* A twin only marks its hole. A point is a component, and a line inside the other's area is
     * part of a difference in area. */
    if (segment->is_twin || segment->part == FH_FEATURE_POINT)
        return true;
    if (segment->part == FH_FEATURE_ANTENNA && inside)
        return true;
    stray.difference.kind = fh_kind_for(
        segment->part == FH_FEATURE_AREA ? FH_DIFFERENCE_AREA_LOST : FH_DIFFERENCE_ANTENNA_LOST,
        inside != (side == FH_OTHER_SIDE));
    for (int doublings = 2; !stray.nearest && self->other->segments.count > 0; doublings += 2) {
        const fh_approach nearest =
            fh_flat_nearest(self->other, place, place, ldexp(self->radius, doublings), NULL, NULL);
        stray.nearest = nearest.segment;
        stray.difference.distance = nearest.distance;
    }
    return FH_PUSH(job->strays, stray);
}

static bool examine_segment(fh_differencing *job, fh_compared_side side, covering *self)
{
    const double *a = self->segment->end[0], *b = self->segment->end[1];
    self->length = hypot(b[0] - a[0], b[1] - a[1]);
    self->unit[0] = self->length > 0 ? (b[0] - a[0]) / self->length : 1;
    self->unit[1] = self->length > 0 ? (b[1] - a[1]) / self->length : 0;
    self->radius = fh_flat_tolerance(self->segment, job->tolerance);
    self->covered.count = 0;
    const fh_capsule capsule = {{a[0], a[1]}, {b[0], b[1]}, 2 * self->radius};
    if (!fh_box_tree_search(&self->other->tree, &capsule, cover_from_leaf, self))
        return false;
    if (self->covered.count == 0)
        return add_stray(job, side, self, (stretch){0, self->length});
    qsort(self->covered.items, self->covered.count, sizeof(stretch), by_start);
    double reached = 0;
    for (size_t i = 0; i <= self->covered.count && reached < self->length; i++) {
        const stretch next = i < self->covered.count ? self->covered.items[i]
                                                     : (stretch){self->length, self->length};
        if (next.low > reached && !add_stray(job, side, self, (stretch){reached, next.low}))
            return false;
        reached = fmax(reached, next.high);
    }
    return true;
}

bool fh_find_strays(fh_differencing *job, fh_compared_side side)
{
    covering self = {.other = job->flat[!side]};
    bool done = true;
    for (size_t i = 0; i < job->flat[side]->segments.count && done; i++) {
        self.segment = &job->flat[side]->segments.items[i];
        done = examine_segment(job, side, &self);
    }
    fh_free(self.covered.items);
    return done;
}

/* Whether it is part of something that is reported as lost or invented whole. */
static bool is_accounted_for(const fh_differencing *job, const fh_stray *stray)
{
    fh_labelled *const *labels = job->labels[stray->side];
    const uint32_t *label = stray->segment->label;
    return labels[FH_BY_COMPONENT][label[FH_BY_COMPONENT]].is_missing ||
           (stray->segment->part == FH_FEATURE_AREA &&
            labels[FH_BY_HOLE][label[FH_BY_HOLE]].is_missing);
}

static void unite_alike(const fh_differencing *job, uint32_t *sets, uint32_t stray, uint32_t other)
{
    if (other != FH_NONE &&
        job->strays.items[stray].difference.kind == job->strays.items[other].difference.kind)
        (void)fh_sets_unite(sets, stray, other);
}

/* Unites the strays of one side that meet, and those of the other side that face them. */
static bool unite_strays(const fh_differencing *job, fh_compared_side side, uint32_t *sets)
{
    const fh_flat_boundary *flat = job->flat[side];
    const size_t slots = 2 * flat->node_count + flat->segments.count;
    uint32_t *at_node = fh_allocate(slots, sizeof *at_node);
    if (!at_node)
        return false;
    for (size_t i = 0; i < slots; i++)
        at_node[i] = FH_NONE;
    uint32_t *on_segment = at_node + 2 * flat->node_count;
    for (uint32_t i = 0; i < job->strays.count; i++) {
        const fh_stray *stray = &job->strays.items[i];
        for (int end = 0; end < 2 && stray->side == side; end++) {
            on_segment[stray->segment - flat->segments.items] = i;
            uint32_t *known = &at_node[2 * (size_t)stray->segment->node[end] +
                                       (stray->segment->part == FH_FEATURE_AREA)];
            if (stray->reaches[end]) {
                unite_alike(job, sets, i, *known);
                *known = i;
            }
        }
    }
    for (uint32_t i = 0; i < job->strays.count; i++) {
        const fh_stray *stray = &job->strays.items[i];
        if (stray->side != side && stray->nearest)
            unite_alike(job, sets, i, on_segment[stray->nearest - flat->segments.items]);
    }
    fh_free(at_node);
    return true;
}

bool fh_report_strays(fh_differencing *job)
{
    fh_stray *strays = job->strays.items;
    size_t count = 0;
    for (size_t i = 0; i < job->strays.count; i++)
        if (!is_accounted_for(job, &strays[i]))
            strays[count++] = strays[i];
    job->strays.count = count;
    uint32_t *sets = fh_allocate(count, sizeof *sets);
    if (sets)
        fh_sets_reset(sets, count);
    bool done =
        sets && unite_strays(job, FH_EXACT_SIDE, sets) && unite_strays(job, FH_OTHER_SIDE, sets);
    for (uint32_t i = 0; i < count && done; i++) {
        fh_difference *farthest = &strays[fh_sets_find(sets, i)].difference;
        if (strays[i].difference.distance > farthest->distance)
            *farthest = strays[i].difference;
    }
    for (uint32_t i = 0; i < count && done; i++)
        done = sets[i] != i || FH_PUSH(*job->found, strays[i].difference);
    fh_free(sets);
    return done;
}
