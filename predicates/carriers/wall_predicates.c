/* Every formula of the walls, written once for doubles and for exact arithmetic. All are
 * homogeneous in lengths, so that exact work may scale them to integers. The curves are those of
 * Sections 5.2 and 5.3.1 of the paper; their rational forms and the predicates are ours. */
#include "predicates/carriers/wall_predicates.h"

typedef const fh_poly_expr *expr;
typedef fh_expr_vector vector;

static expr times(fh_expr_arena *arena, expr a, expr b)
{
    return fh_expr_product(arena, a, b);
}

static expr sum(fh_expr_arena *arena, expr a, int sign, expr b)
{
    return fh_expr_sum(arena, a, sign, b);
}

static expr square(fh_expr_arena *arena, expr a)
{
    return times(arena, a, a);
}

static expr dot(fh_expr_arena *arena, vector a, vector b)
{
    return sum(arena, times(arena, a.x, b.x), 1, times(arena, a.y, b.y));
}

static expr cross(fh_expr_arena *arena, vector a, vector b)
{
    return sum(arena, times(arena, a.x, b.y), -1, times(arena, a.y, b.x));
}

static vector scaled(fh_expr_arena *arena, expr factor, vector a)
{
    return (vector){times(arena, factor, a.x), times(arena, factor, a.y)};
}

static vector combined(fh_expr_arena *arena, vector a, int sign, vector b)
{
    return (vector){sum(arena, a.x, sign, b.x), sum(arena, a.y, sign, b.y)};
}

static vector step(fh_expr_arena *arena, uint32_t from, uint32_t to)
{
    return fh_expr_step(arena, from, to);
}

static void build_straight(fh_motion *motion, fh_expr_arena *arena, const uint32_t *site)
{
    const vector along = step(arena, site[0], site[1]);
    motion->weight = fh_expr_root(arena, dot(arena, along, along));
    motion->place =
        scaled(arena, times(arena, motion->weight, fh_expr_quadratic(arena, 0, 1, 0)), along);
    motion->heading = along;
    if (motion->carrier.kind == FH_WALL_CARRIER_OFFSET)
        motion->heading = (vector){along.y, step(arena, site[1], site[0]).x};
    motion->spoke = scaled(arena, motion->reach, motion->heading);
    if (motion->carrier.kind == FH_WALL_CARRIER_OFFSET)
        motion->place = combined(arena, motion->place, 1, motion->spoke);
}

static void build_conchoid(fh_motion *motion, fh_expr_arena *arena, const uint32_t *site, expr norm)
{
    const vector along = step(arena, site[0], site[1]);
    const expr toward = cross(arena, along, motion->heading);
    motion->anchor = site[2];
    motion->rise = times(arena, cross(arena, along, step(arena, site[2], site[0])), norm);
    motion->run = times(arena, motion->reach, toward);
    motion->weight = times(arena, toward, norm);
    motion->place = scaled(arena, sum(arena, motion->rise, -1, motion->run), motion->heading);
    motion->spoke = scaled(arena, motion->run, motion->heading);
}

/* Solves first x (P + R u) = 0 and second x (P - R u - s2) = 0. The wall sides are in the order
 * that makes first x second positive. */
static void build_ellipse(fh_motion *motion, fh_expr_arena *arena, const uint32_t *site, expr norm)
{
    const vector first = step(arena, site[0], site[1]);
    const vector second = step(arena, site[2], site[3]);
    const vector half = scaled(arena, motion->reach, motion->heading);
    const expr level = times(arena, cross(arena, second, step(arena, site[0], site[2])), norm);
    const expr opening = cross(arena, first, second);
    motion->weight = times(arena, opening, norm);
    motion->place =
        combined(arena, scaled(arena, cross(arena, half, first), second), -1,
                 scaled(arena, sum(arena, level, 1, cross(arena, second, half)), first));
    motion->spoke = scaled(arena, opening, half);
}

void fh_motion_build(fh_motion *motion, fh_expr_arena *arena, const fh_wall_carrier *carrier)
{
    const uint32_t *site = carrier->site;
    *motion = (fh_motion){.carrier = *carrier, .anchor = site[0], .reach = fh_expr_reach(arena)};
    if (carrier->kind == FH_WALL_CARRIER_SITE) {
        motion->weight = fh_expr_quadratic(arena, 1, 0, 0);
        motion->place = motion->spoke = motion->heading = step(arena, site[0], site[0]);
        return;
    }
    if (carrier->kind == FH_WALL_CARRIER_LINE || carrier->kind == FH_WALL_CARRIER_OFFSET) {
        build_straight(motion, arena, site);
        return;
    }
    const expr norm = fh_expr_quadratic(arena, 1, 0, 1);
    motion->heading.x = fh_expr_quadratic(arena, carrier->chart, 0, -carrier->chart);
    motion->heading.y = fh_expr_quadratic(arena, 0, 2 * carrier->chart, 0);
    if (carrier->kind == FH_WALL_CARRIER_CONCHOID) {
        build_conchoid(motion, arena, site, norm);
    } else if (carrier->kind == FH_WALL_CARRIER_ELLIPSE) {
        build_ellipse(motion, arena, site, norm);
    } else {
        motion->weight = norm;
        motion->place = motion->spoke = scaled(arena, motion->reach, motion->heading);
    }
}

/* From a site to P, times the weight. */
static vector from_site(fh_expr_arena *arena, const fh_motion *motion, uint32_t site)
{
    return combined(arena, motion->place, -1,
                    scaled(arena, motion->weight, step(arena, motion->anchor, site)));
}

/* From a site to the ladder's front (+1) or back (-1) end, times the weight. */
static vector to_end(fh_expr_arena *arena, const fh_motion *motion, uint32_t site, int end)
{
    return combined(arena, from_site(arena, motion, site), end, motion->spoke);
}

