/* Traces one carrier: finds the ranges where it is valid, halves them until the filter has left few
 * obstacles on each, and sweeps what remains exactly. The method and its bounds are ours. */
#include "freespace/walls/subdivide.h"

#include "freespace/walls/isolated.h"
#include "freespace/walls/ladder.h"
#include "freespace/walls/piece.h"
#include "freespace/walls/reach_curve.h"

/* These only affect speed. Halving stops at a few obstacles, or once the body moves less on a range
 * than LEAST_MOTION plus the carrier's own constant over the square of their number. The parts of a
 * range on which it moves less than SHARED_MOTION share their solved predicates. */
enum { FEW_FOR_LADDER = 1, FEW_FOR_REACH_CURVE = 4, MOST_HALVINGS = 48 };
#define REACH_CURVE_MOTION 4.0
#define LADDER_MOTION 1.0
#define LEAST_MOTION 0.0005
#define SHARED_MOTION 1.0

/* A straight carrier has a heading h, rounded to one of length L with each coordinate off by e.
 *
 * Unit vectors differ by at most twice the distance of their vectors over the sum of the lengths.
 * While ANGLE_PER_ERROR * e / L is below MOST_ANGLE, e < L / 12 and |h| > 0.88 L, so u is off by
 * less than 1.51 e / L. Rounding L and the quotients adds 3 * 2^-53, which is below 0.4 e / L as e
 * is at least 2^-50 L. (If L is so short that its square underflows, the place is unknown too.) */
#define ANGLE_PER_ERROR 3
#define MOST_ANGLE 0.25

/* From the middle of a range, the body moves by |h| times half the change in t, and |h| is below
 * L + 2e. The excess over a half covers the four roundings of that product. */
#define HALF_ROUNDED_UP 0.5001

typedef struct {
    fh_tracer *tracer;
    const fh_wall_carrier *carrier;
    bool on_reach_curve;
    size_t lasting; /* how many solved predicates are about validity, and serve all ranges */
} tracing;

/* Bounds the body's motion for t from `low` to `high`. `angle_bound` bounds the angle between u and
 * the pose's u, and `known` the error of the place at the middle; 1.415 covers the square root of
 * 2.
 * - Where u rotates, it does so at the rate 2 / (1 + t^2), over half the range each way.
 * - On a circle the body rotates about the corner, which is within two reaches of all that matters.
 * - On a straight carrier u is constant. On a line only errors move a point across it. An offset
 *   moves across u, so its `transverse_bound` does not hold; only ladders use that bound. */
fh_pose fh_sweep_pose(const fh_carrier_sweep *sweep, double low, double high)
{
    const fh_motion *motion = &sweep->motion;
    double place[2];
    const double error = fh_sweep_place(sweep, low, high, place);
    fh_pose pose = {.x = place[0], .y = place[1], .position_bound = 1.415 * error};
    if (motion->carrier.kind >= FH_WALL_CARRIER_CIRCLE) {
        const double t = 0.5 * (low + high);
        const double least = low > 0 ? low : high < 0 ? high : 0;
        const double angle_bound = (high - low) / (1 + least * least);
        pose.ux = motion->carrier.chart * (1 - t * t) / (1 + t * t);
        pose.uy = motion->carrier.chart * 2 * t / (1 + t * t);
        pose.transverse_bound = pose.total_bound = pose.position_bound + angle_bound;
        if (motion->carrier.kind == FH_WALL_CARRIER_CIRCLE) {
            const double known = 1.415 * fh_sweep_place(sweep, t, t, place);
            pose.position_bound = angle_bound + known;
            pose.transverse_bound = pose.total_bound = 2 * angle_bound + known;
        }
        return pose;
    }
    const fh_poly_filter *x = &motion->heading.x->filter;
    const fh_poly_filter *y = &motion->heading.y->filter;
    const double length = motion->weight->filter.coefficient[0];
    const double known =
        1.415 * fh_sweep_place(sweep, 0.5 * (low + high), 0.5 * (low + high), place);
    const double angle_bound = ANGLE_PER_ERROR * x->error / length;
    pose.ux = x->coefficient[0] / length;
    pose.uy = y->coefficient[0] / length;
    pose.position_bound = angle_bound < MOST_ANGLE
                              ? HALF_ROUNDED_UP * (high - low) * (length + 2 * x->error) + known
                              : INFINITY;
    pose.total_bound = pose.position_bound + angle_bound * (1 + pose.position_bound);
    pose.transverse_bound = known + angle_bound * (1 + pose.position_bound);
    return pose;
}

static bool in_front(fh_carrier_sweep *sweep, const uint32_t *wall_side, uint32_t site)
{
    return site != wall_side[0] && site != wall_side[1] &&
           fh_sites_orientation(sweep->sites, wall_side[0], wall_side[1], site, &sweep->decisions) <
               0;
}

/* Whether a feature is surely no obstacle. The disk of an offset, and the half-disk of a ladder
 * with an end on a wall side, lie in front of that side. The walls at a corner were tested with its
 * cone. */
