/* Collects the walls near the contact and opposite it, and sweeps them alone. The argument is
 * ours. */
#include "freespace/walls/probe.h"

#include "freespace/walls/isolated.h"
#include "freespace/walls/reach_curve.h"
#include "freespace/walls/visible.h"

enum { MOST_PROBED = 32 };

typedef struct {
    fh_tracer *tracer;
    const fh_pose *pose;
    uint32_t walls[MOST_PROBED];
    size_t count, near_count; /* those near the contact come first */
} probe;

/* Adds the walls of a feature that may meet a box, as the body sees it. False if they are many. */
static bool add_walls_in(probe *self, const fh_feature *feature, const fh_box *box)
{
    fh_tracer *tracer = self->tracer;
    const fh_box own = fh_feature_box(feature, self->pose);
    if (own.low[0] > box->high[0] || own.high[0] < box->low[0] || own.low[1] > box->high[1] ||
        own.high[1] < box->low[1])
        return true;
    if (feature->is_chord) {
        fh_feature halves[2];
        fh_split_chord(halves, tracer, feature);
        return add_walls_in(self, &halves[0], box) && add_walls_in(self, &halves[1], box);
    }
    if (fh_is_hidden(tracer, feature))
        return true;
    if (self->count == MOST_PROBED)
        return false;
    self->walls[self->count++] = (uint32_t)tracer->features.count;
    return fh_tracer_has_room(tracer, FH_PUSH(tracer->features, *feature));
}

static bool add_obstacles_in(probe *self, size_t count, fh_box box)
{
    const fh_tracer *tracer = self->tracer;
    for (size_t i = tracer->shortlists.count - count; i < tracer->shortlists.count; i++) {
        const fh_feature feature = tracer->features.items[tracer->shortlists.items[i]];
        if (!add_walls_in(self, &feature, &box))
            return false;
    }
    return true;
}

/* A point within d < 1 of the contact is at an angle whose sine is at most d. Returns such a d for
 * the walls collected. */
static double greatest_sine(const probe *self)
{
    double sine = 0;
    for (size_t i = 0; i < self->count; i++) {
        const fh_box box =
            fh_feature_box(&self->tracer->features.items[self->walls[i]], self->pose);
        sine = fmax(sine,
                    hypot(fmax(-1 - box.low[0], box.high[0] + 1), fmax(-box.low[1], box.high[1])));
    }
    return 1.001 * sine;
}

static bool reaches_near_wall(const probe *self)
{
    for (size_t i = 0; i < self->near_count; i++)
        if (fh_is_strictly_in_reach(&self->tracer->sweep, fh_candidate_obstacle(self->tracer, i)))
            return true;
    return false;
}

/* While something is strictly in reach, an isolated point needs a contact opposite, and more
 * obstacles could only release it. That contact's root is an event here, unless the rule stopped
 * early at two points in reach that hold the body. */
static bool sweep_rules_out(const probe *self, const fh_parameter_range *range)
{
    fh_tracer *tracer = self->tracer;
    fh_carrier_sweep *sweep = &tracer->sweep;
    fh_set_obstacles(tracer, self->walls, self->count, self->pose);
    for (sweep->now = range->from; sweep->status == FH_OK; sweep->now = sweep->until) {
        sweep->at_event = true;
        if (!reaches_near_wall(self) || fh_is_isolated(tracer))
            return false;
        if (sweep->now == range->to)
            return true;
        sweep->at_event = false;
        sweep->until = range->to;
        if (!reaches_near_wall(self) || fh_rule_reach_curve(tracer))
            return false;
    }
    return false;
}

bool fh_probe_rules_out(fh_tracer *tracer, size_t count, const fh_pose *pose,
                        const fh_parameter_range *range)
{
    probe self = {tracer, pose, .count = 0};
    const double width = pose->total_bound;
    if (!add_obstacles_in(&self, count, (fh_box){{-1 - width, -width}, {-1 + width, width}}))
        return false;
    self.near_count = self.count;
    const double sine = greatest_sine(&self);
    const bool ruled_out = self.near_count > 0 && sine < 0.5 &&
                           add_obstacles_in(&self, count, (fh_box){{0, -sine}, {1, sine}}) &&
                           sweep_rules_out(&self, range);
    tracer->obstacles = NULL;
    return ruled_out;
}
