/* On a circle or an offset one foothold is at full reach, in the direction -u. The marks of all
 * others lie left or right of u, and on each side one is nearest to that direction. The carrier is
 * boundary if both exist and leave more than a half-turn about it, for then the body is stable with
 * that foothold and not without. If they leave less, it makes no difference. */
#include "verify/reference/tracer.h"

typedef struct {
    ref_tracer *tracer;
    ref_sweep *sweep;
    ref_filter_pose pose;
    double speed; /* bounds that of the body */
    bool has_body;
    ref_near body[2], turn[2]; /* once there is an exit */
    uint32_t opposite;         /* a wall that stays at full reach in the direction u, or FH_NONE */
} outlook;

/* The corners of an offset's own wall are out of reach, but at the ends. */
static bool is_own(const ref_tracer *tracer, uint32_t site)
{
    const fh_carrier *carrier = fh_ref_carrier_of(tracer);
    return carrier->kind == FH_CARRIER_OFFSET &&
           (site == carrier->site[0] || site == carrier->site[1]);
}

/* The vector from the body to a site in doubles. Returns a bound on its error, with the margins
 * for what is computed from it. */
static double filter_toward(double vector[2], const ref_tracer *tracer, const ref_filter_pose *pose,
                            uint32_t site)
{
    const ref_fine_position *positions = tracer->terrain->positions;
    double error = pose->error + REF_LEAST_SLACK;
    for (int axis = 0; axis < 2; axis++) {
        const double step = fh_ref_position_step(&positions[tracer->sweep.near.anchor].position,
                                                 &positions[site].position, axis);
        vector[axis] = step - pose->body[axis];
        error += REF_SLACK_SHARE * fabs(step);
    }
    return error;
}

/* +1 if the site is surely in reach of all points within `moved` of the body, -1 if of none. */
static int filter_reach(const ref_tracer *tracer, const ref_filter_pose *pose, uint32_t site,
                        double moved)
{
    const ref_near reach = tracer->terrain->near_reach;
    double v[2];
    moved +=
        filter_toward(v, tracer, pose, site) + near_radius(reach) + REF_SLACK_SHARE * reach.high;
    const double distance = sqrt(v[0] * v[0] + v[1] * v[1]);
    return distance < INFINITY ? (reach.high - distance > moved) - (distance - reach.high > moved)
                               : 0;
}

/* How far the body can get from the sample, in the range that is left. An equation that doubles
 * show to keep its sign that far, ends included, need not be held. */
static double leeway(const outlook *self)
{
    const ref_near low = self->sweep->low->near, high = self->sweep->high->near;
    const ref_near sample = self->sweep->sample->near;
    const double before = sample.high - low.high, after = high.high - sample.high;
    return self->speed * ((before > after ? before : after) + near_radius(low) + near_radius(high) +
                          near_radius(sample));
}

/* For two sites: the sign of their cross product from all points within `moved` of the body, or 0.
 * Its slope is the distance between them. */
static int filter_turn(const ref_bearing *a, const ref_bearing *b, double moved)
{
    const double ax = a->vector[0].high, ay = a->vector[1].high;
    const double bx = b->vector[0].high, by = b->vector[1].high;
    const double error = a->vector[0].error + b->vector[0].error, cross = ax * by - ay * bx;
    const double doubt = error * (fabs(ax) + fabs(ay) + fabs(bx) + fabs(by) + error) +
                         moved * (sqrt((ax - bx) * (ax - bx) + (ay - by) * (ay - by)) + error);
    return (cross > doubt) - (-cross > doubt);
}

static bool is_in_reach(const outlook *self, uint32_t site)
{
    if (is_own(self->tracer, site))
        return false;
    const int sign = filter_reach(self->tracer, &self->pose, site, 0);
    return (sign ? sign : fh_ref_sweep_sign(self->sweep, fh_ref_of_site(REF_REACH, site))) > 0;
}

static int wall_sign(const outlook *self, ref_equation_kind kind, const fh_wall *wall,
                     uint32_t site)
{
    return fh_ref_sweep_sign(self->sweep, fh_ref_of_wall(kind, wall, 0, site));
}

static void toward(ref_near vector[2], const outlook *self, uint32_t site)
{
    const ref_fine_position *positions = self->tracer->terrain->positions;
    fh_ref_fine_vector(vector, &positions[self->sweep->near.anchor], &positions[site]);
    vector[0] = near_sub(vector[0], self->body[0]);
    vector[1] = near_sub(vector[1], self->body[1]);
}