static expr reach_squared(fh_expr_arena *arena, const fh_motion *motion)
{
    return square(arena, times(arena, motion->reach, motion->weight));
}

static expr about_site(fh_expr_arena *arena, const fh_motion *motion,
                       const fh_wall_predicate *predicate)
{
    const uint32_t site = predicate->site[0];
    if (predicate->kind == FH_WALL_IN_REACH) {
        const vector away = from_site(arena, motion, site);
        return sum(arena, reach_squared(arena, motion), -1, dot(arena, away, away));
    }
    if (motion->carrier.kind == FH_WALL_CARRIER_OFFSET ||
        motion->carrier.kind == FH_WALL_CARRIER_ELLIPSE)
        return cross(arena, from_site(arena, motion, site), motion->heading);
    return cross(arena, motion->heading, step(arena, motion->anchor, site));
}

static expr about_conchoid(fh_expr_arena *arena, const fh_motion *motion, uint32_t kind)
{
    if (kind == FH_WALL_PAST_CORNER)
        return sum(arena, motion->rise, -1, motion->run);
    if (kind == FH_WALL_HOLDS_CORNER)
        return sum(arena, sum(arena, motion->run, 1, motion->run), -1, motion->rise);
    const uint32_t *site = motion->carrier.site;
    const vector along = step(arena, site[0], site[1]);
    const vector reach = scaled(arena, motion->reach, along);
    return sum(arena, square(arena, cross(arena, along, step(arena, site[2], site[0]))), -1,
               dot(arena, reach, reach));
}

/* The line a b with direction d, at which P has the value f, has its chord of reach between P + (-f
 * perp(d) +- sqrt(R^2 |d|^2 - f^2) d) / |d|^2. Below, `facing` is f times the weight. */
static expr about_corner(fh_expr_arena *arena, const fh_motion *motion,
                         const fh_wall_predicate *predicate, vector along, expr facing)
{
    const vector away = from_site(arena, motion, predicate->site[2]);
    if (predicate->kind == FH_WALL_CORNER_DOT)
        return dot(arena, away, step(arena, predicate->site[1], predicate->site[0]));
    const expr across = cross(arena, along, away);
    if (predicate->kind == FH_WALL_CORNER_CROSS)
        return across;
    return sum(arena, times(arena, square(arena, facing), dot(arena, away, away)), -1,
               times(arena, reach_squared(arena, motion), square(arena, across)));
}

static expr discriminant(fh_expr_arena *arena, const fh_motion *motion, vector along, expr facing)
{
    return sum(arena, times(arena, reach_squared(arena, motion), dot(arena, along, along)), -1,
               square(arena, facing));
}

static expr about_opposite(fh_expr_arena *arena, const fh_motion *motion,
                           const fh_wall_predicate *predicate, vector along, expr facing)
{
    const vector other = step(arena, predicate->site[2], predicate->site[3]);
    const expr agreement = dot(arena, along, other);
    if (predicate->kind == FH_WALL_OPPOSITE_DOT)
        return sum(arena, times(arena, square(arena, facing), dot(arena, other, other)), -1,
                   times(arena, reach_squared(arena, motion), square(arena, agreement)));
    const expr other_facing = cross(arena, other, from_site(arena, motion, predicate->site[2]));
    const expr mean = sum(arena, times(arena, other_facing, dot(arena, along, along)), 1,
                          times(arena, facing, agreement));
    if (predicate->kind == FH_WALL_OPPOSITE_MEAN)
        return mean;
    return sum(arena, square(arena, mean), -1,
               times(arena, discriminant(arena, motion, along, facing),
                     square(arena, cross(arena, along, other))));
}

static expr about_line(fh_expr_arena *arena, const fh_motion *motion,
                       const fh_wall_predicate *predicate)
{
    const uint32_t start = predicate->site[0];
    const uint32_t kind = predicate->kind;
    const vector along = step(arena, start, predicate->site[1]);
    switch (kind) {
    case FH_WALL_TILT:
        return dot(arena, along, motion->heading);
    case FH_WALL_HEADING:
        return cross(arena, along, motion->heading);
    case FH_WALL_FOOT:
        return dot(arena, along, from_site(arena, motion, start));
    case FH_WALL_FRONT_FACING:
    case FH_WALL_BACK_FACING:
        return cross(arena, along,
                     to_end(arena, motion, start, kind == FH_WALL_FRONT_FACING ? 1 : -1));
    case FH_WALL_FRONT_FOOT:
    case FH_WALL_BACK_FOOT:
        return dot(arena, along, to_end(arena, motion, start, kind == FH_WALL_FRONT_FOOT ? 1 : -1));
    default:
        break;
    }
    const expr facing = cross(arena, along, from_site(arena, motion, start));
    if (kind == FH_WALL_FACING)
        return facing;
    if (kind == FH_WALL_LINE_NEAR)
        return discriminant(arena, motion, along, facing);
    return (kind < FH_WALL_OPPOSITE_MEAN ? about_corner : about_opposite)(arena, motion, predicate,
                                                                          along, facing);
}

const fh_poly_expr *fh_wall_predicate_polynomial(fh_expr_arena *arena, const fh_motion *motion,
                                                 const fh_wall_predicate *predicate)
{
    if (predicate->kind == FH_WALL_IN_REACH || predicate->kind == FH_WALL_SIDE)
        return about_site(arena, motion, predicate);
    if (predicate->kind >= FH_WALL_PAST_CORNER && predicate->kind <= FH_WALL_SMOOTH)
        return about_conchoid(arena, motion, predicate->kind);
    return about_line(arena, motion, predicate);
}
