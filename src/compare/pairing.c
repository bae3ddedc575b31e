/* Pairs off the components of two boundaries, or their holes. Each segment votes for the label of
 * the nearest segment of the other side, and the winner is its own label's *partner*. One that is
 * left without a mate was merged or split if it has a partner, and else lost or invented. So counts
 * that differ always leave a difference, however close together the boundaries are. */
#include "compare/differences.h"

/* Nodes this close are one to the eye. It only chooses among places to report. */
#define SAME_PLACE 1e-6

typedef struct {
    const fh_differencing *job;
    fh_labelling by;
    fh_compared_side side;
    fh_labelled *own, *others;
    const fh_flat_segment *segment; /* the one at hand */
    bool only_unpaired;
} pairing;

static pairing pairing_from(const fh_differencing *job, fh_labelling by, fh_compared_side side)
{
    return (pairing){job, by, side, job->labels[side][by], job->labels[!side][by], NULL, false};
}

/* Takes up a segment, and returns what it belongs to; NULL for a point among holes. */
static fh_labelled *take_up(pairing *self, size_t segment)
{
    self->segment = &self->job->flat[self->side]->segments.items[segment];
    const uint32_t label = self->segment->label[self->by];
    return label == FH_NONE ? NULL : &self->own[label];
}

static size_t segment_count(const pairing *self)
{
    return self->job->flat[self->side]->segments.count;
}

/* Two segments face the same hole only if they run the same way. */
static bool may_match(const void *data, const fh_flat_segment *other)
{
    const pairing *self = data;
    const uint32_t label = other->label[self->by];
    double agreement = 0;
    for (int axis = 0; axis < 2; axis++)
        agreement += (self->segment->end[1][axis] - self->segment->end[0][axis]) *
                     (other->end[1][axis] - other->end[0][axis]);
    return label != FH_NONE && (self->by == FH_BY_COMPONENT || agreement >= 0) &&
           (!self->only_unpaired || self->others[label].mate == FH_NONE);
}

static uint32_t label_alongside(const pairing *self)
{
    double middle[2];
    fh_flat_point(middle, self->segment, 0.5);
    const fh_flat_segment *nearest =
        fh_flat_nearest(self->job->flat[!self->side], middle, middle,
                        fh_flat_tolerance(self->segment, self->job->tolerance), may_match, self)
            .segment;
    return nearest ? nearest->label[self->by] : FH_NONE;
}

/* Boyer and Moore's majority vote, weighted by length. A component that nothing runs along may
 * still lie inside one of the other side. */
static void elect_partners(pairing *self)
{
    for (size_t i = 0; i < segment_count(self); i++) {
        fh_labelled *item = take_up(self, i);
        if (!item)
            continue;
        const double *a = self->segment->end[0], *b = self->segment->end[1];
        const double weight = hypot(b[0] - a[0], b[1] - a[1]);
        if (!item->sample ||
            (item->sample->part != FH_FEATURE_AREA && self->segment->part == FH_FEATURE_AREA))
            item->sample = self->segment;
        item->area += 0.5 * (a[0] + b[0]) * (b[1] - a[1]);
        item->length += weight;
        const uint32_t vote = label_alongside(self);
        if (vote == FH_NONE)
            continue;
        item->shared += weight;
        item->lead += vote == item->partner ? weight : -weight;
        if (item->lead <= 0) {
            item->partner = vote;
            item->lead = -item->lead;
        }
    }
    for (size_t i = 0;
         self->by == FH_BY_COMPONENT && i < self->job->flat[self->side]->label_count[self->by];
         i++) {
        fh_labelled *item = &self->own[i];
        const fh_flat_segment *around =
            item->partner == FH_NONE
                ? fh_flat_around(self->job->flat[!self->side], item->sample->end[0])
                : NULL;
        if (around)
            item->partner = around->label[FH_BY_COMPONENT];
    }
}

static void pair_if_free(const pairing *self, uint32_t own, uint32_t other)
{
    if (other != FH_NONE && self->own[own].mate == FH_NONE && self->others[other].mate == FH_NONE) {
        self->own[own].mate = other;
        self->others[other].mate = own;
    }
}

static void pair_with_partners(const pairing *self, bool only_mutual)
{
    for (uint32_t i = 0; i < self->job->flat[self->side]->label_count[self->by]; i++) {
        const uint32_t partner = self->own[i].partner;
        if (partner != FH_NONE && (!only_mutual || self->others[partner].partner == i))
            pair_if_free(self, i, partner);
    }
}

/* Several that doubles cannot tell apart have all voted for the same one. */
static void pair_with_neighbours(pairing *self)
{
    self->only_unpaired = true;
    for (size_t i = 0; i < segment_count(self); i++) {
        const fh_labelled *item = take_up(self, i);
        if (item && item->mate == FH_NONE)
            pair_if_free(self, self->segment->label[self->by], label_alongside(self));
    }
}

static bool shares_partner(const void *data, const fh_flat_segment *other)
{
    const pairing *self = data;
    const uint32_t own = self->segment->label[self->by], label = other->label[self->by];
    const uint32_t partner = self->own[own].partner;
    return label != own && label != FH_NONE &&
           (self->own[label].partner == partner || self->own[label].mate == partner);
}

typedef struct {
    const double *place;
    uint32_t node; /* one that does not count */
} node_search;

static int end_at(const node_search *search, const fh_flat_segment *segment)
{
    for (int end = 0; end < 2; end++)
        if (segment->node[end] != search->node &&
            hypot(segment->end[end][0] - search->place[0],
                  segment->end[end][1] - search->place[1]) <= SAME_PLACE)
            return end;
    return -1;
}

static bool has_end_at(const void *search, const fh_flat_segment *segment)
{
    return end_at(search, segment) >= 0;
}

