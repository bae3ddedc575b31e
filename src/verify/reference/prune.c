/* Halves a range in plain doubles. It only ever rules out: a part is dropped if the verdict is
 * surely negative on all of it, ends included, and a feature if it surely changes no verdict there.
 * Each test is written so that a value that is no number rules nothing out. */
#include "verify/reference/tracer.h"

/* These bear on speed only. */
enum { FEW = 3, FINE = 24, RUN_FEATURES = 16 };

/* The margin for sines, cosines and unit vectors. */
static const double ANGLE_SLACK = 0x1p-40;

/* At one parameter: u, and the point P + shift R u, which keeps to a line and never turns back. It
 * is the end of a turning ladder, and the centre of a circle. */
typedef struct {
    ref_parameter *t;
    double point[2], u[2], error, angle_error;
} pose;

/* Over a part of the range, P is within `radius` of `centre`, and u within `angle` of its value
 * here. The ladder's line passes within `drift` of `pivot`. */
typedef struct {
    double centre[2], u[2], pivot[2], radius, angle, drift;
} stretch;

typedef struct {
    ref_tracer *tracer;
    const fh_carrier *carrier;
    double reach, inner, outer; /* the reach, or less where `shift` is 0; and bounds on it */
    int shift;
    ref_parameter *run[2]; /* the parts that are waiting to be traced, or NULL */
} pruner;

static double dot(const double a[2], const double b[2])
{
    return a[0] * b[0] + a[1] * b[1];
}

static double cross(const double a[2], const double b[2])
{
    return a[0] * b[1] - a[1] * b[0];
}

static double length(double x, double y)
{
    return sqrt(x * x + y * y);
}

static pose pose_at(const pruner *self, ref_parameter *t)
{
    const ref_filter_pose filter = fh_ref_motion_pose(&self->tracer->sweep.near, t->near);
    pose result = {t, {0, 0}, {filter.u[0], filter.u[1]}, 0, filter.angle_error};
    if (self->carrier->kind == FH_CARRIER_CIRCLE)
        return result;
    for (int axis = 0; axis < 2; axis++)
        result.point[axis] = filter.body[axis] + self->shift * self->reach * filter.u[axis];
    result.error = filter.error + (self->shift ? self->outer * filter.angle_error : 0);
    return result;
}

/* Half the angle between unit vectors a chord 2 x apart is asin x <= x + 0.58 x^3. */
static stretch stretch_between(const pruner *self, const pose *a, const pose *b)
{
    stretch part;
    const double x = length(a->u[0] - b->u[0], a->u[1] - b->u[1]) / 2;
    const double size = length(a->u[0] + b->u[0], a->u[1] + b->u[1]);
    part.angle = x + 0.58 * x * x * x + 4 * (a->angle_error + b->angle_error);
    part.radius = length(a->point[0] - b->point[0], a->point[1] - b->point[1]) / 2 + a->error +
                  b->error + (self->shift ? self->outer * part.angle : 0);
    const bool slides = self->carrier->kind == FH_CARRIER_ELLIPSE;
    for (int axis = 0; axis < 2; axis++) {
        part.u[axis] = (a->u[axis] + b->u[axis]) / size;
        part.centre[axis] =
            (a->point[axis] + b->point[axis]) / 2 - self->shift * self->reach * part.u[axis];
        part.pivot[axis] = slides ? part.centre[axis] : 0;
    }
    part.drift = slides ? part.radius : 0;
    return part;
}

/* The point of the segment from a to b that is nearest to a target, up to the sight's slack. */
static void nearest_on(double point[2], const double a[2], const double b[2],
                       const double direction[2], const double target[2])
{
    const double to_target[2] = {target[0] - a[0], target[1] - a[1]};
    const double span = dot(direction, (double[]){b[0] - a[0], b[1] - a[1]});
    double along = dot(direction, to_target);
    along = along < 0 ? 0 : along > span ? span : along;
    point[0] = a[0] + along * direction[0];
    point[1] = a[1] + along * direction[1];
}

static void keep(const pruner *self, uint32_t index)
{
    self->tracer->stack.items[self->tracer->stack.count++] = index;
}

/* How far a point is on the hand's side of the ladder; and how much that can vary. */
static double depth(const stretch *part, int hand, const double point[2])
{
    return hand * cross(part->u, (double[]){point[0] - part->pivot[0], point[1] - part->pivot[1]});
}

static double sway(const stretch *part, const double point[2], double slack)
{
    return part->drift + slack +
           part->angle * length(point[0] - part->pivot[0], point[1] - part->pivot[1]);
}

static double squared_distance(const stretch *part, const double point[2])
{
    const double v[2] = {point[0] - part->centre[0], point[1] - part->centre[1]};
    return dot(v, v);
}