static bool is_exempt(const tracing *self, const fh_feature *feature)
{
    fh_carrier_sweep *sweep = &self->tracer->sweep;
    const uint32_t *site = self->carrier->site;
    const int kind = self->carrier->kind;
    if (kind == FH_WALL_CARRIER_LINE || kind == FH_WALL_CARRIER_CIRCLE) {
        const int shared = (feature->a == site[0] || feature->a == site[1]) +
                           (feature->b == site[0] || feature->b == site[1]);
        return shared > (kind == FH_WALL_CARRIER_LINE && self->tracer->on_wall);
    }
    if (kind == FH_WALL_CARRIER_CONCHOID && (feature->a == site[2] || feature->b == site[2]))
        return true;
    for (int wall_side = 0; wall_side <= (kind == FH_WALL_CARRIER_ELLIPSE ? 2 : 0); wall_side += 2)
        if (!in_front(sweep, site + wall_side, feature->a) &&
            !in_front(sweep, site + wall_side, feature->b))
            return true;
    return false;
}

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

static void drop_exempt(const tracing *self, fh_shortlist *list)
{
    size_t count = 0;
    for (size_t i = 0; i < list->kept_count; i++)
        if (!is_exempt(self, &list->features[list->kept[i]]))
            list->kept[count++] = list->kept[i];
    list->kept_count = count;
}

static void sweep_range(const tracing *self, fh_parameter_range range)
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

static bool worth_halving(const tracing *self, size_t obstacles, const fh_pose *pose, int halvings)
{
    if (obstacles <= (self->on_reach_curve ? FEW_FOR_REACH_CURVE : FEW_FOR_LADDER) ||
        halvings == MOST_HALVINGS)
        return false;
    const double enough = (self->on_reach_curve ? REACH_CURVE_MOTION : LADDER_MOTION) /
                          (double)(obstacles * obstacles);
    return !(pose->position_bound < enough + LEAST_MOTION);
}

/* Whether doubles know the body's place well enough for a shorter range to help. */
static bool is_sharp_at(const fh_carrier_sweep *sweep, double parameter)
{
    const fh_pose pose = fh_sweep_pose(sweep, parameter, parameter);
    return pose.position_bound + pose.transverse_bound < 0.25 * LEAST_MOTION;
}

/* The range's obstacles are among the last `count` entries of the shortlists. It is `focused` if it
 * lies in the sweep's window. */
static void refine(const tracing *self, fh_parameter_range range, size_t count, int halvings,
                   bool focused)
{
    fh_tracer *tracer = self->tracer;
    fh_carrier_sweep *sweep = &tracer->sweep;
    if (sweep->status != FH_OK || !FH_RESERVE(tracer->shortlists, count + 1)) {
        sweep->status = sweep->status == FH_OK ? FH_ERROR_MEMORY : sweep->status;
        return;
    }
    const fh_sweep_event *from = &sweep->events.items[range.from];
    const fh_sweep_event *to = &sweep->events.items[range.to];
    const fh_pose pose = fh_sweep_pose(sweep, from->low, to->high);
    uint32_t *top = tracer->shortlists.items + tracer->shortlists.count;
    fh_shortlist list = {tracer->features.items, top - count, count, top, 0};
    if (self->on_reach_curve ? !fh_filter_reach_curve(&list, &pose)
                             : !(range.sides = fh_filter_ladder(&list, &pose, range.sides)))
        return;

    if (halvings == 0)
        drop_exempt(self, &list);

    /* Off centre, since events favour round numbers. */
    const double split = from->high + 0.4871 * (to->low - from->high);
    const bool halve = worth_halving(self, list.kept_count, &pose, halvings) &&
                       split > from->high && split < to->low &&
                       (halvings % 4 != 3 || is_sharp_at(sweep, split));
    if (!focused && (!halve || pose.position_bound < SHARED_MOTION)) {
        fh_sweep_focus(sweep, self->lasting, range.from, range.to);
        focused = true;
    }
    if (!halve) {
        tracer->obstacles = top;
        tracer->obstacle_count = list.kept_count;
        sweep_range(self, range);
        return;
    }
    const uint32_t middle = fh_sweep_event_at(sweep, split);
    const fh_parameter_range halves[2] = {{range.from, middle, range.sides},
                                          {middle, range.to, range.sides}};
    tracer->shortlists.count += list.kept_count;
    for (int i = 0; i < 2; i++)
        refine(self, halves[i], list.kept_count, halvings + 1, focused);
    tracer->shortlists.count -= list.kept_count;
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

void fh_trace_wall_carrier(fh_tracer *tracer, const fh_wall_carrier *carrier, unsigned sides)
{
    fh_carrier_sweep *sweep = &tracer->sweep;
    if (!fh_sweep_begin(sweep, carrier) || !find_valid_ranges(tracer, sides))
        return;
    tracer->smooth = carrier->kind == FH_WALL_CARRIER_CONCHOID &&
                     fh_sweep_sign_of_site(sweep, FH_WALL_SMOOTH, carrier->site[2]) > 0;
    const tracing self = {tracer, carrier,
                          carrier->kind == FH_WALL_CARRIER_CIRCLE ||
                              carrier->kind == FH_WALL_CARRIER_OFFSET,
                          sweep->solved.count};
    for (size_t i = 0; i < tracer->ranges.count; i++)
        refine(&self, tracer->ranges.items[i], tracer->shortlists.count, 0, false);
    fh_flush_piece(tracer);
}
