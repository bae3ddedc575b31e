/* A ladder needs one obstacle to block it, so its runs are split depth first. A reach curve is
 * judged by all of them together, so they are split a level at a time. */
#include "freespace/walls/obstacles.h"

#include "freespace/walls/probe.h"
#include "freespace/walls/visible.h"

/* This only affects speed: the number of obstacles from which a reach curve is probed. */
enum { MANY_OBSTACLES = 24 };

/* The last `count` entries of the shortlists, with room above them for as many. */
static bool list_last(fh_shortlist *list, fh_tracer *tracer, size_t count)
{
    if (!fh_tracer_has_room(tracer, FH_RESERVE(tracer->shortlists, count + 1)))
        return false;
    uint32_t *top = tracer->shortlists.items + tracer->shortlists.count;
    *list = (fh_shortlist){tracer->features.items, top - count, count, top, 0};
    return true;
}

static double extent_of_chord(const fh_feature *chord)
{
    return fabs(chord->bx - chord->ax) + fabs(chord->by - chord->ay);
}

typedef struct {
    fh_tracer *tracer;
    const fh_wall_carrier *carrier;
    const fh_pose *pose;
    fh_obstacles *obstacles;
    unsigned sides;
} ladder_search;

/* Whether a corner of the feature may lie between the ends of a gap. */
static bool may_be_between(const ladder_search *self, const fh_site_line *line,
                           const fh_feature *feature)
{
    const double a = line->dx * feature->ax + line->dy * feature->ay;
    const double b = line->dx * feature->bx + line->dy * feature->by;
    const double bound = line->weight * (feature->error + 0x1p-44);
    const double length = line->dx * line->dx + line->dy * line->dy;
    return !self->tracer->on_wall && !(a < -bound && b < -bound) &&
           !(a > length + bound && b > length + bound);
}

/* Whether a feature is surely no obstacle. The walls at the ladder's corners were tested with their
 * cones, and a half-disk lies in front of each wall side that its ladder ends on. */
static bool is_exempt(const ladder_search *self, const fh_feature *feature)
{
    fh_tracer *tracer = self->tracer;
    const uint32_t *site = self->carrier->site;
    if (self->carrier->kind == FH_WALL_CARRIER_LINE) {
        if (!tracer->on_wall && !feature->is_chord &&
            (feature->a == site[1] || feature->b == site[1]))
            return true;
        const fh_site_line line = fh_site_line_of(tracer, site[0], site[1]);
        const unsigned sides = fh_feature_sides(tracer, &line, feature);
        return !(sides & self->sides) &&
               !(sides & FH_ON_LINE && may_be_between(self, &line, feature));
    }
    const bool second = self->carrier->kind == FH_WALL_CARRIER_ELLIPSE &&
                        site[0] == tracer->contact.feature.a &&
                        site[1] == tracer->contact.feature.b;
    const fh_site_line line = fh_site_line_of(tracer, site[second ? 2 : 0], site[second ? 3 : 1]);
    return !(fh_feature_sides(tracer, &line, feature) & FH_RIGHT);
}

/* A corner of a run's hull that is surely in reach blocks its side of a straight ladder. */
static void block_by_hull(ladder_search *self, const fh_wall_run *run)
{
    fh_tracer *tracer = self->tracer;
    const uint32_t *ends = self->carrier->site;
    for (size_t i = 0; i < run->hull_count && self->sides; i++) {
        const uint32_t site = tracer->runs->hulls.items[run->hull + i];
        const int sign = fh_precise_orientation(tracer->precise, ends[0], ends[1], site,
                                                &tracer->sweep.decisions);
        const unsigned side = fh_side_of_sign(sign);
        const fh_feature corner = fh_feature_between(tracer, site, site);
        if (self->sides & side && fh_feature_stays_in_reach(&corner, self->pose))
            self->sides &= ~side;
    }
}

static bool is_worth_splitting(const ladder_search *self, const fh_feature *chord)
{
    const fh_pose *pose = self->pose;
    if (self->obstacles->is_last ||
        !(extent_of_chord(chord) + 2 * chord->error < 2 * pose->position_bound))
        return true;
    /* A straight ladder is known far better across than along. */
    if (self->carrier->kind != FH_WALL_CARRIER_LINE ||
        self->tracer->runs->all.items[chord->run].hull_count)
        return false;
    const fh_site_line line =
        fh_site_line_of(self->tracer, self->carrier->site[0], self->carrier->site[1]);
    return fh_feature_sides(self->tracer, &line, chord) & FH_ON_LINE &&
           fh_feature_stays_in_reach(chord, pose);
}

/* Adds a part of a run to those pending, unless it is no obstacle. */
static void consider_part(ladder_search *self, const fh_feature *part)
{
    fh_tracer *tracer = self->tracer;
    uint32_t given = 0, kept = 0;
    fh_shortlist list = {part, &given, 1, &kept, 0};
    self->sides = fh_filter_ladder(&list, self->pose, self->sides);
    if (!self->sides || !list.kept_count || fh_is_hidden(tracer, part) || is_exempt(self, part))
        return;
    if (!fh_tracer_has_room(tracer, FH_PUSH(tracer->pending, (uint32_t)tracer->features.count) &&
                                        FH_PUSH(tracer->features, *part)))
        self->sides = 0;
}