static int exact_turn(const outlook *self, ref_mark a, ref_mark b)
{
    ref_path path;
    fh_ref_path_init(&path);
    fh_ref_motion_path(&path, fh_ref_sweep_exact(self->sweep));
    fh_ref_path_set_value(&path, &path,
                          fh_ref_parameter_exact(self->sweep, self->sweep->sample)->low);
    const int sign = fh_ref_marks_turn(self->tracer->terrain, &(ref_place){.path = &path}, a, b);
    fh_ref_path_clear(&path);
    return sign;
}

static ref_name line_through(uint32_t a, uint32_t b)
{
    return (ref_name){REF_HEIGHT, 0, {a < b ? a : b, a < b ? b : a}};
}

/* A tie that is there by chance makes no difference, or is found as a root of what is held. */
static int turn_between(const outlook *self, const ref_bearing *a, const ref_bearing *b)
{
    if (a->mark.way || b->mark.way) {
        ref_near v[2][2] = {{a->vector[0], a->vector[1]}, {b->vector[0], b->vector[1]}};
        for (int i = 0; i < 2; i++)
            if (!(i ? b : a)->mark.way)
                toward(v[i], self, (i ? b : a)->mark.feature);
        const int sign = near_sign(near_cross(v[0], v[1]));
        return sign ? sign : exact_turn(self, a->mark, b->mark);
    }
    const int sign = filter_turn(a, b, 0);
    if (sign)
        return sign;
    const uint32_t first = a->mark.feature, second = b->mark.feature;
    return (first < second ? 1 : -1) * fh_ref_sweep_sign(self->sweep, line_through(first, second));
}

static void add_bearing(const outlook *self, const ref_bearing *bearing)
{
    self->tracer->failed |= !FH_PUSH(self->tracer->bearings, *bearing);
}

/* With d along the wall and e = d x (a - P), it leaves the disk at e d turned left, plus or minus
 * sqrt(R^2 |d|^2 - e^2) d, over |d|^2. */
static void add_exit(const outlook *self, uint32_t feature, int way)
{
    const ref_tracer *tracer = self->tracer;
    const ref_terrain *terrain = tracer->terrain;
    const fh_wall *wall = fh_ref_wall_of(terrain, feature);
    ref_near d[2], corner[2];
    fh_ref_fine_vector(d, &terrain->positions[wall->from], &terrain->positions[wall->to]);
    toward(corner, self, wall->from);
    const ref_near e = near_cross(d, corner);
    const ref_near slack =
        near_sub(near_mul(terrain->near_reach_squared, near_dot(d, d)), near_mul(e, e));
    const ref_near half = fh_double_double_scaled(fh_double_double_root(slack), way);
    ref_bearing exit = {{feature, way},
                        {near_sub(near_mul(half, d[0]), near_mul(e, d[1])),
                         near_add(near_mul(half, d[1]), near_mul(e, d[0]))},
                        0};
    exit.side = near_sign(near_cross(self->turn, exit.vector));
    if (!exit.side) {
        const ref_mark own = tracer->wall == FH_NONE ? (ref_mark){self->sweep->near.anchor, 0}
                                                     : (ref_mark){tracer->wall, 1};
        exit.side = exact_turn(self, exit.mark, own);
        self->sweep->at_root |= !exit.side;
    }
    add_bearing(self, &exit);
}

static void look_at_wall(outlook *self, uint32_t feature, const fh_wall *wall)
{
    const bool from = is_in_reach(self, wall->from), to = is_in_reach(self, wall->to);
    if (!from && !to) {
        const int slack = wall_sign(self, REF_SLACK, wall, 0);
        if (slack < 0 || wall_sign(self, REF_ALONG, wall, wall->from) > 0 ||
            wall_sign(self, REF_ALONG, wall, wall->to) < 0)
            return;
        if (slack == 0) {
            self->opposite = feature;
            return;
        }
    }
    if (!self->has_body && !(from && to)) {
        fh_ref_motion_body(self->body, &self->sweep->near, self->sweep->sample->near);
        fh_ref_motion_turn(self->turn, &self->sweep->near, self->sweep->sample->near);
        self->has_body = true;
    }
    if (!from)
        add_exit(self, feature, -1);
    if (!to)
        add_exit(self, feature, 1);
}