static bool is_surely_near(const pruner *self, const stretch *part, const double point[2],
                           double slack)
{
    const double inner = self->inner - part->radius - slack;
    return inner > 0 && squared_distance(part, point) < inner * inner;
}

static bool is_surely_far(const pruner *self, const stretch *part, const double point[2],
                          double slack)
{
    const double outer = self->outer + part->radius + slack;
    return squared_distance(part, point) > outer * outer;
}

static bool surely_blocks(const pruner *self, const stretch *part, int hand, const ref_sight *sight)
{
    double point[2] = {sight->end[0][0], sight->end[0][1]};
    if (sight->direction) {
        const double inward = hand * self->reach / 2;
        nearest_on(point, sight->end[0], sight->end[1], sight->direction,
                   (double[]){part->centre[0] - inward * part->u[1],
                              part->centre[1] + inward * part->u[0]});
    }
    return depth(part, hand, point) > 0 && is_surely_near(self, part, point, sight->slack) &&
           depth(part, hand, point) > sway(part, point, sight->slack);
}

static bool is_surely_clear(const pruner *self, const stretch *part, int hand,
                            const ref_sight *sight)
{
    const double *a = sight->end[0], *b = sight->end[1];
    double point[2] = {a[0], a[1]};
    if (sight->direction)
        nearest_on(point, a, b, sight->direction, part->centre);
    if (is_surely_far(self, part, point, sight->slack))
        return true;
    /* The points that are surely behind make a convex set. */
    const double behind[2] = {-depth(part, hand, a) - sway(part, a, 2 * sight->slack),
                              -depth(part, hand, b) - sway(part, b, 2 * sight->slack)};
    if (!sight->direction || (behind[0] > 0) == (behind[1] > 0))
        return behind[0] > 0;
    const double share = behind[0] / (behind[0] - behind[1]);
    const double cut[2] = {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])};
    nearest_on(point, behind[0] > 0 ? cut : a, behind[0] > 0 ? b : cut, sight->direction,
               part->centre);
    return is_surely_far(self, part, point, sight->slack);
}

/* The conditions on the contacts have dealt with these. */
static bool is_contact(const ref_tracer *tracer, uint32_t feature)
{
    const fh_carrier *carrier = fh_ref_carrier_of(tracer);
    const uint32_t anchor = tracer->sweep.near.anchor;
    const fh_wall *wall = fh_ref_wall_of(tracer->terrain, feature);
    if (!wall)
        return feature == anchor || (fh_ref_is_straight(carrier) && feature == carrier->site[1]);
    return tracer->wall == FH_NONE
               ? carrier->kind != FH_CARRIER_CHORD && (wall->from == anchor || wall->to == anchor)
               : feature == tracer->wall;
}

/* Whether a wall may be parallel to an offset, and at full reach on its far side. */
static bool may_face(const pruner *self, const stretch *part, const ref_sight *sight)
{
    return sight->direction && !(fabs(dot(part->u, sight->direction)) > part->angle) &&
           !(fabs(dot(part->u, sight->end[0]) - 2 * self->reach) >
             part->angle * (self->outer + sight->slack / REF_SLACK_SHARE));
}

/* The sifters push the sights that matter on the part, or return false if it holds no boundary. */
static bool sift_for_ladder(const pruner *self, const stretch *part, const uint32_t *list,
                            size_t count)
{
    const ref_tracer *tracer = self->tracer;
    const ref_sight *sights = tracer->sights.items;
    const int hand = (int)tracer->sweep.near.contact.hand;
    const bool is_solid =
        tracer->wall != FH_NONE && fh_ref_wall_of(tracer->terrain, tracer->wall)->solid;
    bool open[2] = {hand <= 0, hand ? hand > 0 : !is_solid}; /* right, left */
    size_t blocker[2] = {count, count};
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < count && open[side]; i++)
            if (surely_blocks(self, part, 2 * side - 1, &sights[list[i]])) {
                open[side] = false;
                blocker[side] = i;
            }
    for (size_t i = 0; i < count && (open[0] || open[1]); i++)
        if (!is_contact(tracer, sights[list[i]].feature) &&
            (i == blocker[0] || i == blocker[1] ||
             (open[0] && !is_surely_clear(self, part, -1, &sights[list[i]])) ||
             (open[1] && !is_surely_clear(self, part, 1, &sights[list[i]]))))
            keep(self, list[i]);
    return open[0] || open[1];
}

/* Bounds on the cosines of angles from -u, on the right of u and on its left. */
typedef struct {
    double foothold[2]; /* some foothold in reach has at least this; -2 if none is known */
    double mark[2];     /* likewise, some mark */
    double possible[2]; /* no mark has less */
} cosines;

