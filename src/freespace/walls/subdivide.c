/* Traces one carrier: finds the ranges where it is valid, halves them until the filter has left few
 * obstacles on each, and sweeps what remains exactly. The method and its bounds are ours. */
#include "freespace/walls/subdivide.h"

#include "freespace/walls/isolated.h"
#include "freespace/walls/ladder.h"
#include "freespace/walls/obstacles.h"
#include "freespace/walls/piece.h"
#include "freespace/walls/pose.h"
#include "freespace/walls/reach_curve.h"

/* These only affect speed. Halving stops at a few obstacles, or, short of a CROWD, once the body
 * moves less on a range than LEAST_MOTION plus the carrier's own constant over the square of their
 * number. The parts of a range on which it moves less than SHARED_MOTION share their solved
 * predicates. */
enum {
    FEW_FOR_LADDER = 2,
    FEW_FOR_REACH_CURVE = 3,
    CROWD = 12,
    MOST_HALVINGS = 48,
    MOST_SHARED = 256
};
#define REACH_CURVE_MOTION 3.0
#define LADDER_MOTION 2.0
#define LEAST_MOTION 0.0005
#define SHARED_MOTION 1.0

typedef struct {
    fh_tracer *tracer;
    bool on_reach_curve;
    size_t most_obstacles, filtered; /* on any range so far, and on all those halved for a crowd */
    size_t lasting; /* how many solved predicates are about validity, and serve all ranges */
} tracing;

/* A piece is split at every root that its verdict rested on, since another edge may end there. It
 * runs on only where a range was halved, unless that happened to hit a root. */
static void extend_piece(fh_tracer *tracer, unsigned outside)
{
    const fh_carrier_sweep *sweep = &tracer->sweep;
    const fh_sweep_event *now = &sweep->events.items[sweep->now];
    if (tracer->piece.sides != outside || tracer->piece.to != sweep->now || now->may_tie ||
        now->name.predicate.kind != FH_WALL_NOTHING) {
        fh_flush_piece(tracer);
        tracer->piece.from = sweep->now;
    }
    tracer->piece.to = sweep->until;
    tracer->piece.sides = outside;
}

/* An obstacle that is surely in reach blocks a ladder on the simplest predicates. */
static void put_reached_first(const fh_tracer *tracer, uint32_t *obstacles, size_t count)
{
    for (size_t i = 0, first = 0; i < count; i++) {
        const uint32_t obstacle = obstacles[i];
        const int8_t *in_reach = tracer->features.items[obstacle].sure.in_reach;
        if (in_reach[0] > 0 && in_reach[1] > 0) {
            obstacles[i] = obstacles[first];
            obstacles[first++] = obstacle;
        }
    }
}

static void sweep_range(tracing *self, fh_parameter_range range)
{
    fh_tracer *tracer = self->tracer;
    fh_carrier_sweep *sweep = &tracer->sweep;
    sweep->at_event = false;
    for (sweep->now = range.from; sweep->now != range.to && sweep->status == FH_OK;
         sweep->now = sweep->until) {
        sweep->until = range.to;
        const unsigned outside = self->on_reach_curve ? fh_rule_reach_curve(tracer)
                                                      : fh_rule_ladder(tracer, range.sides);
        if (outside)
            extend_piece(tracer, outside);
    }
    if (self->on_reach_curve)
        fh_find_isolated(tracer, range.from, range.to);
}

static bool worth_halving(tracing *self, const fh_obstacles *obstacles, const fh_pose *pose)
{
    const size_t size = fh_obstacles_size(self->tracer, obstacles);
    if (size <= (self->on_reach_curve ? FEW_FOR_REACH_CURVE : FEW_FOR_LADDER))
        return false;
    const double enough =
        (self->on_reach_curve ? REACH_CURVE_MOTION : LADDER_MOTION) / (double)(size * size);
    if (!(pose->position_bound < enough + LEAST_MOTION))
        return true;
    /* A crowd costs the sweep the square of its number, and the filter may spend as much. */
    const size_t most = FLINT_MAX(self->most_obstacles, size);
    self->most_obstacles = most;
    self->filtered += size;
    return size > CROWD && self->filtered / most < 2 * most;
}

/* Whether doubles know the body's place well enough for a shorter range to help. */
static bool is_sharp_at(fh_tracer *tracer, double parameter, const fh_pose *whole)
{
    const fh_pose pose = fh_pose_on(tracer, parameter, parameter);
    return pose.total_bound < 0.25 * whole->total_bound && pose.total_bound < 0x1p-12;
}

/* Filters the range. False if that settles it. */
static bool narrow(tracing *self, fh_parameter_range *range, fh_obstacles *obstacles,
                   const fh_pose *pose)
{
    fh_tracer *tracer = self->tracer;
    if (!self->on_reach_curve)
        return (range->sides = fh_narrow_ladder(tracer, obstacles, pose, range->sides)) != 0;
    const fh_range_verdict verdict = fh_narrow_reach_curve(tracer, obstacles, pose, range);
    if (verdict == FH_RANGE_ON) {
        tracer->sweep.now = range->from;
        tracer->sweep.until = range->to;
        extend_piece(tracer, FH_RIGHT);
    }
    return verdict == FH_RANGE_UNSURE;
}