static void add_site(const outlook *self, uint32_t site)
{
    const ref_filter_pose *pose = &self->pose;
    double v[2];
    const double error = filter_toward(v, self->tracer, pose, site);
    const double side = pose->u[0] * v[1] - pose->u[1] * v[0];
    const bool is_sure =
        fabs(side) > 2 * error + pose->angle_error * (fabs(v[0]) + fabs(v[1]) + error);
    add_bearing(self, &(ref_bearing){{site, 0},
                                     {{v[0], 0, error}, {v[1], 0, error}},
                                     is_sure ? (side > 0) - (side < 0)
                                             : fh_ref_sweep_sign(self->sweep,
                                                                 fh_ref_of_site(REF_SIDE, site))});
}

static void look_around(outlook *self)
{
    ref_tracer *tracer = self->tracer;
    ref_motion *motion = &self->sweep->near;
    self->pose = fh_ref_motion_pose(motion, self->sweep->sample->near);
    self->speed = 1.001 * (motion->weight ? 2 * near_most(tracer->terrain->near_reach)
                                          : near_most(motion->turn[0]->near.at[0]) +
                                                near_most(motion->turn[1]->near.at[0]));
    tracer->bearings.count = 0;
    for (size_t i = 0; i < tracer->active.count; i++) {
        const uint32_t feature = tracer->active.items[i];
        const fh_wall *wall = fh_ref_wall_of(tracer->terrain, feature);
        if (wall)
            look_at_wall(self, feature, wall);
        else if (is_in_reach(self, feature))
            add_site(self, feature);
    }
}

/* Holds which marks the feature gives. */
static void hold_marks(const outlook *self, uint32_t feature)
{
    const fh_wall *wall = fh_ref_wall_of(self->tracer->terrain, feature);
    if (!wall) {
        if (!filter_reach(self->tracer, &self->pose, feature, leeway(self)))
            fh_ref_sweep_hold(self->sweep, fh_ref_of_site(REF_REACH, feature));
        return;
    }
    if (!is_in_reach(self, wall->from) && !is_in_reach(self, wall->to)) {
        fh_ref_sweep_hold(self->sweep, fh_ref_of_wall(REF_SLACK, wall, 0, 0));
        if (wall_sign(self, REF_SLACK, wall, 0) < 0)
            return;
    }
    for (int i = 0; i < 2; i++)
        if (!is_own(self->tracer, i ? wall->to : wall->from))
            hold_marks(self, i ? wall->to : wall->from);
}

/* An exit could reach the direction -u only at the contact, which no other wall touches. */
static void hold_side(const outlook *self, const ref_bearing *bearing)
{
    const ref_mark mark = bearing->mark;
    if (!mark.way && self->tracer->wall == FH_NONE) {
        /* The side of a circle's radius is the turn to its centre. */
        const ref_filter_pose *pose = &self->pose;
        const ref_bearing centre = {
            .vector = {{-pose->body[0], 0, pose->error}, {-pose->body[1], 0, 0}}};
        if (filter_turn(bearing, &centre, leeway(self)))
            return;
    }
    const fh_wall *wall = fh_ref_wall_of(self->tracer->terrain, mark.feature);
    fh_ref_sweep_hold(self->sweep, wall ? fh_ref_of_wall(REF_END, wall, 1, 0)
                                        : fh_ref_of_site(REF_SIDE, mark.feature));
}

/* Holds that two marks do not come into one direction, nor if `opposite` into opposite ones. Two
 * exits in one direction are one point: a corner or a tangent, which hold_marks() has seen to. */
static void hold_turn(const outlook *self, const ref_bearing *one, const ref_bearing *other,
                      bool opposite)
{
    const bool swap = one->mark.feature > other->mark.feature;
    const ref_mark a = (swap ? other : one)->mark, b = (swap ? one : other)->mark;
    if (!b.way && filter_turn(one, other, leeway(self)))
        return;
    const fh_wall *first = fh_ref_wall_of(self->tracer->terrain, a.feature);
    const fh_wall *second = fh_ref_wall_of(self->tracer->terrain, b.feature);
    if (first && !opposite)
        return;
    ref_name name = line_through(a.feature, b.feature);
    if (second &&
        (first == second || (!first && !fh_ref_sites_side(self->tracer->terrain, second->from,
                                                          second->to, a.feature))))
        name = line_through(second->from, second->to);
    else if (second && first)
        name = (ref_name){REF_SPAN, 0, {first->from, first->to, second->from, second->to}};
    else if (second)
        name = fh_ref_of_wall(REF_OPPOSITE, second, 0, a.feature);
    fh_ref_sweep_hold(self->sweep, name);
}