typedef enum { MAYBE_A_MARK, SURELY_A_FOOTHOLD, SURELY_A_MARK } certainty;

static double larger(double a, double b)
{
    return a > b ? a : b;
}

/* Takes in a foothold within `moved` of the vector v from the body, and raises `most`, by side, to
 * the cosine that it can have. Its direction is out by at most asin(moved / |v|), and for an angle
 * that is out by e a cosine is out by at most e (|sine| + e / 2). */
static inline void take_in(cosines *known, double most[2], const stretch *part, const double v[2],
                           double moved, certainty what)
{
    const double inverse = 1 / sqrt(dot(v, v)), x = moved * inverse;
    const double e = x + 0.58 * x * x * x + part->angle;
    const double sine = cross(part->u, v) * inverse, cosine = -dot(part->u, v) * inverse;
    const bool is_placed = x < 1 && inverse > 0 && e < 2;
    const double spread = e * (fabs(sine) + e / 2) + ANGLE_SLACK;
    const double low = is_placed ? cosine - spread : -1;
    if (!is_placed || !(fabs(sine) > e)) {
        /* A mark that may change sides is always kept. */
        for (int side = 0; side < 2; side++) {
            known->possible[side] = -larger(-low, -known->possible[side]);
            most[side] = 2;
        }
        return;
    }
    const int side = sine > 0;
    known->possible[side] = -larger(-low, -known->possible[side]);
    most[side] = larger(cosine + spread, most[side]);
    known->foothold[side] = larger(what == MAYBE_A_MARK ? -2 : low, known->foothold[side]);
    known->mark[side] = larger(what == SURELY_A_MARK ? low : -2, known->mark[side]);
}

static double half_chord(double radius, double height)
{
    return height < radius ? sqrt((radius - height) * (radius + height)) : 0;
}

/* Its corners are sights of their own. */
static void take_in_wall(cosines *known, double most[2], const pruner *self, const stretch *part,
                         const ref_sight *wall)
{
    const double *d = wall->direction, *centre = part->centre;
    const double a[2] = {wall->end[0][0] - centre[0], wall->end[0][1] - centre[1]};
    const double b[2] = {wall->end[1][0] - centre[0], wall->end[1][1] - centre[1]};
    const double moved = part->radius + wall->slack, height = cross(d, a);
    double point[2];
    nearest_on(point, wall->end[0], wall->end[1], d, centre);
    if (is_surely_far(self, part, point, wall->slack))
        return;
    if (!(moved + fabs(height) + self->outer < INFINITY)) {
        take_in(known, most, part, (double[]){0, 0}, moved, MAYBE_A_MARK);
        return;
    }
    if (is_surely_near(self, part, point, wall->slack))
        take_in(known, most, part, (double[]){point[0] - centre[0], point[1] - centre[1]}, moved,
                SURELY_A_FOOTHOLD);
    const double least = half_chord(self->inner, fabs(height) + moved);
    const double greatest = half_chord(self->outer, fmax(fabs(height) - moved, 0));
    const double doubt = (greatest - least) / 2 + ANGLE_SLACK * self->outer + moved;
    for (int way = -1; way <= 1; way += 2) {
        const double along = way * (greatest + least) / 2;
        if (along + doubt < dot(d, a) || along - doubt > dot(d, b))
            continue;
        take_in(known, most, part,
                (double[]){along * d[0] - height * d[1], along * d[1] + height * d[0]}, doubt,
                least > 0 && along - doubt > dot(d, a) && along + doubt < dot(d, b) ? SURELY_A_MARK
                                                                                    : MAYBE_A_MARK);
    }
}

/* Two angles are less than a half-turn together if their cosines have a positive sum. */
static bool sift_for_reach(const pruner *self, const stretch *part, const uint32_t *list,
                           size_t count)
{
    ref_sight *sights = self->tracer->sights.items;
    cosines known = {{-2, -2}, {-2, -2}, {1, 1}};
    for (size_t i = 0; i < count; i++) {
        ref_sight *sight = &sights[list[i]];
        const double *at = sight->end[0];
        sight->most[0] = sight->most[1] = -3;
        if (is_contact(self->tracer, sight->feature))
            continue;
        if (sight->direction)
            take_in_wall(&known, sight->most, self, part, sight);
        else if (!is_surely_far(self, part, at, sight->slack))
            take_in(&known, sight->most, part,
                    (double[]){at[0] - part->centre[0], at[1] - part->centre[1]},
                    part->radius + sight->slack,
                    is_surely_near(self, part, at, sight->slack) ? SURELY_A_MARK : MAYBE_A_MARK);
        if (known.foothold[0] + known.foothold[1] > 0)
            return false;
    }
    if (known.possible[0] + known.possible[1] > 0)
        return false;
    /* An antenna is cut wherever anything comes into reach, so that no pinned point is inside. */
    for (size_t i = 0; i < count && self->carrier->kind == FH_CARRIER_OFFSET; i++)
        if (may_face(self, part, &sights[list[i]]))
            known.mark[0] = known.mark[1] = -2;
    for (size_t i = 0; i < count; i++)
        if (sights[list[i]].most[0] >= known.mark[0] || sights[list[i]].most[1] >= known.mark[1])
            keep(self, list[i]);
    return true;
}

