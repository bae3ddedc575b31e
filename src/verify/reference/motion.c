/* Each formula serves both arithmetics. An equation is cleared of positive denominators only. */
#include "verify/reference/motion.h"

typedef const ref_poly *poly;

typedef struct {
    poly x, y;
} vector;

static poly add(ref_motion *self, poly a, poly b)
{
    return fh_ref_poly_add(&self->arena, a, b);
}

static poly sub(ref_motion *self, poly a, poly b)
{
    return fh_ref_poly_sub(&self->arena, a, b);
}

/* NULL stands for 1. */
static poly mul(ref_motion *self, poly a, poly b)
{
    return !a ? b : !b ? a : fh_ref_poly_mul(&self->arena, a, b);
}

static poly scale(ref_motion *self, poly a, int factor)
{
    return factor == 1 ? a : fh_ref_poly_scale(&self->arena, a, factor);
}

static poly square(ref_motion *self, poly a)
{
    return mul(self, a, a);
}

static vector times(ref_motion *self, vector v, poly factor)
{
    return (vector){mul(self, v.x, factor), mul(self, v.y, factor)};
}

static vector minus(ref_motion *self, vector a, vector b)
{
    return (vector){sub(self, a.x, b.x), sub(self, a.y, b.y)};
}

static poly dot(ref_motion *self, vector a, vector b)
{
    return add(self, mul(self, a.x, b.x), mul(self, a.y, b.y));
}

static poly cross(ref_motion *self, vector a, vector b)
{
    return sub(self, mul(self, a.x, b.y), mul(self, a.y, b.x));
}

static vector pair(poly const v[2])
{
    return (vector){v[0], v[1]};
}

static void store(poly target[2], vector v)
{
    target[0] = v.x;
    target[1] = v.y;
}

/* The vector from one site to another. */
static vector step(ref_motion *self, uint32_t from, uint32_t to)
{
    const ref_terrain *terrain = self->terrain;
    ref_arena *arena = &self->arena;
    if (!arena->exact) {
        ref_near near[2];
        fh_ref_fine_vector(near, &terrain->positions[from], &terrain->positions[to]);
        return (vector){fh_ref_poly_near(arena, near[0]), fh_ref_poly_near(arena, near[1])};
    }
    ref_triple exact = {0};
    fh_ref_point_difference(&exact, &terrain->sites[from], &terrain->sites[to]);
    fmpz_mul(&exact.at[0], &exact.at[0], terrain->scale);
    fmpz_mul(&exact.at[1], &exact.at[1], terrain->scale);
    const vector result = {fh_ref_poly_ratio(arena, &exact.at[0], &exact.at[2]),
                           fh_ref_poly_ratio(arena, &exact.at[1], &exact.at[2])};
    fh_ref_triple_clear(&exact);
    return result;
}

static vector site_at(ref_motion *self, uint32_t site)
{
    return step(self, self->anchor, site);
}

void fh_ref_motion_init(ref_motion *motion, const ref_terrain *terrain, bool exact)
{
    *motion = (ref_motion){.terrain = terrain, .arena.exact = exact};
}

void fh_ref_motion_clear(ref_motion *motion)
{
    fh_ref_arena_clear(&motion->arena);
}

static void set_reach(ref_motion *self, bool with_root)
{
    const ref_terrain *terrain = self->terrain;
    ref_arena *arena = &self->arena;
    if (!arena->exact) {
        self->reach_squared = fh_ref_poly_near(arena, terrain->near_reach_squared);
        self->reach = fh_ref_poly_near(arena, terrain->near_reach);
        return;
    }
    fmpz_t top = {0};
    fmpz_mul(top, terrain->scale, terrain->scale);
    fmpz_mul(top, top, fmpq_numref(terrain->reach_squared));
    self->reach_squared = fh_ref_poly_ratio(arena, top, fmpq_denref(terrain->reach_squared));
    self->reach = with_root ? fh_ref_poly_root(arena, self->reach_squared) : NULL;
    fmpz_clear(top);
}