static void refine(tracing *self, fh_parameter_range range, size_t count, int halvings);

/* As refine(), but leaves the shortlists and the features longer. */
static void refine_once(tracing *self, fh_parameter_range range, size_t count, int halvings)
{
    fh_tracer *tracer = self->tracer;
    fh_carrier_sweep *sweep = &tracer->sweep;
    const fh_sweep_event *events = sweep->events.items;
    const double low = events[range.from].high, high = events[range.to].low;
    const fh_pose pose = fh_pose_on(tracer, events[range.from].low, events[range.to].high);
    fh_obstacles obstacles = {count, .is_first = halvings == 0};
    if (!narrow(self, &range, &obstacles, &pose))
        return;

    /* Off centre, since events favour round numbers. */
    const double split = low + 0.4871 * (high - low);
    const bool halve = halvings < MOST_HALVINGS && worth_halving(self, &obstacles, &pose) &&
                       split > low && split < high &&
                       (halvings % 4 != 3 || is_sharp_at(tracer, split, &pose));
    if (!halve && obstacles.has_chords) {
        obstacles = (fh_obstacles){obstacles.count, .is_last = true};
        if (!narrow(self, &range, &obstacles, &pose))
            return;
    }
    if (halve ? pose.position_bound < SHARED_MOTION && !fh_sweep_covers(sweep, range.from, range.to)
              : !fh_sweep_covers(sweep, range.from, range.to) || sweep->solved.count > MOST_SHARED)
        fh_sweep_focus(sweep, self->lasting, range.from, range.to);
    if (!halve) {
        uint32_t *kept = tracer->shortlists.items + tracer->shortlists.count - obstacles.count;
        fh_set_obstacles(tracer, kept, obstacles.count, &pose);
        if (!self->on_reach_curve)
            put_reached_first(tracer, kept, obstacles.count);
        sweep_range(self, range);
        return;
    }
    const uint32_t middle = fh_sweep_event_at(sweep, split);
    const fh_parameter_range halves[2] = {{range.from, middle, range.sides},
                                          {middle, range.to, range.sides}};
    for (int i = 0; i < 2; i++)
        refine(self, halves[i], obstacles.count, halvings + 1);
}

/* The range's obstacles are among the last `count` entries of the shortlists. */
static void refine(tracing *self, fh_parameter_range range, size_t count, int halvings)
{
    fh_tracer *tracer = self->tracer;
    const size_t listed = tracer->shortlists.count, features = tracer->features.count;
    if (tracer->sweep.status == FH_OK)
        refine_once(self, range, count, halvings);
    tracer->shortlists.count = listed;
    tracer->features.count = features;
}

static bool find_valid_ranges(fh_tracer *tracer, unsigned sides)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    tracer->ranges.count = 0;
    for (; sweep->now != FH_LAST_EVENT && sweep->status == FH_OK; sweep->now = sweep->until) {
        sweep->until = FH_LAST_EVENT;
        const unsigned valid = fh_rule_valid(tracer, sides);
        if (valid &&
            !FH_PUSH(tracer->ranges, (fh_parameter_range){sweep->now, sweep->until, valid}))
            sweep->status = FH_ERROR_MEMORY;
    }
    return tracer->ranges.count > 0 && sweep->status == FH_OK;
}

/* Most gaps are blocked wherever both corners are in reach, which is seen without a polynomial. */
static unsigned screen_gap(fh_tracer *tracer, unsigned sides)
{
    const fh_expr_vector along = tracer->sweep.motion.heading;
    const double x = along.x->filter.coefficient[0], y = along.y->filter.coefficient[0];
    const double length = sqrt(x * x + y * y) - 4 * along.x->filter.error;
    const double last = length > 1 ? 1 / length + 0x1p-50 : 1;
    const fh_pose pose = fh_pose_on(tracer, 1 - last, last);
    const size_t count = tracer->shortlists.count;
    if (!fh_tracer_has_room(tracer, FH_RESERVE(tracer->shortlists, count + 1)))
        return 0;
    uint32_t *entries = tracer->shortlists.items;
    return fh_filter_ladder(
        &(fh_shortlist){tracer->features.items, entries, count, entries + count, 0}, &pose, sides);
}

void fh_trace_wall_carrier(fh_tracer *tracer, const fh_wall_carrier *carrier, unsigned sides)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    if (!fh_sweep_begin(sweep, carrier))
        return;
    if (carrier->kind == FH_WALL_CARRIER_LINE && !tracer->on_wall)
        sides = screen_gap(tracer, sides);
    if (!sides || !find_valid_ranges(tracer, sides))
        return;
    tracing self = {
        tracer, carrier->kind == FH_WALL_CARRIER_CIRCLE || carrier->kind == FH_WALL_CARRIER_OFFSET,
        .lasting = sweep->solved.count};
    for (size_t i = 0; i < tracer->ranges.count; i++) {
        const fh_parameter_range range = tracer->ranges.items[i];
        fh_sweep_focus(sweep, self.lasting, range.from, range.to);
        refine(&self, range, tracer->shortlists.count, 0);
    }
    fh_flush_piece(tracer);
}