static void end_run(pruner *self)
{
    if (self->run[0] && !self->tracer->failed)
        fh_ref_trace_run(self->tracer, self->run[0], self->run[1]);
    self->run[0] = NULL;
}

/* Neighbouring parts are traced together, unless that would gather too many features. */
static void extend_run(pruner *self, const pose *from, const pose *to, size_t first)
{
    ref_tracer *tracer = self->tracer;
    const size_t count = tracer->stack.count - first;
    if (tracer->active.count > RUN_FEATURES + 2 * count ||
        count > RUN_FEATURES + 2 * tracer->active.count)
        end_run(self);
    if (!self->run[0]) {
        self->run[0] = from->t;
        tracer->active.count = 0;
        tracer->run++;
    }
    self->run[1] = to->t;
    for (size_t i = first; i < tracer->stack.count; i++) {
        ref_sight *sight = &tracer->sights.items[tracer->stack.items[i]];
        tracer->failed |= sight->run != tracer->run && !FH_PUSH(tracer->active, sight->feature);
        sight->run = tracer->run;
    }
}

/* Far above the reach, only sites are worth telling apart, and only while doubles can. */
static bool is_worth_halving(const pruner *self, const stretch *part, size_t first)
{
    const ref_tracer *tracer = self->tracer;
    const double size = part->radius + self->reach * part->angle;
    if (tracer->stack.count - first <= FEW || !(size > self->outer / FINE))
        return false;
    for (size_t i = first; i < tracer->stack.count; i++) {
        const ref_sight *sight = &tracer->sights.items[tracer->stack.items[i]];
        if ((!sight->direction || size < 4 * self->reach) && 16 * sight->slack < size)
            return true;
    }
    return false;
}

/* The sights for this part are on the stack from `first` on. */
static void prune(pruner *self, const pose *from, const pose *to, size_t first, double last_size)
{
    ref_list *stack = &self->tracer->stack;
    const size_t end = stack->count;
    if (self->tracer->failed || !FH_RESERVE(*stack, end - first + 1)) {
        self->tracer->failed = true;
        return;
    }
    const stretch part = stretch_between(self, from, to);
    if (!(fh_ref_is_at_reach(self->carrier) ? sift_for_reach : sift_for_ladder)(
            self, &part, stack->items + first, end - first)) {
        end_run(self);
        return;
    }
    /* Where errors make up the radius, halving does not shrink it. */
    const bool shrinks = part.radius < last_size && 16 * (from->error + to->error) <= part.radius &&
                         64 * (from->angle_error + to->angle_error) < 1.0 / FINE;
    ref_parameter *cut = shrinks && is_worth_halving(self, &part, end)
                             ? fh_ref_sweep_middle(&self->tracer->sweep, from->t, to->t)
                             : NULL;
    if (cut) {
        const pose middle = pose_at(self, cut);
        prune(self, from, &middle, end, part.radius);
        prune(self, &middle, to, end, part.radius);
    } else {
        extend_run(self, from, to, end);
    }
    stack->count = end;
}

void fh_ref_prune(ref_tracer *tracer, ref_parameter *from, ref_parameter *to)
{
    const ref_terrain *terrain = tracer->terrain;
    const fh_carrier *carrier = fh_ref_carrier_of(tracer);
    const int shift = carrier->kind == FH_CARRIER_CIRCLE ? -1 : !fh_ref_is_straight(carrier);
    pruner self = {tracer,
                   carrier,
                   shift ? terrain->near_reach.high : terrain->least_reach,
                   terrain->least_reach,
                   terrain->most_reach,
                   shift,
                   {NULL, NULL}};
    const pose first = pose_at(&self, from), last = pose_at(&self, to);
    /* The bottom of the stack always counts up from 0, and is only ever extended. */
    tracer->failed |= !FH_RESERVE(tracer->stack, tracer->sights.count);
    for (size_t i = tracer->stack.count; i < tracer->sights.count && !tracer->failed; i++)
        tracer->stack.items[i] = (uint32_t)i;
    tracer->stack.count = tracer->failed ? 0 : tracer->sights.count;
    prune(&self, &first, &last, 0, INFINITY);
    end_run(&self);
}