/* With no marks on one side the body is stable only between two walls at full reach. Either of
 * their offsets finds that antenna, and the earlier one reports it. */
static ref_verdict one_sided(const outlook *self)
{
    const ref_tracer *tracer = self->tracer;
    for (size_t i = 0; i < tracer->active.count; i++)
        hold_marks(self, tracer->active.items[i]);
    for (size_t i = 0; i < tracer->bearings.count; i++)
        hold_side(self, &tracer->bearings.items[i]);
    if (self->opposite == FH_NONE)
        return (ref_verdict){.kind = REF_ONE_SIDED};
    return (ref_verdict){.kind = tracer->wall < self->opposite ? REF_HOLDS : REF_NOTHING};
}

ref_verdict fh_ref_reach_rule(ref_tracer *tracer)
{
    outlook self = {.tracer = tracer, .sweep = &tracer->sweep, .opposite = FH_NONE};
    look_around(&self);
    const ref_bearing *all = tracer->bearings.items, *nearest[2] = {NULL, NULL}; /* right, left */
    for (size_t i = 0; i < tracer->bearings.count; i++) {
        const ref_bearing **best = &nearest[all[i].side > 0];
        if (!*best || turn_between(&self, *best, &all[i]) == all[i].side)
            *best = &all[i];
    }
    if (!nearest[0] || !nearest[1])
        return one_sided(&self);
    for (int i = 0; i < 2; i++)
        hold_marks(&self, nearest[i]->mark.feature);
    hold_turn(&self, nearest[0], nearest[1], true);
    for (int i = 0; i < 2; i++)
        hold_side(&self, nearest[i]);
    if (turn_between(&self, nearest[0], nearest[1]) <= 0)
        return (ref_verdict){.kind = REF_NOTHING};
    for (size_t i = 0; i < tracer->active.count; i++)
        hold_marks(&self, tracer->active.items[i]);
    for (size_t i = 0; i < tracer->bearings.count; i++)
        for (int j = 0; j < 2 && &all[i] != nearest[0] && &all[i] != nearest[1]; j++)
            hold_turn(&self, &all[i], nearest[j], false);
    return (ref_verdict){.kind = REF_HOLDS, .side = 1};
}

/* Lists the other features at full reach. False if they are too few to hold the body with the
 * contact: one alone would be opposite, and make a double root. */
static bool list_touching(ref_tracer *tracer, ref_parameter *end)
{
    const ref_filter_pose pose = fh_ref_motion_pose(&tracer->sweep.near, end->near);
    bool is_simple = true;
    tracer->touching.count = 0;
    for (size_t i = 0; i < tracer->active.count; i++) {
        const uint32_t feature = tracer->active.items[i];
        const fh_wall *wall = fh_ref_wall_of(tracer->terrain, feature);
        if (!wall && filter_reach(tracer, &pose, feature, 0))
            continue;
        const ref_parameter *root = fh_ref_sweep_root_at(
            &tracer->sweep,
            wall ? fh_ref_of_wall(REF_SLACK, wall, 0, 0) : fh_ref_of_site(REF_REACH, feature), end);
        is_simple &= !root || root->is_filtered;
        tracer->failed |= root && !FH_PUSH(tracer->touching, feature);
    }
    return tracer->touching.count > 1 || !is_simple;
}

bool fh_ref_is_pinned(ref_tracer *tracer, ref_parameter *end)
{
    ref_list *features = &tracer->touching;
    if (!list_touching(tracer, end))
        return false;
    ref_sweep *sweep = &tracer->sweep;
    tracer->failed |=
        !FH_PUSH(*features, tracer->wall == FH_NONE ? sweep->near.anchor : tracer->wall);
    fh_ref_list_sort(features);
    ref_path path;
    fh_ref_path_init(&path);
    fh_ref_motion_path(&path, fh_ref_sweep_exact(sweep));
    ref_place place = {&path, fh_ref_parameter_exact(sweep, end), false};
    if (fh_algebraic_is_fmpq(place.t)) {
        fh_ref_path_set_value(&path, &path, place.t->low);
        place.t = NULL;
    }
    bool stable = false, stuck = false;
    tracer->failed |= !fh_ref_is_stable(tracer->terrain, features, &place, &stable) ||
                      (stable && (!fh_ref_terrain_near(tracer->terrain, &place, features) ||
                                  !fh_ref_is_stuck(tracer->terrain, features, &place, &stuck)));
    fh_ref_path_clear(&path);
    return stuck;
}
