/* Every formula of the walls, written once for all stages of arithmetic. All are
 * homogeneous in lengths, so that exact work may scale them to integers. The curves are those of
 * Sections 5.2 and 5.3.1 of the paper; their rational forms and the predicates are ours. */
#include "predicates/carriers/wall_predicates.h"

#include "predicates/carriers/poly_scalar.h"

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

static void place_straight(fh_motion *motion, fh_expr_arena *arena, const uint32_t *site)
{
    const vector along = step(arena, site[0], site[1]);
    motion->weight = fh_expr_root(arena, dot(arena, along, along));
    motion->place =
        scaled(arena, times(arena, motion->weight, fh_expr_quadratic(arena, 0, 1, 0)), along);
    motion->spoke = scaled(arena, motion->reach, motion->heading);
    if (motion->carrier.kind == FH_WALL_CARRIER_OFFSET)
        motion->place = combined(arena, motion->place, 1, motion->spoke);
}

static void place_conchoid(fh_motion *motion, fh_expr_arena *arena)
{
    motion->weight = times(arena, motion->toward, motion->norm);
    motion->place = scaled(arena, sum(arena, motion->rise, -1, motion->run), motion->heading);
    motion->spoke = scaled(arena, motion->run, motion->heading);
}

/* Solves first x (P + R u) = 0 and second x (P - R u - s2) = 0. The wall sides are in the order
 * that makes first x second positive. */