void fh_ref_motion_start(ref_motion *motion, const ref_contact *contact, double origin)
{
    const fh_carrier *carrier = &contact->carrier;
    ref_arena *arena = &motion->arena;
    motion->contact = *contact;
    motion->anchor = carrier->site[carrier->kind == FH_CARRIER_CONCHOID ? 2 : 0];
    motion->origin = origin;
    motion->weight = motion->divisor = motion->at[0] = motion->leg[0] = NULL;
    arena->used = 0;
    fmpz_zero(arena->radicand);
    set_reach(motion, carrier->kind != FH_CARRIER_CHORD || motion->terrain->wall_count);
    if (fh_ref_is_straight(carrier)) {
        const vector along = step(motion, carrier->site[0], carrier->site[1]);
        store(motion->turn, carrier->kind == FH_CARRIER_CHORD
                                ? along
                                : (vector){along.y, scale(motion, along.x, -1)});
    } else {
        poly t = fh_ref_poly_parameter(arena, origin), one = fh_ref_poly_integer(arena, 1);
        poly t2 = square(motion, t);
        motion->turn[0] = scale(motion, t, contact->chart ? 2 : -2);
        motion->turn[1] = contact->chart ? sub(motion, t2, one) : sub(motion, one, t2);
        motion->weight = add(motion, one, t2);
    }
    motion->kept = arena->used;
}

/* R u, for a u that does not turn. */
static vector fixed_leg(ref_motion *self)
{
    const vector turn = pair(self->turn);
    poly length = fh_ref_poly_root(&self->arena, dot(self, turn, turn));
    poly inverse = fh_ref_poly_inverse(&self->arena, dot(self, turn, turn));
    return times(self, turn, mul(self, mul(self, self->reach, length), inverse));
}

static void locate_on_line(ref_motion *self)
{
    const uint32_t *site = self->contact.carrier.site;
    const bool is_offset = self->contact.carrier.kind == FH_CARRIER_OFFSET;
    vector body = times(self, is_offset ? step(self, site[0], site[1]) : pair(self->turn),
                        fh_ref_poly_parameter(&self->arena, self->origin));
    if (is_offset) {
        store(self->leg, fixed_leg(self));
        body = (vector){add(self, body.x, self->leg[0]), add(self, body.y, self->leg[1])};
    }
    store(self->at, body);
}

/* With d along the wall and a on it, the ladder ends at (d x a) / (d x u) times u. */
static void locate_on_conchoid(ref_motion *self)
{
    const uint32_t *site = self->contact.carrier.site;
    const vector along = step(self, site[0], site[1]), turn = pair(self->turn);
    poly slope = cross(self, along, turn), reach = mul(self, self->reach, slope);
    poly height = mul(self, cross(self, along, site_at(self, site[0])), self->weight);
    store(self->at, times(self, turn, sub(self, height, reach)));
    store(self->leg, times(self, turn, reach));
    self->divisor = mul(self, slope, self->weight);
}

/* With d and e along the walls and a on the second, d x (P + R u) = 0 and e x (P - R u - a) = 0. */
static void locate_on_ellipse(ref_motion *self)
{
    const uint32_t *site = self->contact.carrier.site;
    const vector d = step(self, site[0], site[1]), e = step(self, site[2], site[3]);
    const vector leg = times(self, pair(self->turn), self->reach);
    poly first = cross(self, leg, d);
    poly second = add(self, cross(self, e, leg),
                      mul(self, cross(self, e, site_at(self, site[2])), self->weight));
    store(self->at, times(self, minus(self, times(self, e, first), times(self, d, second)),
                          fh_ref_poly_inverse(&self->arena, cross(self, d, e))));
    store(self->leg, leg);
    self->divisor = self->weight;
}