/* A run that is wholly in reach meets a half-disk just when a corner of its hull does. */
static void split_for_ladder(ladder_search *self, const fh_feature *chord, const fh_wall_run *run)
{
    fh_tracer *tracer = self->tracer;
    if (self->carrier->kind != FH_WALL_CARRIER_LINE && run->hull_count &&
        2 * run->hull_count <= run->wall_count && fh_feature_stays_in_reach(chord, self->pose)) {
        for (size_t i = 0; i < run->hull_count; i++) {
            const uint32_t site = tracer->runs->hulls.items[run->hull + i];
            const fh_feature corner = fh_feature_between(tracer, site, site);
            consider_part(self, &corner);
        }
        return;
    }
    fh_feature halves[2];
    fh_split_chord(halves, tracer, chord);
    consider_part(self, &halves[0]);
    consider_part(self, &halves[1]);
}

/* Moves the features pending above `base` to the shortlists, or their parts. */
static void settle_pending(ladder_search *self, size_t base)
{
    fh_tracer *tracer = self->tracer;
    while (tracer->pending.count > base && self->sides) {
        const uint32_t index = tracer->pending.items[--tracer->pending.count];
        const fh_feature feature = tracer->features.items[index];
        if (feature.is_chord) {
            const fh_wall_run *run = &tracer->runs->all.items[feature.run];
            if (self->carrier->kind == FH_WALL_CARRIER_LINE)
                block_by_hull(self, run);
            if (is_worth_splitting(self, &feature)) {
                split_for_ladder(self, &feature, run);
                continue;
            }
            self->obstacles->has_chords = true;
        }
        if (!fh_tracer_has_room(tracer, FH_PUSH(tracer->shortlists, index)))
            self->sides = 0;
    }
    tracer->pending.count = base;
}

unsigned fh_narrow_ladder(fh_tracer *tracer, fh_obstacles *obstacles, const fh_pose *pose,
                          unsigned sides)
{
    fh_shortlist list;
    if (!list_last(&list, tracer, obstacles->count))
        return 0;
    ladder_search self = {tracer, &tracer->sweep.motion.carrier, pose, obstacles,
                          fh_filter_ladder(&list, pose, sides)};
    const size_t start = tracer->shortlists.count, base = tracer->pending.count;
    for (size_t i = 0; i < list.kept_count && self.sides; i++) {
        const fh_feature *feature = &list.features[list.kept[i]];
        if ((obstacles->is_first || feature->is_chord) && is_exempt(&self, feature))
            continue;
        if (!feature->is_chord) {
            tracer->shortlists.items[tracer->shortlists.count++] = list.kept[i];
            continue;
        }
        if (self.carrier->kind == FH_WALL_CARRIER_LINE)
            block_by_hull(&self, &tracer->runs->all.items[feature->run]);
        if (!fh_tracer_has_room(tracer, FH_PUSH(tracer->pending, list.kept[i])))
            self.sides = 0;
    }
    settle_pending(&self, base);
    obstacles->count = tracer->shortlists.count - start;
    return self.sides;
}

/* Appends the last `count` entries of the shortlists once more, with the coarse runs split. Returns
 * whether there were any. */
static bool split_level(fh_tracer *tracer, fh_obstacles *obstacles, const fh_pose *pose)
{
    const size_t end = tracer->shortlists.count;
    if (!fh_tracer_has_room(tracer, FH_RESERVE(tracer->shortlists, 2 * obstacles->count) &&
                                        FH_RESERVE(tracer->features, 2 * obstacles->count)))
        return false;
    uint32_t *entries = tracer->shortlists.items;
    fh_feature *features = tracer->features.items;
    bool any = false;
    obstacles->has_chords = false;
    for (size_t i = end - obstacles->count; i < end; i++) {
        const fh_feature *feature = &features[entries[i]];
        if (!feature->is_chord ||
            (!obstacles->is_last && extent_of_chord(feature) < 4 * pose->position_bound &&
             feature->error < 0.25 * pose->position_bound)) {
            obstacles->has_chords |= feature->is_chord;
            entries[tracer->shortlists.count++] = entries[i];
            continue;
        }
        any = true;
        fh_split_chord(&features[tracer->features.count], tracer, feature);
        for (int half = 0; half < 2; half++, tracer->features.count++)
            if (!fh_is_hidden(tracer, &features[tracer->features.count]))
                entries[tracer->shortlists.count++] = (uint32_t)tracer->features.count;
    }
    obstacles->count = tracer->shortlists.count - end;
    return any;
}

fh_range_verdict fh_narrow_reach_curve(fh_tracer *tracer, fh_obstacles *obstacles,
                                       const fh_pose *pose, const fh_parameter_range *range)
{
    bool may_probe = obstacles->is_first && pose->total_bound < FH_WIDEST_PROBE;
    do {
        fh_shortlist list;
        if (!list_last(&list, tracer, obstacles->count))
            return FH_RANGE_OFF;
        const fh_range_verdict verdict = fh_filter_reach_curve(&list, pose);
        if (verdict != FH_RANGE_UNSURE)
            return verdict;
        obstacles->count = list.kept_count;
        tracer->shortlists.count += list.kept_count;
        if (may_probe && obstacles->count > MANY_OBSTACLES) {
            if (fh_probe_rules_out(tracer, obstacles->count, pose, range))
                return FH_RANGE_OFF;
            may_probe = false;
        }
    } while (tracer->has_chords && split_level(tracer, obstacles, pose));
    return tracer->sweep.status == FH_OK ? FH_RANGE_UNSURE : FH_RANGE_OFF;
}