/* Up to 2. */
static int nodes_at(const fh_flat_boundary *flat, const double place[2])
{
    node_search search = {place, FH_NONE};
    int count = 0;
    for (; count < 2; count++) {
        const fh_flat_segment *found =
            fh_flat_nearest(flat, place, place, SAME_PLACE, has_end_at, &search).segment;
        if (!found)
            break;
        search.node = found->node[end_at(&search, found)];
    }
    return count;
}

/* A hole may touch its neighbours in many places. The one that matters is where the two boundaries
 * are not alike, so the others rank a tolerance worse. */
static double rank_of(const fh_differencing *job, const fh_approach *gap)
{
    const bool alike =
        gap->distance <= SAME_PLACE &&
        nodes_at(job->flat[0], gap->middle) == nodes_at(job->flat[1], gap->middle) &&
        fh_flat_nearest(job->flat[0], gap->middle, gap->middle, SAME_PLACE, NULL, NULL).segment &&
        fh_flat_nearest(job->flat[1], gap->middle, gap->middle, SAME_PLACE, NULL, NULL).segment;
    return gap->distance + (alike ? job->tolerance : 0);
}

/* For each that has a partner and no mate, finds the gap that the other side lacks. The search
 * widens until all have one; `lead` is the rank of that gap, and is negative once it is final. */
static void find_gaps(pairing *self)
{
    const fh_flat_boundary *flat = self->job->flat[self->side];
    for (size_t i = 0; i < flat->label_count[self->by]; i++) {
        fh_labelled *item = &self->own[i];
        item->lead = item->mate == FH_NONE && item->partner != FH_NONE ? INFINITY : -1;
    }
    bool pending = true;
    for (int doublings = 1; pending; doublings += 2) {
        const double radius = ldexp(self->job->tolerance, doublings);
        for (size_t i = 0; i < segment_count(self); i++) {
            fh_labelled *item = take_up(self, i);
            if (!item || item->lead <= 0)
                continue;
            const fh_approach gap =
                fh_flat_nearest(flat, self->segment->end[0], self->segment->end[1],
                                fmin(radius, item->lead), shares_partner, self);
            const double rank = gap.segment ? rank_of(self->job, &gap) : INFINITY;
            if (rank < item->lead) {
                item->gap = gap;
                item->lead = rank;
            }
        }
        pending = false;
        for (size_t i = 0; i < flat->label_count[self->by]; i++) {
            self->own[i].lead = self->own[i].gap.segment ? -1 : self->own[i].lead;
            pending |= self->own[i].lead > 0 && radius < 4 * FH_FRAME_LIMIT;
        }
    }
}

/* Whether moving a boundary by the tolerance could account for one that has no mate. It must be
 * thin, or else be bounded as on the other side: the inside of a mere outline is neither. */
static bool is_forgiven(const fh_differencing *job, const fh_labelled *item)
{
    return !job->strict && !item->strays &&
           (fabs(item->area) <= job->tolerance * item->length ||
            2 * item->shared >= item->length) &&
           (!item->gap.segment ||
            item->gap.distance <= 2 * fh_flat_tolerance(item->gap.segment, job->tolerance));
}

static fh_difference_kind kind_if_lost(const pairing *self, const fh_labelled *item)
{
    if (self->by == FH_BY_HOLE)
        return FH_DIFFERENCE_HOLE_LOST;
    if (item->sample->part == FH_FEATURE_POINT)
        return FH_DIFFERENCE_ISOLATED_POINT_LOST;
    if (item->partner != FH_NONE)
        return FH_DIFFERENCE_COMPONENTS_MERGED;
    return item->sample->part == FH_FEATURE_AREA ? FH_DIFFERENCE_COMPONENT_LOST
                                                 : FH_DIFFERENCE_ANTENNA_LOST;
}

static bool report_unpaired(const pairing *self)
{
    const fh_differencing *job = self->job;
    for (size_t i = 0; i < job->flat[self->side]->label_count[self->by]; i++) {
        fh_labelled *item = &self->own[i];
        if (!item->sample)
            continue;
        const bool is_point = item->sample->part == FH_FEATURE_POINT;
        const bool has_grown = job->strict && is_point && item->mate != FH_NONE &&
                               self->others[item->mate].sample->part != FH_FEATURE_POINT;
        if (!has_grown && (item->mate != FH_NONE || is_forgiven(job, item)))
            continue;
        fh_difference found = {
            .kind = fh_kind_for(kind_if_lost(self, item), self->side == FH_OTHER_SIDE),
            .has_place = true};
        fh_flat_point(found.place, item->sample, 0.5);
        if (item->gap.segment && !is_point) {
            found.place[0] = item->gap.middle[0];
            found.place[1] = item->gap.middle[1];
            found.distance = item->gap.distance;
        }
        item->is_missing = item->partner == FH_NONE;
        if (!FH_PUSH(*job->found, found))
            return false;
    }
    return true;
}

bool fh_pair_off(fh_differencing *job, fh_labelling by)
{
    pairing sides[2] = {pairing_from(job, by, FH_EXACT_SIDE), pairing_from(job, by, FH_OTHER_SIDE)};
    if (by == FH_BY_HOLE)
        pair_if_free(&sides[0], FH_NO_HOLE, FH_NO_HOLE);
    for (int side = 0; side < 2; side++)
        elect_partners(&sides[side]);
    pair_with_partners(&sides[0], true);
    for (int side = 0; side < 2; side++)
        pair_with_partners(&sides[side], false);
    for (int side = 0; side < 2; side++)
        pair_with_neighbours(&sides[side]);
    for (int side = 0; side < 2; side++)
        find_gaps(&sides[side]);
    return report_unpaired(&sides[0]) && report_unpaired(&sides[1]);
}