static void place_ellipse(fh_motion *motion, fh_expr_arena *arena, const uint32_t *site)
{
    const expr norm = motion->norm;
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

void fh_motion_start(fh_motion *motion, fh_expr_arena *arena, const fh_wall_carrier *carrier)
{
    const uint32_t *site = carrier->site;
    motion->carrier = *carrier;
    motion->anchor = site[carrier->kind == FH_WALL_CARRIER_CONCHOID ? 2 : 0];
    motion->parts = 0;
    motion->reach = fh_expr_reach(arena);
    if (carrier->kind < FH_WALL_CARRIER_CIRCLE) {
        motion->heading = step(arena, site[0], site[1]);
        if (carrier->kind == FH_WALL_CARRIER_OFFSET)
            motion->heading = (vector){motion->heading.y, step(arena, site[1], site[0]).x};
        return;
    }
    motion->norm = fh_expr_quadratic(arena, 1, 0, 1);
    motion->heading.x = fh_expr_quadratic(arena, carrier->chart, 0, -carrier->chart);
    motion->heading.y = fh_expr_quadratic(arena, 0, 2 * carrier->chart, 0);
    if (carrier->kind == FH_WALL_CARRIER_CONCHOID) {
        const vector along = step(arena, site[0], site[1]);
        motion->toward = cross(arena, along, motion->heading);
        motion->rise =
            times(arena, cross(arena, along, step(arena, site[2], site[0])), motion->norm);
        motion->run = times(arena, motion->reach, motion->toward);
    }
}

static void add_place(fh_motion *motion, fh_expr_arena *arena)
{
    motion->parts |= FH_MOTION_PLACE;
    switch (motion->carrier.kind) {
    case FH_WALL_CARRIER_SITE:
        motion->weight = fh_expr_quadratic(arena, 1, 0, 0);
        motion->place = motion->spoke = motion->heading;
        break;
    case FH_WALL_CARRIER_CIRCLE:
        motion->weight = motion->norm;
        motion->place = motion->spoke = scaled(arena, motion->reach, motion->heading);
        break;
    case FH_WALL_CARRIER_CONCHOID:
        place_conchoid(motion, arena);
        break;
    case FH_WALL_CARRIER_ELLIPSE:
        place_ellipse(motion, arena, motion->carrier.site);
        break;
    default:
        place_straight(motion, arena, motion->carrier.site);
    }
}

static expr reach_squared(fh_expr_arena *arena, const fh_motion *motion)
{
    return square(arena, times(arena, motion->reach, motion->weight));
}

/* In general the multiple is the square of the weight. On a circle and a conchoid, P is along u
 * from the anchor, and a factor 1 + t^2 falls out. */
static void add_distances(fh_motion *motion, fh_expr_arena *arena)
{
    motion->parts |= FH_MOTION_DISTANCES;
    if (motion->carrier.kind == FH_WALL_CARRIER_CIRCLE) {
        motion->slack = fh_expr_quadratic(arena, 0, 0, 0);
        motion->pull = scaled(arena, sum(arena, motion->reach, 1, motion->reach), motion->heading);
        motion->mass = motion->norm;
    } else if (motion->carrier.kind == FH_WALL_CARRIER_CONCHOID) {
        const expr arm = sum(arena, motion->rise, -1, motion->run);
        motion->slack = times(arena, times(arena, sum(arena, motion->run, -1, arm), motion->rise),
                              motion->norm);
        motion->pull =
            scaled(arena, times(arena, sum(arena, arm, 1, arm), motion->toward), motion->heading);
        motion->mass = times(arena, square(arena, motion->toward), motion->norm);
    } else {
        fh_motion_add_parts(motion, arena, FH_MOTION_PLACE);
        motion->slack =
            sum(arena, reach_squared(arena, motion), -1, dot(arena, motion->place, motion->place));
        motion->pull = scaled(arena, sum(arena, motion->weight, 1, motion->weight), motion->place);
        motion->mass = square(arena, motion->weight);
    }
}

void fh_motion_add_parts(fh_motion *motion, fh_expr_arena *arena, unsigned parts)
{
    if (parts & ~motion->parts & FH_MOTION_PLACE)
        add_place(motion, arena);
    if (parts & ~motion->parts & FH_MOTION_DISTANCES)
        add_distances(motion, arena);
}

/* From a site to P, times the weight. */
static vector from_site(fh_expr_arena *arena, const fh_motion *motion, uint32_t site)
{
    return combined(arena, motion->place, -1,
                    scaled(arena, motion->weight, step(arena, motion->anchor, site)));
}

FH_INLINE expr in_reach(fh_expr_arena *arena, bool in_doubles, const fh_motion *motion,
                        uint32_t site)
{
    const fh_scalar_vector p = fh_scalar_step(arena, in_doubles, motion->anchor, site);
    const fh_expr_term terms[] = {
        {1, p.x, motion->pull.x},
        {1, p.y, motion->pull.y},
        {-1, fh_scalar_products(arena, in_doubles, p.x, p.x, 1, p.y, p.y), motion->mass}};
    const expr rest = fh_expr_combine(arena, in_doubles, terms, 3);
    return motion->carrier.kind == FH_WALL_CARRIER_CIRCLE ? rest
                                                          : sum(arena, motion->slack, 1, rest);
}

/* The dot product of a step with the heading, or with `across` their cross product. */
FH_INLINE expr with_heading(fh_expr_arena *arena, bool in_doubles, const fh_motion *motion,
                            uint32_t from, uint32_t to, bool across)
{
    const fh_scalar_vector d = fh_scalar_step(arena, in_doubles, from, to);
    const vector h = motion->heading;
    const fh_expr_term terms[] = {{1, d.x, across ? h.y : h.x},
                                  {across ? -1 : 1, d.y, across ? h.x : h.y}};
    return fh_expr_combine(arena, in_doubles, terms, 2);
}

/* The same with the vector from a site to P + end * R u, times the weight. */
FH_INLINE expr with_place(fh_expr_arena *arena, bool in_doubles, const fh_motion *motion,
                          const uint32_t ends[2], uint32_t site, int end, bool across)
{
    const fh_scalar_vector d = fh_scalar_step(arena, in_doubles, ends[0], ends[1]);
    const fh_scalar_vector p = fh_scalar_step(arena, in_doubles, motion->anchor, site);
    const int sign = across ? -1 : 1;
    const fh_scalar level = fh_scalar_products(arena, in_doubles, d.x, across ? p.y : p.x, sign,
                                               d.y, across ? p.x : p.y);
    const vector place = motion->place, spoke = motion->spoke;
    const fh_expr_term terms[] = {{1, d.x, across ? place.y : place.x},
                                  {sign, d.y, across ? place.x : place.y},
                                  {-1, level, motion->weight},
                                  {end, d.x, across ? spoke.y : spoke.x},
                                  {end * sign, d.y, across ? spoke.x : spoke.y}};
    return end ? fh_expr_combine(arena, in_doubles, terms, 5)
               : fh_expr_combine(arena, in_doubles, terms, 3);
}

/* The predicates that are sums of the motion's polynomials times constants; else NULL. */
FH_INLINE expr linear_as(fh_expr_arena *arena, bool in_doubles, const fh_motion *motion,
                         const fh_wall_predicate *predicate)
{
    const uint32_t *site = predicate->site;
    const uint32_t kind = predicate->kind;
    const uint32_t *own = motion->carrier.site;
    switch (kind) {
    case FH_WALL_IN_REACH:
        return in_reach(arena, in_doubles, motion, site[0]);
    case FH_WALL_SIDE:
        if (motion->carrier.kind == FH_WALL_CARRIER_OFFSET)
            return with_place(arena, in_doubles, motion, (uint32_t[]){own[1], own[0]}, site[0], 0,
                              false);
        return motion->carrier.kind == FH_WALL_CARRIER_ELLIPSE
                   ? NULL
                   : with_heading(arena, in_doubles, motion, site[0], motion->anchor, true);
    case FH_WALL_TILT:
        return with_heading(arena, in_doubles, motion, site[0], site[1], false);
    case FH_WALL_HEADING:
        return with_heading(arena, in_doubles, motion, site[0], site[1], true);
    case FH_WALL_FACING:
    case FH_WALL_CORNER_CROSS:
        return with_place(arena, in_doubles, motion, site, site[kind == FH_WALL_FACING ? 0 : 2], 0,
                          true);
    case FH_WALL_FOOT:
        return with_place(arena, in_doubles, motion, site, site[0], 0, false);
    case FH_WALL_CORNER_DOT:
        return with_place(arena, in_doubles, motion, (uint32_t[]){site[1], site[0]}, site[2], 0,
                          false);
    case FH_WALL_FRONT_FACING:
    case FH_WALL_BACK_FACING:
        return with_place(arena, in_doubles, motion, site, site[0],
                          kind == FH_WALL_FRONT_FACING ? 1 : -1, true);
    case FH_WALL_FRONT_FOOT:
    case FH_WALL_BACK_FOOT:
        return with_place(arena, in_doubles, motion, site, site[0],
                          kind == FH_WALL_FRONT_FOOT ? 1 : -1, false);
    default:
        return NULL;
    }
}

static expr linear_in_doubles(fh_expr_arena *arena, const fh_motion *motion,
                              const fh_wall_predicate *predicate)
{
    return linear_as(arena, true, motion, predicate);
}

static expr linear(fh_expr_arena *arena, const fh_motion *motion,
                   const fh_wall_predicate *predicate)
{
    return fh_is_in_doubles(arena) ? linear_in_doubles(arena, motion, predicate)
                                   : linear_as(arena, false, motion, predicate);
}

/* (b - a) x (P - c), times the weight: FH_WALL_FACING if c is a. */
static expr across_line(fh_expr_arena *arena, const fh_motion *motion, uint32_t a, uint32_t b,
                        uint32_t c)
{
    return linear(arena, motion, &(fh_wall_predicate){{a, b, c, a}, FH_WALL_CORNER_CROSS});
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
static expr corner_norm(fh_expr_arena *arena, const fh_motion *motion, const uint32_t *site,
                        expr facing)
{
    const vector away = from_site(arena, motion, site[2]);
    const expr across = across_line(arena, motion, site[0], site[1], site[2]);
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
    const expr other_facing =
        across_line(arena, motion, predicate->site[2], predicate->site[3], predicate->site[2]);
    const expr mean = sum(arena, times(arena, other_facing, dot(arena, along, along)), 1,
                          times(arena, facing, agreement));
    if (predicate->kind == FH_WALL_OPPOSITE_MEAN)
        return mean;
    return sum(arena, square(arena, mean), -1,
               times(arena, discriminant(arena, motion, along, facing),
                     square(arena, cross(arena, along, other))));
}

const fh_poly_expr *fh_wall_predicate_polynomial(fh_expr_arena *arena, const fh_motion *motion,
                                                 const fh_wall_predicate *predicate)
{
    const expr simple = linear(arena, motion, predicate);
    if (simple)
        return simple;
    const uint32_t *site = predicate->site;
    const uint32_t kind = predicate->kind;
    if (kind == FH_WALL_SIDE)
        return cross(arena, from_site(arena, motion, site[0]), motion->heading);
    if (kind >= FH_WALL_PAST_CORNER && kind <= FH_WALL_SMOOTH)
        return about_conchoid(arena, motion, kind);
    const expr facing = across_line(arena, motion, site[0], site[1], site[0]);
    if (kind == FH_WALL_CORNER_NORM)
        return corner_norm(arena, motion, site, facing);
    const vector along = step(arena, site[0], site[1]);
    return kind == FH_WALL_LINE_NEAR ? discriminant(arena, motion, along, facing)
                                     : about_opposite(arena, motion, predicate, along, facing);
}