void fh_ref_motion_locate(ref_motion *motion)
{
    if (motion->at[0])
        return;
    const fh_carrier *carrier = &motion->contact.carrier;
    motion->arena.used = motion->kept;
    if (fh_ref_is_straight(carrier)) {
        locate_on_line(motion);
    } else if (carrier->kind == FH_CARRIER_CONCHOID) {
        locate_on_conchoid(motion);
    } else if (carrier->kind == FH_CARRIER_ELLIPSE) {
        locate_on_ellipse(motion);
    } else {
        store(motion->at, times(motion, pair(motion->turn), motion->reach));
        store(motion->leg, pair(motion->at));
        motion->divisor = motion->weight;
    }
    motion->kept = motion->arena.used;
}

/* These two are over the divisor. */
static vector toward(ref_motion *self, uint32_t site)
{
    return minus(self, times(self, site_at(self, site), self->divisor), pair(self->at));
}

static poly height_over(ref_motion *self, vector along, uint32_t site)
{
    return sub(self, cross(self, along, pair(self->at)),
               mul(self, cross(self, along, site_at(self, site)), self->divisor));
}

/* R^2 times the squares of a value and of the divisor. */
static poly reach_times(ref_motion *self, poly value_squared)
{
    return mul(self, mul(self, self->reach_squared, value_squared), square(self, self->divisor));
}

static poly reach_equation(ref_motion *self, uint32_t site)
{
    if (self->contact.carrier.kind == FH_CARRIER_CIRCLE) {
        const vector q = site_at(self, site);
        return sub(self, scale(self, dot(self, q, pair(self->at)), 2),
                   mul(self, dot(self, q, q), self->weight));
    }
    const vector v = toward(self, site);
    return sub(self, reach_times(self, NULL), dot(self, v, v));
}

static poly line_equation(ref_motion *self, const ref_name *name)
{
    const uint32_t *site = name->site;
    const vector d = step(self, site[0], site[1]), turn = pair(self->turn);
    if (name->kind == REF_FORWARD)
        return dot(self, turn, d);
    if (name->kind == REF_ACROSS)
        return cross(self, turn, d);
    if (name->kind == REF_ALONG)
        return dot(self, d, toward(self, site[2]));
    if (name->kind == REF_LEG)
        return add(self, mul(self, cross(self, d, step(self, site[0], site[2])), self->weight),
                   mul(self, scale(self, self->reach, name->factor), cross(self, d, turn)));
    poly height = height_over(self, d, site[0]);
    if (name->kind == REF_HEIGHT)
        return height;
    if (name->kind == REF_SLACK)
        return sub(self, reach_times(self, dot(self, d, d)), square(self, height));
    if (name->kind == REF_END) {
        const vector leg = self->leg[0] ? pair(self->leg) : fixed_leg(self);
        return add(self, height, scale(self, cross(self, d, leg), name->factor));
    }
    if (name->kind == REF_OPPOSITE) {
        /* The point at full reach is P +- R v / |v|. */
        const vector v = toward(self, site[2]);
        return sub(self, mul(self, square(self, height), dot(self, v, v)),
                   reach_times(self, square(self, cross(self, d, v))));
    }
    /* The heights fix the ladder's direction, which must be a unit vector. */
    const vector e = step(self, site[2], site[3]);
    const vector first = times(self, e, height),
                 second = times(self, d, height_over(self, e, site[2]));
    const vector sum = {add(self, first.x, second.x), add(self, first.y, second.y)};
    return sub(self, reach_times(self, square(self, cross(self, d, e))), dot(self, sum, sum));
}

static poly velocity(ref_motion *self, int axis)
{
    poly slope = fh_ref_poly_derivative(&self->arena, self->at[axis]);
    if (!self->divisor)
        return slope;
    return sub(self, mul(self, slope, self->divisor),
               mul(self, self->at[axis], fh_ref_poly_derivative(&self->arena, self->divisor)));
}

const ref_poly *fh_ref_motion_equation(ref_motion *motion, const ref_name *name)
{
    const int kind = name->kind, carrier = motion->contact.carrier.kind;
    /* On these the line through P along u passes through the anchor. */
    const bool pivots = carrier != FH_CARRIER_OFFSET && carrier != FH_CARRIER_ELLIPSE;
    if (kind != REF_FORWARD && kind != REF_ACROSS && kind != REF_LEG &&
        !(kind == REF_SIDE && pivots))
        fh_ref_motion_locate(motion);
    motion->arena.used = motion->kept;
    if (kind == REF_REACH)
        return reach_equation(motion, name->site[0]);
    if (kind == REF_SIDE)
        return cross(motion, pair(motion->turn),
                     pivots ? site_at(motion, name->site[0]) : toward(motion, name->site[0]));
    return kind == REF_VELOCITY ? velocity(motion, name->factor) : line_equation(motion, name);
}

static ref_near variable_at(const ref_motion *motion, ref_near t)
{
    return motion->origin != 0 ? near_sub(t, near_exactly(motion->origin)) : t;
}

void fh_ref_motion_body(ref_near body[2], ref_motion *motion, ref_near t)
{
    fh_ref_motion_locate(motion);
    t = variable_at(motion, t);
    for (int axis = 0; axis < 2; axis++)
        body[axis] = fh_ref_near_value(&motion->at[axis]->near, t);
    if (motion->divisor) {
        const ref_near divisor = fh_ref_near_value(&motion->divisor->near, t);
        body[0] = near_div(body[0], divisor);
        body[1] = near_div(body[1], divisor);
    }
}

void fh_ref_motion_turn(ref_near turn[2], const ref_motion *motion, ref_near t)
{
    t = variable_at(motion, t);
    for (int axis = 0; axis < 2; axis++)
        turn[axis] = fh_ref_near_value(&motion->turn[axis]->near, t);
}

/* A u that turns does so at most twice as fast as t grows. */
ref_filter_pose fh_ref_motion_pose(ref_motion *motion, ref_near t)
{
    const double margin = 0x1p-40;
    ref_filter_pose pose = {.angle_error = margin};
    if (motion->weight) {
        const double scale = (motion->contact.chart ? -1 : 1) / (1 + t.high * t.high);
        pose.u[0] = -2 * t.high * scale;
        pose.u[1] = (1 - t.high * t.high) * scale;
        pose.angle_error += 2 * near_radius(t);
    } else {
        const ref_near x = motion->turn[0]->near.at[0], y = motion->turn[1]->near.at[0];
        const double size = sqrt(x.high * x.high + y.high * y.high);
        pose.u[0] = x.high / size;
        pose.u[1] = y.high / size;
        pose.angle_error +=
            size < 0x1p500 ? 4 * (near_radius(x) + near_radius(y)) / size : INFINITY;
    }
    if (motion->contact.carrier.kind == FH_CARRIER_CIRCLE) {
        const ref_near reach = motion->terrain->near_reach;
        pose.body[0] = reach.high * pose.u[0];
        pose.body[1] = reach.high * pose.u[1];
        pose.error = near_radius(reach) + 2 * reach.high * pose.angle_error;
        return pose;
    }
    ref_near body[2];
    fh_ref_motion_body(body, motion, t);
    for (int axis = 0; axis < 2; axis++) {
        pose.body[axis] = body[axis].high;
        pose.error += near_radius(body[axis]) + margin * fabs(body[axis].high);
    }
    return pose;
}

void fh_ref_motion_path(ref_path *path, ref_motion *motion)
{
    fh_ref_motion_locate(motion);
    ref_arena *arena = &motion->arena;
    arena->used = motion->kept;
    const fmpz *anchor = motion->terrain->sites[motion->anchor].at;
    poly parts[3];
    parts[2] =
        mul(motion, fh_ref_poly_ratio(arena, motion->terrain->scale, (fmpz_t){1}), motion->divisor);
    for (int axis = 0; axis < 2; axis++)
        parts[axis] =
            add(motion, motion->at[axis],
                mul(motion, parts[2], fh_ref_poly_ratio(arena, &anchor[axis], &anchor[2])));
    fh_ref_polys_get(path->at, parts, 3);
    fmpz_zero(path->radicand);
    if (path->at[0].sqrt_sum->length || path->at[1].sqrt_sum->length)
        fmpz_set(path->radicand, arena->radicand);
    fh_ref_path_reduce(path);
}
